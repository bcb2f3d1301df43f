#include "FiniteElementCF/StoredBasis.h"

#include "Core/Base/Strings.h"
#include "NetCdf/Arrays.h"

#include <cmath>

namespace flexmesh::finiteelementcf
{
using netcdf::File;
using netcdf::Variable;

namespace
{
/// Leaves room for a third that was typed as 0.333.
constexpr double LocationTolerance = 2e-3;

LocalCoordinates SystemOf(const File& file, const Variable& variable, LocalCoordinates usual)
{
  const std::string name = variable.Text("coordinates");
  if (EqualNoCase(name, "barycentric"))
  {
    return LocalCoordinates::Barycentric;
  }
  if (EqualNoCase(name, "cartesian"))
  {
    return LocalCoordinates::Cartesian;
  }
  if (!name.empty())
  {
    file.Fail(
      variable, "expected \"barycentric\" or \"cartesian\" coordinates, found ", Quote(name));
  }
  return usual;
}

/// The number of formulas for each function, after the variable's shape was held against the
/// limits.
int CountComponents(const File& file, const Variable& basis, const Variable& space, int width)
{
  std::vector<const netcdf::Dimension*> axes = basis.Dimensions;
  if (basis.Kind == netcdf::Type::Char && !axes.empty())
  {
    axes.pop_back();
  }
  const double components = basis.Number("data_dimension").value_or(1);
  if (!basis.IsText() || axes.size() > 2 ||
    components != static_cast<double>(axes.size() == 2 ? axes[1]->Length : 1) || components < 1)
  {
    file.Fail(basis, "expected text with ", components,
      " formulas (the data_dimension) for each function, found ", basis.Shape());
  }
  const std::size_t functions = axes.empty() ? 1 : axes[0]->Length;
  if (functions != static_cast<std::size_t>(width))
  {
    file.Fail(space, "expected a column for each of the ", functions, " functions of ",
      Quote(basis.Name), ", found ", width);
  }
  if (components * width > MostFormulas)
  {
    file.Fail(basis, "found ", components * width, " formulas, and the limit is ", MostFormulas);
  }
  return static_cast<int>(components);
}

Basis ReadFormulas(const File& file, const Variable& space, const Shape& shape, int width)
{
  const Variable& basis = RequireNamed(file, space, "basis_functions_formula");
  const double dimension = basis.Number("topological_dimension").value_or(shape.Dimension);
  if (dimension != shape.Dimension)
  {
    file.Fail(basis, "expected the elements' topological_dimension of ", shape.Dimension,
      ", found ", dimension);
  }
  const int components = CountComponents(file, basis, space, width);
  std::vector<std::string> formulas = file.ReadTexts(basis);
  formulas.resize(components * width);
  std::size_t bytes = 0;
  for (const std::string& formula : formulas)
  {
    bytes += formula.size();
  }
  if (bytes > MostFormulaBytes)
  {
    file.Fail(basis, "found ", bytes, " bytes of formulas, and the limit is ", MostFormulaBytes);
  }
  const LocalCoordinates system = SystemOf(file, basis, shape.UsualCoordinates());
  try
  {
    return { shape, system, formulas, components };
  }
  catch (const Error& error)
  {
    file.Fail(basis, error.what());
  }
}

/// The nodes of this degree in the order of a table of DOF locations.
std::vector<Node> ReadLocations(
  const File& file, const Variable& locations, const Shape& shape, int degree)
{
  std::vector<Node> unused = shape.Nodes(degree);
  const auto& axes = locations.Dimensions;
  const std::size_t columns = axes.size() == 2 ? axes[1]->Length : 1;
  const LocalCoordinates system = SystemOf(file, locations,
    columns == static_cast<std::size_t>(shape.Corners) ? LocalCoordinates::Barycentric
                                                       : LocalCoordinates::Cartesian);
  if (axes.empty() || axes.size() > 2 || axes[0]->Length != unused.size() ||
    columns != static_cast<std::size_t>(shape.CountCoordinates(system)))
  {
    file.Fail(locations, "expected ", unused.size(), " locations with ",
      shape.CountCoordinates(system), " local coordinates, found ", locations.Shape());
  }

  const Buffer<double> stored = netcdf::ReadAll(file, locations);
  std::vector<Node> nodes;
  for (const double* row = stored.begin(); row != stored.end(); row += columns)
  {
    const auto found = std::find_if(unused.begin(), unused.end(),
      [&](const Node& node)
      {
        const std::vector<double> xi = shape.Locate(node, degree, system);
        return std::equal(xi.begin(), xi.end(), row,
          [](double left, double right) { return std::abs(left - right) < LocationTolerance; });
      });
    if (found == unused.end())
    {
      file.Fail(locations, "row ", nodes.size(), ", which begins ", *row,
        ", repeats another or is none of the equally spaced nodes of degree ", degree,
        "; a basis on other nodes needs formulas");
    }
    nodes.push_back(*found);
    unused.erase(found);
  }
  return nodes;
}

Basis ReadStandard(const File& file, const Variable& space, const Shape& shape, int width)
{
  const std::string name = space.Text("standard_basis_functions");
  const std::optional<int> degree = ParseStandardName(name);
  if (!degree)
  {
    file.Fail(space, "expected a basis_functions_formula, or standard_basis_functions such as ",
      "P0, P1, P2 or P1DG, found ", name.empty() ? "neither" : Quote(name));
  }
  if (shape.CountNodes(*degree) != width)
  {
    file.Fail(space, "expected a column for each of the ", shape.CountNodes(*degree),
      " functions that ", Quote(name), " has on a ", shape.Name(), ", found ", width);
  }
  if (width > MostFormulas)
  {
    file.Fail(space, "found ", width, " functions, and the limit is ", MostFormulas);
  }
  const bool isOrdered = *degree > 0 && space.Has("dof_locations");
  return Basis::Lagrange(shape, *degree,
    isOrdered ? ReadLocations(file, RequireNamed(file, space, "dof_locations"), shape, *degree)
              : shape.Nodes(*degree));
}
}

Basis ReadBasis(const File& file, const Variable& space, const Shape& shape, int width)
{
  Basis basis = space.Text("basis_functions_formula").empty()
    ? ReadStandard(file, space, shape, width)
    : ReadFormulas(file, space, shape, width);
  if (!basis.IsExact())
  {
    file.Warn(space, "the picture is approximate: cells of degree ", ApproximateDegree,
      " stand in for functions that are no polynomials, or of a degree above ", HighestDegree);
  }
  return basis;
}

const Variable& RequireNamed(const File& file, const Variable& owner, const char* attribute)
{
  const Variable* named = file.Find(owner.Text(attribute));
  if (named == nullptr)
  {
    file.Fail(owner, "expected the name of a variable in ", attribute, ", found ",
      Quote(owner.Text(attribute)));
  }
  return *named;
}
}
