#include "DelphinFiles.h"

#include "Core/Base/Error.h"

#include <cmath>

namespace flexmesh::testing
{
namespace
{
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class DelphinReading : public DelphinTest
{
protected:
  void SetUp() override { this->Folder.Write("corner.g6a", Corner); }

  std::string Refusal(const std::string& name, const std::string& text)
  {
    this->Folder.Write(name, text);
    return ErrorOf([&] { this->Read(name); });
  }
};

TEST_F(DelphinReading, GivesElementsWithMaterialsAndNoVoid)
{
  const Frame frame = Read("corner.g6a");
  EXPECT_EQ(frame.PointCount(), 8);
  EXPECT_THAT(Centres(frame), Are({ 0.5, 1.5, 0, 2, 1.5, 0, 0.5, 5, 0 }));
  EXPECT_THAT(CellValues(frame, "MaterialId"), Are({ 16777217, 5, 16777217 }));
  EXPECT_THAT(CellValues(frame, "MaterialColor"), Are({ 255, 0, 0, 0, 0, 255, 255, 0, 0 }));
  const Values& names = frame.Find(OnCells, "MaterialName")->Data;
  EXPECT_EQ(names.Text(0), "Brick no. #1");
  EXPECT_EQ(names.Text(1), "Mineral wool");
  EXPECT_EQ(Warnings(), "");
}

TEST_F(DelphinReading, TakesRecordsInAnyLayout)
{
  for (const char* record :
    { "1 2.00000000001 1.5000000e+00\t1 0 1 \r\n", "\n# wool\n+1 2 1.5 1 0 1 # !\n" })
  {
    Folder.Write("edited.g6a", Replaced(Corner, "1 2 1.5 1 0 1\n", record));
    EXPECT_EQ(Centres(Read("edited.g6a")), Centres(Read("corner.g6a")));
    EXPECT_THAT(CellValues(Read("edited.g6a"), "MaterialId"), Are({ 16777217, 5, 16777217 }));
  }
}

TEST_F(DelphinReading, TurnsTheRowsOfVersion6)
{
  Folder.Write("old.g6a",
    "D6GARLZ! 006.000\nTABLE ELEMENT_GEOMETRY\n0 .5 5 0 0 0\n1 .5 1.5 0 1 0\nTABLE GRID\n1\n4 "
    "3\n1\n"
    "# any order\nTABLE MATERIALS\n1 0 Brick\nTABLE SIDES_GEOMETRY\n0 .5 7 0 0 1\n1 0 1.5 0 1 0\n");
  EXPECT_THAT(Centres(Read("old.g6a")), Are({ 0.5, 5, 0, 0.5, 1.5, 0 }));
  EXPECT_THAT(Centres(Read("old.g6a", 0, "Sides")), Are({ 0.5, 7, 0, 0, 1.5, 0 }));
}

TEST_F(DelphinReading, BelievesCentresThatFallWithTheLayer)
{
  Folder.Write("block.g6a",
    "D6GARLZ! 007.000\nTABLE MATERIALS\n1 0 Brick\nTABLE GRID\n1\n1\n2 4\n"
    "TABLE ELEMENT_GEOMETRY\n0 .5 .5 5 0 0 0 0\n1 .5 .5 2 0 0 1 0\n");
  const Frame frame = Read("block.g6a");
  EXPECT_THAT(Centres(frame), Are({ 0.5, 0.5, 5, 0.5, 0.5, 2 }));
  EXPECT_FALSE(IsInsideOut(frame.Points, CellType::Hexahedron, frame.Topology[0]));
}

TEST_F(DelphinReading, JoinsTheOutputsOfARunOnTheUnionOfTheirTimes)
{
  Folder.Write("all.d6o", DataText("0 1 2", "0 1 2 3\n1.1 4 5 6\n"));
  Folder.Write("some.d6o", DataText("2 0", "66 7 8\n120 9 10\n", "TIME_UNIT = min\n"));
  Folder.Write("mean.d6o", DataText("0 1", "0 0.5\n", "SPACE_TYPE = MEAN\nSTART_YEAR = 2025\n"));
  Folder.Write("other.d6o", DataText("9", "5 1\n", "GEO_FILE = other.g6a\nTIME_UNIT = x\n"));
  const TimeAxis times = Open("corner.g6a").Times;
  EXPECT_THAT(times.Seconds, ElementsAre(0, 3960, 7200, 365 * 86400));
  EXPECT_EQ(times.Reference->Plus(59 * 86400)->ToIso(), "2024-03-01T00:00:00");
  EXPECT_THAT(CellValues(Read("corner.g6a", 0), "some"), Are({ Missing, Missing, Missing }));
  const Frame last = Read("corner.g6a", 3);
  EXPECT_THAT(CellValues(last, "all"), Are({ 4, 5, 6 }));
  EXPECT_THAT(CellValues(last, "some"), Are({ 10, Missing, 9 }));
  EXPECT_THAT(NumbersOf(last, OnWhole, "mean"), Are({ 0.5 }));
  EXPECT_EQ(last.Find(OnCells, "all")->Unit, "C");
  EXPECT_EQ(Warnings(), "");
}

TEST_F(DelphinReading, NamesTheColumnsOfAReferenceFileWithoutGeometry)
{
  Folder.Write("rooms.d6o",
    DataText("7 7", "0 20 18\n", "TYPE = REFERENCE\nGEO_FILE =\nQUANTITY = Hall | Attic\n"));
  const Frame frame = Read("rooms.d6o");
  EXPECT_EQ(frame.CellCount(), 0);
  EXPECT_THAT(NumbersOf(frame, OnWhole, "rooms"), Are({ 20, 18 }));
  EXPECT_THAT(frame.Find(OnWhole, "rooms")->ComponentNames, ElementsAre("Hall", "Attic"));
}

TEST_F(DelphinReading, MakesVectorsFromFluxesThatCountInwardsOnTheBoundary)
{
  Folder.Write("q.d6o", DataText("5 0 1 2 3 4", "0 -6 1 2 -3 4 8\n", "TYPE = FLUX\n"));
  EXPECT_THAT(CellValues(Read("q.d6o"), "q"), Are({ 1, 2, -3, 4, 8, -6 }));
  EXPECT_THAT(
    CellValues(Read("q.d6o", 0, "Elements"), "q"), Are({ 1.5, 6, 0, 2.5, 6, 0, 0, 8, 0 }));
  Folder.Write("left.d6o", DataText("0", "0 2\n", "TYPE = FLUX\n"));
  EXPECT_THAT(CellValues(Read("left.d6o", 0, "Elements"), "left"),
    Are({ 2, 0, 0, Missing, Missing, Missing, Missing, Missing, Missing }));
  EXPECT_EQ(CheckPieces(Open("corner.g6a"), Work, 3), "");
}

TEST_F(DelphinReading, JoinsComponentsByNameOrKeyword)
{
  Folder.Write("Air X.d6o", DataText("0 1 2", "0 1 2 3\n"));
  Folder.Write("Air Y.d6o", DataText("0 1 2", "0 4 5 6\n"));
  Folder.Write("Air Z.d6o", DataText("0 1 2", "0 7 8 9\n", "VALUE_UNIT = Pa\n"));
  Folder.Write("u.d6o", DataText("0 1 2", "0 1 1 -1\n", "TYPE = FLUX\nQUANTITY_KW = FlowX\n"));
  Folder.Write("v.d6o", DataText("4", "0 3\n", "TYPE = FLUX\nQUANTITY_KW = FlowY\n"));
  const Frame frame = Read("corner.g6a");
  EXPECT_THAT(CellValues(frame, "Air"), Are({ 1, 4, 0, 2, 5, 0, 3, 6, 0 }));
  EXPECT_THAT(CellValues(frame, "Air Y"), Are({ 4, 5, 6 }));
  EXPECT_THAT(CellValues(frame, "Flow"), Are({ 1, 3, 0, 1, 0, 0, 0, 3, 0 }));
}

TEST_F(DelphinReading, RevolvesASectionAndItsVectors)
{
  Folder.Write("corner.g6a", Replaced(Corner, "3 4\n1\n", "3 4\n0\n"));
  Folder.Write("v x.d6o", DataText("0 1 2", "0 2 2 2\n"));
  Folder.Write("v y.d6o", DataText("0 1 2", "0 5 5 5\n"));
  const Catalog catalog = Open("corner.g6a", delphin::Revolution{ 360, 4 });
  const Frame solid = ReadFrame(catalog, Work);
  EXPECT_EQ(solid.PointCount(), 3 + 5 * 4);
  ASSERT_EQ(solid.CellCount(), 12);
  for (Index cell = 0; cell < solid.CellCount(); ++cell)
  {
    EXPECT_EQ(solid.Topology.Types[cell], cell / 4 == 1 ? CellType::Hexahedron : CellType::Wedge);
    EXPECT_FALSE(IsInsideOut(solid.Points, solid.Topology.Types[cell], solid.Topology[cell]));
  }
  const std::vector<double> v = CellValues(solid, "v");
  const std::vector<double> at = Centres(solid);
  for (std::size_t x = 0; x < v.size(); x += 3)
  {
    const double outwards = 2 / std::hypot(at[x], at[x + 2]);
    EXPECT_THAT(std::vector(&v[x], &v[x] + 3), Are({ outwards * at[x], 5, outwards * at[x + 2] }));
  }
  EXPECT_EQ(CheckPieces(catalog, Work, 5), "");
  EXPECT_EQ(ReadFrame(Open("corner.g6a", delphin::Revolution{ 180, 4 }), Work).PointCount(), 18);
}

TEST_F(DelphinReading, SortsARestartedRunAndKeepsTheLastOfARepeatedTime)
{
  Folder.Write(
    "t.d6o", DataText("0", "0 1\n2 2\n3 3\n" + std::string(9, '\0') + "1 4\n2 5\n2 6\n4 7"));
  EXPECT_THAT(Open("t.d6o").Times.Seconds, ElementsAre(0, 3600, 7200, 10800));
  EXPECT_EQ(CellValues(Read("t.d6o", 2), "t")[0], 6);
  EXPECT_THAT(Warnings(),
    AllOf(HasSubstr("t.d6o:12: time does not increase"), HasSubstr("t.d6o:12: NUL bytes"),
      HasSubstr("t.d6o:15: the file ends inside a step")));
}

TEST_F(DelphinReading, IndexesTenYearsOfHours)
{
  std::string steps;
  for (int hour = 0; hour < 87600; ++hour)
  {
    steps += Concat(hour, "\t", -hour, "\t1\t2\t\n");
  }
  Folder.Write("t.d6o", DataText("0 1 2", steps));
  const Catalog catalog = Open("t.d6o");
  ASSERT_EQ(catalog.Times.Seconds.size(), 87600U);
  EXPECT_THAT(CellValues(ReadFrame(catalog, Work, {}, 87599), "t"), Are({ -87599, 1, 2 }));
}

TEST_F(DelphinReading, ShowsAGroupTogetherOrOneAfterAnother)
{
  const std::string first = Folder.Write("t1.d6o", DataText("0", "0 1\n"));
  const std::string second = Folder.Write("t2.d6o", DataText("0", "1 2\n"));
  const std::string other = Folder.Write("rh.d6o", DataText("0", "0 80\n", "VALUE_UNIT = %\n"));
  const Catalog series = delphin::OpenDelphinGroup({ first, second }, Work);
  EXPECT_EQ(CellValues(ReadFrame(series, Work, {}, 1), "t1")[0], 2);
  const Frame both = ReadFrame(delphin::OpenDelphinGroup({ first, other }, Work), Work);
  EXPECT_EQ(CellValues(both, "t1")[0], 1);
  EXPECT_EQ(CellValues(both, "rh")[0], 80);
}

TEST_F(DelphinReading, ChecksTheHashWhateverTheLineEnds)
{
  // The sample's hash comes from its script, not from this code.
  const std::string sample = ReadBytes(Sample("wall_corner/wall_corner.g6a"));
  std::string windows = "\xEF\xBB\xBF";
  for (const char character : sample)
  {
    windows += character == '\n' ? "\r\n" : std::string(1, character);
  }
  Folder.Write("WALL_CORNER.G6A", windows);
  Folder.Write("t.d6o", ReadBytes(Sample("wall_corner/Temperature.d6o")));
  Read("t.d6o");
  EXPECT_EQ(Warnings(), "");
  Folder.Write("WALL_CORNER.G6A", Replaced(sample, "brick", "stone"));
  Read("t.d6o");
  EXPECT_THAT(Warnings(), HasSubstr("GEO_FILE_HASH"));
}

TEST_F(DelphinReading, LeavesFilesOfOtherGeometriesOutOfARun)
{
  Folder.Write("stale.d6o", DataText("8", "0 1\n", "GEO_FILE_HASH = 0x1F\n"));
  Folder.Write("empty.d6b", "");
  EXPECT_TRUE(Open("corner.g6a").Times.Seconds.empty());
  EXPECT_THAT(Warnings(), AllOf(HasSubstr("stale.d6o:8"), HasSubstr("empty.d6b")));
  Folder.Write("own.d6o", DataText("8", "0 1\n"));
  EXPECT_THAT(ErrorOf([&] { Open("corner.g6a"); }), HasSubstr("own.d6o:7"));
}

TEST_F(DelphinReading, SaysWhatIsWrongWithADataFile)
{
  const std::vector<std::pair<std::string, std::string>> cases = {
    { DataText("0", "", "GEO_FILE = lost.g6a\n"), "\"lost.g6a\" in the same folder" },
    { DataText("0", "", "GEO_FILE =\n"), "expected GEO_FILE for a FIELD" },
    { DataText("0 3", ""), ":7: INDICES has element 3, but \"corner.g6a\" has 3 elements" },
    { DataText("6", "", "TYPE = FLUX\n"), "INDICES has side 6" },
    { DataText("", ""), "INDICES, found 0" },
    { DataText("0 1", "0 1 2\n1 1\n"), ":10: expected 2 values after the time, found 1" },
    { DataText("0", "0 1,5\n"), "decimal commas" },
    { DataText("0", "nan 1\n"), ":9: expected a finite number for the time" },
    { DataText("0", "", "TIME_UNIT = week\n"), "for TIME_UNIT, found \"week\"" },
    { DataText("0", "", "TYPE = EDGE\n"), "expected FIELD, FLUX or REFERENCE for TYPE" },
    { "time,value\n0,1\n1,2\n", "not a Delphin 6 file" },
  };
  for (const auto& [text, message] : cases)
  {
    EXPECT_THAT(Refusal("bad.d6o", text), HasSubstr(message));
  }
}

TEST_F(DelphinReading, SaysWhatIsWrongWithAGeometryFile)
{
  const std::vector<std::array<std::string, 3>> cases = {
    { "007.000", "008.000", "expected version 6 or 7" },
    { "1 2 1.5 1 0 1", "1 2 1.5 2 0 1", ":13: expected a column from 0 to 1, found 2" },
    { "1 2 1.5 1 0 1", "1 2 1.5 1 0 2", ":13: expected a material from 0 to 1, found 2" },
    { "1 2 1.5 1 0 1", "7 2 1.5 1 0 1", ":13: expected an element numbered 1, found 7" },
    { "3 4\n", "3 -4\n", "expected positive, finite row heights, found -4" },
    { "3 4\n", "", "expected 3 lines in TABLE GRID, found 2" },
    { "TABLE  GRID", "TABLE  MATERIALS", ":6: expected each table once" },
    { "ELEMENT_GEOMETRY", "ELEMENTS", "expected the lines of TABLE ELEMENT_GEOMETRY" },
  };
  for (const auto& [from, to, message] : cases)
  {
    EXPECT_THAT(Refusal("bad.g6a", Replaced(Corner, from, to)), HasSubstr(message));
  }
}

TEST_F(DelphinReading, ReadsUtf16AndWindows1252)
{
  std::string wide = "\xFF\xFE";
  for (const char character : Replaced(Corner, "Mineral wool", "D\xE4mmung"))
  {
    wide += { character, '\0' };
  }
  Folder.Write("S\xC3\xBC"
               "d.g6a",
    wide);
  Folder.Write("t.d6o",
    DataText("1", "0\t4 \r\n\r\n",
      "GEO_FILE = S\xFC"
      "d.g6a\r\n"));
  const Frame frame = Read("t.d6o");
  EXPECT_EQ(frame.Find(OnCells, "MaterialName")->Data.Text(1), "D\xC3\xA4mmung");
  EXPECT_THAT(CellValues(frame, "t"), Are({ Missing, 4, Missing }));
}
}
}
