#include "Mike/FromFrame.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/Checks.h"
#include "Core/Text/Numbers.h"
#include "Core/Writing/Conform.h"
#include "Mike/Boundary.h"
#include "Mike/Notes.h"

#include <cmath>

namespace flexmesh::mike
{
namespace
{
constexpr const char* LocalProjection = "NON-UTM";

/// A vertical slice has some area in plan too, but only from rounding.
bool CoversGround(const Frame& frame)
{
  constexpr double Thinnest = 1e-6;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    const CellPoints corners = frame.Topology[cell];
    const double* origin = &frame.Points[std::size_t{ 3 } * corners[0]];
    double reach = 0;
    for (const std::size_t corner : corners)
    {
      const double* point = &frame.Points[3 * corner];
      reach = std::max(reach, std::hypot(point[0] - origin[0], point[1] - origin[1]));
    }
    const double rounding = 1e-12 * (std::abs(origin[0]) + std::abs(origin[1]));
    if (std::abs(SignedArea(frame.Points, corners)) > reach * (Thinnest * reach + rounding))
    {
      return true;
    }
  }
  return false;
}

Buffer<std::int32_t> MarkLand(const Frame& frame)
{
  Buffer<std::int32_t> codes(frame.PointCount(), 0);
  Geometry mesh;
  mesh.PointCount = frame.PointCount();
  mesh.CellCount = frame.CellCount();
  mesh.ReadCells = [&](Range range) { return frame.Topology.Select(range); };
  const Outline outline = FindOutline(mesh);
  for (const Index node : outline.Ends)
  {
    codes[node] = LandCode;
  }
  return codes;
}

/// As a MIKE reader gives them. Such ids need neither checks nor a copy.
bool HasRisingIds(const Array* array)
{
  if (array == nullptr || !array->Data.Holds<std::int32_t>() || !array->Data.IsScalar())
  {
    return false;
  }
  const Buffer<std::int32_t> ids = array->Data.As<std::int32_t>();
  return !ids.empty() && ids[0] >= 1 && ids[ids.size() - 1] <= LargestIndex && RiseStrictly(ids);
}

/// For WGS 84's UTM zones of the northern hemisphere.
std::optional<std::string> UtmNameOf(std::string_view projection)
{
  constexpr std::string_view Prefix = "epsg:326";
  const auto zone =
    StartsWith(ToLower(projection), Prefix) && projection.size() == Prefix.size() + 2
    ? ParseInteger(projection.substr(Prefix.size()))
    : std::nullopt;
  return zone >= 1 && zone <= 60 ? std::optional(Concat("UTM-", *zone)) : std::nullopt;
}
}

void LayFlat(Frame& frame)
{
  if (!CoversGround(frame))
  {
    throw Error("expected a horizontal mesh, found cells that all stand on edge");
  }
  MakeCounterClockwise(frame);
}

void DropLooseNodes(Frame& frame, Context& context)
{
  if (const Index dropped = DropUnusedPoints(frame); dropped > 0)
  {
    context.Warn(Concat("left out ", dropped, " points that no cell uses, as MIKE allows none"));
  }
}

void RequirePlaces(const Frame& frame)
{
  if (frame.CellCount() == 0)
  {
    throw Error("expected a mesh, found no cells");
  }
  RequireFinitePoints(frame);
}

Mesh TakeMesh(Frame& frame, bool horizontal, Context& context)
{
  const auto ids = [&](Association where, const char* name)
  {
    return HasRisingIds(frame.Find(where, name))
      ? frame.Take(where, name)->Data.As<std::int32_t>()
      : Buffer<std::int32_t>::From(TakeIds(frame, where, name, 1, LargestIndex, context));
  };
  const bool hasCodes = frame.Find(Association::Point, arrays::BoundaryCode) != nullptr;
  return { ids(Association::Point, arrays::NodeId), frame.Points,
    hasCodes || !horizontal ? TakeCodes(frame, Association::Point, arrays::BoundaryCode, 0, context)
                            : MarkLand(frame),
    ids(Association::Cell, arrays::ElementId), frame.Topology };
}

std::string ProjectionOf(const Frame& frame, Context& context)
{
  std::string stated(Trim(OneLine(frame.Map.Projection)));
  const bool understood = stated == Lookup(frame.Notes, notes::Projection) ||
    stated == GeographicProjection || stated == LocalProjection || StartsWith(stated, "UTM-") ||
    StartsWith(stated, "PROJCS[") || StartsWith(stated, "GEOGCS[");
  if (understood && !stated.empty() &&
    SpaceOf(stated, eum::Metre).IsGeographic == frame.Map.IsGeographic)
  {
    return stated;
  }
  if (frame.Map.IsGeographic)
  {
    return GeographicProjection;
  }
  if (const auto utm = UtmNameOf(stated))
  {
    return *utm;
  }
  if (!stated.empty())
  {
    context.Warn(Concat("MIKE has no name for these coordinates in the projection ", Quote(stated),
      ", so they are marked as local (", LocalProjection, ')'));
  }
  return LocalProjection;
}

eum::Code ZUnitOf(const Frame& frame, Context& context)
{
  const auto unit = eum::UnitOfLength(frame.Map.MetresPerZUnit);
  if (!unit)
  {
    context.Warn(
      Concat("MIKE has no unit of ", frame.Map.MetresPerZUnit, " m, so z is marked as metres"));
  }
  return unit.value_or(eum::Metre);
}
}
