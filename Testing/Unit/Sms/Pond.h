#ifndef flexmesh_testing_Pond_h
#define flexmesh_testing_Pond_h

#include "Sms/Reader.h"
#include "Support.h"

#include <gmock/gmock.h>

namespace flexmesh::testing
{
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsNan;
using ::testing::Not;

/// Two triangles on four nodes, in seven lines.
constexpr const char* Pond = "MESH2D\nE3T 1 1 2 3 1\nE3T 2 1 3 4 2\n"
                             "ND 1 0 0 1\nND 2 4 0 2\nND 3 4 3 3\nND 4 0 3 4\n";

/// What follows the geometry of the Pond in a model.
constexpr const char* PondModel = R"2dm(NS 1 -2 7
NS 3 -4 1 "far side"
BEGPARAMDEF
GM "Pond"
KEY "secret"
GP 1 "Flow" 1
GP_DEF 1 1 "Step" 2 10 0 100
GP_DEF 1 2 "Steps" 1 5 0 100
GP_DEF 1 3 "Law" 4 "Manning"
BC 0 "Well" 1 0 1 -1 "(none)"
BC_DEF 1 1 "Rate" 2 0.5 0 9
BC_DEF 1 2 "Owner" 3 ""
BC 1 "Inflow" 1 0 0 "Flow"
BC_DEF 1 1 "Discharge" 6 2 0 9 FLOAT "t" "Q"
BC 2 "Pier" 1 0 1 "Flow"
BC_DEF 1 1 "Drag" 2 1 0 9
MAT 1 "Sand"
MAT_DEF 1 1 "n" 2 0.03 0 1
ENDPARAMDEF
BEG2DMBC
GP_VAL 1 1 20
MAT_VAL 1 1 1 0.02
BC_VAL N 3 1 2 "Town #1"
BC_VAL S 7 1 1 CURVE 4
BC_VAL S 1 1 1 VALUE 8
BC_VAL E 2 1 1 1.5
END2DMBC
BEGCURVE Version: 1
XYS 4 2 "Flood"
0 1
60 5
ENDCURVE
)2dm";

/// Opens files in a folder of its own.
class SmsTest : public ::testing::Test
{
protected:
  Catalog Open(const std::string& name, std::vector<std::string> results = {})
  {
    for (std::string& result : results)
    {
      result = this->Folder.Path(result);
    }
    return sms::OpenSms(this->Folder.Path(name), this->Work, results);
  }

  Catalog OpenMesh(std::string_view text)
  {
    this->Folder.Write("pond.2dm", text);
    return this->Open("pond.2dm");
  }

  Frame Read(const Catalog& catalog, Step step = 0)
  {
    return ReadFrame(catalog, this->Work, {}, step);
  }
  Frame ReadStrings(const Catalog& catalog)
  {
    return ReadFrame(catalog, this->Work, "Node strings");
  }
  std::vector<std::string> Warnings() { return this->Work.TakeWarnings(); }

  Scratch Folder;
  Context Work;
};

inline std::vector<std::string> TextsOf(const Frame& frame, Association where, const char* name)
{
  const Array* const array = frame.Find(where, name);
  std::vector<std::string> texts;
  for (std::size_t tuple = 0; array != nullptr && tuple < array->Data.Tuples(); ++tuple)
  {
    texts.push_back(array->Data.Text(tuple));
  }
  return texts;
}
}

#endif
