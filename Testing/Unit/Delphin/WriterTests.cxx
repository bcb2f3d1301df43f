#include "DelphinFiles.h"

#include "Delphin/Writer.h"

#include <rapidcheck.h>

#include <filesystem>
#include <numeric>
#include <random>

namespace flexmesh::testing
{
namespace
{
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

using Corners = std::array<double, 3>;

void AddBox(Frame& frame, Corners low, Corners high)
{
  const bool isSolid = low[0] != high[0] && low[1] != high[1] && low[2] != high[2];
  const int v = low[1] == high[1] ? 2 : 1;
  std::vector<Index> points;
  for (int corner = 0; corner < (isSolid ? 8 : 4); ++corner)
  {
    Corners at = low;
    at[0] = (corner + 1) % 4 >= 2 ? high[0] : low[0];
    at[2] = corner >= 4 ? high[2] : low[2];
    at[v] = corner % 4 >= 2 ? high[v] : low[v];
    points.push_back(frame.PointCount());
    frame.Points.Append(at.data(), 3);
  }
  frame.Topology.Add(isSolid ? CellType::Hexahedron : CellType::Quad,
    CellPoints(points.data(), static_cast<Index>(points.size())));
}

Frame With(Frame frame, const std::string& name, const Buffer<double>& values, int components = 1,
  Association where = OnCells)
{
  AddArray(frame, where, name, Values(values, components));
  return frame;
}

Frame At(double seconds, Frame frame)
{
  frame.Seconds = seconds;
  return frame;
}

Frame TwoCells()
{
  Frame frame;
  AddBox(frame, { 0, 0, 0 }, { 1, 1, 0 });
  AddBox(frame, { 1, 0, 0 }, { 3, 1, 0 });
  return frame;
}

/// Three steps on some cells of an uneven grid, in any order and away from the origin.
std::vector<Frame> RandomRun(unsigned seed)
{
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> size(0.01, 1);
  const bool isSolid = random() % 2 == 0;
  std::array<std::vector<double>, 3> lines;
  for (std::vector<double>& axis : lines)
  {
    std::generate_n(
      std::back_inserter(axis), 4, [&, at = 0.0]() mutable { return at += size(random); });
  }
  lines[2] = isSolid ? lines[2] : std::vector<double>(2, 0);
  std::vector<std::size_t> places(isSolid ? 27 : 9);
  std::iota(places.begin(), places.end(), 0);
  std::shuffle(places.begin(), places.end(), random);
  places.resize(1 + random() % places.size());
  Frame mesh;
  for (const std::size_t place : places)
  {
    const auto corner = [&](int above) -> Corners
    {
      return { lines[0][place % 3 + above], lines[1][place / 3 % 3 + above],
        lines[2][place / 9 + above] };
    };
    AddBox(mesh, corner(0), corner(1));
  }
  std::vector<Frame> frames;
  for (const double seconds : { 0.0, 0.5, 90.0 })
  {
    Buffer<double> values(places.size());
    std::generate(values.begin(), values.end(), [&] { return size(random); });
    frames.push_back(At(seconds, With(mesh, "t", values)));
  }
  return frames;
}

class DelphinWriting : public DelphinTest
{
protected:
  void Write(const std::string& name, const std::vector<Frame>& frames)
  {
    WriteFrames(delphin::MakeDelphinSink, this->Folder.Path(name), frames, this->Work);
  }

  std::string Refusal(const std::string& name, const std::vector<Frame>& frames)
  {
    return ErrorOf([&] { this->Write(name, frames); });
  }

  std::string Bytes(const std::string& name) const { return ReadBytes(this->Folder.Path(name)); }
};

TEST_F(DelphinWriting, ARandomGridSurvivesAndItsPiecesAddUp)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed, bool isBinary)
    {
      const std::vector<Frame> frames = RandomRun(seed);
      const char* const name = isBinary ? "b.g6b" : "a.g6a";
      Write(name, frames);
      const Frame last = Read(name, 2);
      RC_ASSERT(last.Topology.Types == frames[2].Topology.Types);
      RC_ASSERT(::testing::Value(Centres(last), Are(Centres(frames[2]))));
      RC_ASSERT(CellValues(last, "t") == CellValues(frames[2], "t"));
      RC_ASSERT(CheckPieces(Open(name), Work, 1 + seed % 4).empty());
      RC_ASSERT(Warnings().empty());
    }));
}

TEST_F(DelphinWriting, AFileCutAnywhereGivesAnErrorOrRightSteps)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed, bool isBinary, bool cutsGeometry)
    {
      const std::vector<Frame> frames = RandomRun(seed);
      const std::string geometry = isBinary ? "cut.g6b" : "cut.g6a";
      const std::string data = isBinary ? "t.d6b" : "t.d6o";
      std::filesystem::remove(Folder.Path(data));
      Write(geometry, frames);
      const std::string whole = Bytes(cutsGeometry ? geometry : data);
      Folder.Write(cutsGeometry ? geometry : data, whole.substr(0, seed / 7 % whole.size()));
      ErrorOf(
        [&]
        {
          const Catalog catalog = Open(data);
          for (Step step = 0; step < catalog.Times.Seconds.size(); ++step)
          {
            const Frame frame = ReadFrame(catalog, Work, {}, step);
            RC_ASSERT(catalog.Times.Seconds[step] == frames.at(step).Seconds.value_or(-1));
            RC_ASSERT(::testing::Value(Centres(frame), Are(Centres(frames[step]))));
            RC_ASSERT(CellValues(frame, "t") == CellValues(frames[step], "t"));
          }
        });
    }));
}

TEST_F(DelphinWriting, BinaryRecordsAreReadWithAndWithoutPadding)
{
  Write("a.g6b", { TwoCells() });
  std::string bytes = Bytes("a.g6b");
  for (const std::size_t fromEnd : { 2 * 48, 48 })
  {
    bytes.erase(bytes.size() - fromEnd, 4);
  }
  Folder.Write("packed.g6b", bytes);
  EXPECT_THAT(Centres(Read("packed.g6b")), Are(Centres(TwoCells())));
}

TEST_F(DelphinWriting, BinaryStepsOfNulBytesDoNotReplaceTheFirst)
{
  Write("a.g6b", { With(TwoCells(), "t", { 1, 2 }) });
  Folder.Write("t.d6b", Bytes("t.d6b") + std::string(24, '\0'));
  EXPECT_THAT(CellValues(Read("t.d6b"), "t"), Are({ 1, 2 }));
  EXPECT_THAT(Warnings(), HasSubstr("NUL bytes"));
}

TEST_F(DelphinWriting, KeepsWhatTheReaderFound)
{
  Folder.Write("corner.g6a", Replaced(Corner, "3 4\n1\n", "3 4\n0\n"));
  Folder.Write("t.d6o", DataText("2", "1.5 7\n", "QUANTITY_KW = Temperature\nTIME_TYPE = MEAN\n"));
  Folder.Write("sum.d6o", DataText("1 2 0", "1.5 9\n", "SPACE_TYPE = INTEGRAL\n"));
  Folder.Write("r.d6o", DataText("8 8", "1.5 3 4\n", "TYPE = REFERENCE\nQUANTITY = A | B\n"));
  const std::string original = Bytes("t.d6o");
  Write("copy.g6a", { Read("corner.g6a") });
  EXPECT_EQ(Bytes("t.d6o"), original);
  EXPECT_THAT(Bytes("copy.g6a"),
    HasSubstr(
      "16777217 4294901760 Brick no. #1\n5 255 Mineral wool\n\nTABLE  GRID\n1 2 \n3 4 \n0 \n"));
  EXPECT_THAT(Bytes("t (copy.g6a).d6o"),
    HasSubstr("QUANTITY_KW   = Temperature\nSPACE_TYPE    = SINGLE\nTIME_TYPE     = MEAN\n"
              "VALUE_UNIT    = C\nTIME_UNIT     = h\nSTART_YEAR    = 2024\nINDICES       = 2\n\n"
              "1.5\t7\n"));
  EXPECT_THAT(Bytes("sum (copy.g6a).d6o"), AllOf(HasSubstr("= INTEGRAL"), HasSubstr("= 1 2 0\n")));
  EXPECT_THAT(Bytes("r (copy.g6a).d6o"), AllOf(HasSubstr("= A | B\n"), HasSubstr("= 8 8\n")));
  EXPECT_THAT(CellValues(Read("copy.g6a"), "t"), Are({ Missing, Missing, 7 }));
  EXPECT_EQ(Warnings(), "");
}

TEST_F(DelphinWriting, OverTheRunBeingReadKeepsItsFluxes)
{
  Folder.Write("corner.g6a", Corner);
  Folder.Write("q.d6o", DataText("0", "0 2\n", "TYPE = FLUX\n"));
  Write("corner.g6a", { With(Read("corner.g6a"), "new", { 1, 2, 3 }) });
  EXPECT_THAT(CellValues(Read("corner.g6a"), "new"), Are({ 1, 2, 3 }));
  EXPECT_EQ(CellValues(Read("corner.g6a", 0, "Sides"), "q")[0], 2);
  Warnings();
  Write("corner.g6a", { TwoCells() });
  EXPECT_THAT(Warnings(), AllOf(HasSubstr("now replaced"), HasSubstr("\"new.d6o\"")));
}

TEST_F(DelphinWriting, MovesASliceIntoTheXyPlaneWithItsVectors)
{
  Frame slice;
  AddBox(slice, { -1, 4, 0 }, { 1, 4, 6 });
  Write("a.g6a", { With(slice, "v", { 1, 2, 3 }, 3) });
  EXPECT_THAT(Warnings(),
    AllOf(HasSubstr("x, z and y are written"), HasSubstr("x is moved by 1"),
      HasSubstr("y is moved by -4")));
  EXPECT_THAT(Centres(Read("a.g6a")), Are({ 1, 3, 0 }));
  EXPECT_THAT(CellValues(Read("a.g6a"), "v"), Are({ 1, 3, 2 }));
}

TEST_F(DelphinWriting, OrdersByElementIdAndAveragesPointValues)
{
  const Frame frame =
    With(With(TwoCells(), "ElementId", { 1, 0 }), "p", { 0, 1, 1, 0, 1, 3, 3, 1 }, 1, OnPoints);
  Write("a.g6b", { frame });
  EXPECT_THAT(Warnings(), HasSubstr("averaged over each cell: \"p\""));
  EXPECT_THAT(Centres(Read("a.g6b")), Are({ 2, 0.5, 0, 0.5, 0.5, 0 }));
  EXPECT_THAT(CellValues(Read("a.g6b"), "p"), Are({ 2, 0.5 }));
}

TEST_F(DelphinWriting, KeepsTheFirstDateOfARealCalendar)
{
  Frame frame = With(TwoCells(), "t", { 1, 2 });
  frame.Reference = Instant::Parse("1970-01-01");
  const double start = Instant::Parse("2024-02-28T06:00")->SecondsSince(*frame.Reference);
  Write("a.g6a", { At(start, frame), At(start + 86400, frame) });
  EXPECT_THAT(Warnings(), HasSubstr("365 days"));
  const TimeAxis times = Open("a.g6a").Times;
  EXPECT_EQ(times.Reference->ToIso(), "2024-01-01T00:00:00");
  EXPECT_THAT(times.Seconds, ElementsAre(58.25 * 86400, 59.25 * 86400));
}

TEST_F(DelphinWriting, NamesStayText)
{
  Frame frame = With(TwoCells(), "../a\nINDICES = 9", { 1, 2 });
  frame.Arrays[0].Unit = "m\nTYPE = FLUX";
  Write("a.g6a", { frame });
  const Frame back = Read("a.g6a");
  EXPECT_THAT(CellValues(back, back.Arrays.back().Name), Are({ 1, 2 }));
  EXPECT_EQ(back.Arrays.back().Unit, "m TYPE = FLUX");
}

TEST_F(DelphinWriting, OnlyBinaryHoldsValuesThatComeAndGo)
{
  const Frame dry = With(TwoCells(), "h", { 1, Missing });
  const Frame wet = With(TwoCells(), "h", { 1, 2 });
  EXPECT_THAT(Refusal("a.g6a", { At(0, dry), At(1, wet) }), HasSubstr(".g6b"));
  EXPECT_THAT(Refusal("a.g6a", { At(0, wet), At(1, dry) }), HasSubstr(".g6b"));
  EXPECT_TRUE(std::filesystem::is_empty(Folder.Path("")));
  Write("a.g6b", { At(0, dry), At(1, wet) });
  EXPECT_THAT(CellValues(Read("a.g6b", 0), "h"), Are({ 1, Missing }));
  EXPECT_THAT(CellValues(Read("a.g6b", 1), "h"), Are({ 1, 2 }));
}

TEST_F(DelphinWriting, RefusesWhatIsNoGrid)
{
  const auto withBox = [](Corners low, Corners high)
  {
    Frame frame = TwoCells();
    AddBox(frame, low, high);
    return frame;
  };
  Frame skewed = TwoCells();
  skewed.Points[3] += 0.1;
  EXPECT_THAT(Refusal("a.g6a", { skewed }), HasSubstr("cell 0 is not an axis-parallel rectangle"));
  EXPECT_THAT(Refusal("a.g6a", { withBox({ 0, 1, 1 }, { 1, 2, 1 }) }), HasSubstr("cell 2 is not"));
  EXPECT_THAT(Refusal("a.g6a", { withBox({ 0, 1, 0 }, { 3, 2, 0 }) }), HasSubstr("grid line in x"));
  EXPECT_THAT(Refusal("a.g6a", { withBox({ 0, 0, 0 }, { 1, 1, 0 }) }), HasSubstr("another one"));
  EXPECT_THAT(Refusal("a.g6a", { MakeGrid(2, 2, false, 1) }), HasSubstr("triangle"));
  EXPECT_THAT(Refusal("a.g6a", { Frame() }), HasSubstr("found none"));
  EXPECT_THAT(Refusal("a.d6o", { TwoCells() }), HasSubstr(".g6a or .g6b"));
}
}
}
