#include "Mike/ElementTable.h"

#include "Core/Base/Threads.h"
#include "Mike/Vocabulary.h"

#include <numeric>

namespace flexmesh::mike
{
namespace
{
constexpr Index LandmarkSpacing = 512;
constexpr Index BlockSize = 64 * LandmarkSpacing;

Buffer<Index> ReadIntegers(const Input& input, const dfs::Record& record, Range range)
{
  return ReadStored<Index>(input, record.Start, dfs::Order, range);
}

std::string PlaceOf(const Input& input, const dfs::Record& record, Index entry)
{
  return input.Place(record.Start + sizeof(Index) * entry);
}

/// A negative count is taken as a huge one, so that sums never fall.
std::int64_t Total(const Index* first, const Index* last)
{
  return std::accumulate(first, last, std::int64_t{ 0 },
    [](std::int64_t sum, Index count) { return sum + static_cast<std::uint32_t>(count); });
}

std::vector<Index> FindLandmarks(const Input& input, const ElementTable::Records& records)
{
  const Index count = records.NodeCounts.Count;
  std::vector<std::int64_t> starts(count / LandmarkSpacing + 2);
  ParallelFor(
    count,
    [&](std::size_t begin, std::size_t end)
    {
      const auto sizes = ReadIntegers(
        input, records.NodeCounts, { static_cast<Index>(begin), static_cast<Index>(end) });
      for (std::size_t at = 0; at < sizes.size(); at += LandmarkSpacing)
      {
        starts[(begin + at) / LandmarkSpacing + 1] =
          Total(&sizes[at], sizes.data() + std::min(at + LandmarkSpacing, sizes.size()));
      }
    },
    BlockSize);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (starts.back() != records.Connectivity.Count)
  {
    throw Error(PlaceOf(input, records.Connectivity, 0), ": expected ", starts.back(),
      " node indices, the sum of the numbers of nodes, found ", records.Connectivity.Count);
  }
  return { starts.begin(), starts.end() };
}

[[noreturn]] void RefuseChanged(const Input& input)
{
  throw Error(input.Path(), ": the element table changed while it was read");
}
}

ElementTable::ElementTable(
  std::shared_ptr<const dfs::File> file, const Records& records, Index nodes, int dimension)
  : File(std::move(file))
  , Stored(records)
  , NodeCount(nodes)
  , Dimension(dimension)
  , Landmarks([input = this->File->GetInput(), records] { return FindLandmarks(input, records); })
{
}

Index ElementTable::StartOf(Index element) const
{
  const Input& input = this->File->GetInput();
  const auto sizes =
    ReadIntegers(input, this->Stored.NodeCounts, { element - element % LandmarkSpacing, element });
  const std::int64_t start =
    (*this->Landmarks)[element / LandmarkSpacing] + Total(sizes.begin(), sizes.end());
  if (start > this->Stored.Connectivity.Count)
  {
    RefuseChanged(input);
  }
  return static_cast<Index>(start);
}

Cells ElementTable::Read(Range range) const
{
  const Range all{ this->StartOf(range.Begin), this->StartOf(range.End) };
  Cells cells{ Buffer<CellType>(range.Size()), Buffer<Index>(range.Size() + 1),
    Buffer<Index>(std::max(all.Size(), 0)) };
  cells.Offsets[0] = 0;
  ParallelFor(
    range.Size(),
    [&](std::size_t begin, std::size_t end)
    {
      const Range block = range.Part(begin, end);
      const Range corners{ this->StartOf(block.Begin), this->StartOf(block.End) };
      if (corners.Begin < all.Begin || corners.End > all.End)
      {
        RefuseChanged(this->File->GetInput());
      }
      const Range placed{ corners.Begin - all.Begin, corners.End - all.Begin };
      this->ReadShapes(block, placed, &cells.Types[begin], &cells.Offsets[begin + 1]);
      this->ReadNodes(corners, &cells.Points[placed.Begin]);
    },
    BlockSize);
  return cells;
}

void ElementTable::ReadShapes(Range range, Range corners, CellType* types, Index* ends) const
{
  const Input& input = this->File->GetInput();
  const auto sizes = ReadIntegers(input, this->Stored.NodeCounts, range);
  const auto codes =
    this->Stored.Types ? ReadIntegers(input, *this->Stored.Types, range) : Buffer<Index>();
  std::int64_t end = corners.Begin;
  ElementType type = ElementTypes.front();
  for (Index at = 0; at < range.Size(); ++at)
  {
    // Most elements are like the one before.
    if (const ElementType* other = sizes[at] != type.Nodes ? ElementTypeWith(sizes[at]) : nullptr)
    {
      type = *other;
    }
    if (sizes[at] != type.Nodes || (!codes.empty() && codes[at] != type.Code) ||
      type.Dimension != this->Dimension)
    {
      this->RefuseShape(range.Begin + at, sizes[at], codes.empty() ? 0 : codes[at]);
    }
    end += type.Nodes;
    types[at] = type.Cell;
    ends[at] = static_cast<Index>(end);
  }
  if (end != corners.End)
  {
    RefuseChanged(input);
  }
}

void ElementTable::ReadNodes(Range corners, Index* nodes) const
{
  const Input& input = this->File->GetInput();
  const dfs::Record& record = this->Stored.Connectivity;
  const std::size_t count = corners.Size();
  input.Read(record.Start + sizeof(Index) * corners.Begin, sizeof(Index) * count, nodes);
  Reorder(nodes, count, dfs::Order);
  // Unsigned and without a branch, so that the compiler can take many at once.
  const auto limit = static_cast<std::uint32_t>(this->NodeCount);
  std::uint32_t outside = 0;
  for (std::size_t at = 0; at < count; ++at)
  {
    const std::uint32_t node = static_cast<std::uint32_t>(nodes[at]) - 1;
    outside |= static_cast<std::uint32_t>(node >= limit);
    nodes[at] = static_cast<Index>(node);
  }
  if (outside != 0)
  {
    const Index* bad = std::find_if(
      nodes, nodes + count, [&](Index node) { return static_cast<std::uint32_t>(node) >= limit; });
    throw Error(PlaceOf(input, record, corners.Begin + static_cast<Index>(bad - nodes)),
      ": expected a node from 1 to ", limit, ", found ",
      static_cast<Index>(static_cast<std::uint32_t>(*bad) + 1));
  }
}

void ElementTable::RefuseShape(Index element, Index nodes, std::int32_t code) const
{
  const bool typed = this->Stored.Types.has_value();
  const auto describe = [&](std::int32_t itsCode, Index itsNodes)
  { return Concat(typed ? Concat("type ", itsCode, " with ") : "", itsNodes, " nodes"); };
  std::string expected;
  for (const ElementType& type : ElementTypes)
  {
    if (type.Dimension == this->Dimension)
    {
      expected += Concat(expected.empty() ? "" : " or ", describe(type.Code, type.Nodes));
    }
  }
  throw Error(
    PlaceOf(this->File->GetInput(), this->Stored.Types.value_or(this->Stored.NodeCounts), element),
    typed ? ": element " : ": face ", element + 1, " has ", describe(code, nodes), ", expected ",
    expected);
}
}
