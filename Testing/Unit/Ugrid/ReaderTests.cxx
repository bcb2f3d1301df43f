#include "Core/Base/LibraryLock.h"
#include "Core/Reading/Group.h"
#include "Core/Writing/Conform.h"
#include "Draft.h"
#include "Support.h"
#include "Ugrid/Reader.h"

#include <gmock/gmock.h>

namespace flexmesh::testing
{
namespace
{
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsNan;
using ugrid::OpenUgrid;

class UgridReader : public ::testing::Test
{
protected:
  std::string Save(int format = NC_64BIT_OFFSET)
  {
    return this->File.Save(this->Folder.Path(Concat("file", ++this->Count, ".nc")), format);
  }
  Catalog Open() { return OpenUgrid(this->Save(), this->Work); }
  Frame Read(const std::string& part = {}, Step step = 0)
  {
    return ReadFrame(this->Open(), this->Work, part, step);
  }
  std::string Refusal()
  {
    return ErrorOf([&] { this->Read(); });
  }
  Draft::Variable& At(const std::string& name) { return this->File.Variables[name]; }

  Scratch Folder;
  Context Work;
  Draft File = Draft::TwoFaces();
  int Count = 0;
};

TEST_F(UgridReader, ReadsTheSample)
{
  const Catalog catalog = OpenUgrid(Sample("lagoon_map.nc"), this->Work);
  ASSERT_EQ(catalog.Parts.size(), 3U);
  EXPECT_EQ(catalog.Parts[1].Name, "mesh2d edges");
  EXPECT_EQ(catalog.Parts[0].Fields()[0].Name, "mesh2d_s1");
  EXPECT_EQ(catalog.Map.Projection, "EPSG:32633");
  EXPECT_EQ(catalog.Parts[0].Find(OnPoints, "mesh2d_node_z")->Notes.count(BedLevelNote), 1U);
  EXPECT_THAT(catalog.Parts[0].Find(OnCells, "mesh2d_uc")->JoinedFrom,
    ElementsAre("mesh2d_ucx", "mesh2d_ucy"));
  EXPECT_EQ(CheckPieces(catalog, this->Work, 3), "");
  EXPECT_THAT(this->Work.TakeWarnings(), IsEmpty());
}

TEST_F(UgridReader, TakesEveryFormOfTable)
{
  const Cells expected = this->Read().Topology;
  EXPECT_THAT(expected.Types, ElementsAre(CellType::Quad, CellType::Triangle));
  EXPECT_THAT(expected.Points, ElementsAre(0, 1, 2, 3, 1, 4, 2));
  this->At("mesh").Attributes["face_dimension"] = "face";
  const std::vector<Draft::Variable> tables = {
    { NC_BYTE, "face corner", { 0, 1, 2, 3, 1, 4, 2, 2 } },
    { NC_SHORT, "face corner", { 0, 1, 2, 3, 1, 4, 2, 1 } },
    { NC_DOUBLE, "face corner", { 0, 1, 2, 3, 1, 4, 2, Missing } },
    { NC_UINT, "face corner", { 0, 1, 2, 3, 1, 4, 2, NC_FILL_UINT } },
    { NC_INT, "face corner", { 1, 2, 3, 4, 2, 5, 3, 0 },
      { { "start_index", "1" }, { "_FillValue", 0.0 } } },
    { NC_INT64, "corner face", { 0, 1, 1, 4, 2, 2, 3, -999 } },
  };
  for (const Draft::Variable& table : tables)
  {
    this->At("faces") = table;
    for (const int format : { NC_64BIT_DATA, NC_NETCDF4 })
    {
      EXPECT_TRUE(
        ReadFrame(OpenUgrid(this->Save(format), this->Work), this->Work).Topology == expected)
        << table.Type;
    }
  }
  EXPECT_THAT(this->Work.TakeWarnings(), IsEmpty());
}

TEST_F(UgridReader, MendsAStartIndexThatCannotBeRight)
{
  this->At("faces").Attributes["start_index"] = 1.0;
  EXPECT_THAT(this->Read().Topology.Points, ElementsAre(0, 1, 2, 3, 1, 4, 2));
  this->At("faces") = { NC_INT, "face corner", { 1, 2, 3, 4, 2, 5, 3, -1 } };
  EXPECT_THAT(this->Read().Topology.Points, ElementsAre(0, 1, 2, 3, 1, 4, 2));
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("start_index is 1"), HasSubstr("start_index is absent")));
}

TEST_F(UgridReader, RefusesWhatIsNoIndex)
{
  this->At("faces").Values[5] = 77;
  EXPECT_THAT(
    this->Refusal(), AllOf(HasSubstr("\"faces\": row 1"), HasSubstr("5 nodes"), HasSubstr("77")));
  this->At("faces").Type = NC_FLOAT;
  this->At("faces").Values[5] = 1.5;
  EXPECT_THAT(this->Refusal(), HasSubstr("expected an index, found 1.5"));
  this->At("faces") = { NC_CHAR, "face corner", {} };
  EXPECT_THAT(this->Refusal(), HasSubstr("expected numbers"));
  this->At("y") = { NC_DOUBLE, "face", { 0, 0 } };
  EXPECT_THAT(this->Refusal(), HasSubstr("a coordinate for each node"));
}

TEST_F(UgridReader, SkipsFacesWithoutAreaAndTheirValues)
{
  this->At("faces").Values = { 0, 1, 1, -1, 1, 4, 2, -1 };
  this->At("depth") = { NC_DOUBLE, "face", { 10, 20 } };
  EXPECT_THAT(NumbersOf(this->Read(), OnCells, "depth"), ElementsAre(20));
  EXPECT_THAT(this->Work.TakeWarnings(), ElementsAre(HasSubstr("1 of 2 faces")));
}

TEST_F(UgridReader, TurnsVolumesRightWayOut)
{
  this->At("mesh").Attributes = { { "cf_role", "mesh_topology" }, { "node_coordinates", "x y z" },
    { "volume_node_connectivity", "faces" } };
  this->At("z") = { NC_DOUBLE, "node", { 0, 0, 0, 0, 1 } };
  this->At("faces").Values = { 0, 1, 2, 4, 0, 3, 2, 4 };
  const Frame frame = this->Read("mesh volumes");
  EXPECT_THAT(Select(frame.Topology.Points, Range{ 0, 4 }), ElementsAre(0, 1, 2, 4));
  EXPECT_FALSE(IsInsideOut(frame.Points, CellType::Tetra, frame.Topology[1]));
  this->At("faces").Values[7] = -1;
  EXPECT_THAT(this->Refusal(), HasSubstr("4, 5, 6 or 8 corners, found 3"));
}

TEST_F(UgridReader, PutsLongitudeFirstAndChecksItsRange)
{
  this->At("x").Attributes["units"] = "degrees_north";
  this->At("y").Attributes["standard_name"] = "longitude";
  EXPECT_THAT(Select(this->Read().Points, Range{ 12, 15 }), ElementsAre(0, 2, 0));
  EXPECT_TRUE(this->Open().Map.IsGeographic);
  this->At("x").Values[4] = 5000;
  EXPECT_FALSE(this->Open().Map.IsGeographic);
}

TEST_F(UgridReader, ImpliesTheMeshOfFvcom)
{
  this->File = { { { "node", 3 }, { "nele", 1 }, { "three", 3 } },
    { { "lon", { NC_FLOAT, "node", { 0, 0, 0 } } }, { "lat", { NC_FLOAT, "node", { 0, 0, 0 } } },
      { "x", { NC_FLOAT, "node", { 0, 9, 0 } } }, { "y", { NC_FLOAT, "node", { 0, 0, 9 } } },
      { "nv", { NC_INT, "three nele", { 1, 2, 3 } } } } };
  const Frame frame = this->Read("fvcom_mesh faces");
  EXPECT_THAT(frame.Topology.Points, ElementsAre(0, 1, 2));
  EXPECT_EQ(frame.Points[3], 9);
}

TEST_F(UgridReader, WalksAlongBranches)
{
  this->File.Dimensions = { { "end", 2 }, { "branch", 1 }, { "bend", 3 }, { "node", 3 },
    { "edge", 2 }, { "two", 2 } };
  this->File.Variables = {
    { "a_net",
      { NC_INT, "", {},
        { { "cf_role", "mesh_topology" }, { "node_coordinates", "ex ey" },
          { "edge_geometry", "lines" }, { "edge_length", "length" } } } },
    { "ex", { NC_DOUBLE, "end", { 0, 10 } } },
    { "ey", { NC_DOUBLE, "end", { 0, 10 } } },
    { "lines",
      { NC_INT, "", {}, { { "node_coordinates", "bx by" }, { "node_count", "counts" } } } },
    { "bx", { NC_DOUBLE, "bend", { 0, 10, 10 } } },
    { "by", { NC_DOUBLE, "bend", { 0, 0, 10 } } },
    { "counts", { NC_INT, "branch", { 3 } } },
    { "length", { NC_DOUBLE, "branch", { 40 } } },
    { "river",
      { NC_INT, "", {},
        { { "cf_role", "mesh_topology" }, { "coordinate_space", "a_net" },
          { "node_coordinates", "on offset" }, { "edge_node_connectivity", "edges" } } } },
    { "on", { NC_INT, "node", { 1, 1, 1 }, { { "start_index", 1.0 } } } },
    { "offset", { NC_DOUBLE, "node", { 0, 10, 30 }, { { "_FillValue", 0.0 } } } },
    { "edges", { NC_INT, "edge two", { 0, 1, 1, 2 } } },
  };
  EXPECT_THAT(this->Read().Points, ElementsAre(0, 0, 0, 5, 0, 0, 10, 5, 0));
  EXPECT_EQ(this->Open().Parts.back().Name, "a_net nodes");
  this->At("counts").Values = { 4 };
  EXPECT_THAT(this->Refusal(), HasSubstr("expected 1 to 3 points, found 4"));
}

TEST_F(UgridReader, MasksBeforeItUnpacks)
{
  this->At("packed") = { NC_SHORT, "node", { 2, 4, -1, 6, 8 },
    { { "scale_factor", 0.5 }, { "add_offset", 1.0 }, { "_FillValue", 4.0 },
      { "missing_value", -1.0 } } };
  this->At(
    "bytes") = { NC_BYTE, "face", { -2, -1 }, { { "_Unsigned", "true" }, { "_FillValue", -1.0 } } };
  this->At("unwritten") = { NC_FLOAT, "face", {} };
  const Frame frame = this->Read();
  EXPECT_THAT(PointValues(frame, "packed"), ElementsAre(2, IsNan(), IsNan(), 4, 5));
  EXPECT_THAT(CellValues(frame, "bytes"), ElementsAre(254, IsNan()));
  EXPECT_THAT(CellValues(frame, "unwritten"), ElementsAre(IsNan(), IsNan()));
  EXPECT_TRUE(frame.Find(OnCells, "unwritten")->Data.Holds<float>());
}

TEST_F(UgridReader, TakesLayersInAnyOrderOfDimensions)
{
  this->File.Dimensions.insert({ { "t", 2 }, { "layer", 2 } });
  this->At("t") = { NC_INT, "t", { 0, 1 },
    { { "units", "days since 2000-2-28" }, { "calendar", "noleap" } } };
  this->At("a") = { NC_INT, "t face layer", { 0, 0, 0, 0, 1, 2, 3, 4 } };
  this->At("b") = { NC_INT, "t layer face", { 0, 0, 0, 0, 1, 3, 2, 4 } };
  this->At("c") = { NC_INT, "layer face t", { 0, 1, 0, 3, 0, 2, 0, 4 } };
  this->At("too_many") = { NC_INT, "layer face corner", {} };
  const Catalog catalog = this->Open();
  const Frame frame = ReadFrame(catalog, this->Work, {}, 1);
  for (const char* name : { "a", "b", "c" })
  {
    EXPECT_THAT(CellValues(frame, name), ElementsAre(1, 2, 3, 4)) << name;
  }
  EXPECT_EQ(frame.Reference->Plus(*frame.Seconds)->ToIso(), "2000-03-01T00:00:00");
  EXPECT_EQ(CheckPieces(catalog, this->Work, 2), "");
  EXPECT_THAT(this->Work.TakeWarnings(), ElementsAre(HasSubstr("too_many")));
}

TEST_F(UgridReader, SpreadsAnIndexSet)
{
  this->File.Dimensions["gauge"] = 2;
  this->At("gauges") = { NC_INT, "gauge", { 4, 2 },
    { { "mesh", "mesh" }, { "location", "node" }, { "start_index", 1.0 } } };
  this->At("level") = { NC_DOUBLE, "gauge", { 7, 8 }, { { "location_index_set", "gauges" } } };
  EXPECT_THAT(
    NumbersOf(this->Read(), OnPoints, "level"), ElementsAre(IsNan(), 8, IsNan(), 7, IsNan()));
}

TEST_F(UgridReader, PairsComponentsButNotCoordinates)
{
  for (const auto& [name, standardName] : Attributes{ { "u", "eastward_wind" },
         { "v", "northward_wind" }, { "w", "upward_wind" }, { "velX", "" }, { "velY", "" },
         { "face_x", "projection_x_coordinate" }, { "face_y", "projection_y_coordinate" } })
  {
    this->At(name) = { NC_DOUBLE, "face", { 1, 2 }, { { "standard_name", standardName } } };
  }
  const Catalog catalog = this->Open();
  EXPECT_THAT(catalog.Parts[0].Find(OnCells, "wind")->JoinedFrom, ElementsAre("u", "v", "w"));
  EXPECT_THAT(catalog.Parts[0].Find(OnCells, "vel")->JoinedFrom, ElementsAre("velX", "velY"));
  EXPECT_EQ(catalog.Parts[0].Fields().size(), 9U);
}

TEST_F(UgridReader, NumbersStepsWhoseTimesAreOfNoUse)
{
  this->File.SetTimes({ 5, 5, 6 }, "hours since 2000-01-01");
  EXPECT_THAT(this->Open().Times.Seconds, ElementsAre(0, 1, 2));
  this->File.SetTimes({ 5, 6 }, "months since 2000-01-01");
  EXPECT_FALSE(this->Open().Times.Reference);
  this->File.SetTimes({ 5, 6 }, "min since the start");
  EXPECT_THAT(this->Open().Times.Seconds, ElementsAre(300, 360));
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("step 1"), HasSubstr("months"), HasSubstr("no dates")));
}

TEST_F(UgridReader, JoinsResultFilesInTime)
{
  const auto results = [&](const std::string& name, const std::string& day, double value)
  {
    this->File = { { { "face", 2 } },
      { { name, { NC_DOUBLE, "time face", { value, value }, { { "mesh", "mesh" } } } } } };
    this->File.SetTimes({ 0 }, "hours since 2000-01-0" + day);
    return this->Save();
  };
  const std::string mesh = this->Save();
  const std::vector<std::string> files{ results("heat", "1", 1), results("heat", "3", 3),
    results("salt", "2", 2) };
  const Catalog catalog = OpenUgrid(mesh, this->Work, files);
  EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 86400, 172800));
  const auto at = [&](Step step, const char* name)
  { return NumbersOf(ReadFrame(catalog, this->Work, {}, step), OnCells, name)[1]; };
  EXPECT_THAT(
    (std::vector{ at(0, "heat"), at(1, "heat"), at(2, "heat"), at(0, "salt"), at(1, "salt") }),
    ElementsAre(1, 1, 3, IsNan(), 2));

  EXPECT_THAT(
    this->Refusal(), AllOf(HasSubstr("no UGRID mesh topology"), HasSubstr("mesh \"mesh\"")));
  this->File.Dimensions["face"] = 1;
  EXPECT_THAT(ErrorOf([&] { OpenUgrid(mesh, this->Work, { this->Save() }); }),
    AllOf(HasSubstr("expected the 2 faces"), HasSubstr("found 1")));
}

TEST_F(UgridReader, JoinsPartitionsWithoutTheirGhosts)
{
  // Four squares in a row. Each partition has two of them, and a third from its neighbour.
  std::vector<std::string> paths;
  this->File.Dimensions = { { "node", 8 }, { "face", 3 }, { "corner", 4 } };
  this->File.SetTimes({ 0, 60 });
  this->At("y").Values = { 0, 0, 0, 0, 1, 1, 1, 1 };
  this->At("faces").Values = { 0, 1, 5, 4, 1, 2, 6, 5, 2, 3, 7, 6 };
  for (const double n : { 0, 1 })
  {
    this->At("x").Values = { n, n + 1, n + 2, n + 3, n, n + 1, n + 2, n + 3 };
    this->At("mesh_flowelem_domain") = { NC_INT, "face", { 0, n, 1 } };
    this->At("level") = { NC_DOUBLE, "time face",
      { 0, 0, 0, n == 0 ? 10.0 : -1, 11 + n, n == 0 ? -1 : 13.0 } };
    paths.push_back(this->File.Save(this->Folder.Path(Concat("flood_1953_000", n, "_map.nc"))));
  }
  const Catalog catalog = OpenGroup(paths, this->Work,
    [](const std::string& path, Context& context) { return OpenUgrid(path, context); });
  const Frame frame = ReadFrame(catalog, this->Work, {}, 1);
  EXPECT_THAT(CellValues(frame, "level"), ElementsAre(10, 11, 12, 13));
  EXPECT_EQ(frame.PointCount(), 10);
  EXPECT_EQ(CheckPieces(catalog, this->Work, 3), "");
  EXPECT_EQ(ReadFrame(OpenUgrid(paths[0], this->Work), this->Work).CellCount(), 3);
}

TEST_F(UgridReader, RefusesWhatIsNoLocalNetCdfFile)
{
  EXPECT_THAT(
    ErrorOf([&] { OpenUgrid("file://" + this->Save(), this->Work); }), HasSubstr("found a URL"));
  const std::string text = this->Folder.Write("text.nc", "netcdf x {}");
  EXPECT_THAT(ErrorOf([&] { OpenUgrid(text, this->Work); }), HasSubstr("signature"));
  EXPECT_FALSE(ugrid::IsUgridFile(text, this->Work));
  EXPECT_TRUE(ugrid::IsUgridFile(this->Save(), this->Work));
  this->File.Variables.erase("mesh");
  EXPECT_FALSE(ugrid::IsUgridFile(this->Save(), this->Work));
}

TEST_F(UgridReader, RefusesDimensionsThatTheFileCannotFill)
{
  this->File.Dimensions["node"] = 2000000000;
  this->At("x").Values = this->At("y").Values = {};
  EXPECT_THAT(
    ErrorOf([&] { ReadFrame(OpenUgrid(this->Save(NC_NETCDF4), this->Work), this->Work); }),
    AllOf(HasSubstr("node = 2000000000"), HasSubstr("limit")));
}

TEST_F(UgridReader, OutlivesALibraryThatCrashes)
{
  const std::string path = this->Save(NC_NETCDF4);
  EXPECT_THAT(
    ErrorOf([&] { LibraryLock::Rehearsed(path, [] { std::abort(); }); }), HasSubstr("is damaged"));

  // HDF5 has no checksum for the global heap, and walks for ever over an object of size 0.
  std::string bytes = ReadBytes(path);
  bytes.replace(bytes.find("GCOL") + 16, 16, 16, '\0');
  const std::string damaged = this->Folder.Write("damaged.nc", bytes);
  EXPECT_THAT(ErrorOf([&] { OpenUgrid(damaged, this->Work); }), HasSubstr("damaged.nc"));
}

TEST_F(UgridReader, SurvivesAnyDamagedByteOfAClassicFile)
{
  this->File.SetTimes({ 0, 1 });
  this->At("level") = { NC_SHORT, "time node", std::vector<double>(10, 1) };
  for (const int format : { NC_CLOBBER, NC_64BIT_DATA })
  {
    const std::string whole = ReadBytes(this->Save(format));
    std::size_t refused = 0;
    for (std::size_t byte = 0; byte < whole.size(); ++byte)
    {
      std::string damaged = whole;
      damaged[byte] = '\x7f';
      const std::string path = this->Folder.Write("damaged.nc", damaged);
      refused +=
        ErrorOf([&] { ReadFrame(OpenUgrid(path, this->Work), this->Work); }).empty() ? 0 : 1;
    }
    EXPECT_GT(refused, whole.size() / 3);
  }
}
}
}
