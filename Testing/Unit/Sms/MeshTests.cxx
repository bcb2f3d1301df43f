#include "Pond.h"

#include "Core/Base/Strings.h"
#include "Sms/Writer.h"

#include <rapidcheck.h>

#include <random>

namespace flexmesh::testing
{
namespace
{
using SmsMesh = SmsTest;

std::string WithNodes(const std::string& cards, int count)
{
  std::string text = "MESH2D\n" + cards;
  for (int node = 1; node <= count; ++node)
  {
    text += Concat("ND ", node, ' ', node, ' ', node * node, " 0\n");
  }
  return text;
}

TEST_F(SmsMesh, PutsTheCornersOfQuadraticElementsFirst)
{
  const Cells cells =
    Read(OpenMesh(WithNodes("E9Q 1 1 2 3 4 5 6 7 8 9\ne6t 2 1 2 3 4 5 6\nE3L 3 1 2 3\n", 9)))
      .Topology;
  EXPECT_THAT(cells.Types,
    ElementsAre(CellType::BiquadraticQuad, CellType::QuadraticTriangle, CellType::QuadraticEdge));
  EXPECT_THAT(cells.Points, ElementsAre(0, 2, 4, 6, 1, 3, 5, 7, 8, 0, 2, 4, 1, 3, 5, 0, 2, 1));
}

TEST_F(SmsMesh, TakesIdsOfAnySizeInAnyOrder)
{
  const Frame frame = Read(OpenMesh(
    "MESH2D\nE3T 8000000000 0 9000000000 5 1\nND 9000000000 1 0 0\nND 5 1 1 0\nND 0 0 0 0"));
  EXPECT_THAT(frame.Topology.Points, ElementsAre(2, 0, 1));
  EXPECT_THAT(PointValues(frame, "NodeId"), ElementsAre(9e9, 5, 0));
  EXPECT_THAT(CellValues(frame, "ElementId"), ElementsAre(8e9));
}

TEST_F(SmsMesh, ReadsTheColumnsThatAreDeclaredOrAlone)
{
  EXPECT_THAT(NumbersOf(Read(OpenMesh(WithNodes("E2L 1 1 2 7\nE2L 2 1 2 7 0.5\n", 2))), OnCells,
                "MaterialColumn2"),
    ElementsAre(IsNan(), 0.5));
  const std::string several = WithNodes("E2L 1 1 2 7 4 5 6\n", 2);
  EXPECT_EQ(Read(OpenMesh(several)).Find(OnCells, "MaterialColumn2"), nullptr);
  const Frame declared = Read(OpenMesh(several + "NUM_MATERIALS_PER_ELEM 3\n"));
  EXPECT_THAT(CellValues(declared, "MaterialColumn3"), ElementsAre(5));
  EXPECT_EQ(declared.Find(OnCells, "MaterialColumn4"), nullptr);
}

TEST_F(SmsMesh, NamesTheLineAndTheCause)
{
  const std::vector<std::pair<std::string, std::string>> faults = {
    { "ND 5 1,5 0 0", "decimal commas" },
    { "ND 5 nan 0 0", "finite" },
    { "ND 2 0 0 0", "found 2 again" },
    { "E4Q 3 1 2 3", "found the end of the" },
    { "E3T 3 1 2 77 1", "element 3 names node 77" },
    { "E3T 3 1 2 3 0.5", "material id" },
    { "NUM_MATERIALS_PER_ELEM 1000", "from 0 to 64" },
  };
  for (const auto& fault : faults)
  {
    EXPECT_THAT(ErrorOf([&] { OpenMesh(Pond + fault.first); }),
      AllOf(HasSubstr("pond.2dm:8: "), HasSubstr(fault.second)));
  }
  EXPECT_THAT(ErrorOf([&] { OpenMesh("MESH3D\n"); }), HasSubstr("expected MESH2D"));
  EXPECT_THAT(ErrorOf([&] { OpenMesh(""); }), HasSubstr("expected MESH2D"));
}

TEST_F(SmsMesh, JoinsTheBlocksOfALargeFile)
{
  constexpr int Count = 30000;
  std::string cards;
  for (int node = 2; node <= Count; ++node)
  {
    cards += Concat("E2L ", node, ' ', node - 1, ' ', node, node == Count ? " 1 2.5\n" : " 1\n");
  }
  const Frame frame = Read(OpenMesh(WithNodes(cards, Count)));
  EXPECT_THAT(Buffer<Index>::From(frame.Topology[Count - 2]), ElementsAre(Count - 2, Count - 1));
  EXPECT_EQ(CellValues(frame, "MaterialColumn2").back(), 2.5);
  EXPECT_THAT(ErrorOf([&] { OpenMesh(WithNodes(cards, Count) + "ND x\n"); }),
    HasSubstr(Concat(':', 2 * Count + 1, ':')));
}

TEST_F(SmsMesh, OutgrowsTheRoomThatItsFirstBlocksSuggest)
{
  constexpr Index Count = 200000;
  std::string text = "MESH2D\n";
  for (Index node = 0; node < Count; ++node)
  {
    text +=
      Concat("ND ", node, ' ', node, " 0.5 0", node < 300 ? std::string(5000, ' ') : "", '\n');
  }
  const Frame frame = Read(OpenMesh(text));
  EXPECT_TRUE(Values(frame.Points, 3).Component(0).As<Index>() == List(Range{ 0, Count }));
  EXPECT_TRUE(frame.Find(OnPoints, "NodeId")->Data.As<Index>() == List(Range{ 0, Count }));
}

TEST_F(SmsMesh, LeavesOutOnlyTheBrokenNodeStrings)
{
  const Catalog catalog =
    OpenMesh(Concat(Pond, "NS 1 -9\nNS 1 2\nNS 3 -4 bank\nNS 1 x -2\nNS 1 2\n"));
  const Frame strings = ReadStrings(catalog);
  EXPECT_THAT(strings.Topology.Points, ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(CellValues(strings, "NodeStringId"), ElementsAre(2));
  EXPECT_THAT(TextsOf(strings, OnCells, "NodeStringName"), ElementsAre("bank"));
  EXPECT_THAT(
    Warnings(), ElementsAre(HasSubstr("node 9"), HasSubstr("\"x\""), HasSubstr("minus sign")));
}

TEST_F(SmsMesh, ResolvesTheModelAgainstItsDefaults)
{
  const Catalog catalog = OpenMesh(Concat(Pond, PondModel));
  const Frame frame = Read(catalog);
  EXPECT_THAT(NumbersOf(frame, OnWhole, "Flow: Step"), ElementsAre(20));
  EXPECT_THAT(NumbersOf(frame, OnWhole, "Flow: Steps"), ElementsAre(5));
  EXPECT_THAT(TextsOf(frame, OnWhole, "Flow: Law"), ElementsAre("Manning"));
  EXPECT_THAT(NumbersOf(frame, OnWhole, "Curve 4: Flood"), ElementsAre(0, 1, 60, 5));
  EXPECT_THAT(CellValues(frame, "Material: n"), ElementsAre(0.02, IsNan()));
  EXPECT_THAT(TextsOf(frame, OnCells, "MaterialName"), ElementsAre("Sand", ""));
  EXPECT_THAT(CellValues(frame, "Pier: Drag"), ElementsAre(IsNan(), 1.5));
  EXPECT_THAT(PointValues(frame, "Well: Rate"), ElementsAre(IsNan(), IsNan(), 0.5, IsNan()));
  EXPECT_THAT(TextsOf(frame, OnPoints, "Well: Owner"), ElementsAre("", "", "Town #1", ""));
  EXPECT_THAT(TextsOf(frame, OnWhole, "ModelCards"), ::testing::Each(Not(HasSubstr("secret"))));

  const Frame strings = ReadStrings(catalog);
  EXPECT_THAT(CellValues(strings, "Inflow: Discharge"), ElementsAre(IsNan(), 8));
  EXPECT_THAT(
    TextsOf(strings, OnCells, "Inflow: Discharge curve"), ElementsAre("Curve 4: Flood", ""));
  EXPECT_THAT(TextsOf(strings, OnCells, "ConditionName"), ElementsAre("Inflow", "Inflow"));
  EXPECT_THAT(Warnings(), IsEmpty());
  EXPECT_EQ(CheckPieces(catalog, Work, 3), "");
}

TEST_F(SmsMesh, SkipsBadModelCards)
{
  const Frame frame = Read(OpenMesh(
    Concat(Pond, PondModel, "BEG2DMBC\nGP_VAL 1 9 1\nBC_VAL N 99 1 1 1\nMAT_VAL 1 1 1 x\n")));
  EXPECT_EQ(CellValues(frame, "Material: n")[0], 0.02);
  EXPECT_THAT(Warnings(),
    ElementsAre(HasSubstr("parameter 9"), HasSubstr("no node 99"), HasSubstr("pond.2dm:43")));
}

class SmsWriter : public SmsTest
{
protected:
  Catalog Rewrite(const std::vector<Frame>& frames, const std::string& name = "out.2dm")
  {
    WriteFrames(sms::MakeSmsSink, this->Folder.Path(name), frames, this->Work);
    return this->Open(name);
  }

  std::string Written() const { return ReadBytes(this->Folder.Path("out.2dm")); }
};

TEST_F(SmsWriter, KeepsAFileAsItWas)
{
  const std::string geometry = std::string(Pond).substr(7);
  std::string model = PondModel;
  model.replace(model.find("Sand"), 4, "B\xF6schung");
  const std::string text =
    Concat("MESH2D\nMESHNAME \"A pond\"\nNUM_MATERIALS_PER_ELEM 1\n", geometry, model);
  Rewrite({ Read(OpenMesh(text)) });
  EXPECT_EQ(Written(), text);
  EXPECT_THAT(Warnings(), IsEmpty());
}

TEST_F(SmsWriter, KeepsWhatIsLeftOfAModelAfterACut)
{
  Frame frame = Read(OpenMesh(Concat(Pond, PondModel)));
  // As Clip leaves it: one element in two, a new node in place of node 2, and ids that repeat.
  frame.Points = { 0, 0, 1, 2, 3, 2, 4, 3, 3, 0, 3, 4 };
  frame.Take(OnPoints, "NodeId");
  frame.Take(OnCells, "ElementId");
  AddArray(frame, OnPoints, "NodeId", Buffer<std::int64_t>{ 1, 3, 3, 4 });
  AddArray(frame, OnCells, "ElementId", Buffer<std::int64_t>{ 2, 2 });
  const Catalog catalog = Rewrite({ frame });
  EXPECT_THAT(NumbersOf(Read(catalog), OnCells, "Pier: Drag"), ElementsAre(1.5, 1.5));
  EXPECT_THAT(NumbersOf(ReadStrings(catalog), OnCells, "Inflow: Discharge"), ElementsAre(8));
  EXPECT_THAT(Warnings(),
    ::testing::IsSupersetOf({ HasSubstr("node string 7"), HasSubstr("2 of the BC_VAL") }));
}

TEST_F(SmsWriter, WritesTheNodeStringsPartAsStrings)
{
  const Frame strings = ReadStrings(Rewrite({ ReadStrings(OpenMesh(Concat(Pond, PondModel))) }));
  EXPECT_THAT(TextsOf(strings, OnCells, "NodeStringName"), ElementsAre("", "far side"));
  EXPECT_THAT(CellValues(strings, "Inflow: Discharge"), ElementsAre(IsNan(), 8));
}

TEST_F(SmsWriter, CarriesBoundaryCodesAndTheProjection)
{
  Frame frame = MakeGrid(2, 1, false, 1);
  frame.Map = { "LONG/LAT", true, 1 };
  AddArray(frame, OnPoints, "BoundaryCode", Buffer<std::int32_t>{ 2, 2, 2, 1, 3, 3 });
  const Catalog catalog = Rewrite({ frame });
  EXPECT_EQ(Read(catalog).Find(OnPoints, "BoundaryCode")->Data, frame.Arrays[0].Data);
  EXPECT_THAT(catalog.Times.Seconds, IsEmpty());
  EXPECT_EQ(catalog.Map.Projection, "LONG/LAT");
  EXPECT_TRUE(catalog.Map.IsGeographic);
  EXPECT_THAT(Written(), HasSubstr("NS 1 2 -3 code_2\nNS 6 -5 code_3\n"));
}

TEST_F(SmsWriter, KeepsNamesFromBreakingFilesOrPaths)
{
  Frame frame = Read(OpenMesh(Pond));
  AddArray(frame, OnPoints, "../a \"b\"\nENDDS_els", Buffer<double>{ 1, 2, 3, 4 });
  AddArray(frame, OnCells, "h", Buffer<double>{ 5, 6 });
  AddArray(frame, OnCells, "H", Buffer<double>{ 7, 8 });
  AddArray(frame, OnCells, "Tensor", Values(Buffer<double>(18, 0), 9));
  const Frame copy = Read(Rewrite({ frame }));
  EXPECT_THAT(PointValues(copy, "../a 'b' ENDDS_els"), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(CellValues(copy, "h"), ElementsAre(5, 6));
  EXPECT_THAT(CellValues(copy, "H"), ElementsAre(7, 8));
  EXPECT_THAT(Warnings(), ElementsAre(HasSubstr("\"Tensor\" is left out")));
}

TEST_F(SmsWriter, NeitherMixesInNorDeletesEarlierResults)
{
  const std::string earlier = "SCALAR\nND 4\nTS 0\n9\n9\n9\n9\n";
  const std::string path = Folder.Write("out_Depth.dat", earlier);
  Frame frame = Read(OpenMesh(Pond));
  AddArray(frame, OnPoints, "Depth", Buffer<double>{ 1, 2, 3, 4 });
  const Frame copy = Read(Rewrite({ frame }));
  EXPECT_THAT(PointValues(copy, "Depth"), ElementsAre(1, 2, 3, 4));
  EXPECT_EQ(copy.Find(OnPoints, "out_Depth"), nullptr);
  EXPECT_EQ(ReadBytes(path), earlier);
  EXPECT_THAT(Warnings(), ElementsAre(HasSubstr("earlier results"), HasSubstr("before the mesh")));

  EXPECT_NE(Read(Open("out.2dm", { "out_Depth.dat" })).Find(OnPoints, "out_Depth"), nullptr);
  Folder.Write("out_Depth.dat", "SCALAR\nND 4\nTS 0\n8\n8\n8\n8\n");
  EXPECT_NE(Read(Open("out.2dm")).Find(OnPoints, "out_Depth"), nullptr);
}

TEST_F(SmsWriter, RefusesSolidsAndLeavesTheFile)
{
  Folder.Write("out.2dm", "before");
  Frame frame = MakeGrid(1, 1, false, 1);
  frame.Topology.Add(CellType::Tetra, { 0, 1, 2, 3 });
  EXPECT_THAT(ErrorOf([&] { Rewrite({ frame }); }), HasSubstr("cannot hold"));
  EXPECT_EQ(Written(), "before");
}

TEST_F(SmsWriter, AnyMeshSurvivesWithItsResultsAndInPieces)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed)
    {
      Frame frame = MakeGrid(*rc::gen::inRange(1, 6), *rc::gen::inRange(1, 6), true, seed);
      const Index points = frame.PointCount();
      const Index cells = frame.CellCount();
      std::mt19937 random(seed);
      const int spacing = *rc::gen::element(1, 3, 1000);
      auto ids =
        Tabulate<std::int64_t>(Range{ 0, points }, [&](Index i) { return spacing * i + seed % 2; });
      std::shuffle(ids.begin(), ids.end(), random);
      AddArray(frame, OnPoints, "NodeId", ids);
      frame.Reference = Instant::Parse("2024-02-29 12:34:56");

      std::vector<Frame> frames(2, frame);
      const auto noise = [&](Index) { return static_cast<double>(random()) / 7; };
      for (Frame& step : frames)
      {
        step.Seconds = &step == frames.data() ? 0.1 : 99999.0;
        AddArray(step, OnPoints, "Flow", Values(Tabulate<double>(Range{ 0, 3 * points }, noise), 3))
          .Unit = "m/s";
        AddArray(step, OnCells, "Load", Tabulate<float>(Range{ 0, cells }, noise));
        AddArray(step, OnCells, "Load active",
          Tabulate<std::uint8_t>(Range{ 0, cells }, [&](Index) { return random() % 2; }));
      }
      const Catalog catalog = Rewrite(frames);
      const Frame copy = Read(catalog, 1);
      RC_ASSERT(catalog.Times.Seconds == (std::vector{ 0.1, 99999.0 }));
      RC_ASSERT(catalog.Times.Reference->ToIso() == "2024-02-29T12:34:56");
      RC_ASSERT(copy.Find(OnPoints, "Flow")->Unit == "m/s");

      // Nodes come back in the order of their ids.
      const auto ranks =
        Tabulate<Index>(Range{ 0, points }, [&](Index i) { return (ids[i] - seed % 2) / spacing; });
      RC_ASSERT(Values(copy.Points, 3).Gather(ranks) == Values(frame.Points, 3));
      RC_ASSERT(Values(ranks).Gather(frame.Topology.Points) == Values(copy.Topology.Points));
      for (const Array& array : frames[1].Arrays)
      {
        const Values& read = copy.Find(array.Where, array.Name)->Data;
        RC_ASSERT((array.Where == OnPoints ? read.Gather(ranks) : read) == array.Data);
      }
      RC_ASSERT(CheckPieces(catalog, Work, *rc::gen::inRange(2, 5)).empty());
    }));
  EXPECT_THAT(Warnings(), IsEmpty());
}
}
}
