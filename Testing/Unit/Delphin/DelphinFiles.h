#ifndef flexmesh_testing_DelphinFiles_h
#define flexmesh_testing_DelphinFiles_h

#include "Delphin/Reader.h"
#include "Support.h"

#include <gmock/gmock.h>

/// Small Delphin files, and a fixture that opens them.
namespace flexmesh::testing
{
/// An L of three elements in a grid of 2 x 2, with the sides of its lower row.
inline const std::string Corner = R"(D6GARLZ! 007.000
TABLE  MATERIALS
16777217 4294901760 Brick no. #1
5 255 "Mineral wool"

TABLE  GRID
1 2
3 4
1

TABLE  ELEMENT_GEOMETRY
0 0.5 1.5 0 0 0
1 2 1.5 1 0 1
2 0.5 5 0 1 0

TABLE  SIDES_GEOMETRY
0 0 1.5 0 0 0
1 1 1.5 1 0 0
2 3 1.5 2 0 0
3 0.5 0 0 0 1
4 0.5 3 0 1 1
5 2 3 1 1 1
)";

/// A data file on Corner. Keywords in `more` take the place of the usual ones.
inline std::string DataText(
  const std::string& indices, const std::string& steps, const std::string& more = {})
{
  return "D6OARLZ! 007.000\nTYPE = FIELD\nGEO_FILE = corner.g6a\nVALUE_UNIT = C\nTIME_UNIT = h\n"
         "START_YEAR = 2024\n" +
    more + "INDICES = " + indices + "\n\n" + steps;
}

inline auto Are(const std::vector<double>& values)
{
  return ::testing::Pointwise(::testing::NanSensitiveDoubleNear(1e-12), values);
}

class DelphinTest : public ::testing::Test
{
protected:
  Catalog Open(const std::string& name, const std::optional<delphin::Revolution>& revolution = {})
  {
    return delphin::OpenDelphin(this->Folder.Path(name), this->Work, revolution);
  }

  Frame Read(const std::string& name, Step step = 0, const std::string& part = {})
  {
    return ReadFrame(this->Open(name), this->Work, part, step);
  }

  /// x, y and z of each cell's centre.
  static std::vector<double> Centres(const Frame& frame)
  {
    std::vector<double> centres(std::size_t{ 3 } * frame.CellCount());
    for (std::size_t at = 0; at < centres.size(); ++at)
    {
      const CellPoints points = frame.Topology[static_cast<Index>(at / 3)];
      for (const Index point : points)
      {
        centres[at] += frame.Points[std::size_t{ 3 } * point + at % 3] / points.size();
      }
    }
    return centres;
  }

  std::string Warnings()
  {
    std::string all;
    for (const std::string& warning : this->Work.TakeWarnings())
    {
      all += warning + '\n';
    }
    return all;
  }

  Scratch Folder;
  Context Work;
};
}

#endif
