#include "FiniteElementCF/FileWriter.h"

#include "Core/Base/Strings.h"
#include "FiniteElementCF/Vocabulary.h"
#include "NetCdf/Arrays.h"
#include "NetCdf/Metadata.h"

#include <numeric>

namespace flexmesh::finiteelementcf
{
using netcdf::Type;

namespace
{
struct AxisNames
{
  const char* Axis;
  const char* Name;
  const char* StandardName;
  const char* Units;
};

constexpr AxisNames PlaneAxes[] = { { "X", "x", "projection_x_coordinate", nullptr },
  { "Y", "y", "projection_y_coordinate", nullptr }, { "Z", "z", nullptr, nullptr } };
constexpr AxisNames SphereAxes[] = { { "X", "lon", "longitude", "degrees_east" },
  { "Y", "lat", "latitude", "degrees_north" }, PlaneAxes[2] };

Attributes DescribeAxis(const Frame& frame, std::size_t axis, const AxisNames& names)
{
  Attributes attributes{ { "axis", names.Axis } };
  if (names.StandardName != nullptr)
  {
    attributes["standard_name"] = names.StandardName;
  }
  // A mesh that is on no map may have any unit of length, or none.
  const bool isOnMap = frame.Map.IsGeographic || !frame.Map.Projection.empty();
  const std::string noted = Lookup(frame.Notes, UnitNotes[axis]);
  if (names.Units != nullptr)
  {
    attributes["units"] = names.Units;
  }
  else if (!noted.empty() && !StartsWith(noted, "degree"))
  {
    attributes["units"] = noted;
  }
  else if (isOnMap && frame.Map.MetresPerZUnit == 1)
  {
    attributes["units"] = "m";
  }
  return attributes;
}

/// The cells' corners, numbered without the points that are none.
Buffer<Index> NumberCorners(const Frame& frame, int corners)
{
  if (frame.Topology[0].size() == corners)
  {
    return frame.Topology.Points;
  }
  Buffer<Index> points;
  points.Reserve(static_cast<std::size_t>(frame.CellCount()) * corners);
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    points.Append(frame.Topology[cell].begin(), corners);
  }
  return IndexSet(frame.PointCount(), points).Renumber(points);
}

Buffer<double> LocateNodes(const Shape& shape, int degree)
{
  Buffer<double> locations;
  for (const Node& node : shape.Nodes(degree))
  {
    const std::vector<double> xi = shape.Locate(node, degree, shape.UsualCoordinates());
    locations.Append(xi.data(), xi.size());
  }
  return locations;
}
}

FileWriter::FileWriter(
  const Output& output, const Frame& first, const CellBasis& basis, MovingAxes moving)
  : File(output)
  , Functions(basis)
  , Moving(moving)
{
  this->File.SetText(VariableId::Global, "Conventions", "CF-1.8");
  this->File.SetTexts(VariableId::Global, netcdf::AttributesFor(first.Notes));
  this->File.AddTime(first);
  this->Projection = this->File.AddProjection(first.Map);
  this->DefineTopology(first);
  this->DefinePointSpace(first);
  // The proposal fixes no order for the functions of a higher degree.
  if (basis.Degree != 1)
  {
    this->DefineFormulas();
  }
  this->DefineCellSpace(first);
  this->DefineCoordinates(first);
  this->DefineArrays(first);
  this->File.EndDefinitions();
  this->WriteTables(first);
}

void FileWriter::DefineTopology(const Frame& first)
{
  const Shape& shape = *this->Functions.Element;
  this->Elements = this->File.AddDimension("nElements", first.CellCount());
  this->Topology = this->File.AddVariable("Topology", Type::Int, {});
  this->Vertices = this->File.AddVariable("Element_vertices", Type::Int,
    { this->Elements, this->File.AddDimension("nCorners", shape.Corners) });
  this->File.SetText(this->Vertices, "long_name", "vertices at the corners of each element");
  this->File.SetText(this->Topology, "long_name", "topology of the mesh");
  this->File.SetIntegers(this->Topology, "dimensionality", { shape.Dimension });
  this->File.SetText(this->Topology, Connectivity, this->File.NameOf(this->Vertices));
}

void FileWriter::DefinePointSpace(const Frame& first)
{
  this->PointDofs = this->File.AddDimension("nDoFofFSpace", first.PointCount());
  this->Local = this->File.AddDimension("nDoFperElement", this->Functions.Formulas.size());
  this->PointSpace = this->File.AddVariable("FSpace", Type::Int, { this->Elements, this->Local });
  this->File.SetText(this->PointSpace, "long_name", "degrees of freedom of each element");
  if (this->Functions.Degree)
  {
    this->File.SetText(this->PointSpace, "standard_basis_functions", this->Functions.Name);
  }
}

void FileWriter::DefineFormulas()
{
  const Shape& shape = *this->Functions.Element;
  const std::string suffix = Concat('_', this->Functions.Name, '_', shape.Abbreviation);
  const char* const system = shape.IsSimplex() ? "barycentric" : "cartesian";
  std::size_t longest = 0;
  for (const std::string& formula : this->Functions.Formulas)
  {
    longest = std::max(longest, formula.size());
  }

  const VariableId formulas = this->File.AddVariable("Basis_functions" + suffix, Type::Char,
    { this->Local, this->File.AddDimension("maxStringLen", longest) });
  this->File.SetIntegers(formulas, "topological_dimension", { shape.Dimension });
  this->File.SetIntegers(formulas, "data_dimension", { 1 });
  this->File.SetTexts(formulas, { { "continuity", "continuous" }, { "coordinates", system } });
  this->File.SetText(this->PointSpace, "basis_functions_formula", this->File.NameOf(formulas));
  this->Formulas = formulas;

  if (this->Functions.Degree)
  {
    const int count = shape.CountCoordinates(shape.UsualCoordinates());
    const VariableId locations = this->File.AddVariable("DOF_locations" + suffix, Type::Double,
      { this->Local, this->File.AddDimension("nLocalCoordinates", count) });
    this->File.SetIntegers(locations, "dimension", { shape.Dimension });
    this->File.SetText(locations, "coordinates", system);
    this->File.SetText(this->PointSpace, "dof_locations", this->File.NameOf(locations));
    this->Locations = locations;
  }
}

void FileWriter::DefineCellSpace(const Frame& first)
{
  if (std::any_of(first.Arrays.begin(), first.Arrays.end(),
        [](const Array& array) { return array.Where == Association::Cell; }))
  {
    this->CellDofs = this->File.AddDimension("nDoFofFSpace_P0", first.CellCount());
    const VariableId space = this->File.AddVariable(
      "FSpace_P0", Type::Int, { this->Elements, this->File.AddDimension("One", 1) });
    this->File.SetText(space, "long_name", "degree of freedom of each element");
    this->File.SetText(space, "standard_basis_functions", "P0");
    this->CellSpace = space;
  }
}

void FileWriter::DefineCoordinates(const Frame& first)
{
  const bool hasZ = this->Moving[2] || !IsFlat(first.Points);
  std::string list;
  for (std::size_t axis = 0; axis < (hasZ ? 3 : 2); ++axis)
  {
    const AxisNames& names = (first.Map.IsGeographic ? SphereAxes : PlaneAxes)[axis];
    const VariableId variable =
      this->File.AddVariable(names.Name, Type::Double, { this->PointDofs }, this->Moving[axis]);
    this->File.SetTexts(variable, DescribeAxis(first, axis, names));
    this->File.SetText(variable, "function_space", this->File.NameOf(this->PointSpace));
    list += Concat(list.empty() ? "" : " ", this->File.NameOf(variable));
    this->Coordinates.push_back(variable);
  }
  this->File.SetText(this->Topology, "vertex_coordinates", list);
  if (this->Projection)
  {
    this->File.SetText(this->Topology, "grid_mapping", this->File.NameOf(*this->Projection));
  }
}

void FileWriter::DefineArrays(const Frame& first)
{
  for (const Array& array : first.Arrays)
  {
    const bool inCells = array.Where == Association::Cell;
    const VariableId space = inCells && this->CellSpace ? *this->CellSpace : this->PointSpace;
    const VariableId variable =
      this->File.AddArray(array, inCells ? this->CellDofs : this->PointDofs);
    this->File.SetText(variable, "function_space", this->File.NameOf(space));
    if (array.IsVector)
    {
      this->File.SetText(variable, VectorAttribute, "x y z");
    }
    if (this->Projection)
    {
      this->File.SetText(variable, "grid_mapping", this->File.NameOf(*this->Projection));
    }
    this->Arrays.push_back(variable);
  }
}

void FileWriter::WriteTables(const Frame& first)
{
  const Shape& shape = *this->Functions.Element;
  this->File.Put(this->Vertices, NumberCorners(first, shape.Corners));
  this->File.Put(this->PointSpace, first.Topology.Points);
  if (this->Formulas)
  {
    this->File.PutTexts(*this->Formulas, this->Functions.Formulas);
  }
  if (this->Locations && this->Functions.Degree)
  {
    this->File.Put(*this->Locations, LocateNodes(shape, *this->Functions.Degree));
  }
  if (this->CellSpace)
  {
    Buffer<Index> numbers(first.CellCount());
    std::iota(numbers.begin(), numbers.end(), 0);
    this->File.Put(*this->CellSpace, numbers);
  }
}

void FileWriter::Write(const Frame& frame)
{
  this->File.BeginStep(frame);
  for (int axis = 0; axis < static_cast<int>(this->Coordinates.size()); ++axis)
  {
    if (!this->HasSteps || this->Moving[axis])
    {
      this->File.Put(this->Coordinates[axis], Values(frame.Points, 3).Component(axis));
    }
  }
  for (std::size_t array = 0; array < this->Arrays.size(); ++array)
  {
    this->File.Put(this->Arrays[array], frame.Arrays.at(array).Data);
  }
  this->HasSteps = true;
}

Frame FileWriter::ReadBack(const std::string& path, Frame first, Step step, Context& context) const
{
  const netcdf::File file(path, context);
  const netcdf::Dimension* time = file.FindDimension("time");
  const auto read = [&](VariableId id)
  {
    const netcdf::Variable& variable = file.Variables().at(static_cast<int>(id));
    const netcdf::Tuples stored(file, variable, variable.Dimensions.at(1), time);
    return variable.IsReal() ? stored.Read(step, stored.All())
                             : stored.ReadStored(step, stored.All());
  };
  first.Points = first.Points.Clone();
  for (std::size_t axis = 0; axis < this->Coordinates.size(); ++axis)
  {
    const auto values =
      this->Moving[axis] ? read(this->Coordinates[axis]).As<double>() : Buffer<double>();
    for (std::size_t point = 0; point < values.size(); ++point)
    {
      first.Points[3 * point + axis] = values[point];
    }
  }
  for (std::size_t array = 0; array < this->Arrays.size(); ++array)
  {
    if (first.Arrays[array].ChangesWithTime)
    {
      first.Arrays[array].Data = read(this->Arrays[array]);
    }
  }
  return first;
}
}
