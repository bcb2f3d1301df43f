#include "Mike/Eum.h"
#include "MikeTest.h"

#include <numeric>
#include <random>

namespace flexmesh::testing
{
namespace
{
class MikeDfsuWriter : public MikeTest
{
protected:
  Catalog Save(const std::vector<Frame>& frames)
  {
    WriteFrames(mike::MakeDfsuSink, this->Folder.Path("saved.dfsu"), frames, this->Work);
    return mike::OpenDfsu({ this->Folder.Path("saved.dfsu") }, this->Work);
  }

  Frame Estuary() { return this->Read(mike::OpenDfsu({ Sample("estuary.dfsu") }, this->Work)); }
};

Buffer<Index> Count(Index count)
{
  return List(Range{ 0, count });
}

/// The frame at these times, each with its time as a cell array.
std::vector<Frame> AtTimes(const Frame& frame, const std::vector<double>& times)
{
  std::vector<Frame> frames(times.size(), frame);
  for (std::size_t step = 0; step < times.size(); ++step)
  {
    frames[step].Seconds = times[step];
    AddArray(frames[step], OnCells, "Time", Buffer<double>(frame.CellCount(), times[step]));
  }
  return frames;
}

Frame WithCells(Frame frame, const Buffer<Index>& kept)
{
  Cells cells;
  for (const Index cell : kept)
  {
    cells.Add(frame.Topology.Types[cell], frame.Topology[cell]);
  }
  frame.GatherCellArrays(kept);
  frame.Topology = cells;
  return frame;
}

Frame WithoutLayer(const Frame& frame, double layer)
{
  const auto layers = CellValues(frame, "Layer");
  Buffer<Index> kept;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    if (layers[cell] != layer)
    {
      kept.Append(cell);
    }
  }
  return WithCells(frame, kept);
}

/// Something of each cell that no order of points or cells changes.
std::map<double, std::vector<double>> Digest(const Frame& frame)
{
  const auto ids = CellValues(frame, "ElementId");
  const auto layers = CellValues(frame, "Layer");
  const auto salinity = CellValues(frame, "Salinity");
  std::map<double, std::vector<double>> cells;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    std::vector<double>& numbers = cells[ids[cell]] = { layers[cell], salinity[cell] };
    for (const std::size_t point : frame.Topology[cell])
    {
      numbers.insert(numbers.end(), &frame.Points[3 * point], &frame.Points[3 * point] + 3);
    }
    std::sort(numbers.begin() + 2, numbers.end());
  }
  return cells;
}

TEST_F(MikeDfsuWriter, ARandomMeshSurvivesWithAnyTimes)
{
  EXPECT_TRUE(rc::check(
    [this](bool withQuads, unsigned seed)
    {
      Frame grid = MakeGrid(*rc::gen::inRange(1, 7), *rc::gen::inRange(1, 7), withQuads, seed);
      grid.Points = Values(Values(grid.Points).As<float>()).As<double>();
      auto times = *rc::gen::nonEmpty(
        rc::gen::container<std::vector<double>>(rc::gen::element(1.0, 1.0, 2.5)));
      times.resize(std::min<std::size_t>(times.size(), 4));
      std::partial_sum(times.begin(), times.end(), times.begin());
      const Catalog catalog = Save(AtTimes(grid, times));
      RC_ASSERT(catalog.Times.Seconds == times);
      for (Step step = 0; step < times.size(); ++step)
      {
        const Frame copy = Read(catalog, "", step);
        RC_ASSERT(copy.Points == grid.Points);
        RC_ASSERT(copy.Topology == grid.Topology);
        RC_ASSERT(CellValues(copy, "Time").back() == times[step]);
      }
      RC_ASSERT(CheckPieces(catalog, Work, *rc::gen::inRange(2, 5)).empty());
    }));
}

TEST_F(MikeDfsuWriter, TheSamplesComeBackUnchanged)
{
  for (const char* name : { "estuary.dfsu", "estuary_2d.dfsu" })
  {
    const Catalog source = mike::OpenDfsu({ Sample(name) }, Work);
    const std::vector<Frame> frames = { Read(source), Read(source, "", 3) };
    const Frame copy = Read(Save(frames), "", 1);
    EXPECT_EQ(copy.Points, frames[1].Points);
    EXPECT_EQ(copy.Topology, frames[1].Topology);
    EXPECT_EQ(copy.Notes, frames[1].Notes);
    ASSERT_EQ(copy.Arrays.size(), frames[1].Arrays.size());
    for (const Array& array : frames[1].Arrays)
    {
      EXPECT_TRUE(copy.Find(array.Where, array.Name)->Data == array.Data) << array.Name;
      EXPECT_EQ(copy.Find(array.Where, array.Name)->Notes, array.Notes);
    }
    EXPECT_THAT(Work.TakeWarnings(), IsEmpty());
  }
}

TEST_F(MikeDfsuWriter, ShuffledCellsAndPointsAreStackedAgain)
{
  const Frame estuary = WithoutLayer(Estuary(), 0);
  std::mt19937 random(1);
  Buffer<Index> cells = Count(estuary.CellCount());
  Buffer<Index> points = Count(estuary.PointCount());
  std::shuffle(cells.begin(), cells.end(), random);
  std::reverse(points.begin(), points.end());
  Frame shuffled = WithCells(estuary, cells);
  shuffled.GatherPoints(points);
  for (Index& point : shuffled.Topology.Points)
  {
    point = points[point];
  }
  const Catalog catalog = Save({ shuffled });
  EXPECT_TRUE(Digest(Read(catalog)) == Digest(estuary));
  EXPECT_EQ(Read(catalog, "Surface").CellCount(), estuary.CellCount() / 3);
  EXPECT_EQ(catalog.Notes.at("mike.SigmaLayers"), "3");
}

TEST_F(MikeDfsuWriter, BrokenColumnsGetNewLayerNumbersWithAWarning)
{
  const Frame broken = WithoutLayer(Estuary(), 1);
  EXPECT_EQ(Read(Save({ broken })).CellCount(), broken.CellCount());
  EXPECT_THAT(Work.TakeWarnings(), Contains(HasSubstr("new \"Layer\" numbers")));
}

TEST_F(MikeDfsuWriter, CellsMayStandOnAnyFace)
{
  Frame box;
  box.Points = { 0, 0, 5, 0, 0, 3, 0, 1, 3, 0, 1, 5, 1, 0, 5, 1, 0, 3, 1, 1, 3, 1, 1, 5 };
  box.Topology.Add(CellType::Hexahedron, { 0, 1, 2, 3, 4, 5, 6, 7 });
  Frame wall = box;
  wall.Topology = Cells::Uniform(CellType::Quad, 4, { 0, 1, 2, 3 });
  Frame post = box;
  post.Topology = Cells::Uniform(CellType::Line, 2, { 0, 1 });
  for (const Frame& frame : { box, wall, post })
  {
    const Catalog catalog = Save({ frame });
    EXPECT_EQ(Read(catalog).Topology.Types, frame.Topology.Types);
    EXPECT_THAT(NumbersOf(Read(catalog, "Surface"), OnPoints, "Elevation"), Each(5));
    EXPECT_THAT(NumbersOf(Read(catalog, "Bottom"), OnPoints, "Elevation"), Each(3));
  }
}

TEST_F(MikeDfsuWriter, SolidsOutsideColumnsAreRefused)
{
  Frame solid;
  solid.Points = { 0, 0, 0, 0, 1, 0, 1, 0, 0, 0.5, 0, 1, 0, 1, 1, 1, 0, 1 };
  solid.Topology = Cells::Uniform(CellType::Wedge, 6, { 0, 1, 2, 3, 4, 5 });
  EXPECT_THAT(ErrorOf([&] { Save({ solid }); }), HasSubstr("cells that lean"));
  solid.Topology = Cells::Uniform(CellType::Tetra, 4, { 0, 2, 1, 3 });
  EXPECT_THAT(ErrorOf([&] { Save({ solid }); }), ContainsRegex("tetrahedron.*Crinkle"));
  solid.Topology = Cells::Uniform(CellType::Line, 2, { 1, 1 });
  EXPECT_THAT(ErrorOf([&] { Save({ solid }); }), HasSubstr("layer for layer"));
}

TEST_F(MikeDfsuWriter, PointResultsGoOntoElementsUnlessReadFromNodes)
{
  Frame frame;
  frame.Points = { 0, 0, 0, 1, 0, 0, 0, 1, 0 };
  frame.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  AddArray(frame, OnPoints, "Depth", Buffer<double>{ 1, 2, 6 }).Unit = "meters";
  AddArray(frame, OnPoints, "Velocity", Values(Buffer<double>{ 3, 0, 0, 0, 6, 0, 0, 0, 9 }, 3))
    .Unit = "m s-1";
  const Frame copy = Read(Save({ frame }));
  EXPECT_THAT(CellValues(copy, "Depth"), ElementsAre(3));
  EXPECT_THAT(CellValues(copy, "Velocity"), ElementsAre(1, 2, 3));
  EXPECT_EQ(copy.Find(OnCells, "Depth")->Unit, "m");
  EXPECT_EQ(copy.Find(OnCells, "V velocity")->Notes.at("mike.EumType"), "100270");
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("averaged")));

  frame.Notes["mike.DataType"] = "2000";
  EXPECT_THAT(NumbersOf(Read(Save({ frame })), OnPoints, "Depth"), ElementsAre(1, 2, 6));
}

TEST_F(MikeDfsuWriter, SpectraKeepTheirAxes)
{
  Frame line;
  line.Points = { 0, 0, 0, 1, 0, 0 };
  line.Topology.Add(CellType::Line, { 0, 1 });
  AddArray(line, OnWhole, "Frequency", Buffer<float>{ 0.125, 0.25 });
  AddArray(line, OnWhole, "Direction", Buffer<float>{ 0, 180 }).Unit = "degrees";
  AddArray(line, OnPoints, "Energy", Values(Count(8), 4));
  AddArray(line, OnPoints, "Height", Count(2));
  const Frame copy = Read(Save({ line }));
  EXPECT_THAT(PointValues(copy, "Energy"), ElementsAre(0, 1, 2, 3, 4, 5, 6, 7));
  EXPECT_EQ(copy.Find(OnPoints, "Energy")->ComponentNames[1], "0.25 Hz, 0 degree");
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("Height")));
}

TEST_F(MikeDfsuWriter, TheStartIsTheFirstStepInWholeSeconds)
{
  Frame grid = MakeGrid(1, 1, false, 1);
  grid.Reference = Instant::Parse("1970-01-01");
  const TimeAxis times = Save(AtTimes(grid, { 86400.25, 86460.25 })).Times;
  EXPECT_EQ(times.Reference->ToIso(), "1970-01-02T00:00:00");
  EXPECT_THAT(times.Seconds, ElementsAre(0.25, 60.25));
}

TEST_F(MikeDfsuWriter, WhatTheFileCannotHoldIsNamed)
{
  Frame grid = MakeGrid(1, 1, false, 1);
  grid.Notes = { { "mike.Layers", "many" }, { "mike.PointSpectrum", "1" } };
  AddArray(grid, OnCells, "Soil", Values({ "clay" }, Buffer<Index>(grid.CellCount(), 0)));
  AddArray(grid, OnCells, "Læsø\n水", Count(grid.CellCount())).Unit = "furlong";
  std::vector<Frame> frames = AtTimes(grid, { 0, 1, 5 });
  frames[2].Points = Buffer<double>(grid.Points.size(), 1);
  EXPECT_NE(Read(Save(frames)).Find(OnCells, "Læsø 水"), nullptr);
  EXPECT_THAT(Work.TakeWarnings(),
    ElementsAre(HasSubstr("Soil"), HasSubstr("furlong"), HasSubstr("no calendar"),
      HasSubstr("points move"), HasSubstr("uneven")));
}

TEST_F(MikeDfsuWriter, CellsOfALowerDimensionAreLeftOut)
{
  Frame grid = MakeGrid(1, 1, false, 1);
  grid.Topology.Add(CellType::Line, { 0, 1 });
  EXPECT_THAT(Read(Save({ grid })).Topology.Types, Each(CellType::Triangle));
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(ContainsRegex("line.*left out")));
}

TEST_F(MikeDfsuWriter, AFlatMeshGetsItsBedFromAnArray)
{
  Frame flat;
  flat.Points = { 0, 0, 0, 1, 0, 0, 0, 1, 0 };
  flat.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  AddArray(flat, OnPoints, "Elevation", Buffer<double>{ -1, -2, -6 });
  EXPECT_THAT(NumbersOf(Read(Save({ flat })), OnCells, "Bathymetry"), ElementsAre(-3));

  std::vector<Frame> eroding = AtTimes(flat, { 0, 1 });
  eroding[1].Arrays[0].Data = Buffer<double>{ -2, -3, -7 };
  const Frame copy = Read(Save(eroding), "", 1);
  EXPECT_THAT(PointValues(copy, "Elevation"), ElementsAre(-1, -2, -6));
  EXPECT_THAT(CellValues(copy, "Elevation"), ElementsAre(-4));
}

TEST_F(MikeDfsuWriter, TheHeaderHasEachItemsRangeAndDeletedCount)
{
  std::vector<Frame> frames = AtTimes(MakeGrid(1, 1, false, 1), { 0, 1 });
  frames[0].Arrays.back().Data = Buffer<double>{ -2, Missing };
  frames[1].Arrays.back().Data = Buffer<double>{ -8, -0.5 };
  Save(frames);
  std::string statistics(3 * sizeof(double), '\0');
  Store(&statistics[0], -0.5, ByteOrder::Little);
  Store(&statistics[8], -8.0, ByteOrder::Little);
  Store(&statistics[16], 1.0, ByteOrder::Little);
  EXPECT_THAT(ReadBytes(Folder.Path("saved.dfsu")), HasSubstr(statistics));
}

TEST(MikeEum, UnitsAreKnownInSeveralSpellings)
{
  for (const char* spelling : { "kg/m³", "kg/m^3", "kg m-3", "kg.m**-3" })
  {
    EXPECT_EQ(mike::eum::ParseUnit(spelling), 2200) << spelling;
  }
  EXPECT_EQ(mike::eum::ParseUnit("s-1"), 2605);
  EXPECT_EQ(mike::eum::ParseUnit("degC"), 2800);
  EXPECT_EQ(mike::eum::SymbolOf(1234), "1234");
}
}
}
