#include "FiniteElementCF/Reader.h"
#include "FiniteElementCF/Writer.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <filesystem>

namespace flexmesh::finiteelementcf
{
namespace
{
using namespace flexmesh::testing;
using ::testing::Contains;
using ::testing::HasSubstr;

/// Triangles with ids, and a vector that changes and has a missing value.
std::vector<Frame> MakeRun(int columns, int rows, unsigned seed, int steps)
{
  std::vector<Frame> frames(steps, MakeGrid(columns, rows, false, seed));
  for (int step = 0; step < steps; ++step)
  {
    Frame& frame = frames[step];
    Buffer<double> flow = frame.Points.Clone();
    std::transform(flow.begin(), flow.end(), flow.begin(), [&](double x) { return x * step; });
    flow[step] = Missing;
    const auto ids =
      Tabulate<std::int32_t>(Range{ 0, frame.CellCount() }, [](Index cell) { return 7 * cell; });
    frame.Arrays = { MakeArray("Flow \"speed\"", OnPoints, { flow, 3 }),
      MakeArray("ElementId", OnCells, ids) };
    frame.Arrays[0].ChangesWithTime = frame.Arrays[0].IsVector = true;
    frame.Arrays[0].Unit = "m/s";
    frame.Arrays[1].Purpose = Role::Structure;
    frame.Seconds = 60 * step;
  }
  return frames;
}

bool AreSame(const Frame& read, const Frame& written)
{
  return read.Points == written.Points && read.Topology == written.Topology &&
    read.Seconds == written.Seconds &&
    std::all_of(written.Arrays.begin(), written.Arrays.end(),
      [&](const Array& array)
      {
        const Array* found = read.Find(array.Where, array.Name);
        return found != nullptr && found->Data == array.Data && found->Unit == array.Unit &&
          found->IsVector == array.IsVector;
      });
}

class FiniteElementWriter : public ::testing::Test
{
protected:
  Catalog WriteAndOpen(const std::vector<Frame>& frames, MixedCells mixed = MixedCells::Split)
  {
    WriteFrames([&](const std::string& path, Transaction& transaction)
      { return MakeFiniteElementCFSink(path, transaction, mixed); },
      this->Path, frames, this->Work);
    return OpenFiniteElementCF(this->Path, this->Work);
  }

  bool Matches(const Catalog& catalog, const std::vector<Frame>& frames)
  {
    for (Step step = 0; step < catalog.Times.Seconds.size(); ++step)
    {
      if (!AreSame(ReadFrame(catalog, this->Work, {}, step), frames.at(step)))
      {
        return false;
      }
    }
    return true;
  }

  Scratch Folder;
  std::string Path = this->Folder.Path("written.nc");
  Context Work;
};

TEST_F(FiniteElementWriter, ARandomRunSurvivesAndItsPiecesAddUp)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed)
    {
      const auto size = rc::gen::inRange(1, 7);
      const std::vector<Frame> frames = MakeRun(*size, *size, seed, *rc::gen::inRange(1, 4));
      const Catalog catalog = this->WriteAndOpen(frames);
      RC_ASSERT(catalog.Times.Seconds.size() == frames.size());
      RC_ASSERT(this->Matches(catalog, frames));
      RC_ASSERT(CheckPieces(catalog, this->Work, *size).empty());
    }));
}

TEST_F(FiniteElementWriter, ACutFileGivesAnErrorOrRightSteps)
{
  const std::vector<Frame> frames = MakeRun(3, 2, 1, 3);
  this->WriteAndOpen(frames);
  const std::string bytes = ReadBytes(this->Path);
  for (std::size_t size = 0; size < bytes.size(); size += 7)
  {
    const std::string cut = this->Folder.Write("cut.nc", bytes.substr(0, size));
    ErrorOf(
      [&] { EXPECT_TRUE(this->Matches(OpenFiniteElementCF(cut, this->Work), frames)) << size; });
  }
}

TEST_F(FiniteElementWriter, PointsMayBeginToMoveAtAnyStep)
{
  std::vector<Frame> frames = MakeRun(2, 2, 1, 5);
  for (int step = 2; step < 5; ++step)
  {
    frames[step].Points = frames[step].Points.Clone();
    frames[step].Points[2] += step;
    frames[step].Points[3] += step == 4 ? 0.125 : 0;
  }
  const Catalog catalog = this->WriteAndOpen(frames);
  EXPECT_EQ(catalog.Times.Seconds.size(), 5U);
  EXPECT_TRUE(this->Matches(catalog, frames));
  const std::filesystem::directory_iterator files(this->Folder.Path(""));
  EXPECT_EQ(std::distance(begin(files), end(files)), 1);
}

TEST_F(FiniteElementWriter, KeepsQuadraticCellsAndUnusedPoints)
{
  Frame frame;
  frame.Points = { 9, 9, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, .5, -.1, 0, 0, .5, 0, .5, .5, 0 };
  frame.Topology.Add(CellType::QuadraticTriangle, { 2, 1, 3, 4, 6, 5 });
  frame.Arrays = { MakeArray("x", OnPoints, Buffer<double>{ 1, 2, 3, 4, 5, 6, 7 }) };
  frame.Map = { "EPSG:4326", true, 1 };
  const Frame read = ReadFrame(this->WriteAndOpen({ frame }), this->Work);
  EXPECT_TRUE(AreSame(read, frame));
  EXPECT_EQ(read.Map.Projection, "EPSG:4326");
  EXPECT_TRUE(read.Map.IsGeographic);
}

TEST_F(FiniteElementWriter, SplitsOrRefusesMixedFaces)
{
  Frame frame;
  frame.Points = { 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0 };
  frame.Topology.Add(CellType::Quad, { 0, 1, 2, 3 });
  frame.Topology.Add(CellType::Triangle, { 1, 4, 2 });
  frame.Arrays = { MakeArray("depth", OnCells, Buffer<double>{ 4, 5 }),
    MakeArray("label", OnCells, Values(std::vector<std::string>{ "a", "b" })) };
  EXPECT_THAT(ErrorOf([&] { this->WriteAndOpen({ frame }, MixedCells::Refuse); }),
    HasSubstr("SplitMixedCells"));
  EXPECT_FALSE(std::filesystem::exists(this->Path));

  const Frame read = ReadFrame(this->WriteAndOpen({ frame }), this->Work);
  EXPECT_EQ(CellValues(read, "depth"), (std::vector<double>{ 4, 4, 5 }));
  EXPECT_THAT(this->Work.TakeWarnings(), Contains(HasSubstr("label")));
}

TEST_F(FiniteElementWriter, RefusesWedgesAndEmptyMeshes)
{
  Frame frame;
  EXPECT_THAT(ErrorOf([&] { this->WriteAndOpen({ frame }); }), HasSubstr("no cells"));
  frame.Points = Buffer<double>(18, 0);
  frame.Topology.Add(CellType::Wedge, { 0, 1, 2, 3, 4, 5 });
  EXPECT_THAT(ErrorOf([&] { this->WriteAndOpen({ frame }); }), HasSubstr("Tetrahedralize"));
}
}
}
