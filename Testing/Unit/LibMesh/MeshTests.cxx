#include "Core/Base/Limits.h"
#include "Core/Files/Compression.h"
#include "Draft.h"
#include "LibMesh/ElementTypes.h"
#include "LibMesh/Writer.h"

#include <cmath>
#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
const std::vector<double> Square{ 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0 };

Draft TwoTriangles()
{
  return StartMesh(2, 4)
    .Items({ 2 })
    .Row({ 3, 7, 0, 1, 2 })
    .Row({ 3, 8, 0, 2, 3 })
    .Reals(Square)
    .Items({ 1 })
    .Row({ 1, 2, -1 });
}

class LibMeshFile : public LibMeshTest
{
protected:
  std::string Write(const std::string& name, const Frame& frame, Dialect dialect = Dialect::Modern)
  {
    testing::WriteFrames([&](const std::string& path, Transaction& files)
      { return MakeLibMeshSink(path, files, dialect); },
      this->Folder.Path(name), { frame }, this->Work);
    return this->Folder.Path(name);
  }

  /// Without the arrays that a writer is never given.
  Frame ReadSample(const std::string& part = {})
  {
    Frame frame = this->ReadFile(Sample("lshape_mesh.xda"), part);
    frame.Take(OnCells, "SubdomainName");
    return frame;
  }
};

TEST_F(LibMeshFile, TextAndXdrGiveTheSameMesh)
{
  for (const std::string& bytes : { TwoTriangles().Text, TwoTriangles().Xdr })
  {
    const Frame frame = this->Read(bytes);
    EXPECT_THAT(frame.Topology.Points, ElementsAre(0, 1, 2, 0, 2, 3));
    EXPECT_THAT(CellValues(frame, "SubdomainId"), ElementsAre(7, 8));
    const Frame sides = this->Read(bytes, "Sides");
    EXPECT_THAT(sides.Points, ElementsAre(0, 0, 0, 0, 1, 0));
    EXPECT_THAT(CellValues(sides, "BoundaryId"), ElementsAre(-1));
    EXPECT_THAT(CellValues(sides, "SubdomainId"), ElementsAre(8));
  }
  EXPECT_THAT(this->Work.TakeWarnings(), IsEmpty());
}

TEST_F(LibMeshFile, TextIsReadAsEditorsSaveIt)
{
  const std::string plain = testing::ReadBytes(Sample("lshape_mesh.xda"));
  std::string windows = "\xEF\xBB\xBF";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : plain)
  {
    windows += letter == '\n' ? "  \r\n\r\n" : std::string(1, letter == '\t' ? ' ' : letter);
    utf16 += { letter, '\0' };
  }
  const Frame expected = this->Read(plain, "Sides");
  for (const std::string& bytes : { windows, utf16 })
  {
    const Frame frame = this->Read(bytes, "Sides");
    EXPECT_EQ(frame.Points, expected.Points);
    EXPECT_EQ(frame.Find(OnCells, "BoundaryName")->Data.Text(0), "outer");
  }
  const Frame accented = this->Read(Replaced(plain, "south_west",
    "s\xFC"
    "d west"));
  EXPECT_EQ(accented.Find(OnCells, "SubdomainName")->Data.Text(0), "süd west");
}

TEST_F(LibMeshFile, IdsMayBeWrittenUnsigned)
{
  for (const char* id : { "18446744073709551615", "4294967295" })
  {
    EXPECT_THAT(
      CellValues(this->Read(Replaced(TwoTriangles().Text, "-1", id), "Sides"), "BoundaryId"),
      ElementsAre(-1));
  }
}

TEST_F(LibMeshFile, EveryColumnIsReadWithEitherDofWidth)
{
  for (const int dof : { 4, 8 })
  {
    Draft draft;
    draft.Strings({ "libMesh-1.8.0" }).Items({ 1, 3 }, 8).Strings({ "n/a", ".", ".", "." });
    draft.Items({ 4, 4, 4, 4, 4, 0, 0, 0, 4 }, 8);
    draft.Items({ 1 }).Strings({ "weight" }).Items({ 1 }).Strings({ "tag" }).Items({ 0 });
    draft.Items({ 0 }, 8).Items({ 1 }).Row({ 0, 99, 5, 6, 1, 0, 2, 42 });
    draft.Reals({ 0, 0, 0, Missing, Missing, Missing, 1, 0, 0 }).Items({ 1, 10, 11, 12 });
    draft.Items({ 20, -1, 22 }, dof);
    for (const std::string& bytes : { draft.Text, draft.Xdr })
    {
      const Frame frame = this->Read(bytes);
      EXPECT_THAT(frame.Topology.Points, ElementsAre(0, 1));
      EXPECT_THAT(CellValues(frame, "ProcessorId"), ElementsAre(5));
      EXPECT_THAT(CellValues(frame, "SubdomainId"), ElementsAre(6));
      EXPECT_THAT(CellValues(frame, "PLevel"), ElementsAre(1));
      EXPECT_THAT(CellValues(frame, "tag"), ElementsAre(42));
      EXPECT_THAT(PointValues(frame, "weight"), ElementsAre(20, 22));
    }
  }
}

TEST_F(LibMeshFile, LibmFindsParentsAndSidesById)
{
  Draft draft;
  draft.Strings({ "LIBM 1" }).Items({ 4, 4, 16, 1, 65536, 1 }).Row({ 0 }).Row({ 2, 2 });
  draft.Strings({ "Id", "Title" }).Row({ 0, 1, 20, -1 }).Row({ 1, 2, 10, -1 });
  draft.Row({ 1, 3, 30, 10 }).Row({ 3, 2, 31, 10 });
  draft.Reals({ 0, 0, 0, 1, 0, 0, 2, 0, 0, 1.5, 0, 0 }).Row({ 0, 1, 9 });
  for (const std::string& bytes : { draft.Text, draft.Xdr })
  {
    EXPECT_THAT(CellValues(this->Read(bytes), "Level"), ElementsAre(0, 1, 1));
    EXPECT_THAT(
      CellValues(this->Read(bytes, "All levels"), "ParentNumber"), ElementsAre(-1, -1, 1, 1));
    const Frame sides = this->Read(bytes, "Sides");
    EXPECT_THAT(sides.Points, ElementsAre(2, 0, 0));
    EXPECT_THAT(CellValues(sides, "ElementNumber"), ElementsAre(3));
  }
}

TEST_F(LibMeshFile, ChildrenInheritTheSidesOfTheirParents)
{
  const Frame sides = this->ReadSample("Sides");
  const std::vector<double> ids = CellValues(sides, "BoundaryId");
  std::map<double, double> lengths;
  for (Index cell = 0; cell < sides.CellCount(); ++cell)
  {
    const double* const from = &sides.Points[3 * sides.Topology[cell][0]];
    const double* const to = &sides.Points[3 * sides.Topology[cell][1]];
    lengths[ids[cell]] += std::hypot(to[0] - from[0], to[1] - from[1]);
  }
  EXPECT_EQ(lengths, (std::map<double, double>{ { 1, 6 }, { 2, 2 } }));
  EXPECT_THAT(CellValues(sides, "Level"), ::testing::Contains(4));
}

TEST_F(LibMeshFile, TheInnerChildOfATetrahedronIsFoundByItsNodes)
{
  Draft draft = StartMesh(9, 10).Items({ 1 }).Row({ 8, 0, 0, 1, 2, 3 }).Items({ 8 });
  for (const auto& [a, b, c, d] :
    std::vector<std::array<int, 4>>{ { 0, 4, 6, 7 }, { 4, 1, 5, 8 }, { 6, 5, 2, 9 }, { 7, 8, 9, 3 },
      { 4, 8, 6, 7 }, { 4, 5, 6, 8 }, { 5, 9, 6, 8 }, { 7, 6, 9, 8 } })
  {
    draft.Row({ 8, 0, 0, a, b, c, d });
  }
  draft.Reals(
    { 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 1 });
  draft.Items({ 1 }).Row({ 0, 0, 5 });
  EXPECT_THAT(
    CellValues(this->Read(draft.Text, "Sides"), "ElementNumber"), ElementsAre(1, 3, 2, 6));
}

TEST_F(LibMeshFile, RefusalsGiveThePlaceAndTheNumbers)
{
  const std::string good = TwoTriangles().Text;
  const std::vector<std::array<std::string, 3>> cases{
    { "3 8 0 2 3", "3 8 0 2 77", ":10: expected a node number below 4, found 77" },
    { "3 8 0 2 3", "39 8 0 2 3",
      ":10: expected an element type from 0 to 27 or 29 to 38, found 39" },
    { "3 8 0 2 3", "3 0 2 3\n0.5", ":11: expected an integer in the elements, found \"0.5\"" },
    { "1 2 -1", "1 3 -1", ":13: expected a side number below 3, found 3" },
    { "1 2 -1", "2 2 -1", ":13: expected an element number below 2, found 2" },
    { "\n4 \n", "\n2000000000\n", ":3: expected 2000000000 nodes, but the file ends" },
    { "1 1 0 0 1", "1 1,5 0 0 1", "comma" },
    { "1 1 0 0 1", "1 nan 0 0 1", "an element has node 2, whose coordinates are not numbers" },
    { "0.7.0+", "2.0.0", ":1: expected a signature" },
  };
  for (const auto& [from, to, message] : cases)
  {
    EXPECT_THAT(this->Refusal(Replaced(good, from, to)), HasSubstr(message));
  }
}

TEST_F(LibMeshFile, AFileCutAtAnyByteIsRefusedOrRight)
{
  const Frame grid = testing::MakeGrid(2, 2, true, 1);
  for (const char* name :
    { "whole.xda", "whole.xdr", "whole.xda.gz", "whole.xda.bz2", "whole.xda.xz" })
  {
    const std::string bytes = testing::ReadBytes(this->Write(name, grid));
    const auto check = [&]
    {
      const std::string start = bytes.substr(0, AnyBelow(bytes.size()));
      Frame frame;
      if (ErrorOf([&] { frame = this->Read(start); }).empty())
      {
        RC_ASSERT(frame.Points == grid.Points && frame.Topology == grid.Topology);
      }
    };
    EXPECT_TRUE(rc::check(name, check));
  }
}

TEST_F(LibMeshFile, ARandomMeshSurvivesAndItsPiecesAddUp)
{
  EXPECT_TRUE(rc::check(
    [&](unsigned seed, bool withQuads, bool legacy)
    {
      const Frame grid = testing::MakeGrid(
        *rc::gen::inRange(1, 9), *rc::gen::inRange(1, 9), withQuads && !legacy, seed);
      const std::string path = this->Write(
        *rc::gen::element<std::string>("a.xda", "a.XDR", "a.xda.gz", "a.xda.bz2", "a.xdr.xz"), grid,
        legacy ? Dialect::Legacy : Dialect::Modern);
      const Frame frame = this->ReadFile(path);
      RC_ASSERT(frame.Points == grid.Points && frame.Topology == grid.Topology);
      RC_ASSERT(
        testing::CheckPieces(this->Open({ path }), this->Work, *rc::gen::inRange(2, 6)).empty());
    }));
}

TEST_F(LibMeshFile, RecordsMayStraddleTheBlocksOfALargeFile)
{
  const Frame grid = testing::MakeGrid(150, 150, true, 3);
  std::string text = testing::ReadBytes(this->Write("large.xda", grid));
  std::replace(text.begin() + static_cast<std::ptrdiff_t>(text.find("]\n")),
    text.begin() + static_cast<std::ptrdiff_t>(text.find("\t # presence")), ' ', '\n');
  for (const Frame& frame : { this->Read(text), this->ReadFile(this->Write("large.xdr", grid)) })
  {
    EXPECT_TRUE(frame.Points == grid.Points && frame.Topology == grid.Topology);
  }
}

TEST_F(LibMeshFile, EveryTypeThatVtkHoldsIsWrittenAsItWasRead)
{
  for (const ElementType& type : ElementTypes())
  {
    std::vector<std::int64_t> record(type.Nodes + 2);
    std::iota(record.begin(), record.end(), -2);
    record[0] = type.Number;
    record[1] = 4;
    const Draft draft = StartMesh(1, type.Nodes)
                          .Items({ 1 })
                          .Row(record)
                          .Reals(std::vector<double>(std::size_t{ 3 } * type.Nodes))
                          .Items({ 0 });
    const Frame frame = this->Read(draft.Xdr);
    ASSERT_EQ(frame.Topology[0].size(), ShapeOf(type.Cell).PointCount) << type.Name;
    const std::string text = testing::ReadBytes(this->Write("one.xda", frame));
    std::string line = Draft().Row(record).Text;
    line.erase(line.size() - 2, 1);
    EXPECT_NE(text.find('\n' + line) != std::string::npos, !this->Work.TakeWarnings().empty())
      << type.Name;
  }
}

TEST_F(LibMeshFile, NamesAndSetsAreWrittenAndTheTreeIsFlattened)
{
  const Frame expected = this->ReadSample("Sides");
  for (const auto& [name, part] :
    { std::pair{ "a.xda", "Elements" }, std::pair{ "a.xdr", "All levels" } })
  {
    const std::string path = this->Write(name, this->ReadSample(part));
    EXPECT_EQ(this->ReadFile(path).Topology, this->ReadSample().Topology);
    EXPECT_EQ(this->ReadFile(path).Notes, expected.Notes);
    EXPECT_EQ(this->ReadFile(path, "Sides").Points, expected.Points);
    EXPECT_THAT(CellValues(this->ReadFile(path, "Sides"), "BoundaryId"),
      ::testing::UnorderedElementsAreArray(CellValues(expected, "BoundaryId")));
    EXPECT_THAT(this->ReadFile(path, "Node sets").Points, ElementsAre(0, 0, 0));
  }
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("hanging nodes"), HasSubstr("refined elements are left out")));
}

TEST_F(LibMeshFile, TheWriterNamesWhatItChangesOrLeavesOut)
{
  Frame frame = this->Read(TwoTriangles().Text);
  frame.Notes["libmesh.SubdomainName.7"] = "a b\n#c";
  frame.Take(OnPoints, "NodeKey");
  EXPECT_EQ(this->ReadFile(this->Write("a.xda", frame)).Notes["libmesh.SubdomainName.7"], "a_b__c");
  this->Write("a.xda", frame, Dialect::Legacy);
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("side sets are left out"), HasSubstr("is written as \"a_b__c\""),
      HasSubstr("subdomain ids are left out"), HasSubstr("names are left out")));
  EXPECT_THAT(ErrorOf([&] { this->Write("a.vtk.gz", frame); }), HasSubstr(".xda or .xdr"));
  frame.Points = Buffer<double>(frame.Points.size(), Missing);
  EXPECT_THAT(ErrorOf([&] { this->Write("a.xda", frame); }), HasSubstr("finite coordinates"));
}

TEST_F(LibMeshFile, PackedStreamsAreJoinedUpToALimit)
{
  const std::string megabyte(std::size_t{ 1 } << 20, ' ');
  Transaction files(this->Work);
  PackedOutput packed(files.Create(this->Folder.Path("blanks.gz")));
  packed.Write(megabyte);
  packed.Finish();
  files.Commit();
  const std::string stream = testing::ReadBytes(this->Folder.Path("blanks.gz"));
  const auto unpack = [&](const std::string& bytes)
  { return Unpack(Input(this->Folder.Write("packed", bytes), this->Work)).Size(); };
  EXPECT_EQ(unpack(stream + stream), 2 * megabyte.size());
  EXPECT_THAT(ErrorOf([&] { unpack(stream.substr(0, 100)); }), HasSubstr("ends inside its gzip"));
  EXPECT_THAT(ErrorOf([&] { unpack("BZh9 no such thing"); }), HasSubstr("bzip2 data is damaged"));
  std::string bomb;
  for (std::size_t size = 0; size <= limits::UnpackedBytes; size += megabyte.size())
  {
    bomb += stream;
  }
  EXPECT_THAT(ErrorOf([&] { unpack(bomb); }), HasSubstr("unpack to the limit"));
}
}
}
