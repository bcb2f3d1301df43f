#include "Core/Writing/Conform.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Model/Checks.h"

#include <array>
#include <atomic>
#include <cmath>

namespace flexmesh
{
namespace
{
/// Cuts ears off a polygon, so that one that is not convex keeps its outline.
void Triangulate(const Buffer<double>& xyz, CellPoints polygon, Cells& triangles)
{
  const double turn = SignedArea(xyz, polygon);
  const auto area = [&](Index a, Index b, Index c)
  {
    const std::array<Index, 3> corners = { a, b, c };
    return turn * SignedArea(xyz, { corners.data(), 3 });
  };
  std::vector<Index> left(polygon.begin(), polygon.end());
  while (left.size() >= 3)
  {
    const auto isEar = [&]
    {
      const Index a = left[0];
      const Index b = left[1];
      const Index c = left[2];
      return area(a, b, c) > 0 &&
        std::none_of(left.begin() + 3, left.end(),
          [&](Index p) { return area(a, b, p) >= 0 && area(b, c, p) >= 0 && area(c, a, p) >= 0; });
    };
    // A polygon that stands upright has no ear from above, and becomes a fan.
    for (std::size_t tried = 0; turn != 0 && tried < left.size() && !isEar(); ++tried)
    {
      std::rotate(left.begin(), left.begin() + 1, left.end());
    }
    triangles.Add(CellType::Triangle, { left[0], left[1], left[2] });
    left.erase(left.begin() + 1);
  }
}

class CellConformer
{
public:
  CellConformer(const Frame& frame, const std::vector<CellType>& allowed, const char* format)
    : Source(frame)
    , Format(format)
  {
    for (const CellType type : allowed)
    {
      this->Allowed[static_cast<std::size_t>(type)] = true;
    }
  }

  bool Allows(CellType type) const { return this->Allowed[static_cast<std::size_t>(type)]; }

  void Conform(Frame& frame, Context& context)
  {
    this->Dimension = frame.Topology.Dimension();
    Buffer<Index> sources;
    for (Index cell = 0; cell < frame.CellCount(); ++cell)
    {
      this->Add(frame.Topology.Types[cell], frame.Topology[cell]);
      while (sources.size() < this->Result.Types.size())
      {
        sources.Append(cell);
      }
    }
    frame.Topology = this->Result;
    frame.GatherCellArrays(sources);
    for (const auto& [change, count] : this->Changes)
    {
      context.Warn(Concat(this->Format, " has no ", ShapeOf(change.first).Name, ", so ", count,
        count == 1 ? " was " : " were ", change.second));
    }
  }

private:
  void Add(CellType type, CellPoints points)
  {
    const CellShape& shape = ShapeOf(type);
    const CellType simplest = type == CellType::Polygon && points.size() == 3 ? CellType::Triangle
      : type == CellType::Polygon && points.size() == 4                       ? CellType::Quad
                                                                              : type;
    if (this->Allows(type) || this->Allows(simplest))
    {
      this->Result.Add(this->Allows(type) ? type : simplest, points);
    }
    else if (shape.Linear != type)
    {
      ++this->Changes[{ type, "reduced to the corners" }];
      this->Add(shape.Linear, { points.begin(), ShapeOf(shape.Linear).PointCount });
    }
    else if (shape.Dimension == 2 && this->Allows(CellType::Triangle))
    {
      ++this->Changes[{ type, "split into triangles" }];
      Triangulate(this->Source.Points, points, this->Result);
    }
    else if (shape.Dimension == 1 && this->Allows(CellType::Line))
    {
      ++this->Changes[{ type, "split into lines" }];
      for (Index end = 1; end < points.size(); ++end)
      {
        this->Result.Add(CellType::Line, { points[end - 1], points[end] });
      }
    }
    else if (shape.Dimension < this->Dimension)
    {
      ++this->Changes[{ type, "left out" }];
    }
    else
    {
      throw Error(this->Format, " cannot hold a ", shape.Name, ", which the input has");
    }
  }

  const Frame& Source;
  const char* Format;
  std::array<bool, 256> Allowed{};
  int Dimension = 0;
  Cells Result;
  std::map<std::pair<CellType, std::string_view>, Index> Changes;
};

/// Nothing, and a warning, unless it is one whole number for each point or cell.
std::optional<Buffer<std::int64_t>> TakeIntegers(Frame& frame, Association where, const char* name,
  std::int64_t lowest, std::int64_t highest, Context& context)
{
  const std::optional<Array> array = frame.Take(where, name);
  if (!array)
  {
    return std::nullopt;
  }
  const Buffer<std::int64_t> numbers = array->Data.As<std::int64_t>();
  if (!array->Data.IsScalar() ||
    std::any_of(numbers.begin(), numbers.end(), [&](auto n) { return n < lowest || n > highest; }))
  {
    context.Warn(
      Concat("the array ", Quote(name), " is left out, since it must have one number from ", lowest,
        " to ", highest, " in each place"));
    return std::nullopt;
  }
  if (array->Data.IsReal() && Values(numbers).As<double>() != array->Data.As<double>())
  {
    context.Warn(Concat("the array ", Quote(name), " is rounded to whole numbers"));
  }
  return numbers;
}

bool AreUnique(const Buffer<std::int64_t>& ids)
{
  if (RiseStrictly(ids))
  {
    return true;
  }
  Buffer<std::int64_t> sorted = ids.Clone();
  std::sort(sorted.begin(), sorted.end());
  return std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

Index CountOf(const Frame& frame, Association where)
{
  return where == Association::Point ? frame.PointCount() : frame.CellCount();
}
}

void ConformCells(
  Frame& frame, const std::vector<CellType>& allowed, const char* format, Context& context)
{
  CellConformer conformer(frame, allowed, format);
  if (!std::all_of(frame.Topology.Types.begin(), frame.Topology.Types.end(),
        [&](CellType type) { return conformer.Allows(type); }))
  {
    conformer.Conform(frame, context);
  }
}

Index DropUnusedPoints(Frame& frame)
{
  const IndexSet used(frame.PointCount(), frame.Topology.Points);
  const Selection kept = used.Members();
  const Index dropped = frame.PointCount() - kept.Size();
  if (dropped > 0)
  {
    frame.Topology.Points = used.Renumber(frame.Topology.Points);
    frame.GatherPoints(List(kept));
  }
  return dropped;
}

void RequireFinitePoints(const Frame& frame)
{
  if (!AreFinite(frame.Points))
  {
    const double* bad = std::find_if(
      frame.Points.begin(), frame.Points.end(), [](double value) { return !std::isfinite(value); });
    throw Error(
      "expected finite coordinates, found ", *bad, " at point ", (bad - frame.Points.begin()) / 3);
  }
}

void MakeCounterClockwise(Frame& frame)
{
  Cells& cells = frame.Topology;
  const auto isClockwise = [&](Index cell)
  {
    const CellType type = cells.Types[cell];
    return (type == CellType::Triangle || type == CellType::Quad || type == CellType::Polygon) &&
      IsClockwise(frame.Points, cells[cell], frame.Map.IsGeographic);
  };
  std::atomic<bool> any{ false };
  ParallelFor(cells.Size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (; begin < end && !isClockwise(static_cast<Index>(begin)); ++begin)
      {
      }
      if (begin < end)
      {
        any = true;
      }
    });
  if (!any)
  {
    return;
  }
  cells.Points = cells.Points.Clone();
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    if (isClockwise(cell))
    {
      Mirror(cells.Types[cell], &cells.Points[cells.Offsets[cell]], cells[cell].size());
    }
  }
}

void RaiseToBedLevel(Frame& frame)
{
  const auto marked = std::find_if(frame.Arrays.begin(), frame.Arrays.end(),
    [](const Array& a)
    { return a.Where == Association::Point && a.Notes.count(BedLevelNote) > 0; });
  const Array* bed =
    marked != frame.Arrays.end() ? &*marked : frame.Find(Association::Point, arrays::Elevation);
  if (bed == nullptr || !bed->Data.IsScalar() || !IsFlat(frame.Points))
  {
    return;
  }
  const Buffer<double> levels = bed->Data.As<double>();
  frame.Points = frame.Points.Clone();
  bool complete = true;
  for (std::size_t point = 0; point < levels.size(); ++point)
  {
    complete = complete && std::isfinite(levels[point]);
    frame.Points[3 * point + 2] = std::isfinite(levels[point]) ? levels[point] : 0;
  }
  // z cannot say where the level is missing, so then the array stays too.
  if (complete)
  {
    frame.Take(Association::Point, std::string(bed->Name));
  }
}

Buffer<std::int32_t> TakeCodes(
  Frame& frame, Association where, const char* name, std::int32_t fallback, Context& context)
{
  const Array* array = frame.Find(where, name);
  if (array != nullptr && array->Data.Holds<std::int32_t>() && array->Data.IsScalar())
  {
    return frame.Take(where, name)->Data.As<std::int32_t>();
  }
  const auto codes = TakeIntegers(frame, where, name, INT32_MIN, INT32_MAX, context);
  return codes ? Buffer<std::int32_t>::From(*codes)
               : Buffer<std::int32_t>(CountOf(frame, where), fallback);
}

Buffer<std::int64_t> TakeIds(Frame& frame, Association where, const char* name, std::int64_t lowest,
  std::int64_t highest, Context& context)
{
  const auto ids = TakeIntegers(frame, where, name, lowest, highest, context);
  if (ids && AreUnique(*ids))
  {
    return *ids;
  }
  if (ids)
  {
    context.Warn(Concat(Quote(name), " is numbered anew from 1, since some ids repeat"));
  }
  return Tabulate<std::int64_t>(Range{ 0, CountOf(frame, where) }, [](Index i) { return i + 1; });
}

void LeaveOut(Frame& frame, const std::function<bool(const Array&)>& matches,
  std::string_view reason, Context& context)
{
  std::vector<std::string> names;
  std::vector<Array> kept;
  for (const Array& array : frame.Arrays)
  {
    if (matches(array))
    {
      names.push_back(array.Name);
    }
    else
    {
      kept.push_back(array);
    }
  }
  frame.Arrays = std::move(kept);
  if (!names.empty())
  {
    context.Warn(
      Concat(QuoteAll(names), names.size() == 1 ? " is" : " are", " left out: ", reason));
  }
}

Values AverageOverCells(const Values& pointValues, const Cells& cells)
{
  const Buffer<double> values = pointValues.As<double>();
  const std::size_t width = pointValues.Components();
  Buffer<double> means(cells.Size() * width, 0);
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    for (std::size_t k = 0; k < width; ++k)
    {
      for (const Index point : cells[cell])
      {
        means[cell * width + k] += values[point * width + k];
      }
      means[cell * width + k] /= cells[cell].size();
    }
  }
  return pointValues.Holds<float>() ? Values(Buffer<float>::From(means), pointValues.Components())
                                    : Values(means, pointValues.Components());
}
}
