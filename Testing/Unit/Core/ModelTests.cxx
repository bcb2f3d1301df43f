#include "Core/Model/Checks.h"
#include "Core/Model/Globe.h"
#include "Core/Model/Notes.h"
#include "Core/Reading/Group.h"
#include "Core/Writing/Conform.h"
#include "Core/Writing/Merge.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

namespace flexmesh::testing
{
namespace
{
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The frame's mesh and arrays, and a cell array "Time" that holds the seconds of each step.
Catalog CatalogOf(const Frame& frame, const std::vector<double>& seconds = {})
{
  Geometry geometry;
  geometry.PointCount = frame.PointCount();
  geometry.CellCount = frame.CellCount();
  geometry.ReadCells = [frame](Range range) { return frame.Topology.Select(range); };
  geometry.ReadPoints = [frame](Step, const Selection& which)
  { return Select(frame.Points, which, 3); };
  Catalog catalog;
  catalog.Map = frame.Map;
  catalog.Times.Seconds = seconds;
  Part& part = catalog.Parts.emplace_back();
  part.Name = "Elements";
  part.Open = [geometry] { return geometry; };
  for (const Array& array : frame.Arrays)
  {
    part.Add({ array, [array](Step, const Selection& which) { return array.Data.Select(which); } });
  }
  if (!seconds.empty())
  {
    part.Add(Field::Changing("Time", OnCells,
      [seconds](Step step, const Selection& which)
      { return Buffer<double>(which.Size(), seconds.at(step)); }));
  }
  return catalog;
}

Frame ReadPiece(const Catalog& catalog, PieceRequest share, View view = {})
{
  Context context;
  return FrameReader(catalog, context).Read({ "", 0, share, view, {} });
}

Frame WithIds(Frame frame)
{
  const auto ids = [](Index count) {
    return Tabulate<Index>(Range{ 0, count }, [](Index i) { return i + 1; });
  };
  frame.Arrays.push_back(MakeArray("NodeId", OnPoints, ids(frame.PointCount())));
  frame.Arrays.push_back(MakeArray("ElementId", OnCells, ids(frame.CellCount())));
  return frame;
}

std::string DateAfter(const char* start, const char* calendar, double days)
{
  return Instant::Parse(start, *ParseCalendar(calendar))->Plus(days * 86400)->ToIso();
}

TEST(Calendar, CountsTheDaysOfEachCalendar)
{
  EXPECT_EQ(DateAfter("1582-10-4", "gregorian", 1), "1582-10-15T00:00:00");
  EXPECT_EQ(DateAfter("1582-10-4", "proleptic_gregorian", 1), "1582-10-05T00:00:00");
  EXPECT_EQ(DateAfter("1900-2-28", "julian", 1), "1900-02-29T00:00:00");
  EXPECT_EQ(DateAfter("2020-1-1", "noleap", 59), "2020-03-01T00:00:00");
  EXPECT_EQ(DateAfter("1901-2-28", "366_day", 1), "1901-02-29T00:00:00");
  EXPECT_EQ(DateAfter("2000-2-30 12:0", "360_day", -60), "1999-12-30T12:00:00");
  EXPECT_EQ(DateAfter("2000-01-01T00:30:00.25+01:00", "standard", 0), "1999-12-31T23:30:00.250");
  EXPECT_EQ(Instant::Parse("1999-12-31")->Plus(86399.999998)->ToIso(), "2000-01-01T00:00:00");
  EXPECT_FALSE(Instant::Parse("2021-02-29"));
  EXPECT_FALSE(Instant::Parse("2021-02-28")->Plus(1e300));
  EXPECT_FALSE(Instant::Parse("2021-02-28")->Plus(Missing));
}

TEST(Checks, FindOneFaultAnywhereInALargeArray)
{
  constexpr Index Count = 400000;
  const Buffer<Index> good = List(Range{ 0, Count });
  EXPECT_TRUE(AreFinite(good) && RiseStrictly(good) && AreBelow(Count, good));
  EXPECT_FALSE(AreBelow(Count - 1, good));
  for (const Index at : { 1, 131072, 262143, 262144, Count - 1 })
  {
    Buffer<Index> bad = good.Clone();
    bad[at] = at - 1;
    EXPECT_FALSE(RiseStrictly(bad)) << at;
    bad[at] = NoIndex;
    EXPECT_FALSE(AreBelow(Count, bad)) << at;
    auto reals = Buffer<float>::From(good);
    reals[at] = at % 2 == 0 ? NAN : -INFINITY;
    EXPECT_FALSE(AreFinite(reals)) << at;
  }
}

TEST(Catalog, RepeatedNamesAreNumberedAndUnknownPartsListed)
{
  Catalog catalog = CatalogOf(MakeGrid(1, 1, false, 1), { 0 });
  EXPECT_EQ(catalog.Parts[0].Add(Field::Changing("Time", OnCells, {})), "Time (2)");
  EXPECT_EQ(catalog.Parts[0].Add(Field::Changing("Time", OnCells, {})), "Time (3)");
  EXPECT_EQ(catalog.Parts[0].Add(Field::Changing("Time", OnPoints, {})), "Time");
  EXPECT_THAT(
    ErrorOf([&] { catalog.GetPart("Top"); }), HasSubstr("\"Top\"; the parts are \"Elements\""));
}

TEST(Pieces, AddUpToTheWholeAndMergeBackIntoIt)
{
  EXPECT_TRUE(rc::check(
    [](unsigned seed)
    {
      Frame whole = MakeGrid(*rc::gen::inRange(1, 9), *rc::gen::inRange(1, 9), true, seed);
      whole.Points.Append({ 0, 0, 0 });
      whole = WithIds(whole);
      const Catalog catalog = CatalogOf(whole);
      const int count = *rc::gen::inRange(2, 12);
      Context context;
      RC_ASSERT(CheckPieces(catalog, context, count).empty());

      std::vector<Frame> pieces;
      for (int number = 0; number < count; ++number)
      {
        DropGhosts(pieces.emplace_back(ReadPiece(catalog, { number, count, number % 3 })));
        RC_ASSERT(std::abs(pieces.back().CellCount() - whole.CellCount() / count) <= 1);
      }
      const Frame merged = Merge(pieces, context);
      RC_ASSERT(merged.Points == whole.Points && merged.Topology == whole.Topology);
      RC_ASSERT(PointValues(merged, "NodeId") == PointValues(whole, "NodeId"));
    }));
}

TEST(Pieces, JoinWherePointsDifferOnlyByRounding)
{
  const double x = 443676.3332453825;
  std::vector<Frame> pieces(2);
  pieces[0].Points = { x, 0, -3, x, 9, -3, x - 9, 0, -3 };
  pieces[1].Points = { std::nextafter(x, 0), 0, std::nextafter(-3, 0), x + 9, 0, -3, x, 9.001, -3 };
  for (Frame& piece : pieces)
  {
    piece.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  }
  Context context;
  EXPECT_EQ(Merge(pieces, context).Topology.Points, (Buffer<Index>{ 0, 1, 2, 0, 3, 4 }));
}

TEST(Pieces, HaveAsManyRingsOfGhostsAsRequested)
{
  // Each row has 8 triangles, and the middle piece owns rows 3 to 5.
  const Catalog catalog = CatalogOf(MakeGrid(4, 9, false, 1));
  for (const int levels : { 0, 1, 2 })
  {
    const Frame piece = ReadPiece(catalog, { 1, 3, levels });
    EXPECT_EQ(piece.CellCount(), 8 * (3 + 2 * levels));
    EXPECT_EQ(piece.CellNumbers[0], 8 * (3 - levels));
  }
}

TEST(FrameReader, KeepsWhatDoesNotChangeAndReadsNothingUnselected)
{
  Catalog catalog = CatalogOf(WithIds(MakeGrid(2, 2, false, 1)), { 0, 60 });
  catalog.Parts[0].Add(Field::Changing(
    "Broken", OnCells, [](Step, const Selection&) -> Values { throw Error("read"); }));
  Context context;
  FrameReader reader(catalog, context);
  Request request;
  request.Shown.VerticalScale = 2;
  request.IsSelected = [](const FieldInfo& field) { return field.Name != "Broken"; };
  const Frame first = reader.Read(request);
  request.At = 1;
  const Frame second = reader.Read(request);
  EXPECT_EQ(first.Points.data(), second.Points.data());
  EXPECT_EQ(first.Topology.Points.data(), second.Topology.Points.data());
  EXPECT_EQ(CellValues(second, "Time")[0], 60);
}

Frame AcrossTheDateLine()
{
  Frame frame;
  frame.Map.IsGeographic = true;
  frame.Points = { 170.1, 0, -1000, -179.9, 0, -2000, -179.9, 10, 0, -170, 0, 30 };
  frame.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  frame.Topology.Add(CellType::Triangle, { 1, 3, 2 });
  frame.Arrays.push_back(
    MakeArray("East", OnPoints, Values(Buffer<double>{ 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0 }, 3)));
  frame.Arrays.back().IsVector = true;
  return frame;
}

TEST(Placement, MendsTheDateLineAndKeepsProportions)
{
  const Frame shown = ReadPiece(CatalogOf(AcrossTheDateLine()), {}, { Coordinates::Automatic, 1 });
  EXPECT_EQ(shown.PointCount(), 6);
  EXPECT_DOUBLE_EQ(shown.Points[3 * shown.Topology[0][1]], 180.1);
  EXPECT_DOUBLE_EQ(shown.Points[3 * shown.Topology[1][0]], -179.9);
  EXPECT_NEAR(shown.Points[2], -1000.0 / 111195, 1e-7);
  EXPECT_EQ(PointValues(shown, "Elevation")[0], -1000);
}

TEST(Placement, TurnsVectorsWithTheGlobe)
{
  const Frame shown = ReadPiece(CatalogOf(AcrossTheDateLine()), {}, { Coordinates::Globe, 10 });
  EXPECT_NEAR(
    std::hypot(shown.Points[0], shown.Points[1], shown.Points[2]), globe::Radius - 10000, 1e-6);
  EXPECT_NEAR(PointValues(shown, "East")[4], -1, 1e-5);
}

TEST(Placement, IsUndoneToTheLastDigit)
{
  const Frame stored = AcrossTheDateLine();
  for (const Coordinates mode :
    { Coordinates::AsStored, Coordinates::Automatic, Coordinates::Globe })
  {
    for (const double scale : { 0.0, 1.0, 33.3 })
    {
      Frame frame = ReadPiece(CatalogOf(stored), {}, { mode, scale });
      PackNotes(frame, 1);
      UnpackNotes(frame, std::nullopt);
      Context context;
      RestoreCoordinates(frame, context);
      EXPECT_TRUE(frame.Points == stored.Points && frame.Topology == stored.Topology);
      ASSERT_EQ(frame.Arrays.size(), 1);
      EXPECT_NEAR(PointValues(frame, "East")[3], 1, 1e-12);
      EXPECT_THAT(context.TakeWarnings(), ElementsAre());
    }
  }
}

/// Users store these lines in .vtu files, so this very form must be read for good.
TEST(Notes, KeepTheirStoredForm)
{
  Frame frame;
  frame.Arrays.push_back(MakeArray("a|b", OnCells, Buffer<double>()));
  frame.Arrays.push_back(MakeArray(NotesArray, OnWhole,
    Values({ "|Reference|2020-02-30T00:00:00", "|Calendar|360_day", "|SecondsPerUnit|3600",
      "|Geographic|1", "ca%7Cb|Unit|%25", "ca%7Cb|Role|Structure", "ca%7Cb|Constant|1",
      "ca%7Cb|mike.EumType|999", "nonsense" })));
  UnpackNotes(frame, 2);
  EXPECT_EQ(frame.Reference->Plus(*frame.Seconds)->ToIso(), "2020-02-30T02:00:00");
  EXPECT_TRUE(frame.Map.IsGeographic);
  ASSERT_EQ(frame.Arrays.size(), 1);
  EXPECT_EQ(frame.Arrays[0].Unit, "%");
  EXPECT_EQ(frame.Arrays[0].Purpose, Role::Structure);
  EXPECT_FALSE(frame.Arrays[0].ChangesWithTime);
  EXPECT_EQ(frame.Arrays[0].Notes, (Attributes{ { "mike.EumType", "999" } }));
}

class Groups : public ::testing::Test
{
protected:
  Catalog Open(const std::map<std::string, Catalog>& files)
  {
    std::vector<std::string> paths;
    std::transform(files.begin(), files.end(), std::back_inserter(paths),
      [](const auto& file) { return file.first; });
    return OpenGroup(
      paths, this->Work, [&](const std::string& path, Context&) { return files.at(path); });
  }

  Frame Half(int number, int ghostLevels = 0) const
  {
    return ReadPiece(CatalogOf(this->Whole), { number, 2, ghostLevels });
  }

  Context Work;
  Frame Whole = WithIds(MakeGrid(4, 4, true, 3));
};

TEST_F(Groups, RunsFollowEachOtherByTheirDates)
{
  Catalog early = CatalogOf(this->Whole, { 0, 30, 60 });
  Catalog late = CatalogOf(this->Whole, { 0, 45 });
  early.Times.Reference = Instant::Parse("2020-01-01 00:00");
  late.Times.Reference = Instant::Parse("2020-01-01 00:01");
  const Catalog joined = this->Open({ { "a", late }, { "b", early } });
  EXPECT_THAT(joined.Times.Seconds, ElementsAre(0, 30, 60, 105));
  EXPECT_EQ(NumbersOf(ReadFrame(joined, this->Work, "", 1), OnCells, "Time")[0], 30);
  EXPECT_EQ(NumbersOf(ReadFrame(joined, this->Work, "", 3), OnCells, "Time")[0], 45);
  EXPECT_THAT(this->Work.TakeWarnings(), ElementsAre());
}

TEST_F(Groups, RestartedSubdomainsMakeOneMesh)
{
  const Catalog joined = this->Open(
    { { "a0", CatalogOf(this->Half(0), { 0 }) }, { "a1", CatalogOf(this->Half(1), { 0 }) },
      { "b0", CatalogOf(this->Half(0), { 9 }) }, { "b1", CatalogOf(this->Half(1), { 9 }) } });
  EXPECT_THAT(joined.Times.Seconds, ElementsAre(0, 9));
  const Frame frame = ReadFrame(joined, this->Work);
  EXPECT_EQ(frame.PointCount(), this->Whole.PointCount());
  EXPECT_EQ(CellValues(frame, "ElementId"), NumbersOf(this->Whole, OnCells, "ElementId"));
  EXPECT_TRUE(Values(frame.Points, 3).Gather(frame.Topology.Points) ==
    Values(this->Whole.Points, 3).Gather(this->Whole.Topology.Points));
  EXPECT_EQ(CheckPieces(joined, this->Work, 3), "");
}

TEST_F(Groups, OthersAreRefused)
{
  const Catalog whole = CatalogOf(this->Whole, { 0 });
  EXPECT_THAT(ErrorOf(
                [&] {
                  this->Open({ { "a", whole }, { "b", whole } });
                }),
    HasSubstr("start time of a"));
  EXPECT_THAT(ErrorOf(
                [&] {
                  this->Open({ { "a", whole }, { "b", CatalogOf(this->Half(1), { 0 }) } });
                }),
    HasSubstr("element ids are repeated"));
  EXPECT_THAT(ErrorOf(
                [&]
                {
                  this->Open({ { "a", CatalogOf(this->Half(0), { 0 }) },
                    { "b", CatalogOf(this->Half(1), { 5 }) } });
                }),
    HasSubstr("the times of b differ"));
}

TEST(Conform, SplitsAPolygonThatIsNotConvexInsideItsOutline)
{
  Frame frame;
  frame.Points = { 2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0 };
  frame.Topology.Add(CellType::Polygon, { 0, 1, 2, 3, 4, 5 });
  frame.Topology.Add(CellType::Line, { 0, 1 });
  frame.Arrays.push_back(MakeArray("Id", OnCells, Buffer<Index>{ 7, 8 }));
  Context context;
  ConformCells(frame, { CellType::Triangle }, "X", context);
  double area = 0;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    area += std::abs(SignedArea(frame.Points, frame.Topology[cell])) / 2;
  }
  EXPECT_EQ(area, 3);
  EXPECT_THAT(CellValues(frame, "Id"), ElementsAre(7, 7, 7, 7));
  EXPECT_THAT(
    context.TakeWarnings(), ElementsAre(HasSubstr("left out"), HasSubstr("split into triangles")));
  EXPECT_THAT(ErrorOf([&] { ConformCells(frame, { CellType::Line }, "X", context); }),
    HasSubstr("X cannot hold a triangle"));
}

TEST(Conform, LeavesAFaceAcrossTheDateLineAsItTurns)
{
  Frame frame;
  frame.Points = { 170, 0, 0, -170, 0, 0, 180, 10, 0 };
  frame.Topology.Add(CellType::Triangle, { 0, 1, 2 });
  frame.Map.IsGeographic = true;
  MakeCounterClockwise(frame);
  EXPECT_EQ(frame.Topology.Points, (Buffer<Index>{ 0, 1, 2 }));
  frame.Map.IsGeographic = false;
  MakeCounterClockwise(frame);
  EXPECT_GT(SignedArea(frame.Points, frame.Topology[0]), 0);
}

TEST(Cells, MirroringTurnsASolidInsideOut)
{
  const Buffer<double> xyz = { 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 0, 1 };
  Cells cells = Cells::Uniform(CellType::Wedge, 6, { 0, 1, 2, 3, 4, 5 });
  EXPECT_FALSE(IsInsideOut(xyz, CellType::Wedge, cells[0]));
  const Cells mirrored = MirrorWedges(cells);
  EXPECT_TRUE(IsInsideOut(xyz, CellType::Wedge, mirrored[0]));
  Mirror(CellType::Wedge, cells.Points.data(), 6);
  EXPECT_TRUE(cells == mirrored);
}

TEST(Cells, AreNotCopiedToMirrorWedgesThatTheyLack)
{
  const Cells cells = Cells::Uniform(CellType::Triangle, 3, { 0, 1, 2 });
  EXPECT_EQ(MirrorWedges(cells).Points.data(), cells.Points.data());
}

TEST(FrameWriter, RefusesAMeshThatChangesAndLeavesNoFile)
{
  struct Marker : Sink
  {
    void Write(Frame) override {}
  };
  const MakeSink make = [](const std::string& path, Transaction& files)
  {
    files.Create(path).Write("new");
    return std::make_unique<Marker>();
  };
  std::vector<Frame> frames = { MakeGrid(2, 2, false, 1), MakeGrid(2, 3, false, 1) };
  frames[0].Seconds = 0;
  frames[1].Seconds = 60;
  const Scratch folder;
  const std::string path = folder.Write("a", "old");
  Context context;
  EXPECT_THAT(
    ErrorOf([&] { WriteFrames(make, path, frames, context); }), HasSubstr("other cells at 60 s"));
  EXPECT_EQ(ReadBytes(path), "old");
}
}
}
