#include "Core/Reading/Placement.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Model/Globe.h"
#include "Core/Text/Numbers.h"

#include <cmath>
#include <numeric>
#include <unordered_map>

namespace flexmesh
{
namespace
{
constexpr const char* GlobeNote = "view.Globe";
constexpr const char* ZFactorNote = "view.ZFactor";
/// On the arrays that keep a stored coordinate: its axis.
constexpr const char* AxisNote = "view.Axis";

/// Longitude, latitude and height of each point or cell of a mesh on the globe.
Buffer<double> PlacesOf(const Frame& frame, Association where)
{
  const Index count = where == Association::Point ? frame.PointCount() : frame.CellCount();
  Buffer<double> places;
  places.Reserve(std::size_t{ 3 } * count);
  for (Index index = 0; index < count; ++index)
  {
    globe::Vector sum{};
    for (const Index point :
      where == Association::Point ? CellPoints(&index, 1) : frame.Topology[index])
    {
      std::transform(sum.begin(), sum.end(), &frame.Points[std::size_t{ 3 } * point], sum.begin(),
        std::plus<>());
    }
    places.Append(globe::FromCartesian(sum).data(), 3);
  }
  return places;
}

void TurnVectors(Frame& frame, globe::Turn turn)
{
  for (const Association where : { Association::Point, Association::Cell })
  {
    const Lazy<Buffer<double>> places([&] { return PlacesOf(frame, where); });
    for (Array& array : frame.Arrays)
    {
      if (array.Where == where && array.IsVector && array.Data.Components() == 3)
      {
        array.Data = globe::TurnVectors(array.Data, *places, turn);
      }
    }
  }
}

void AddCoordinate(Frame& frame, const char* name, int axis, const Buffer<double>& stored)
{
  Array array;
  array.Name = FreeName(name,
    [&](const std::string& tried) { return frame.Find(Association::Point, tried) == nullptr; });
  array.Purpose = axis == 2 ? Role::Elevation : Role::Derived;
  array.Unit = axis == 2 ? "" : "degree";
  array.Notes[AxisNote] = Concat(axis);
  array.ChangesWithTime = true;
  array.Data = Values(stored, 3).Component(axis);
  frame.Arrays.push_back(std::move(array));
}

/// Takes the point array that keeps a stored coordinate.
std::optional<Array> TakeCoordinate(Frame& frame, int axis)
{
  for (const Array& array : frame.Arrays)
  {
    const bool keeps =
      axis == 2 ? array.Purpose == Role::Elevation : Lookup(array.Notes, AxisNote) == Concat(axis);
    if (keeps && array.Where == Association::Point && array.Data.Components() == 1 &&
      !array.Data.IsText())
    {
      return frame.Take(Association::Point, std::string(array.Name));
    }
  }
  return std::nullopt;
}

/// Brings angles to the turn, and to the very digits, of the stored ones, unless they have moved.
void RestoreAngles(Buffer<double>& xyz, int axis, const Buffer<double>& stored)
{
  for (std::size_t point = 0; point < stored.size(); ++point)
  {
    double& angle = xyz[3 * point + axis];
    const double turns = std::round((angle - stored[point]) / 360);
    angle -= std::isfinite(turns) ? 360 * turns : 0;
    const bool atPole = axis == 0 && std::abs(xyz[3 * point + 1]) > 90 - 1e-9;
    angle = atPole || std::abs(angle - stored[point]) < 1e-9 ? stored[point] : angle;
  }
}

/// Lets cells use the stored point again instead of its copy beyond the date line.
void DropCopies(Frame& frame, const Buffer<double>& shown)
{
  const auto isCopy = [&](Index point)
  { return shown[std::size_t{ 3 } * point] - frame.Points[std::size_t{ 3 } * point] > 180; };
  const auto placeOf = [&](Index point)
  {
    return std::string_view(
      reinterpret_cast<const char*>(&frame.Points[std::size_t{ 3 } * point]), 24);
  };

  std::unordered_map<std::string_view, Index> originals;
  for (Index point = 0; point < frame.PointCount(); ++point)
  {
    if (!isCopy(point))
    {
      originals.emplace(placeOf(point), point);
    }
  }
  Buffer<Index> targets(frame.PointCount());
  IndexSet kept(frame.PointCount());
  for (Index point = 0; point < frame.PointCount(); ++point)
  {
    targets[point] = isCopy(point) ? originals.emplace(placeOf(point), point).first->second : point;
    kept.Insert(targets[point]);
  }
  frame.Topology.Points = Values(kept.Renumber(targets)).Gather(frame.Topology.Points).As<Index>();
  frame.GatherPoints(List(kept.Members()));
}

void RestoreHeights(
  Frame& frame, double factor, const std::optional<Array>& elevation, Context& context)
{
  const Buffer<double> stored = elevation ? elevation->Data.As<double>() : Buffer<double>();
  double largest = 0;
  double furthest = 0;
  for (std::size_t point = 0; point < frame.Points.size() / 3; ++point)
  {
    double& z = frame.Points[3 * point + 2];
    const double unscaled = factor == 0 ? 0 : z / factor;
    z = elevation ? stored[point] : unscaled;
    largest = std::max(largest, std::abs(z));
    furthest = std::max(furthest, std::abs(z - unscaled));
  }
  if (factor == 0 && !elevation)
  {
    context.Warn("z is written as 0, since VerticalScale is 0 and there is no Elevation array");
  }
  else if (factor != 0 && elevation && furthest > 1e-5 * largest + 1e-6)
  {
    context.Warn(Concat("z is written from the array ", Quote(elevation->Name),
      ", which differs from the points; to write their z, switch that array off in the reader"));
  }
}

bool HasHeights(const Frame& frame, const Array& elevation)
{
  return elevation.Data.Visit(
    [&](const auto& heights)
    {
      std::size_t point = 0;
      while (point < heights.size() && heights[point] == frame.Points[3 * point + 2])
      {
        ++point;
      }
      return point == heights.size();
    });
}
}

Placement::Placement(Buffer<double> stored, Cells cells, const Space& map, View view)
  : Stored(std::move(stored))
  , Shown(view)
  , OnGlobe(map.IsGeographic && view.Mode == Coordinates::Globe)
  , ZFactor(view.VerticalScale)
  , Points(this->Stored)
  , Topology(std::move(cells))
{
  if (map.IsGeographic && view.Mode != Coordinates::AsStored)
  {
    this->ZFactor *= map.MetresPerZUnit / (this->OnGlobe ? 1 : globe::MetresPerDegree);
  }
  if (map.IsGeographic && view.Mode == Coordinates::Automatic)
  {
    this->MendDateLine();
  }
  if (!this->OnGlobe && (this->ZFactor == 1 || IsFlat(this->Points)))
  {
    this->ZFactor = this->ZFactor == 0 ? 1 : this->ZFactor;
    return;
  }
  this->Points = this->Points.Clone();
  for (double* point = this->Points.begin(); point != this->Points.end(); point += 3)
  {
    point[2] *= this->ZFactor;
    if (this->OnGlobe)
    {
      std::copy_n(globe::ToCartesian({ point[0], point[1], point[2] }).begin(), 3, point);
    }
  }
}

void Placement::MendDateLine()
{
  const auto longitude = [&](Index point) { return this->Stored[std::size_t{ 3 } * point]; };
  const auto count = static_cast<Index>(this->Stored.size() / 3);
  const Cells stored = this->Topology;
  std::unordered_map<Index, Index> copies;
  for (Index cell = 0; cell < stored.Size(); ++cell)
  {
    double east = -HUGE_VAL;
    for (const Index point : stored[cell])
    {
      east = std::max(east, longitude(point));
    }
    const auto isBeyond = [&](Index point) { return east - longitude(point) > 180; };
    double mendedWest = HUGE_VAL;
    double mendedEast = -HUGE_VAL;
    for (const Index point : stored[cell])
    {
      const double mended = longitude(point) + (isBeyond(point) ? 360 : 0);
      mendedWest = std::min(mendedWest, mended);
      mendedEast = std::max(mendedEast, mended);
    }
    // A cell round a pole is as wide either way; only the globe can show it.
    for (Index at = stored.Offsets[cell];
         mendedEast - mendedWest <= 180 && at < stored.Offsets[cell + 1]; ++at)
    {
      const Index point = stored.Points[at];
      if (!isBeyond(point))
      {
        continue;
      }
      if (copies.empty())
      {
        this->Topology.Points = stored.Points.Clone();
        this->Sources.Resize(count);
        std::iota(this->Sources.begin(), this->Sources.end(), 0);
      }
      const auto [copy, isNew] = copies.emplace(point, ToIndex(this->Sources.size(), "points"));
      if (isNew)
      {
        this->Sources.Append(point);
      }
      this->Topology.Points[at] = copy->second;
    }
  }
  if (!copies.empty())
  {
    this->Points = Values(this->Stored, 3).Gather(this->Sources).As<double>();
    for (std::size_t x = this->Stored.size(); x < this->Points.size(); x += 3)
    {
      this->Points[x] += 360;
    }
  }
}

void Placement::Apply(Frame& frame, bool addsElevation) const
{
  if (this->OnGlobe || !this->Sources.empty())
  {
    AddCoordinate(frame, "Longitude", 0, this->Stored);
  }
  if (this->OnGlobe)
  {
    AddCoordinate(frame, "Latitude", 1, this->Stored);
    frame.Notes[GlobeNote] = "1";
  }
  if (addsElevation && (this->OnGlobe || (this->ZFactor != 1 && !IsFlat(this->Stored))))
  {
    AddCoordinate(frame, arrays::Elevation, 2, this->Stored);
  }
  if (this->ZFactor != 1)
  {
    frame.Notes[ZFactorNote] = Concat(this->ZFactor);
  }
  if (!this->Sources.empty())
  {
    frame.GatherPoints(this->Sources);
  }
  frame.Points = this->Points;
  frame.Topology = this->Topology;
  if (this->OnGlobe)
  {
    TurnVectors(frame, globe::Turn::OntoGlobe);
  }
}

void RestoreCoordinates(Frame& frame, Context& context)
{
  const double factor = ParseReal(Lookup(frame.Notes, ZFactorNote)).value_or(1);
  const bool onGlobe = frame.Notes.erase(GlobeNote) > 0;
  frame.Notes.erase(ZFactorNote);
  const std::optional<Array> longitude = TakeCoordinate(frame, 0);
  const std::optional<Array> latitude = TakeCoordinate(frame, 1);
  const std::optional<Array> elevation = TakeCoordinate(frame, 2);
  if (!onGlobe && !longitude &&
    (elevation ? factor == 1 && HasHeights(frame, *elevation) : factor == 1))
  {
    return;
  }

  const Buffer<double> shown = frame.Points;
  if (onGlobe)
  {
    TurnVectors(frame, globe::Turn::OntoMap);
  }
  frame.Points = onGlobe ? PlacesOf(frame, Association::Point) : shown.Clone();
  RestoreHeights(frame, factor, elevation, context);
  if (latitude)
  {
    RestoreAngles(frame.Points, 1, latitude->Data.As<double>());
  }
  if (longitude)
  {
    RestoreAngles(frame.Points, 0, longitude->Data.As<double>());
  }
  if (longitude && !onGlobe)
  {
    DropCopies(frame, shown);
  }
}
}
