#include "Core/Writing/Merge.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"
#include "Core/Model/ArrayNames.h"

#include <array>
#include <cmath>
#include <set>
#include <tuple>

namespace flexmesh
{
namespace
{
void ConcatenateArrays(const std::vector<Frame>& pieces, Frame& whole, Context& context)
{
  std::set<std::pair<Association, std::string>> seen;
  for (const Frame& owner : pieces)
  {
    for (const Array& array : owner.Arrays)
    {
      if (!seen.emplace(array.Where, array.Name).second)
      {
        continue;
      }
      std::vector<Values> parts;
      for (const Frame& piece : pieces)
      {
        const Array* part = piece.Find(array.Where, array.Name);
        if (array.Where == Association::Cell && piece.CellCount() == 0)
        {
          parts.push_back(array.Data.Gather({}));
        }
        else if (part != nullptr && part->Data.Components() == array.Data.Components() &&
          part->Data.IsText() == array.Data.IsText())
        {
          parts.push_back(part->Data);
        }
      }
      if (array.Where == Association::Global)
      {
        whole.Arrays.push_back(array);
      }
      else if (parts.size() == pieces.size())
      {
        whole.Arrays.push_back({ array, Values::Concatenate(parts) });
      }
      else
      {
        context.Warn(Concat(
          "the array ", Quote(array.Name), " is left out, since part of the input lacks it"));
      }
    }
  }
}

/// Numbers the places along an axis. Those that differ only by rounding are one, since the pieces
/// on either side of a seam may work out a cut edge from opposite ends.
Buffer<Index> NumberPlaces(const Buffer<double>& points, std::size_t axis)
{
  std::vector<std::pair<double, Index>> places;
  for (std::size_t at = axis; at < points.size(); at += 3)
  {
    if (std::isfinite(points[at]))
    {
      places.emplace_back(points[at], static_cast<Index>(at / 3));
    }
  }
  std::sort(places.begin(), places.end());
  const double largest = places.empty() ? 0 : std::max(-places.front().first, places.back().first);
  const double rounding = 16 * std::numeric_limits<double>::epsilon() * largest;
  Buffer<Index> numbers(points.size() / 3, -1);
  Index number = 0;
  for (std::size_t at = 0; at < places.size(); ++at)
  {
    number += at > 0 && places[at].first - places[at - 1].first > rounding ? 1 : 0;
    numbers[places[at].second] = number;
  }
  return numbers;
}

/// `starts` has the first point of each piece. A point never joins another of its own piece, as
/// discontinuous fields and dry columns have several in one place.
void JoinPoints(Frame& whole, const std::vector<Index>& starts)
{
  const bool numbered = !whole.PointNumbers.empty();
  const Array* nodeIds = whole.Find(Association::Point, arrays::NodeId);
  const Buffer<std::int64_t> ids = numbered ? whole.PointNumbers
    : nodeIds != nullptr && nodeIds->Data.Components() == 1
    ? nodeIds->Data.As<std::int64_t>()
    : Buffer<std::int64_t>(whole.PointCount(), 0);
  std::array<Buffer<Index>, 3> places;
  RunTasks(places.size(),
    [&](Task& axis) { places[axis.Number()] = NumberPlaces(whole.Points, axis.Number()); });
  const auto keyOf = [&](Index point)
  { return std::tuple(ids[point], places[0][point], places[1][point], places[2][point]); };
  const auto pieceOf = [&](Index point)
  { return std::upper_bound(starts.begin(), starts.end(), point); };

  Buffer<Index> order = List(Range{ 0, whole.PointCount() });
  std::stable_sort(
    order.begin(), order.end(), [&](Index a, Index b) { return keyOf(a) < keyOf(b); });
  Buffer<Index> targets(order.size());
  for (std::size_t at = 0, first = 0; at < order.size(); ++at)
  {
    first = keyOf(order[at]) == keyOf(order[first]) ? first : at;
    targets[order[at]] = pieceOf(order[at]) == pieceOf(order[first]) ? order[at] : order[first];
  }

  Buffer<Index> kept;
  Buffer<Index> positions(order.size());
  for (const Index point : numbered ? order : List(Range{ 0, whole.PointCount() }))
  {
    if (targets[point] == point)
    {
      positions[point] = static_cast<Index>(kept.size());
      kept.Append(point);
    }
  }
  for (Index& point : whole.Topology.Points)
  {
    point = positions[targets[point]];
  }
  whole.GatherPoints(kept);
}
}

void DropGhosts(Frame& frame)
{
  const Buffer<std::uint8_t> ghosts = std::exchange(frame.CellGhosts, {});
  frame.PointGhosts = {};
  if (std::count(ghosts.begin(), ghosts.end(), 0) == static_cast<std::ptrdiff_t>(ghosts.size()))
  {
    return;
  }
  Selection cells;
  IndexSet points(frame.PointCount());
  IndexSet usedByGhosts(frame.PointCount());
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    if (ghosts[cell] == 0)
    {
      cells.Add(cell);
    }
    for (const Index point : frame.Topology[cell])
    {
      (ghosts[cell] == 0 ? points : usedByGhosts).Insert(point);
    }
  }
  for (Index point = 0; point < frame.PointCount(); ++point)
  {
    if (!usedByGhosts.Contains(point))
    {
      points.Insert(point);
    }
  }
  frame.Topology = frame.Topology.Select(cells);
  frame.Topology.Points = points.Renumber(frame.Topology.Points);
  frame.GatherCellArrays(List(cells));
  frame.GatherPoints(List(points.Members()));
}

Frame Merge(std::vector<Frame> pieces, Context& context)
{
  const auto filled = std::stable_partition(
    pieces.begin(), pieces.end(), [](const Frame& piece) { return piece.PointCount() > 0; });
  pieces.resize(std::max<std::size_t>(filled - pieces.begin(), 1));

  Frame whole = pieces.front();
  if (pieces.size() > 1)
  {
    whole.Points = {};
    whole.PointNumbers = whole.CellNumbers = {};
    whole.Topology = {};
    whole.Arrays.clear();
    std::vector<Index> starts;
    for (const Frame& piece : pieces)
    {
      starts.push_back(whole.PointCount());
      ToIndex((whole.Points.size() + piece.Points.size()) / 3, "points");
      whole.Topology.Append(piece.Topology);
      std::for_each(whole.Topology.Points.end() - piece.Topology.Points.size(),
        whole.Topology.Points.end(), [&](Index& point) { point += starts.back(); });
      whole.Points.Append(piece.Points);
      whole.PointNumbers.Append(piece.PointNumbers);
    }
    if (whole.PointNumbers.size() != whole.Points.size() / 3)
    {
      whole.PointNumbers = {};
    }
    ConcatenateArrays(pieces, whole, context);
    pieces.clear();
    JoinPoints(whole, starts);
  }
  whole.PointNumbers = whole.CellNumbers = {};
  return whole;
}
}
