#include "Ugrid/MeshWriter.h"

#include "Core/Writing/Conform.h"
#include "NetCdf/Arrays.h"

#include <cmath>

namespace flexmesh::ugrid
{
namespace
{
using netcdf::Type;

/// D-Flow FM assumes both, and ParaView's own reader needs a fill value even without padding.
constexpr int StartIndex = 1;
constexpr int Padding = -999;

constexpr Index BlockValues = 1 << 16;

struct AxisText
{
  const char* Letter;
  const char* Projected;
  const char* Geographic;
  const char* Degrees;
};

constexpr AxisText AxisTexts[] = {
  { "x", "projection_x_coordinate", "longitude", "degrees_east" },
  { "y", "projection_y_coordinate", "latitude", "degrees_north" },
};

}

Location LocationOf(const Cells& cells)
{
  return cells.Size() == 0 ? Location::Face : Locations[ShapeOf(cells.Types[0]).Dimension];
}

MeshWriter::MeshWriter(netcdf::Writer& file, const Frame& frame)
  : Target(file)
  , Where(LocationOf(frame.Topology))
  , Name(Concat("mesh", static_cast<int>(this->Where), 'd'))
  , Topology(file.AddVariable(this->Name, Type::Int, {}))
  , Nodes(file.AddDimension(this->Name + "_nNodes", frame.PointCount()))
  , Elements(this->Nodes)
  , Projection(file.AddProjection(frame.Map))
{
  file.SetTexts(this->Topology,
    { { "cf_role", "mesh_topology" }, { "long_name", "Topology of the mesh" },
      { "node_dimension", file.NameOf(this->Nodes) } });
  file.SetIntegers(this->Topology, "topology_dimension", { static_cast<int>(this->Where) });
  this->AddCoordinates(frame);
  if (this->Where != Location::Node)
  {
    this->AddTable(frame.Topology);
  }
}

void MeshWriter::AddCoordinates(const Frame& frame)
{
  netcdf::Writer& file = this->Target;
  const Space& map = frame.Map;
  std::string listed;
  const auto add = [&](const std::string& letter, const char* standardName, const char* units)
  {
    const VariableId axis =
      file.AddVariable(Concat(this->Name, "_node_", letter), Type::Double, { this->Nodes });
    file.SetTexts(axis,
      { { "standard_name", standardName }, { "long_name", letter + " of the nodes" },
        { "units", units } });
    if (this->Projection)
    {
      file.SetText(axis, "grid_mapping", file.NameOf(*this->Projection));
    }
    this->Axes.push_back(axis);
    return file.NameOf(axis);
  };
  for (const AxisText& text : AxisTexts)
  {
    listed += listed.empty() ? "" : " ";
    listed += map.IsGeographic ? add(text.Letter, text.Geographic, text.Degrees)
                               : add(text.Letter, text.Projected, "m");
  }
  const char* const heightUnits = std::abs(map.MetresPerZUnit - 0.3048) < 1e-4 ? "ft" : "m";
  if (this->Where == Location::Volume)
  {
    listed += ' ' + add("z", "altitude", heightUnits);
  }
  else if (!IsFlat(frame.Points))
  {
    // Not listed, since ParaView's own reader takes the last name for y.
    add("z", "altitude", heightUnits);
    file.SetTexts(this->Axes.back(), { { "mesh", this->Name }, { "location", "node" } });
  }
  file.SetText(this->Topology, "node_coordinates", listed);
}

void MeshWriter::AddTable(const Cells& cells)
{
  netcdf::Writer& file = this->Target;
  this->Width = static_cast<int>(this->Where) + 1;
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    this->Width = std::max(this->Width, cells[cell].size());
  }
  const std::string element = NameOf(this->Where);
  const std::string title = static_cast<char>(element[0] - 'a' + 'A') + element.substr(1);
  // netCDF has no empty dimension, so a mesh without cells gets one row of padding.
  this->Elements =
    file.AddDimension(Concat(this->Name, "_n", title, 's'), std::max(cells.Size(), 1));
  const auto corners =
    file.AddDimension(Concat(this->Name, "_nMax_", element, "_nodes"), this->Width);
  const std::string role = element + "_node_connectivity";
  this->Table = file.AddVariable(
    Concat(this->Name, '_', element, "_nodes"), Type::Int, { this->Elements, corners });
  file.SetTexts(this->Table, { { "cf_role", role }, { "long_name", "Nodes of each " + element } });
  file.SetIntegers(this->Table, "start_index", { StartIndex });
  if (this->Where != Location::Edge)
  {
    file.SetIntegers(this->Table, "_FillValue", { Padding });
  }
  file.SetTexts(this->Topology,
    { { role, file.NameOf(this->Table) },
      { element + "_dimension", file.NameOf(this->Elements) } });

  if (this->Where == Location::Volume)
  {
    this->Shapes = file.AddVariable(this->Name + "_volume_types", Type::Int, { this->Elements });
    file.SetTexts(this->Shapes,
      { { "cf_role", "volume_shape_type" }, { "long_name", "Shape of each volume" },
        { "flag_meanings", "tetrahedron hexahedron wedge pyramid" } });
    file.SetIntegers(this->Shapes, "flag_values",
      { static_cast<int>(CellType::Tetra), static_cast<int>(CellType::Hexahedron),
        static_cast<int>(CellType::Wedge), static_cast<int>(CellType::Pyramid) });
    file.SetText(this->Topology, "volume_shape_type", file.NameOf(this->Shapes));
  }
}

netcdf::Writer::VariableId MeshWriter::AddArray(Array array)
{
  netcdf::Writer& file = this->Target;
  if (this->Axes.size() == 3)
  {
    array.Notes.erase(BedLevelNote); // The z of the points is the bed now.
  }
  const bool isOnNodes = array.Where == Association::Point;
  const VariableId variable = file.AddArray(array, isOnNodes ? this->Nodes : this->Elements);
  file.SetTexts(variable,
    { { "mesh", this->Name }, { "location", NameOf(isOnNodes ? Location::Node : this->Where) } });
  if (this->Projection)
  {
    file.SetText(variable, "grid_mapping", file.NameOf(*this->Projection));
  }
  return variable;
}

void MeshWriter::Put(Frame frame)
{
  for (std::size_t axis = 0; axis < this->Axes.size(); ++axis)
  {
    for (const Selection& block : netcdf::CutUp(Range{ 0, frame.PointCount() }, BlockValues))
    {
      this->Target.PutRows(this->Axes[axis], block.Runs().front().Begin,
        Tabulate<double>(block, [&](std::size_t point) { return frame.Points[3 * point + axis]; }));
    }
  }
  if (this->Where == Location::Face)
  {
    MakeCounterClockwise(frame);
  }
  if (this->Where != Location::Node)
  {
    this->PutTable(frame.Topology);
  }
  if (this->Where == Location::Volume)
  {
    this->Target.Put(this->Shapes, Buffer<std::int32_t>::From(frame.Topology.Types));
  }
}

void MeshWriter::PutTable(const Cells& cells)
{
  const Index blockRows = std::max(1, BlockValues / this->Width);
  Index first = 0;
  do
  {
    const Index rows = std::min(blockRows, cells.Size() - first);
    Buffer<std::int32_t> block(static_cast<std::size_t>(std::max(rows, 1)) * this->Width, Padding);
    // Rows without padding lie together, and are taken as one.
    const Index entries = cells.Offsets[first + rows] - cells.Offsets[first];
    const Index together = entries == rows * this->Width ? rows : 1;
    for (Index row = 0; row < rows; row += together)
    {
      const CellPoints corners(
        cells[first + row].begin(), together > 1 ? entries : cells[first + row].size());
      std::transform(corners.begin(), corners.end(), block.data() + row * this->Width,
        [](Index node) { return node + StartIndex; });
    }
    this->Target.PutRows(this->Table, first, block);
    first += rows;
  } while (first < cells.Size());
}
}
