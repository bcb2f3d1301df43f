#include "Ugrid/Nodes.h"

#include "Core/Base/Strings.h"
#include "Core/Base/Threads.h"
#include "Core/Model/Globe.h"
#include "NetCdf/Arrays.h"
#include "NetCdf/Metadata.h"
#include "Ugrid/Network.h"

#include <cmath>

namespace flexmesh::ugrid
{
namespace
{
struct AxisName
{
  const char* Name;
  Axis Along;
  bool IsAngle;
};

constexpr AxisName AxisNames[] = {
  { "longitude", Axis::X, true },
  { "latitude", Axis::Y, true },
  { "projection_x_coordinate", Axis::X, false },
  { "projection_y_coordinate", Axis::Y, false },
  { "degrees_east", Axis::X, true },
  { "degree_east", Axis::X, true },
  { "degrees_e", Axis::X, true },
  { "degrees_north", Axis::Y, true },
  { "degree_north", Axis::Y, true },
  { "degrees_n", Axis::Y, true },
};

const AxisName* FindAxisName(const Variable& coordinate)
{
  for (const char* attribute : { "standard_name", "units" })
  {
    for (const AxisName& name : AxisNames)
    {
      if (EqualNoCase(coordinate.Text(attribute), name.Name))
      {
        return &name;
      }
    }
  }
  return nullptr;
}

/// Metres have been labelled longitude, so the range counts too.
bool IsInDegrees(const File& file, const Variable& coordinate, double largest)
{
  const AxisName* name = FindAxisName(coordinate);
  return name != nullptr && name->IsAngle &&
    !StartsWith(ToLower(coordinate.Text("units")), "rad") &&
    LargestSampled(file, coordinate) <= largest;
}

const Variable* FindGridMapping(const File& file, const Mesh& mesh)
{
  for (const Variable* owner :
    { file.Find(mesh.Name), mesh.Coordinates.empty() ? nullptr : mesh.Coordinates[0] })
  {
    if (const Variable* mapping = owner != nullptr ? file.Named(*owner, "grid_mapping") : nullptr)
    {
      return mapping;
    }
  }
  for (const Variable& variable : file.Variables())
  {
    if (const Variable* mapping = file.Named(variable, "grid_mapping"))
    {
      return mapping;
    }
  }
  // Net files have one that nothing names.
  const auto found = std::find_if(file.Variables().begin(), file.Variables().end(),
    [](const Variable& variable) { return !netcdf::ReadProjection(variable).empty(); });
  return found == file.Variables().end() ? nullptr : &*found;
}

Buffer<double> ReadPoints(const std::vector<netcdf::Tuples>& axes, const Selection& which)
{
  constexpr Index Stretch = 1 << 13;
  const std::vector<Selection> stretches = netcdf::CutUp(which, Stretch);
  Buffer<double> points(3 * static_cast<std::size_t>(which.Size()));
  RunTasks(stretches.size(),
    [&](const Task& task)
    {
      const Selection& stretch = stretches[task.Number()];
      const Buffer<double> x = axes[0].ReadUnmasked(0, stretch);
      const Buffer<double> y = axes[1].ReadUnmasked(0, stretch);
      const Buffer<double> z =
        axes.size() > 2 ? axes[2].ReadUnmasked(0, stretch) : Buffer<double>();
      double* point = points.data() + 3 * task.Number() * Stretch;
      for (std::size_t i = 0; i < x.size(); ++i, point += 3)
      {
        point[0] = x[i];
        point[1] = y[i];
        point[2] = z.empty() ? 0 : z[i];
      }
    });
  return points;
}
}

Axis AxisOf(const Variable& coordinate)
{
  const AxisName* name = FindAxisName(coordinate);
  return name != nullptr ? name->Along : Axis::Unknown;
}

double LargestSampled(const File& file, const Variable& coordinate)
{
  const netcdf::Tuples values(file, coordinate, coordinate.Dimensions[0]);
  const Index count = std::min(values.Count(), 4096);
  Selection sample(Range{ 0, count });
  sample.Add({ std::max(count, values.Count() - count), values.Count() });
  double largest = 0;
  for (const double value : values.Read(0, sample).As<double>())
  {
    largest = std::fmax(largest, std::abs(value));
  }
  return largest;
}

Geometry OpenNodes(const File& file, const Mesh& mesh)
{
  const Dimension* nodes = mesh.At(Location::Node).Along;
  Geometry geometry;
  if (mesh.Coordinates.empty())
  {
    const Cached<Buffer<double>> points(
      file.GetContext(), [=] { return PlaceOnBranches(file, mesh); });
    geometry.PointCount = file.Count(*mesh.Offset, nodes);
    geometry.ReadPoints = [points](Step, const Selection& which)
    { return Select(*points, which, 3); };
    return geometry;
  }
  std::vector<netcdf::Tuples> axes;
  axes.reserve(mesh.Coordinates.size());
  for (const Variable* coordinate : mesh.Coordinates)
  {
    axes.emplace_back(file, *coordinate, nodes);
  }
  geometry.PointCount = axes[0].Count();
  geometry.ReadPoints = [axes](Step, const Selection& which) { return ReadPoints(axes, which); };
  return geometry;
}

Space ReadSpace(const File& file, const Mesh& mesh)
{
  Space map;
  if (const Variable* mapping = FindGridMapping(file, mesh))
  {
    map.Projection = netcdf::ReadProjection(*mapping);
  }
  const std::vector<const Variable*> axes =
    mesh.Coordinates.empty() ? FindBranchCoordinates(file, mesh) : mesh.Coordinates;
  map.IsGeographic = IsInDegrees(file, *axes[0], globe::LargestLongitude) &&
    IsInDegrees(file, *axes[1], globe::LargestLatitude);
  const Variable* height = axes.size() > 2 ? axes[2] : file.Find(mesh.Name + "_node_z");
  if (height != nullptr && (height->Text("units") == "ft" || height->Text("units") == "feet"))
  {
    map.MetresPerZUnit = 0.3048;
  }
  return map;
}
}
