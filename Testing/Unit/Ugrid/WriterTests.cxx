#include "Core/Writing/Conform.h"
#include "NetCdf/File.h"
#include "Support.h"
#include "Ugrid/Reader.h"
#include "Ugrid/Writer.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace flexmesh::testing
{
namespace
{
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Buffer<double> Ramp(Index count, double first)
{
  return Tabulate<double>(
    Range{ 0, count }, [=](Index i) { return i % 5 == 4 ? Missing : first + i; });
}

std::vector<Frame> MakeRun(const Frame& mesh, int steps)
{
  std::vector<Frame> frames(steps, mesh);
  for (int step = 0; step < steps; ++step)
  {
    Frame& frame = frames[step];
    frame.Seconds = 90.5 * step;
    AddArray(frame, OnPoints, "level", Ramp(mesh.PointCount(), step));
    AddArray(frame, OnCells, "layers", { Ramp(2 * mesh.CellCount(), -step), 2 });
  }
  return frames;
}

bool Matches(const Frame& read, const Frame& written)
{
  Frame raised = read;
  RaiseToBedLevel(raised);
  return raised.Points == written.Points && read.Topology == written.Topology &&
    std::all_of(written.Arrays.begin(), written.Arrays.end(),
      [&](const Array& array)
      {
        const Array* found = read.Find(array.Where, array.Name);
        return found != nullptr && found->Data == array.Data;
      });
}

class UgridWriter : public ::testing::Test
{
protected:
  Catalog Rewrite(const std::vector<Frame>& frames)
  {
    WriteFrames(ugrid::MakeUgridSink, this->Path, frames, this->Work);
    return ugrid::OpenUgrid(this->Path, this->Work);
  }
  Frame Rewrite() { return ReadFrame(this->Rewrite({ this->Mesh }), this->Work); }

  Scratch Folder;
  Context Work;
  std::string Path = Folder.Path("written.nc");
  Frame Mesh = MakeGrid(1, 1, false, 1);
};

TEST_F(UgridWriter, ARandomRunSurvivesWholeAndInPieces)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed, bool withQuads)
    {
      const Frame mesh =
        MakeGrid(*rc::gen::inRange(1, 9), *rc::gen::inRange(1, 9), withQuads, seed);
      const std::vector<Frame> frames = MakeRun(mesh, *rc::gen::inRange(1, 4));
      const Catalog catalog = this->Rewrite(frames);
      RC_ASSERT(catalog.Times.Seconds.size() == frames.size());
      for (Step step = 0; step < frames.size(); ++step)
      {
        RC_ASSERT(catalog.Times.Seconds[step] == *frames[step].Seconds);
        RC_ASSERT(Matches(ReadFrame(catalog, this->Work, {}, step), frames[step]));
      }
      RC_ASSERT(CheckPieces(catalog, this->Work, *rc::gen::inRange(2, 6)).empty());
    }));
}

TEST_F(UgridWriter, AMeshOfManyBlocksSurvives)
{
  const std::vector<Frame> frames = MakeRun(MakeGrid(270, 260, true, 2), 1);
  EXPECT_TRUE(Matches(ReadFrame(this->Rewrite(frames), this->Work), frames[0]));
}

TEST_F(UgridWriter, AFileCutAtAnyByteGivesAnErrorOrWholeSteps)
{
  const std::vector<Frame> frames = MakeRun(this->Mesh, 3);
  this->Rewrite(frames);
  const std::string whole = ReadBytes(this->Path);
  std::set<std::size_t> stepCounts;
  for (std::size_t size = 0; size < whole.size(); ++size)
  {
    Context context;
    ErrorOf(
      [&]
      {
        const Catalog catalog =
          ugrid::OpenUgrid(this->Folder.Write("cut.nc", whole.substr(0, size)), context);
        EXPECT_THAT(context.TakeWarnings(), ::testing::Contains(HasSubstr("cut short"))) << size;
        EXPECT_TRUE(ReadFrame(catalog, context).Topology == this->Mesh.Topology) << size;
        for (Step step = 0; step < catalog.Times.Seconds.size(); ++step)
        {
          EXPECT_TRUE(Matches(ReadFrame(catalog, context, {}, step), frames[step])) << size;
        }
        stepCounts.insert(catalog.Times.Seconds.size());
      });
  }
  EXPECT_THAT(stepCounts, ElementsAre(0, 1, 2));
}

TEST_F(UgridWriter, KeepsNamesUnitsCodesAndNotes)
{
  const std::vector<std::string> names{ "Höhe \"über\"/NN", "2 m wind", "2_m_wind", "time",
    "mesh2d", std::string(300, 'x') };
  for (const std::string& name : names)
  {
    Array& array = AddArray(this->Mesh, OnCells, name, Ramp(2, name.size()));
    array.Unit = "m/s";
    array.Notes = { { "other.Key", "a=b\n%0A" } };
  }
  AddArray(this->Mesh, OnPoints, "BoundaryCode", Buffer<std::int32_t>{ 1, 0, 2, -999 }).Purpose =
    Role::Structure;
  this->Mesh.Notes = { { "other.Title", " Bay " } };
  this->Mesh.Map.Projection = "UTM-33";
  this->Mesh.Seconds = 30;
  this->Mesh.Reference = Instant::Parse("2001-02-30 12:00:00.25", Calendar::Days360);

  const Frame read = this->Rewrite();
  ASSERT_TRUE(Matches(read, this->Mesh));
  EXPECT_EQ(read.Find(OnCells, "time")->Unit, "m/s");
  EXPECT_EQ(read.Find(OnCells, "time")->Notes.at("other.Key"), "a=b\n%0A");
  EXPECT_EQ(read.Notes, this->Mesh.Notes);
  EXPECT_EQ(read.Map.Projection, "UTM-33");
  EXPECT_EQ(read.Reference->ToIso(), "2001-02-30T12:00:00.250");
  EXPECT_THAT(this->Work.TakeWarnings(), IsEmpty());
  const netcdf::File file(this->Path, this->Work);
  for (const netcdf::Variable& variable : file.Variables())
  {
    EXPECT_THAT(variable.Name, ::testing::MatchesRegex("[A-Za-z][A-Za-z0-9_]*"));
  }
}

TEST_F(UgridWriter, SplitsVectorsThatTheReaderJoins)
{
  AddArray(this->Mesh, OnCells, "Flow rate", { Buffer<double>{ 1, 2, 3, 4, 5, 6 }, 3 }).IsVector =
    true;
  const Frame read = this->Rewrite();
  EXPECT_THAT(CellValues(read, "Flow rate_y"), ElementsAre(2, 5));
  EXPECT_THAT(CellValues(read, "Flow rate"), ElementsAre(1, 2, 3, 4, 5, 6));
}

TEST_F(UgridWriter, TurnsFacesAnticlockwiseOnMapAndGlobe)
{
  this->Mesh.Topology = Cells::Uniform(CellType::Triangle, 3, { 0, 3, 1 });
  const Frame flat = this->Rewrite();
  EXPECT_GT(SignedArea(flat.Points, flat.Topology[0]), 0);

  // One face across the date line, and one round the south pole.
  this->Mesh.Map.IsGeographic = true;
  this->Mesh.Points = { 179, 0, 0, -179, 0, 0, 179, 2, 0, 120, -80, 0, 0, -80, 0, -120, -80, 0 };
  this->Mesh.Topology = Cells::Uniform(CellType::Triangle, 3, { 0, 1, 2, 3, 4, 5 });
  const Frame globe = this->Rewrite();
  EXPECT_TRUE(globe.Topology == this->Mesh.Topology);
  EXPECT_TRUE(globe.Map.IsGeographic);
}

TEST_F(UgridWriter, WritesMeshesOfEveryDimension)
{
  this->Mesh.Points = { 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1 };
  for (const auto& [type, size] :
    { std::pair{ CellType::Line, 2 }, { CellType::Tetra, 4 }, { CellType::Vertex, 1 } })
  {
    this->Mesh.Topology = Cells::Uniform(type, size, { 0, 1, 2, 3 });
    EXPECT_TRUE(Matches(this->Rewrite(), this->Mesh)) << size;
  }
}

TEST_F(UgridWriter, NamesWhatItLeavesOut)
{
  this->Mesh.Topology.Add(CellType::Line, { 0, 1 });
  AddArray(this->Mesh, OnPoints, "Labels", Values(std::vector<std::string>(4, "a")));
  std::vector<Frame> frames = MakeRun(this->Mesh, 2);
  frames[1].Points = frames[1].Points.Clone();
  frames[1].Points[2] += 1;
  EXPECT_EQ(ReadFrame(this->Rewrite(frames), this->Work).CellCount(), 2);
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("left out"), HasSubstr("Labels"), HasSubstr("points move")));
}

TEST_F(UgridWriter, AFailureLeavesTheOldFile)
{
  this->Folder.Write("written.nc", "old");
  this->Mesh = {};
  EXPECT_NE(ErrorOf([&] { this->Rewrite(); }), "");
  EXPECT_EQ(ReadBytes(this->Path), "old");
}
}
}
