#include "FiniteElementCF/Contents.h"

#include "Core/Base/Strings.h"
#include "Core/Model/Globe.h"
#include "FiniteElementCF/Axes.h"
#include "NetCdf/Metadata.h"

#include <cmath>

namespace flexmesh::finiteelementcf
{
using netcdf::Dimension;
using netcdf::File;
using netcdf::Variable;

namespace
{
bool IsField(const Variable& variable)
{
  return variable.Has("function_space");
}

bool IsAxis(const Axes& axes, const Variable& variable)
{
  return std::find(axes.begin(), axes.end(), &variable) != axes.end();
}

/// For each field, a dimension that is not time, by which to tell the time that fields use.
std::set<const Dimension*> FindFieldDimensions(const File& file, const Axes& axes)
{
  std::set<const Dimension*> found;
  for (const Variable& variable : file.Variables())
  {
    const auto& dimensions = variable.Dimensions;
    const auto last = std::find_if(dimensions.rbegin(), dimensions.rend(),
      [&](const Dimension* dimension)
      {
        return (!dimension->IsUnlimited || dimensions.size() == 1) &&
          !EqualNoCase(dimension->Name, "time");
      });
    if ((IsField(variable) || IsAxis(axes, variable)) && last != dimensions.rend())
    {
      found.insert(*last);
    }
  }
  return found;
}

/// Ties variables to their function spaces.
class FieldFinder
{
public:
  FieldFinder(Topology& mesh, const Dimension* steps)
    : Mesh(mesh)
    , Source(mesh.GetFile())
    , Steps(steps)
  {
  }

  StoredField FindCoordinate(const Variable& variable, const Axes& axes)
  {
    const std::vector<const Dimension*> dimensions = this->WithoutTime(variable);
    if (dimensions.size() != 1)
    {
      this->Source.Fail(
        variable, "expected one coordinate for each degree of freedom, found ", variable.Shape());
    }
    const auto* lender = std::find_if(axes.begin(), axes.end(),
      [&](const Variable* other)
      { return other != nullptr && IsField(*other) && other->Uses(dimensions[0]); });
    const netcdf::Tuples values(this->Source, variable, dimensions[0], this->Steps);
    if (lender == axes.end())
    {
      return { values, this->Mesh.GetVertexSpace(values.Count()) };
    }
    const Variable& table = this->Mesh.TableOf(IsField(variable) ? variable : **lender);
    const SpacePointer space = this->Mesh.GetSpace(table, values.Count());
    if (space->Functions.Degree() == 0 || space->Functions.Components() != 1)
    {
      this->Source.Fail(variable, "expected a coordinate on scalar functions of degree 1 or more, ",
        "found it on ", Quote(table.Name));
    }
    return { values, space };
  }

  /// Nothing, and a warning, for a field that cannot be shown.
  std::optional<StoredField> FindField(const Variable& variable)
  {
    const Variable& table = this->Mesh.TableOf(variable);
    const std::vector<const Dimension*> dimensions = this->WithoutTime(variable);
    if (!this->Mesh.Owns(table))
    {
      return this->LeaveOut(variable, "its function space ", Quote(table.Name),
        " is not on the elements of ", Quote(this->Mesh.GetVariable().Name));
    }
    if (!variable.IsNumeric() || dimensions.empty() || dimensions.size() > 2)
    {
      return this->LeaveOut(variable,
        "expected numbers with at most one dimension beside time and ",
        "the degrees of freedom, found ", variable.Shape());
    }
    if (this->Steps != nullptr && this->Steps->Length == 0 && variable.Uses(this->Steps))
    {
      return this->LeaveOut(variable, "the file has no time step yet");
    }
    const netcdf::Tuples values(
      this->Source, variable, this->ChooseDofs(table, dimensions), this->Steps);
    const SpacePointer space = this->Mesh.GetSpace(table, values.Count());
    if (space->Functions.Components() > 1 && values.Components() > 1)
    {
      return this->LeaveOut(variable, "expected scalar coefficients for the vector functions of ",
        Quote(table.Name), ", found ", variable.Shape());
    }
    return StoredField{ values, space };
  }

private:
  std::vector<const Dimension*> WithoutTime(const Variable& variable) const
  {
    std::vector<const Dimension*> dimensions = variable.Dimensions;
    dimensions.erase(
      std::remove(dimensions.begin(), dimensions.end(), this->Steps), dimensions.end());
    return dimensions;
  }

  /// Nothing marks which of two dimensions holds the components, so the table has to tell.
  const Dimension* ChooseDofs(
    const Variable& table, const std::vector<const Dimension*>& dimensions)
  {
    if (dimensions.size() == 1)
    {
      return dimensions[0];
    }
    const auto [counted, isNew] = this->DofCounts.emplace(&table, 0);
    if (isNew)
    {
      counted->second = this->Mesh.CountDofs(table);
    }
    const std::size_t count = counted->second;
    const std::size_t first = dimensions[0]->Length;
    const std::size_t second = dimensions[1]->Length;
    const bool isSecond = first != count && (second == count || (first < count && first < second));
    return dimensions[isSecond ? 1 : 0];
  }

  template <typename... Parts>
  std::nullopt_t LeaveOut(const Variable& variable, const Parts&... cause) const
  {
    this->Source.Warn(variable, "this field is left out: ", cause...);
    return std::nullopt;
  }

  Topology& Mesh;
  const File& Source;
  const Dimension* Steps;
  std::map<const Variable*, Index> DofCounts;
};

/// Models have labelled metres as degrees, so the first values are looked at too.
bool HoldsDegrees(const std::optional<StoredField>& coordinate, double limit)
{
  constexpr Index Sample = 4096;
  if (!coordinate || !IsAngle(coordinate->Coefficients.GetVariable()))
  {
    return false;
  }
  const netcdf::Tuples& stored = coordinate->Coefficients;
  const auto values = stored.Read(0, Range{ 0, std::min(stored.Count(), Sample) }).As<double>();
  return std::none_of(
    values.begin(), values.end(), [&](double value) { return std::abs(value) > limit; });
}

std::string FindProjection(const File& file)
{
  for (const Variable& variable : file.Variables())
  {
    if (const Variable* mapping = file.Named(variable, "grid_mapping"))
    {
      return netcdf::ReadProjection(*mapping);
    }
  }
  return {};
}
}

Contents::Contents(const File& file)
  : Mesh(file)
{
  const Axes axes = FindAxes(file, this->Mesh.GetVariable());
  this->Time = netcdf::ReadTime(file, FindFieldDimensions(file, axes));
  FieldFinder finder(this->Mesh, this->Time.Steps);
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    if (axes[axis] != nullptr)
    {
      this->Coordinates[axis] = finder.FindCoordinate(*axes[axis], axes);
    }
  }
  for (const Variable& variable : file.Variables())
  {
    if (IsField(variable) && !IsAxis(axes, variable))
    {
      if (std::optional<StoredField> field = finder.FindField(variable))
      {
        this->Fields.push_back(std::move(*field));
      }
    }
  }
  this->Map.Projection = FindProjection(file);
  this->Map.IsGeographic = HoldsDegrees(this->Coordinates[0], globe::LargestLongitude) &&
    HoldsDegrees(this->Coordinates[1], globe::LargestLatitude);
}
}
