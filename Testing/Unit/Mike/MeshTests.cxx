#include "MikeTest.h"

namespace flexmesh::testing
{
namespace
{
// 4 - 5 - 6
// |   | / |
// 1 - 2 - 3
const std::string Nodes =
  "10 0 0 -1 1\n20 1 0 -2 2\n30 2 0 -3 2\n40 0 1 -4 1\n50 1 1 -5 3\n60 2 1 -6 3\n";
const std::string Head = "100079 1000 6 UTM-33\n" + Nodes;
const std::string Elements = "3 4 25\n7 1 2 5 4\n8 2 3 6 0\n9 2 6 5\n";

class MikeMesh : public MikeTest
{
protected:
  Catalog Open(const std::string& text)
  {
    return mike::OpenMesh({ this->Folder.Write("bay.mesh", text) }, this->Work);
  }

  std::string Save(const Frame& frame)
  {
    WriteFrames(mike::MakeMeshSink, this->Folder.Path("saved.mesh"), { frame }, this->Work);
    return ReadBytes(this->Folder.Path("saved.mesh"));
  }
};

TEST_F(MikeMesh, ElementsNameTheirNodesByPosition)
{
  const Frame frame = Read(Open(Head + Elements));
  EXPECT_THAT(
    frame.Topology.Types, ElementsAre(CellType::Quad, CellType::Triangle, CellType::Triangle));
  EXPECT_THAT(PointsOf(frame), ElementsAre(0, 1, 4, 3, 1, 2, 5, 1, 5, 4));
  EXPECT_THAT(PointValues(frame, "NodeId"), ElementsAre(10, 20, 30, 40, 50, 60));
  EXPECT_THAT(PointValues(frame, "Elevation"), ElementsAre(-1, -2, -3, -4, -5, -6));
  EXPECT_THAT(CellValues(frame, "ElementId"), ElementsAre(7, 8, 9));
  EXPECT_THAT(Work.TakeWarnings(), IsEmpty());
}

TEST_F(MikeMesh, HeadersGiveTheProjectionAndTheUnit)
{
  EXPECT_TRUE(Open("6 LONG/LAT\n" + Nodes + Elements).Map.IsGeographic);
  const Space map = Open("100079 1003 6 PROJCS[\"State Plane\"] \r\n" + Nodes + Elements).Map;
  EXPECT_EQ(map.Projection, "PROJCS[\"State Plane\"]");
  EXPECT_FALSE(map.IsGeographic);
  EXPECT_EQ(map.MetresPerZUnit, 0.3048);
}

TEST_F(MikeMesh, WindowsEncodingsGiveTheSameMesh)
{
  const Frame plain = Read(Open(Head + Elements));
  std::string windows = "\xEF\xBB\xBF";
  std::string wide = "\xFF\xFE";
  for (const char character : Head + Elements)
  {
    windows += character == '\n' ? " \r\n\r\n"
      : character == ' '         ? "\t"
                                 : std::string(1, character);
    wide += { character, '\0' };
  }
  for (const std::string& text : { windows, wide })
  {
    const Frame frame = Read(Open(text));
    EXPECT_EQ(frame.Points, plain.Points);
    EXPECT_EQ(frame.Topology, plain.Topology);
  }
}

TEST_F(MikeMesh, BoundaryFacesFollowTheCodeRuleWhicheverWayElementsRun)
{
  for (const std::string& elements :
    { Elements, std::string("3 4 25\n7 4 5 2 1\n8 6 3 2\n9 5 6 2\n") })
  {
    const Frame frame = Read(Open(Head + elements), "Boundary");
    const auto codes = CellValues(frame, "BoundaryCode");
    std::set<std::vector<double>> faces;
    for (Index face = 0; face < frame.CellCount(); ++face)
    {
      faces.insert({ frame.Topology[face][0] + 1.0, frame.Topology[face][1] + 1.0, codes[face] });
    }
    const std::set<std::vector<double>> expected = { { 1, 2, 1 }, { 2, 3, 2 }, { 3, 6, 3 },
      { 6, 5, 3 }, { 5, 4, 1 }, { 4, 1, 1 } };
    EXPECT_EQ(faces, expected);
  }
}

TEST_F(MikeMesh, RefusalsNameTheLineAndTheCause)
{
  const std::vector<std::pair<std::string, const char*>> files = {
    { "MeshVersionFormatted 2\n", "bay.mesh:1: not a MIKE mesh" },
    { "100079 1000 2000000000 UTM-33\n" + Nodes, "expected 2000000000 nodes" },
    { "1 UTM-33\n1 0,5 0 0 1\n", ":2: .*comma" },
    { "1 UTM-33\n1 0.5 0.5 0 1 9\n", ":2: .*\"9\"" },
    { Head + "1 4 88\n1 1 2 5 4\n", ":8: expected element type 21 or 25, found 88" },
    { Head + "1 3 21\n1 1 2 7\n", ":9: expected a node from 1 to 6, found 7" },
    { Head + "1 3 21\n1 1 2 5 4\n", ":9: .*\"4\"" },
    { Head + "2 3 21\n1    1    2    5\n", "expected 2 elements, but the file ends after 1" },
  };
  for (const auto& file : files)
  {
    EXPECT_THAT(ErrorOf([&] { Read(Open(file.first)); }), ContainsRegex(file.second));
  }
}

TEST_F(MikeMesh, TextAfterTheElementsIsReported)
{
  EXPECT_EQ(Read(Open(Head + Elements + "10 1 2 4\n")).CellCount(), 3);
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("bay.mesh:12: the text after")));
}

TEST_F(MikeMesh, IsToldFromOtherFormatsByItsFirstLine)
{
  EXPECT_TRUE(mike::IsMeshFile(Folder.Write("a.mesh", Head), Work));
  EXPECT_FALSE(mike::IsMeshFile(Folder.Write("b.mesh", "MFEM mesh v1.0\n"), Work));
  EXPECT_FALSE(mike::IsMeshFile(Folder.Write("c.mesh", "12\n0 0 0\n"), Work));
}

TEST_F(MikeMesh, IsWrittenCounterClockwiseAndPadded)
{
  EXPECT_EQ(Save(Read(Open(Head + "3 4 25\n7 1 4 5 2\n8 2 3 6\n9 2 6 5\n"))),
    Head + "3 4 25\n7 1 2 5 4\n8 2 3 6 0\n9 2 6 5 0\n");
  EXPECT_THAT(Work.TakeWarnings(), IsEmpty());
}

TEST_F(MikeMesh, AForeignMeshGetsLandAllRoundAndLosesNothingInSilence)
{
  Frame grid = MakeGrid(2, 2, false, 1);
  grid.Map.Projection = "EPSG:32633";
  AddArray(grid, OnCells, "Roughness", Buffer<float>(grid.CellCount(), 1));
  const Frame copy = Read(Open(Save(grid)));
  EXPECT_THAT(PointValues(copy, "BoundaryCode"), ElementsAre(1, 1, 1, 1, 0, 1, 1, 1, 1));
  EXPECT_EQ(copy.Map.Projection, "UTM-33");
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("Roughness")));

  grid.Map.Projection = "EPSG:28992\n1 0 0 0 0";
  EXPECT_EQ(Open(Save(grid)).Map.Projection, "NON-UTM");
  EXPECT_THAT(Work.TakeWarnings(), Contains(HasSubstr("EPSG:28992")));
}

TEST_F(MikeMesh, WhatIsNoHorizontalMeshIsNotWritten)
{
  Frame wall;
  wall.Points = { 0, 0, 0, 1, 1, 0, 1, 1, 1 };
  EXPECT_THAT(ErrorOf([&] { Save(wall); }), HasSubstr("no cells"));
  wall.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  EXPECT_THAT(ErrorOf([&] { Save(wall); }), HasSubstr("stand on edge"));
  wall.Points[0] = Missing;
  EXPECT_THAT(ErrorOf([&] { Save(wall); }), HasSubstr("finite"));
}

TEST_F(MikeMesh, ARandomMeshSurvivesAndItsPiecesAddUp)
{
  EXPECT_TRUE(rc::check(
    [this](bool withQuads, unsigned seed)
    {
      const int columns = *rc::gen::inRange(1, 7);
      const int rows = *rc::gen::inRange(1, 7);
      const Frame grid = MakeGrid(columns, rows, withQuads, seed);
      const Catalog catalog = Open(Save(grid));
      const Frame copy = Read(catalog);
      RC_ASSERT(copy.Points == grid.Points);
      RC_ASSERT(copy.Topology == grid.Topology);
      RC_ASSERT(Read(catalog, "Boundary").CellCount() == 2 * (columns + rows));
      RC_ASSERT(CheckPieces(catalog, Work, *rc::gen::inRange(2, 5)).empty());
    }));
}

TEST_F(MikeMesh, ACutBeforeTheLastNodeNumberIsRefused)
{
  const std::string text = Head + Elements;
  for (std::size_t size = 0; size < text.size() - 1; ++size)
  {
    EXPECT_NE(ErrorOf([&] { Read(Open(text.substr(0, size))); }), "") << size;
  }
}
}
}
