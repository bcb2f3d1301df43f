#include "Mike/MeshReader.h"

#include "Core/Reading/Group.h"
#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "Mike/Boundary.h"
#include "Mike/Notes.h"
#include "Mike/Vocabulary.h"

namespace flexmesh::mike
{
namespace
{
constexpr std::size_t ShortestNodeLine = sizeof("1 0 0 0 0");
constexpr std::size_t ShortestElementLine = sizeof("1 1 2 3");

struct Header
{
  eum::Code ZUnit = eum::Metre;
  Index Nodes = 0;
  std::string Projection;
  Offset End = 0;
};

/// `100079 1000 <nodes> <projection>`, or in older files `<nodes> <projection>`.
Header ReadHeader(const TextFile& file)
{
  LineReader lines(file);
  Line line = lines.Expect("the header of a MIKE mesh");
  Line ahead = line;
  std::int64_t number = 0;
  if (!ahead.TryInteger(number))
  {
    line.Fail("not a MIKE mesh: expected a header such as \"100079 1000 12 LONG/LAT\", found ",
      Quote(line.Rest()));
  }
  Header header;
  if (ahead.TryInteger(number))
  {
    line.Integer("the item type in the header");
    const eum::Code unit = line.Integer32("the unit in the header");
    header.ZUnit = unit == eum::UndefinedUnit ? eum::Metre : unit;
  }
  header.Nodes = line.Integer("the number of nodes in the header", 0, LargestIndex);
  header.Projection = ToUtf8(line.Rest());
  header.End = line.End();
  return header;
}

Offset ReadNodes(const TextFile& file, const Header& header, Mesh& mesh)
{
  const std::size_t count = header.Nodes;
  RequireText(file, header.End, count, ShortestNodeLine, "nodes");
  mesh.NodeIds.Resize(count);
  mesh.Points.Resize(3 * count);
  mesh.Codes.Resize(count);
  return ForEachRow(file, header.End, count, "nodes",
    [ids = mesh.NodeIds.data(), xyz = mesh.Points.data(), codes = mesh.Codes.data()](
      Row& row, std::size_t node)
    {
      ids[node] = row.Integer32("the node id");
      row.Coordinates("the node's position", xyz + 3 * node);
      codes[node] = row.Integer32("the node's code");
      row.ExpectEnd("the node's code");
    });
}

/// Closes the gaps that triangles leave in rows of four.
Cells FromMixedRows(Buffer<Index> rows)
{
  const std::size_t count = ToIndex(rows.size(), "cell corners") / 4;
  Cells cells{ Buffer<CellType>(count), Buffer<Index>(count + 1), rows };
  Index end = cells.Offsets[0] = 0;
  for (std::size_t cell = 0; cell < count; ++cell)
  {
    const bool triangle = rows[4 * cell + 3] == NoIndex;
    std::memmove(&cells.Points[end], &rows[4 * cell], 4 * sizeof(Index));
    cells.Types[cell] = triangle ? CellType::Triangle : CellType::Quad;
    cells.Offsets[cell + 1] = end += triangle ? 3 : 4;
  }
  cells.Points.Resize(end);
  return cells;
}

Offset ReadElements(const TextFile& file, Offset begin, Index nodes, Mesh& mesh)
{
  LineReader lines(file, begin);
  Line head = lines.Expect("the element header");
  const std::size_t count =
    head.Integer("the number of elements in the element header", 0, LargestIndex);
  const std::size_t width =
    head.Integer("the most nodes of an element in the element header", 3, 4);
  if (const auto type = head.Integer("the type in the element header"); type != 21 && type != 25)
  {
    head.Fail("expected element type 21 or 25, found ", type);
  }
  head.ExpectEnd("the element header");

  RequireText(file, head.End(), count, ShortestElementLine, "elements");
  mesh.ElementIds.Resize(count);
  Buffer<Index> rows(width * count);
  const Offset end = ForEachRow(file, head.End(), count, "elements",
    [ids = mesh.ElementIds.data(), table = rows.data(), width, nodes](Row& row, std::size_t element)
    {
      ids[element] = row.Integer32("the element id");
      // Nodes go by position, not by id. A triangle may end in 0, or just end.
      Index* const corners = table + width * element;
      std::generate_n(corners, 3, [&] { return row.Integer("a node", 1, nodes) - 1; });
      if (width == 4)
      {
        corners[3] = row.AtEnd() ? NoIndex : row.Integer("a node", 0, nodes) - 1;
      }
      row.ExpectEnd("the element's nodes");
    });
  mesh.Elements = width == 3 ? Cells::Uniform(CellType::Triangle, 3, rows) : FromMixedRows(rows);
  return end;
}

Mesh ReadMesh(const TextFile& file, const Header& header)
{
  Mesh mesh;
  const Offset elements = ReadNodes(file, header, mesh);
  LineReader rest(file, ReadElements(file, elements, header.Nodes, mesh));
  if (Line line; rest.Next(line))
  {
    file.Bytes().GetContext().Warn(Concat(line.Place(), ": the text after the ",
      mesh.Elements.Size(), " declared elements is ignored"));
  }
  return mesh;
}

Geometry GeometryOf(const Cached<Mesh>& mesh)
{
  Geometry geometry;
  geometry.PointCount = static_cast<Index>(mesh->NodeIds.size());
  geometry.CellCount = mesh->Elements.Size();
  geometry.ReadCells = [mesh](Range range) { return mesh->Elements.Select(range); };
  geometry.ReadPoints = [mesh](Step, const Selection& which)
  { return Select(mesh->Points, which, 3); };
  return geometry;
}

Catalog OpenMeshFile(const std::string& path, Context& context)
{
  const TextFile file{ Input(path, context) };
  const Header header = ReadHeader(file);
  const Cached<Mesh> mesh(context, [file, header] { return ReadMesh(file, header); });

  Part part;
  part.Name = "Elements";
  part.Open = [mesh] { return GeometryOf(mesh); };
  const auto addColumn = [&](
                           const char* name, Association where, Buffer<std::int32_t> Mesh::*column)
  {
    part.Add(Field::Constant(name, where, Role::Structure,
      [mesh, column](const Selection& which) { return Select((*mesh).*column, which); }));
  };
  addColumn(arrays::NodeId, Association::Point, &Mesh::NodeIds);
  addColumn(arrays::BoundaryCode, Association::Point, &Mesh::Codes);
  addColumn(arrays::ElementId, Association::Cell, &Mesh::ElementIds);
  Field elevation = Field::Constant(arrays::Elevation, Association::Point, Role::Elevation,
    [mesh](const Selection& which) { return Values(mesh->Points, 3).Select(which).Component(2); });
  elevation.Unit = eum::SymbolOf(header.ZUnit);
  part.Add(std::move(elevation));

  const Space map = SpaceOf(header.Projection, header.ZUnit);
  return { { part }, {}, map, { { notes::Projection, map.Projection } } };
}
}

bool IsMeshFile(const std::string& path, Context& context)
{
  try
  {
    return !ReadHeader(TextFile(Input(path, context))).Projection.empty();
  }
  catch (const Error&)
  {
    return false;
  }
}

Catalog OpenMesh(const std::vector<std::string>& paths, Context& context)
{
  Catalog catalog = OpenGroup(paths, context, OpenMeshFile);
  AddBoundary(catalog, "Elements");
  return catalog;
}
}
