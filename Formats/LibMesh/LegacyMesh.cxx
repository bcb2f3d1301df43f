#include "Core/Base/Strings.h"
#include "Core/Model/Checks.h"
#include "Core/Text/Numbers.h"
#include "LibMesh/MeshFile.h"

#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
using Form = Signature::Form;

constexpr Word Hex27 = 12;
constexpr Word Prism18 = 15;

struct Header
{
  Index Elements = 0;
  Index Nodes = 0;
  Word ConnectivityLength = 0;
  Index BoundaryRows = 0;
  std::vector<Word> BlockTypes;
  /// Of all blocks on level 0, then on level 1...
  std::vector<Word> BlockSizes;
};

void CheckBlocks(const Stream& stream, const Header& header, Form form)
{
  Word elements = 0;
  Word length = 0;
  bool hasPrisms = false;
  try
  {
    for (std::size_t block = 0; block < header.BlockSizes.size(); ++block)
    {
      const Word type = header.BlockTypes[block % header.BlockTypes.size()];
      const Word size = Below(header.BlockSizes[block], header.Elements + 1, "a block size");
      elements += size;
      length += size * (RequireType(type).Nodes + (form == Form::Libm ? 2 : 0));
      hasPrisms = hasPrisms || (type == Prism18 && size > 0);
    }
  }
  catch (const BadRecord& bad)
  {
    stream.Fail(bad.what());
  }
  if (elements != header.Elements)
  {
    stream.Fail("expected blocks of ", header.Elements, " elements in all, found ", elements);
  }
  if (hasPrisms && length != header.ConnectivityLength)
  {
    stream.Fail("expected a connectivity length of ", length, ", found ", header.ConnectivityLength,
      "; type 15 is PRISM18, but was a pyramid in January 2003, and such files are not read");
  }
}

/// In text, an empty string is a blank line, which cannot be told from the others.
void SkipLabel(Stream& stream, const char* what)
{
  const Offset start = stream.Position();
  const std::vector<std::string> words = SplitWords(stream.String(what));
  const auto isInteger = [](const std::string& word) { return ParseInteger(word).has_value(); };
  if (!stream.IsBinary() && words.size() > 1 && std::all_of(words.begin(), words.end(), isInteger))
  {
    stream.Seek(start);
  }
}

Header ReadHeader(Stream& stream, const Signature& signature)
{
  Header header;
  header.Elements = stream.Count(Narrow, "elements");
  header.Nodes = stream.Count(Narrow, "nodes");
  header.ConnectivityLength = stream.Integer(Narrow, "the connectivity length");
  header.BoundaryRows = stream.Count(Narrow, "boundary conditions");
  stream.Integer(Narrow, "the string size");
  if (signature.Kind == Form::Mgf)
  {
    header.BlockTypes = { Hex27 };
    header.BlockSizes = { header.Elements };
  }
  else
  {
    header.BlockTypes = stream.IntegerVector(Narrow, "block types");
    header.BlockSizes =
      stream.Integers(header.BlockTypes.size() * signature.Levels, Narrow, "block sizes");
  }
  CheckBlocks(stream, header, signature.Kind);
  SkipLabel(stream, "the id string");
  SkipLabel(stream, "the title string");
  return header;
}

/// Only LIBM gives ids to its elements; in the other forms both buffers stay empty.
struct Ids
{
  Buffer<Word> Own;
  Buffer<Word> Parent;
};

Ids ReadElements(Stream& stream, const Header& header, Form form, Mesh& mesh)
{
  ReserveElements(mesh, header.Elements, Narrow, stream);
  Index next = 0;
  for (std::size_t block = 0; block < header.BlockSizes.size(); ++block)
  {
    const std::size_t column = block % header.BlockTypes.size();
    std::fill_n(mesh.Types.data() + next, header.BlockSizes[block], header.BlockTypes[column]);
    next += static_cast<Index>(header.BlockSizes[block]);
    if (column + 1 == header.BlockTypes.size())
    {
      mesh.LevelEnds.push_back(next);
    }
  }
  const std::size_t before = form == Form::Mgf ? 2 : 0;
  const std::size_t after = form == Form::Libm ? 2 : 0;
  const std::size_t withIds = after > 0 ? header.Elements : 0;
  Ids ids{ Buffer<Word>(withIds), Buffer<Word>(withIds) };
  ElementFiller filler(mesh, header.Nodes);
  ReadRecords(
    stream, header.Elements, Narrow, "elements",
    [&](std::size_t element, Word)
    { return before + filler.SetType(element, mesh.Types[element]) + after; },
    [&](std::size_t element, const Word* words)
    {
      const Word* const rest = filler.TakeNodes(element, words + before);
      if (after > 0)
      {
        ids.Own[element] = rest[0];
        ids.Parent[element] = rest[1];
      }
      return rest + after - words;
    });
  return ids;
}

/// The elements in the order of their ids.
Buffer<Index> SortByIds(const Buffer<Word>& ids, Index count, const std::string& path)
{
  Buffer<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  if (RiseStrictly(ids))
  {
    return order;
  }
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return ids[a] < ids[b]; });
  const Index* const twin = std::adjacent_find(
    order.begin(), order.end(), [&](Index a, Index b) { return ids[a] == ids[b]; });
  if (twin != order.end())
  {
    throw Error(path, ": two elements have the id ", ids[*twin]);
  }
  return order;
}

void FindParents(Mesh& mesh, const Ids& ids, const Buffer<Index>& byId, const std::string& path)
{
  mesh.Parents = Buffer<Index>(mesh.Types.size(), NoIndex);
  for (std::size_t level = 1; level < mesh.LevelEnds.size(); ++level)
  {
    const Index first = mesh.LevelEnds[level - 1];
    for (Index element = first; element < mesh.LevelEnds[level]; ++element)
    {
      const Word id = ids.Parent[element];
      const Index* const parent = std::partition_point(
        byId.begin(), byId.end(), [&](Index other) { return ids.Own[other] < id; });
      if (parent == byId.end() || ids.Own[*parent] != id || *parent >= first)
      {
        throw Error(path, ": expected a parent from a level below ", level, " for element ",
          ids.Own[element], ", found ", id);
      }
      mesh.Parents[element] = *parent;
    }
  }
}

/// Only its size tells the file of a single-precision build.
int WidthOfReals(const Stream& stream, const Header& header)
{
  const std::uint64_t single = 3 * (std::uint64_t{ 0 } + header.Nodes + header.BoundaryRows);
  if (!stream.IsBinary() || header.Nodes == 0 ||
    stream.Bytes().Size() - stream.Position() != single * Narrow)
  {
    return Wide;
  }
  stream.Bytes().GetContext().Warn(stream.Place(stream.Position()) +
    ": the file is too short for coordinates in double precision, so they are read as single");
  return Narrow;
}
}

Mesh ReadLegacyMesh(Stream& stream, const Signature& signature)
{
  const Header header = ReadHeader(stream, signature);
  Mesh mesh;
  const Ids ids = ReadElements(stream, header, signature.Kind, mesh);
  const Buffer<Index> byId = SortByIds(ids.Own, header.Elements, stream.Bytes().Path());
  if (mesh.LevelEnds.size() > 1)
  {
    FindParents(mesh, ids, byId, stream.Bytes().Path());
  }
  mesh.Points =
    stream.Reals(std::size_t{ 3 } * header.Nodes, WidthOfReals(stream, header), "coordinates");
  mesh.SideSets = ReadRows<SideRow>(stream, header.BoundaryRows, 3, Narrow, "boundary conditions",
    [&](const Word* row)
    { return ToSideRow(mesh, byId[Below(row[0], header.Elements, "an element number")], row); });
  WarnOfRest(stream);
  return mesh;
}
}
