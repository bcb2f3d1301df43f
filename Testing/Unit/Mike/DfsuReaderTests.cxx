#include "Mike/DfsWriter.h"
#include "Mike/Vocabulary.h"
#include "MikeTest.h"

namespace flexmesh::testing
{
namespace
{
namespace dfs = mike::dfs;
using Integers = Buffer<std::int32_t>;

/// The contents of a file, item by item. As it stands: two triangles with a water level.
struct Dfsu
{
  std::int32_t DataType = 2001;
  std::vector<std::int32_t> Sizes = { 4, 2, 2, 0, 0 };
  Integers NodeIds = { 11, 12, 13, 14 };
  Buffer<double> X = { 0, 1, 1, 0 };
  Buffer<double> Y = { 0, 0, 1, 1 };
  Integers ElementIds = { 21, 22 };
  Integers Types = { 21, 21 };
  Integers NodeCounts = { 3, 3 };
  Integers Connectivity = { 1, 2, 3, 1, 3, 4 };
  std::vector<Integers> FurtherStatics;
  std::vector<std::pair<dfs::Item, Buffer<float>>> Items = { { { "Level", { 100078, 1000 }, 0, {} },
    { 1, 2 } } };
  /// Every value rises by 100 from one step to the next.
  std::vector<double> Times = { 0, 60, 120 };

  void Add(const std::string& name, const Buffer<float>& values, mike::eum::Quantity quantity = {})
  {
    this->Items.push_back({ { name, quantity, 0, {} }, values });
  }

  void WriteMesh(dfs::Writer& file) const
  {
    file.WriteStatic("a", {}, this->NodeIds);
    file.WriteStatic("b", {}, this->X);
    file.WriteStatic("c", {}, this->Y);
    file.WriteStatic("d", {}, Buffer<float>(this->X.size(), -9));
    file.WriteStatic("e", {}, Integers(this->X.size(), 1));
    for (const Integers& values :
      { this->ElementIds, this->Types, this->NodeCounts, this->Connectivity })
    {
      file.WriteStatic("f", {}, values);
    }
    for (const Integers& values : this->FurtherStatics)
    {
      file.WriteStatic("g", {}, values);
    }
  }
};

/// Two columns of wedges, one and two high, of four declared layers. The second base is clockwise.
Dfsu SigmaZ()
{
  Dfsu file;
  file.Sizes = { 11, 3, 3, 4, 1 };
  file.NodeIds = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 };
  file.X = { 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0 };
  file.Y = { 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1 };
  file.ElementIds = { 1, 2, 3 };
  file.Types = { 32, 32, 32 };
  file.NodeCounts = { 6, 6, 6 };
  file.Connectivity = { 2, 4, 7, 3, 5, 8, 1, 9, 6, 2, 10, 7, 2, 10, 7, 3, 11, 8 };
  file.Items.clear();
  file.Add("Z coordinate", { -2, -1, 0, -1, 0, -2, -1, 0, -2, -1, 0 });
  file.Add("Salinity", { 10, 30, 20 });
  return file;
}

class MikeDfsuReader : public MikeTest
{
protected:
  std::string Write(const Dfsu& contents, const std::string& name = "run.dfsu")
  {
    std::vector<dfs::Item> items;
    for (const auto& [item, values] : contents.Items)
    {
      items.emplace_back(item).Data.Count = static_cast<Index>(values.size());
    }
    Transaction files(this->Work);
    dfs::Writer file(files.Create(this->Folder.Path(name)),
      { "", "LONG/LAT", contents.DataType, Instant::Parse("1953-01-31"), "MIKE_FM", contents.Sizes,
        items });
    contents.WriteMesh(file);
    float rise = 0;
    for (const double time : contents.Times)
    {
      file.BeginStep(time);
      for (const auto& item : contents.Items)
      {
        Buffer<float> values = item.second.Clone();
        std::for_each(values.begin(), values.end(), [rise](float& value) { value += rise; });
        file.WriteDynamic(values);
      }
      rise += 100;
    }
    file.Finish();
    files.Commit();
    return this->Folder.Path(name);
  }

  Catalog Open(const Dfsu& contents)
  {
    return mike::OpenDfsu({ this->Write(contents) }, this->Work);
  }

  Catalog OpenBytes(const std::string& bytes)
  {
    return mike::OpenDfsu({ this->Folder.Write("edited.dfsu", bytes) }, this->Work);
  }
};

/// Overwrites bytes some way into the first block with this tag.
template <typename T>
std::string Patch(std::string bytes, dfs::Tag tag, std::size_t offset, T value)
{
  std::string begin(3, static_cast<char>(dfs::BlockBegin));
  Store(&begin[1], tag, dfs::Order);
  Store(&bytes.at(bytes.find(begin) + begin.size() + offset), value, dfs::Order);
  return bytes;
}

/// Where the time axis has its unit and its interval, after the date and the time.
constexpr std::size_t TimeUnitAt = 16 + 14 + 5;
constexpr std::size_t IntervalAt = TimeUnitAt + 4 + 5 + 8;

TEST_F(MikeDfsuReader, ReadsAHorizontalMeshWithItsTimesAndUnits)
{
  const Catalog catalog = Open({});
  EXPECT_THAT(PartNames(catalog), ElementsAre("Elements", "Boundary"));
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 60, 120));
  EXPECT_EQ(catalog.Times.Reference->ToIso(), "1953-01-31T00:00:00");
  EXPECT_TRUE(catalog.Map.IsGeographic);
  const Frame frame = Read(catalog, "", 2);
  EXPECT_THAT(frame.Points, ElementsAre(0, 0, -9, 1, 0, -9, 1, 1, -9, 0, 1, -9));
  EXPECT_THAT(PointsOf(frame), ElementsAre(0, 1, 2, 0, 2, 3));
  EXPECT_THAT(CellValues(frame, "Level"), ElementsAre(201, 202));
  EXPECT_EQ(frame.Find(OnCells, "Level")->Unit, "m");
  EXPECT_THAT(Work.TakeWarnings(), IsEmpty());
}

TEST_F(MikeDfsuReader, OnlyTheFilesOwnDeleteValueIsMissing)
{
  const std::string bytes = Patch(ReadBytes(Write({})), dfs::Tag::DeletedFloat, 5, 2.0F);
  EXPECT_THAT(NumbersOf(Read(OpenBytes(bytes)), OnCells, "Level"), ElementsAre(1, IsNan()));
  Dfsu file;
  file.Items[0].second = { 2e-35F, 1e-35F };
  EXPECT_THAT(NumbersOf(Read(Open(file)), OnCells, "Level"), ElementsAre(2e-35F, IsNan()));
}

TEST_F(MikeDfsuReader, TimesAreSecondsAndAlwaysRise)
{
  const std::string even = ReadBytes(Write({}));
  const dfs::Tag axis = dfs::Tag::EquidistantCalendar;
  EXPECT_THAT(
    OpenBytes(Patch(even, axis, TimeUnitAt, 1401)).Times.Seconds, ElementsAre(0, 3600, 7200));
  EXPECT_THAT(OpenBytes(Patch(even, axis, IntervalAt, 0.0)).Times.Seconds, ElementsAre(0, 1, 2));
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("time between steps is 0")));

  Dfsu file;
  file.Times = { 5, 7, 6, 50 };
  const Catalog uneven = Open(file);
  EXPECT_THAT(uneven.Times.Seconds, ElementsAre(5, 7, 50));
  EXPECT_THAT(NumbersOf(Read(uneven, "", 2), OnCells, "Level"), ElementsAre(301, 302));
  EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("1 of 4 steps are left out")));
}

TEST_F(MikeDfsuReader, ComponentsAreJoinedByWhatTheirNamesShare)
{
  Dfsu file;
  for (const char* name : { "Mean U velocity", "Mean V velocity", "u-velocity, State 1",
         "v-velocity, State 1", "w-velocity, State 1", "Load, x-component", "Load, y-component",
         "P alone", "Q alone", "V wind", "ElementId" })
  {
    file.Add(name, { 1, 2 });
  }
  file.Add("P flux", { 1, 2 }, { 100080, 4700 });
  file.Add("Q flux", { 3, 4 }, { 100080, 4700 });
  file.Add("East", { 1, 2 }, { 100269, 2000 });
  file.Add("North", { 1, 2 }, { 100270, 2000 });
  const Frame frame = Read(Open(file));
  std::map<std::string, std::size_t> vectors;
  for (const Array& array : frame.Arrays)
  {
    if (array.IsVector)
    {
      vectors[array.Name] = array.JoinedFrom.size();
    }
  }
  const decltype(vectors) expected = { { "Mean velocity", 2 }, { "Velocity, State 1", 3 },
    { "Load", 2 }, { "Flux", 2 }, { "Velocity", 2 } };
  EXPECT_EQ(vectors, expected);
  EXPECT_THAT(CellValues(frame, "Flux"), ElementsAre(1, 3, 0, 2, 4, 0));
  EXPECT_THAT(CellValues(frame, "ElementId"), ElementsAre(21, 22));
  EXPECT_THAT(CellValues(frame, "ElementId (2)"), ElementsAre(1, 2));
}

TEST_F(MikeDfsuReader, LayersAreAlignedAtTheTopAndMove)
{
  const Catalog catalog = Open(SigmaZ());
  EXPECT_THAT(PartNames(catalog), ElementsAre("Elements", "Boundary", "Surface", "Bottom"));
  const Frame frame = Read(catalog, "", 1);
  EXPECT_THAT(CellValues(frame, "Layer"), ElementsAre(3, 2, 3));
  EXPECT_EQ(frame.Points[2], 98);
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    EXPECT_FALSE(IsInsideOut(frame.Points, CellType::Wedge, frame.Topology[cell]));
  }
  const Frame surface = Read(catalog, "Surface");
  EXPECT_THAT(CellValues(surface, "Salinity"), ElementsAre(10, 20));
  EXPECT_THAT(PointValues(surface, "Elevation"), ElementsAre(0, 0, 0, 0));
  const Frame bottom = Read(catalog, "Bottom");
  EXPECT_THAT(CellValues(bottom, "Salinity"), ElementsAre(10, 30));
  EXPECT_EQ(bottom.PointCount(), 6);
  EXPECT_EQ(Read(catalog, "Boundary").CellCount(), 4);
}

TEST_F(MikeDfsuReader, PiecesAreWholeColumnsAndAddUp)
{
  const Geometry geometry = Open(SigmaZ()).Parts[0].Open();
  EXPECT_EQ(geometry.NextCut(1), 1);
  EXPECT_EQ(geometry.NextCut(2), 3);
  EXPECT_EQ(CheckPieces(Open(SigmaZ()), Work, 5), "");
  EXPECT_EQ(CheckPieces(mike::OpenDfsu({ Sample("estuary.dfsu") }, Work), Work, 3), "");
}

TEST_F(MikeDfsuReader, SpectraAreTransposed)
{
  Dfsu file;
  file.DataType = 2003;
  file.Sizes = { 4, 2, 2, 0, 2, 3 };
  file.FurtherStatics = { { 1, 2 }, { 0, 120, 240 } };
  file.Items[0].second = { 1, 11, 2, 12, 3, 13, 4, 14, 5, 15, 6, 16 };
  const Catalog catalog = Open(file);
  const Frame frame = Read(catalog);
  EXPECT_THAT(CellValues(frame, "Level"), ElementsAre(1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16));
  EXPECT_THAT(NumbersOf(frame, OnWhole, "Direction"), ElementsAre(0, 120, 240));
  EXPECT_EQ(CheckPieces(catalog, Work, 2), "");
}

TEST_F(MikeDfsuReader, APointSpectrumIsNoPlace)
{
  Dfsu file;
  file.Sizes = { 4, 2, 2, 0, 2, 1 };
  file.FurtherStatics = { { 1, 2 }, { 0 } };
  const Catalog catalog = Open(file);
  EXPECT_FALSE(catalog.Map.IsGeographic);
  EXPECT_THAT(PartNames(catalog), ElementsAre("Elements"));
}

TEST_F(MikeDfsuReader, ValuesLieOnNodesOrFaces)
{
  Dfsu file;
  file.DataType = 2000;
  file.Items[0].second = { 1, 2, 3, 4 };
  EXPECT_THAT(NumbersOf(Read(Open(file)), OnPoints, "Level"), ElementsAre(1, 2, 3, 4));

  file.DataType = 2004;
  file.Sizes = { 4, 2, 2, 2, 0, 0 };
  file.FurtherStatics = { { 8, 9 }, { 2, 2 }, { 1, 3, 3, 4 } };
  file.Items[0].second = { 5, 6 };
  const Frame faces = Read(Open(file), "Faces");
  EXPECT_THAT(faces.Topology.Types, Each(CellType::Line));
  EXPECT_THAT(PointValues(faces, "NodeId"), ElementsAre(11, 13, 14));
  EXPECT_THAT(CellValues(faces, "FaceId"), ElementsAre(8, 9));
  EXPECT_THAT(CellValues(faces, "Level"), ElementsAre(5, 6));
}

TEST_F(MikeDfsuReader, SubdomainsHaveNoBoundaryOnTheirSeam)
{
  Dfsu east;
  east.NodeIds = { 12, 15, 16, 13 };
  east.X = { 1, 2, 2, 1 };
  east.ElementIds = { 23, 24 };
  const Catalog catalog =
    mike::OpenDfsu({ Write({}, "run_p0.dfsu"), Write(east, "run_p1.dfsu") }, Work);
  EXPECT_EQ(Read(catalog).PointCount(), 6);
  EXPECT_EQ(Read(catalog).CellCount(), 4);
  EXPECT_EQ(Read(catalog, "Boundary").CellCount(), 6);
  EXPECT_EQ(CheckPieces(catalog, Work, 3), "");
}

TEST_F(MikeDfsuReader, ADamagedStepIsMissingAndKeepsTheStaticZ)
{
  std::string bytes = ReadBytes(Write(SigmaZ()));
  constexpr std::size_t StepSize = 4 + 5 + 11 * 4 + 5 + 3 * 4;
  std::fill(bytes.end() - StepSize, bytes.end(), '\0');
  const Frame frame = Read(OpenBytes(bytes), "", 2);
  EXPECT_THAT(CellValues(frame, "Salinity"), Each(IsNan()));
  EXPECT_THAT(PointValues(frame, "Elevation"), Each(-9));
  EXPECT_THAT(Work.TakeWarnings(), Contains(HasSubstr("\"Salinity\" in step 2 is damaged")));
}

TEST_F(MikeDfsuReader, RefusalsNameThePlaceAndTheCause)
{
  const std::vector<std::pair<std::function<void(Dfsu&)>, std::string>> faults = {
    { [](Dfsu& file) { file.DataType = 7; }, "expected a data type from 2000 to 2004, found 7" },
    { [](Dfsu& file) { file.Sizes.resize(3); }, "expected 4 to 6 integers" },
    { [](Dfsu& file) { file.Sizes[0] = 2000000000; }, "expected 2000000000 node ids, found 4" },
    { [](Dfsu& file) { file.Sizes[1] = -2; }, "expected counts in the custom block, found -2" },
    { [](Dfsu& file) {
       file.Sizes = { 4, 2, 2, 0, 9, 0 };
     },
      "expected a static item with the freq" },
    { [](Dfsu& file) { file.Types[1] = 22; }, "element 2 has type 22 with 3 nodes" },
    { [](Dfsu& file) { file.NodeCounts[1] = 4; }, "expected 7 node indices" },
    { [](Dfsu& file) { file.Connectivity[4] = 0; }, "expected a node from 1 to 4, found 0" },
    { [](Dfsu& file) { file.X[1] = Missing; }, "expected finite numbers" },
    { [](Dfsu& file) {
       file.Add("Odd", { 1, 2, 3 });
     },
      "expected 2 values in item \"Odd\"" },
  };
  for (const auto& [spoil, cause] : faults)
  {
    Dfsu file;
    spoil(file);
    EXPECT_THAT(
      ErrorOf([&] { Read(Open(file)); }), ContainsRegex("run.dfsu: byte [0-9]+: " + cause));
  }
  const std::string bytes = ReadBytes(Write({}));
  const auto refusal = [&](const std::string& edited)
  { return ErrorOf([&] { OpenBytes(edited); }); };
  EXPECT_THAT(refusal("CDF"), HasSubstr("not a DFS file"));
  EXPECT_THAT(refusal(Patch(bytes, dfs::Tag::Compression, 5, 1)), HasSubstr("compressed"));
  EXPECT_THAT(refusal(Patch(bytes, dfs::Tag::CustomBlock, 5, 'L')), HasSubstr("MIKE_FM"));
  EXPECT_THAT(refusal(Patch(bytes, dfs::Tag::Title, 1, 2000000000)), HasSubstr("the file ends"));
}

TEST_F(MikeDfsuReader, ACutAtAnyByteGivesAnErrorOrWholeSteps)
{
  const std::string bytes = ReadBytes(Write({}));
  constexpr std::size_t StepSize = 4 + 5 + 2 * 4;
  const std::size_t firstStep = bytes.size() - 3 * StepSize;
  for (std::size_t size = 0; size < firstStep; ++size)
  {
    ASSERT_NE(ErrorOf([&] { OpenBytes(bytes.substr(0, size)); }), "") << size;
  }
  for (std::size_t size = firstStep; size < bytes.size(); ++size)
  {
    const Catalog catalog = OpenBytes(bytes.substr(0, size));
    ASSERT_EQ(catalog.Times.Seconds.size(), (size - firstStep) / StepSize);
    EXPECT_THAT(Work.TakeWarnings(), ElementsAre(HasSubstr("the file ends")));
    EXPECT_EQ(Read(catalog).CellCount(), 2);
    for (Step step = 0; step < catalog.Times.Seconds.size(); ++step)
    {
      EXPECT_EQ(NumbersOf(Read(catalog, "", step), OnCells, "Level")[1], 2 + 100 * step);
    }
  }
}

TEST_F(MikeDfsuReader, ReachesAStepBeyondFourGibibytesOfASparseFile)
{
  constexpr Index Frequencies = 1 << 15;
  constexpr Offset StepSize = 4 + 5 + 2 * sizeof(float) * Frequencies;
  constexpr Step Last = 20000;
  static_assert(Last * StepSize > Offset{ 1 } << 32);
  Dfsu file;
  file.DataType = 2003;
  file.Sizes = { 4, 2, 2, 0, Frequencies, 0 };
  file.FurtherStatics = { Integers(Frequencies, 1) };
  file.Items[0].second = Buffer<float>(2 * Frequencies, 7);
  file.Times = { 0, 60 };
  const std::string path = Write(file);
  const std::string bytes = ReadBytes(path);
  const Offset firstStep = bytes.size() - 2 * StepSize;
  system::File(path, system::File::Mode::Write, path)
    .Write(firstStep + Last * StepSize, StepSize, &bytes[firstStep + StepSize]);

  const Catalog catalog = mike::OpenDfsu({ path }, Work);
  ASSERT_EQ(catalog.Times.Seconds.size(), Last + 1);
  EXPECT_EQ(catalog.Times.Seconds.back(), 60 * Last);
  EXPECT_THAT(NumbersOf(Read(catalog, "", Last), OnCells, "Level"), Each(107));
  EXPECT_THAT(Work.TakeWarnings(), IsEmpty());
}
}
}
