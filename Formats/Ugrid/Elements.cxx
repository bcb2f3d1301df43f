#include "Ugrid/Elements.h"

#include "Core/Base/Threads.h"
#include "Core/Base/Vectorised.h"
#include "Ugrid/Nodes.h"

#include <atomic>

namespace flexmesh::ugrid
{
namespace
{
using netcdf::IndexTable;

/// The lowest and the highest index of a table.
struct Span
{
  /// Unsigned, so that NoIndex is never the lowest.
  std::uint32_t Lowest = std::numeric_limits<std::uint32_t>::max();
  Index Highest = NoIndex;

  void Join(Span other)
  {
    this->Lowest = std::min(this->Lowest, other.Lowest);
    this->Highest = std::max(this->Highest, other.Highest);
  }

  bool Fits(Index start, Index count) const
  {
    return this->Highest == NoIndex ||
      (this->Lowest >= static_cast<std::uint32_t>(start) && this->Highest - start < count);
  }
};

FLEXMESH_VECTORISED Span SpanOf(const Buffer<Index>& entries)
{
  Span span;
  for (const Index entry : entries)
  {
    span.Join({ static_cast<std::uint32_t>(entry), entry });
  }
  return span;
}

/// Files leave out a `start_index` of 1, and state one that they do not keep to.
Index ChooseStart(const IndexTable& table, std::optional<Index> implied, Span span, Index count)
{
  const std::optional<Index> stated = table.StatedStart();
  const Index start = stated.value_or(implied.value_or(0));
  const Index other = 1 - start;
  if (span.Fits(start, count) || !span.Fits(other, count) || stated == 0)
  {
    return start;
  }
  table.GetFile().Warn(table.GetVariable(), "start_index is ", stated ? "1" : "absent",
    ", but the indices run from ", span.Lowest, " to ", span.Highest, " and are counted from ",
    other);
  return other;
}

std::optional<CellType> TypeOf(Location where, int corners)
{
  static constexpr std::optional<CellType> Solids[] = { {}, {}, {}, {}, CellType::Tetra,
    CellType::Pyramid, CellType::Wedge, {}, CellType::Hexahedron };
  switch (where)
  {
    case Location::Edge:
      return corners == 2 ? std::optional(CellType::Line) : std::nullopt;
    case Location::Face:
      if (corners < 3)
      {
        return std::nullopt;
      }
      return corners == 3 ? CellType::Triangle : corners == 4 ? CellType::Quad : CellType::Polygon;
    default:
      return corners <= 8 ? Solids[corners] : std::nullopt;
  }
}

/// Copies a row's corners without its padding, which may also be a repeated corner, and counts
/// them. `corners` may be the row itself, or lie before it.
inline int TakeCorners(Location where, const Index* row, int width, Index* corners)
{
  int count = 0;
  Index before = NoIndex;
  for (int i = 0; i < width; ++i)
  {
    const Index node = row[i];
    if (node != NoIndex && (node != before || where != Location::Face))
    {
      corners[count++] = before = node;
    }
  }
  if (where == Location::Face)
  {
    return count > 1 && corners[0] == before ? count - 1 : count;
  }
  if (where == Location::Volume)
  {
    // Repeats further inside make a collapsed solid, which stays as it is.
    const Index* repeat = std::adjacent_find(corners, corners + count);
    const auto distinct = static_cast<int>(repeat - corners + 1);
    if (distinct < count &&
      std::count(repeat, repeat + count - distinct + 1, before) == count - distinct + 1 &&
      TypeOf(where, distinct))
    {
      return distinct;
    }
  }
  return count;
}

IndexTable OpenTable(const File& file, const Mesh& mesh, Location where)
{
  IndexTable table(file, *mesh.At(where).Table, mesh.At(where).Along);
  if (where == Location::Edge && table.Width() != 2)
  {
    file.Fail(
      table.GetVariable(), "expected 2 nodes for each edge, found ", table.GetVariable().Shape());
  }
  return table;
}

/// Whether each row is a cell as it stands, as in most meshes of only triangles or quadrilaterals.
template <int Width>
bool AreFull(const Buffer<Index>& entries)
{
  Index faults = 0;
  for (const Index* row = entries.begin(); row != entries.end(); row += Width)
  {
    for (int i = 0; i < Width; ++i)
    {
      faults |= row[i] | -static_cast<Index>(row[i] == row[(i + 1) % Width]);
    }
  }
  return faults >= 0;
}

FLEXMESH_VECTORISED bool AreFull(Location where, int width, const Buffer<Index>& entries)
{
  return where == Location::Face &&
    ((width == 3 && AreFull<3>(entries)) || (width == 4 && AreFull<4>(entries)));
}

Selection FindCells(const IndexTable& table, Location where, Range block, Buffer<Index>& entries)
{
  Selection rows;
  Index begin = block.Begin;
  const int width = table.Width();
  Index* row = entries.data();
  for (Index number = block.Begin; number < block.End; ++number, row += width)
  {
    const int corners = TakeCorners(where, row, width, row);
    if (TypeOf(where, corners))
    {
      continue;
    }
    if (where == Location::Volume && corners > 0)
    {
      table.GetFile().Fail(table.GetVariable(), "row ", number,
        ": expected a volume with 4, 5, 6 or 8 corners, found ", corners);
    }
    rows.Add({ begin, number });
    begin = number + 1;
  }
  rows.Add({ begin, block.End });
  return rows;
}

Elements::Survey SurveyTable(const File& file, const Mesh& mesh, Location where)
{
  const IndexTable table = OpenTable(file, mesh, where);
  const std::vector<Range> blocks = table.Blocks();
  std::vector<Span> spans(blocks.size());
  std::vector<Selection> cells(blocks.size());
  std::atomic<bool> isFull{ !blocks.empty() };
  RunTasks(blocks.size(),
    [&](const Task& task)
    {
      const std::size_t block = task.Number();
      file.GetContext().Progress(static_cast<double>(block) / static_cast<double>(blocks.size()));
      Buffer<Index> entries = table.ReadStored(blocks[block]);
      spans[block] = SpanOf(entries);
      if (AreFull(where, table.Width(), entries))
      {
        cells[block] = blocks[block];
        return;
      }
      isFull = false;
      cells[block] = FindCells(table, where, blocks[block], entries);
    });

  Span whole;
  std::for_each(spans.begin(), spans.end(), [&](Span span) { whole.Join(span); });
  const Index nodes = OpenNodes(file, mesh).PointCount;
  Elements::Survey survey{ ChooseStart(table, mesh.ImpliedStart, whole, nodes), {}, isFull };
  for (std::size_t block = 0; block < blocks.size(); ++block)
  {
    if (!spans[block].Fits(survey.Start, nodes))
    {
      table.Read(blocks[block], survey.Start, nodes, "nodes"); // Throws, with the row.
    }
    for (const Range run : cells[block].Runs())
    {
      survey.Rows.Add(run);
    }
  }
  if (const Index skipped = table.Rows() - survey.Rows.Size(); skipped > 0)
  {
    file.Warn(table.GetVariable(), skipped, " of ", table.Rows(), ' ', NameOf(where),
      "s have too few nodes, and are left out with their values");
  }
  return survey;
}

/// Turns rows into cells, in place.
Cells MakeCells(const IndexTable& table, Location where, Buffer<Index> entries)
{
  const int width = table.Width();
  const std::size_t count = entries.size() / width;
  Cells cells{ Buffer<CellType>(count), Buffer<Index>(count + 1), entries };
  CellType* types = cells.Types.data();
  Index* offsets = cells.Offsets.data();
  Index* points = entries.data();
  Index end = offsets[0] = 0;
  for (std::size_t cell = 0; cell < count; ++cell)
  {
    const int corners = TakeCorners(where, points + cell * width, width, points + end);
    const std::optional<CellType> type = TypeOf(where, corners);
    if (!type)
    {
      table.GetFile().Fail(table.GetVariable(), "the file was changed while it was read");
    }
    types[cell] = *type;
    offsets[cell + 1] = end += corners;
  }
  cells.Points.Resize(end);
  return cells;
}

Cells ReadCells(
  const IndexTable& table, Location where, const Selection& rows, Index start, Index nodes)
{
  const std::vector<Selection> blocks = netcdf::CutUp(rows, table.BlockRows());
  Cells cells;
  cells.Types.Reserve(rows.Size());
  cells.Offsets.Reserve(rows.Size() + std::size_t{ 1 });
  cells.Points.Reserve(static_cast<std::size_t>(rows.Size()) * table.Width());
  RunTasks(blocks.size(),
    [&](Task& task)
    {
      const Cells more =
        MakeCells(table, where, table.Read(blocks[task.Number()], start, nodes, "nodes"));
      task.InOrder([&] { cells.Append(more); });
    });
  return cells;
}

Cells ReadFullFaces(const IndexTable& table, Range rows, Index start, Index nodes)
{
  const std::size_t width = table.Width();
  Buffer<Index> points(ToIndex(rows.Size() * width, "cell corners"));
  ParallelFor(
    rows.Size(),
    [&](std::size_t begin, std::size_t end)
    {
      const Range block{ rows.Begin + static_cast<Index>(begin),
        rows.Begin + static_cast<Index>(end) };
      const Buffer<Index> entries = table.Read(block, start, nodes, "nodes");
      std::copy(entries.begin(), entries.end(), points.data() + begin * width);
    },
    table.BlockRows());
  return Cells::Uniform(width == 3 ? CellType::Triangle : CellType::Quad, table.Width(), points);
}

void TurnRightWayOut(Cells& cells, const Geometry& nodes)
{
  const IndexSet used(nodes.PointCount, cells.Points);
  const Buffer<double> points = nodes.ReadPoints(0, used.Members());
  const Cells local{ cells.Types, cells.Offsets, used.Renumber(cells.Points) };
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    if (IsInsideOut(points, cells.Types[cell], local[cell]))
    {
      Mirror(cells.Types[cell], cells.Points.data() + cells.Offsets[cell], local[cell].size());
    }
  }
}
}

Elements::Elements(const File& file, const Mesh& mesh, Location where)
  : Source(file)
  , Owner(mesh)
  , Where(where)
  , Surveyed([=] { return SurveyTable(file, mesh, where); })
{
}

Geometry Elements::Open() const
{
  const Geometry nodes = OpenNodes(this->Source, this->Owner);
  Geometry geometry = nodes;
  if (this->Where == Location::Node)
  {
    geometry.CellCount = nodes.PointCount;
    geometry.ReadCells = [](Range range)
    { return Cells::Uniform(CellType::Vertex, 1, List(range)); };
    return geometry;
  }
  geometry.CellCount = this->Surveyed->Rows.Size();
  geometry.ReadCells = [*this, nodes, table = OpenTable(this->Source, this->Owner, this->Where)](
                         Range range)
  {
    const Survey& survey = *this->Surveyed;
    Cells cells = survey.IsFull
      ? ReadFullFaces(table, range, survey.Start, nodes.PointCount)
      : ReadCells(table, this->Where, this->RowsOf(range), survey.Start, nodes.PointCount);
    if (this->Where == Location::Volume)
    {
      TurnRightWayOut(cells, nodes);
    }
    return cells;
  };
  return geometry;
}

Selection Elements::RowsOf(const Selection& cells) const
{
  return this->Surveyed->Rows.Pick(cells);
}

Buffer<Index> ReadList(const IndexTable& list, Index count, const char* what)
{
  if (list.GetVariable().Dimensions.size() != 1)
  {
    list.GetFile().Fail(
      list.GetVariable(), "expected a list of ", what, ", found ", list.GetVariable().Shape());
  }
  const Range all{ 0, list.Rows() };
  return list.Read(
    all, ChooseStart(list, std::nullopt, SpanOf(list.ReadStored(all)), count), count, what);
}
}
