#ifndef flexmesh_testing_MikeTest_h
#define flexmesh_testing_MikeTest_h

#include "Mike/DfsuReader.h"
#include "Mike/DfsuWriter.h"
#include "Mike/MeshReader.h"
#include "Mike/MeshWriter.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace flexmesh::testing
{
using ::testing::Contains;
using ::testing::ContainsRegex;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsNan;

inline std::vector<Index> PointsOf(const Frame& frame)
{
  return { frame.Topology.Points.begin(), frame.Topology.Points.end() };
}

inline std::vector<std::string> PartNames(const Catalog& catalog)
{
  std::vector<std::string> names(catalog.Parts.size());
  std::transform(catalog.Parts.begin(), catalog.Parts.end(), names.begin(),
    [](const Part& part) { return part.Name; });
  return names;
}

class MikeTest : public ::testing::Test
{
protected:
  Frame Read(const Catalog& catalog, const std::string& part = {}, Step step = 0)
  {
    return ReadFrame(catalog, this->Work, part, step);
  }

  Scratch Folder;
  Context Work;
};
}

#endif
