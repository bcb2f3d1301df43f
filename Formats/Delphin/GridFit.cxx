#include "Delphin/GridFit.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"

#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

namespace flexmesh::delphin
{
namespace
{
/// Coordinates count as equal within this share of a cell's size, which lets float32 noise pass.
constexpr double Tolerance = 1e-3;
constexpr std::string_view AxisNames = "xyz";

using Point = std::array<double, 3>;

struct Box
{
  Point Low;
  Point High;

  double Size(int axis) const { return this->High[axis] - this->Low[axis]; }
};

[[gnu::always_inline]] inline Box BoxOf(const Frame& frame, Index cell)
{
  constexpr double Far = std::numeric_limits<double>::infinity();
  Box box{ { Far, Far, Far }, { -Far, -Far, -Far } };
  for (const Index point : frame.Topology[cell])
  {
    for (const int axis : { AxisX, AxisY, AxisZ })
    {
      const double value = frame.Points[std::size_t{ 3 } * point + axis];
      box.Low[axis] = std::min(box.Low[axis], value);
      box.High[axis] = std::max(box.High[axis], value);
    }
  }
  return box;
}

[[noreturn]] void Refuse(Index cell, std::string_view cause)
{
  throw Error("Delphin holds the elements of an axis-aligned grid only, but cell ", cell, ' ',
    cause, "; write the Elements part, or resample onto a rectilinear grid");
}

/// The axes along which the first cell extends, and where it lies on the others.
struct Span
{
  std::array<bool, 3> Covers{};
  Point Plane{};
  int Dimension = 0;
};

Span SpanOf(const Frame& frame)
{
  const Box box = BoxOf(frame, 0);
  std::array<int, 3> bySize = { AxisX, AxisY, AxisZ };
  std::stable_sort(
    bySize.begin(), bySize.end(), [&](int a, int b) { return box.Size(a) > box.Size(b); });
  Span span{ {}, box.Low, ShapeOf(frame.Topology.Types[0]).Dimension };
  std::for_each_n(bySize.begin(), span.Dimension, [&](int axis) { span.Covers[axis] = true; });
  return span;
}

/// Throws unless the cell's points are the corners of its box, each once.
void CheckCorners(const Frame& frame, Index cell, const Box& box, const Span& span)
{
  double slack = std::numeric_limits<double>::max();
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    slack = span.Covers[axis] ? std::min(slack, Tolerance * box.Size(axis)) : slack;
  }
  const CellPoints points = frame.Topology[cell];
  bool fits = points.size() == 1 << span.Dimension;
  unsigned seen = 0;
  for (const Index point : points)
  {
    unsigned corner = 0;
    for (const int axis : { AxisX, AxisY, AxisZ })
    {
      const double value = frame.Points[std::size_t{ 3 } * point + axis];
      const bool isHigh = span.Covers[axis] && box.High[axis] - value < slack;
      const double low = span.Covers[axis] ? box.Low[axis] : span.Plane[axis];
      fits &= isHigh || std::abs(value - low) < slack;
      corner |= (isHigh ? 1U : 0U) << axis;
    }
    fits &= (seen >> corner & 1) == 0;
    seen |= 1U << corner;
  }
  if (!fits)
  {
    constexpr std::array<const char*, 3> Shapes = { "a piece of the same axis-parallel line",
      "an axis-parallel rectangle in the same plane", "an axis-parallel box" };
    Refuse(cell, Concat("is not ", Shapes[span.Dimension - 1]));
  }
}

/// Collects the coordinates on one axis. Most repeats are caught by a small table of recent ones.
class Coordinates
{
public:
  void AddCell(double low, double high)
  {
    this->Add(low);
    this->Add(high);
    this->Smallest = std::min(this->Smallest, high - low);
  }

  void Merge(const Coordinates& other)
  {
    std::for_each(other.Found.begin(), other.Found.end(), [this](double at) { this->Add(at); });
    this->Smallest = std::min(this->Smallest, other.Smallest);
  }

  double Slack() const { return Tolerance * this->Smallest; }

  std::vector<double> TakeLines()
  {
    std::sort(this->Found.begin(), this->Found.end());
    std::vector<double> lines;
    for (const double at : this->Found)
    {
      if (lines.empty() || at - lines.back() > this->Slack())
      {
        lines.push_back(at);
      }
    }
    return lines;
  }

private:
  static constexpr int SlotBits = 13;

  void Add(double at)
  {
    constexpr std::uint64_t GoldenRatio = 0x9E3779B97F4A7C15;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &at, sizeof(bits));
    const std::size_t slot = (bits ^ bits >> 32) * GoldenRatio >> (64 - SlotBits);
    // With two places for each, two coordinates do not keep driving each other out.
    if (this->Recent[slot] != at && this->Recent[slot ^ 1] != at)
    {
      this->Recent[slot ^ 1] = std::exchange(this->Recent[slot], at);
      this->Found.push_back(at);
    }
  }

  std::vector<double> Recent = std::vector<double>(1 << SlotBits, Missing);
  std::vector<double> Found;
  double Smallest = std::numeric_limits<double>::max();
};

std::array<Coordinates, 3> CollectCoordinates(const Frame& frame, const Span& span)
{
  std::array<Coordinates, 3> all;
  std::mutex mutex;
  ParallelFor(frame.CellCount(),
    [&](std::size_t begin, std::size_t end)
    {
      std::array<Coordinates, 3> some;
      for (auto cell = static_cast<Index>(begin); cell < static_cast<Index>(end); ++cell)
      {
        const Box box = BoxOf(frame, cell);
        CheckCorners(frame, cell, box, span);
        for (const int axis : { AxisX, AxisY, AxisZ })
        {
          if (span.Covers[axis])
          {
            some[axis].AddCell(box.Low[axis], box.High[axis]);
          }
        }
      }
      const std::lock_guard lock(mutex);
      for (const int axis : { AxisX, AxisY, AxisZ })
      {
        all[axis].Merge(some[axis]);
      }
    });
  return all;
}

/// The shortest decimal that leads from one line to the next, such as 0.1 from 0.2 to 0.2 + 0.1.
double SizeBetween(double low, double high)
{
  for (const int digits : { 6, 12, 15 })
  {
    std::array<char, 32> text{};
    const char* const end = std::to_chars(
      text.data(), text.data() + text.size(), high - low, std::chars_format::general, digits)
                              .ptr;
    double size = 0;
    std::from_chars(text.data(), end, size);
    if (low + size == high)
    {
      return size;
    }
  }
  return high - low;
}

std::vector<double> SizesBetween(const std::vector<double>& lines)
{
  std::vector<double> sizes(lines.size() - 1);
  std::transform(lines.begin(), lines.end() - 1, lines.begin() + 1, sizes.begin(), SizeBetween);
  return sizes;
}

/// The last line that is not above `at`. Neighbouring cells mostly lie at or just after `hint`.
Index FindLine(const std::vector<double>& lines, double at, Index hint)
{
  for (std::size_t line = hint; line < hint + std::size_t{ 2 } && line + 1 < lines.size(); ++line)
  {
    if (lines[line] <= at && at < lines[line + 1])
    {
      return static_cast<Index>(line);
    }
  }
  return static_cast<Index>(std::upper_bound(lines.begin(), lines.end(), at) - lines.begin() - 1);
}

/// `lines` are those of the grid's axes in the frame's coordinates; none where cells do not extend.
Buffer<Index> PlaceCells(const Frame& frame, const Grid& grid, const std::array<int, 3>& axes,
  const std::array<std::vector<double>, 3>& lines)
{
  Buffer<Index> corners(frame.CellCount());
  ParallelFor(frame.CellCount(),
    [&](std::size_t begin, std::size_t end)
    {
      GridPosition at{};
      for (auto cell = static_cast<Index>(begin); cell < static_cast<Index>(end); ++cell)
      {
        const Box box = BoxOf(frame, cell);
        for (const int axis : { AxisX, AxisY, AxisZ })
        {
          if (lines[axis].empty())
          {
            continue;
          }
          at[axis] = FindLine(lines[axis], box.Low[axes[axis]], at[axis]);
          if (FindLine(lines[axis], box.High[axes[axis]], at[axis]) != at[axis] + 1)
          {
            Refuse(cell, Concat("reaches across a grid line in ", AxisNames[axes[axis]]));
          }
        }
        corners[cell] = grid.PointAt(at);
      }
    });
  IndexSet taken(grid.PointCount());
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    if (taken.Contains(corners[cell]))
    {
      Refuse(cell, "lies where another one does");
    }
    taken.Insert(corners[cell]);
  }
  return corners;
}

/// Delphin's sections lie in the xy plane.
std::array<int, 3> ChooseAxes(const Span& span, Context& context)
{
  std::array<int, 3> axes = { AxisX, AxisY, AxisZ };
  if (span.Covers[AxisZ] && span.Dimension < 3)
  {
    std::stable_partition(axes.begin(), axes.end(), [&](int axis) { return span.Covers[axis]; });
    context.Warn(Concat("Delphin's sections lie in the xy plane, so ", AxisNames[axes[0]], ", ",
      AxisNames[axes[1]], " and ", AxisNames[axes[2]], " are written as x, y and z"));
  }
  return axes;
}
}

FittedGrid FitGrid(const Frame& frame, double thickness, Context& context)
{
  const Span span = SpanOf(frame);
  std::array<Coordinates, 3> coordinates = CollectCoordinates(frame, span);
  const std::array<int, 3> axes = ChooseAxes(span, context);
  GridSizes sizes = { { { 1 }, { 1 }, { thickness } } };
  std::array<std::vector<double>, 3> lines;
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    const int source = axes[axis];
    double start = span.Plane[source];
    if (span.Covers[source])
    {
      lines[axis] = coordinates[source].TakeLines();
      if (lines[axis].front() > coordinates[source].Slack())
      {
        lines[axis].insert(lines[axis].begin(), 0);
      }
      sizes[axis] = SizesBetween(lines[axis]);
      start = lines[axis].front() < -coordinates[source].Slack() ? lines[axis].front() : 0;
    }
    if (start != 0)
    {
      context.Warn(Concat(
        "Delphin's grids begin at the origin, so ", AxisNames[source], " is moved by ", -start));
    }
  }
  // A single layer would be read as a section. A void one behind it keeps the cells solid.
  if (span.Dimension == 3 && sizes[AxisZ].size() == 1)
  {
    sizes[AxisZ].resize(2, double{ sizes[AxisZ].front() });
  }
  const Grid grid(std::move(sizes));
  return { grid, PlaceCells(frame, grid, axes, lines), axes };
}
}
