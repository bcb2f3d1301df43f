#include "Mike/Stacking.h"

#include "Core/Base/Error.h"
#include "Mike/Vocabulary.h"

#include <cmath>
#include <tuple>
#include <utility>

namespace flexmesh::mike
{
namespace
{
/// Two opposite faces of a cell, corner for corner.
struct Prism
{
  Index Corners = 0;
  std::array<Index, 4> Lower{};
  std::array<Index, 4> Upper{};
};

/// Every way in which a cell can stand, by the positions of its points.
constexpr std::array<Prism, 7> Stances = { {
  { 1, { 0 }, { 1 } },
  { 2, { 0, 1 }, { 3, 2 } },
  { 2, { 0, 3 }, { 1, 2 } },
  { 3, { 0, 1, 2 }, { 3, 4, 5 } },
  { 4, { 0, 1, 2, 3 }, { 4, 5, 6, 7 } },
  { 4, { 0, 1, 5, 4 }, { 3, 2, 6, 7 } },
  { 4, { 0, 3, 7, 4 }, { 1, 2, 6, 5 } },
} };

const double* PointAt(const Frame& frame, std::size_t point)
{
  return &frame.Points[3 * point];
}

/// May be upside down.
std::optional<Prism> AsPrism(const Frame& frame, Index cell)
{
  const CellPoints points = frame.Topology[cell];
  for (Prism prism : Stances)
  {
    bool fits = 2 * prism.Corners == points.size();
    for (Index corner = 0; fits && corner < prism.Corners; ++corner)
    {
      const double* lower = PointAt(frame, prism.Lower[corner] = points[prism.Lower[corner]]);
      const double* upper = PointAt(frame, prism.Upper[corner] = points[prism.Upper[corner]]);
      fits = lower[0] == upper[0] && lower[1] == upper[1];
    }
    if (fits)
    {
      return prism;
    }
  }
  return std::nullopt;
}

double ThicknessOf(const Frame& frame, const Prism& prism)
{
  double sum = 0;
  for (Index corner = 0; corner < prism.Corners; ++corner)
  {
    sum += PointAt(frame, prism.Upper[corner])[2] - PointAt(frame, prism.Lower[corner])[2];
  }
  return sum / prism.Corners;
}

/// A dry cell has no thickness to tell its top by, so it is taken to lie as most others do.
std::vector<Prism> FindPrisms(const Frame& frame)
{
  std::vector<Prism> prisms(frame.CellCount());
  double total = 0;
  double magnitude = 0;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    prisms[cell] = AsPrism(frame, cell).value();
    const double thickness = ThicknessOf(frame, prisms[cell]);
    total += thickness;
    magnitude += std::abs(thickness);
  }
  const double dry = 1e-3 * magnitude / frame.CellCount();
  for (Prism& prism : prisms)
  {
    const double thickness = ThicknessOf(frame, prism);
    if ((std::abs(thickness) > dry ? thickness : total) < 0)
    {
      std::swap(prism.Lower, prism.Upper);
    }
  }
  return prisms;
}

[[noreturn]] void RefuseLine(const Frame& frame, Index point)
{
  throw Error("expected the cells to meet layer for layer, found some that do not at x = ",
    PointAt(frame, point)[0], ", y = ", PointAt(frame, point)[1]);
}

/// The points, line by line from the bottom up.
Buffer<Index> OrderNodes(const Frame& frame, const std::vector<Prism>& prisms)
{
  std::vector<Index> above(frame.PointCount(), NoIndex);
  std::vector<Index> below(frame.PointCount(), NoIndex);
  const auto link = [&](std::vector<Index>& neighbours, Index from, Index to)
  {
    if (const Index known = std::exchange(neighbours[from], to); known != NoIndex && known != to)
    {
      RefuseLine(frame, from);
    }
  };
  for (const Prism& prism : prisms)
  {
    for (Index corner = 0; corner < prism.Corners; ++corner)
    {
      link(above, prism.Lower[corner], prism.Upper[corner]);
      link(below, prism.Upper[corner], prism.Lower[corner]);
    }
  }
  Buffer<Index> order;
  order.Reserve(above.size());
  for (Index foot = 0; foot < frame.PointCount(); ++foot)
  {
    for (Index node = below[foot] == NoIndex ? foot : NoIndex; node != NoIndex;)
    {
      order.Append(node);
      node = std::exchange(above[node], NoIndex);
    }
  }
  // What is still linked has no foot: a collapsed edge, or a ring.
  const auto ring =
    std::find_if(above.begin(), above.end(), [](Index node) { return node != NoIndex; });
  if (ring != above.end())
  {
    RefuseLine(frame, *ring);
  }
  return order;
}

/// Up a column every node's number rises by 1, so the differences between them stay the same.
struct Footprint
{
  std::array<Index, 3> Differences{};
  Index First = 0;
  Index Cell = 0;

  Footprint(const Prism& prism, Index cell)
    : First(*std::min_element(prism.Lower.begin(), prism.Lower.begin() + prism.Corners))
    , Cell(cell)
  {
    std::array<Index, 4> offsets{};
    std::transform(prism.Lower.begin(), prism.Lower.begin() + prism.Corners, offsets.begin(),
      [this](Index node) { return node - this->First; });
    std::sort(offsets.begin(), offsets.end());
    std::copy(offsets.begin() + 1, offsets.end(), this->Differences.begin());
  }

  bool operator<(const Footprint& other) const
  {
    return std::tie(this->Differences, this->First) < std::tie(other.Differences, other.First);
  }
};

/// The cell on top of each, if any.
std::vector<Index> FindCellsAbove(const std::vector<Prism>& prisms)
{
  std::vector<Footprint> prints;
  prints.reserve(prisms.size());
  for (const Prism& prism : prisms)
  {
    prints.emplace_back(prism, static_cast<Index>(prints.size()));
  }
  std::stable_sort(prints.begin(), prints.end());
  std::vector<Index> above(prisms.size(), NoIndex);
  for (std::size_t at = 1; at < prints.size(); ++at)
  {
    const Footprint& lower = prints[at - 1];
    const Footprint& upper = prints[at];
    if (upper.Differences == lower.Differences && upper.First == lower.First + 1 &&
      prisms[upper.Cell].Corners == prisms[lower.Cell].Corners)
    {
      above[lower.Cell] = upper.Cell;
    }
  }
  return above;
}

/// The element this many layers above a column's foot.
void AddElement(Cells& cells, const Prism& foot, Index layer)
{
  std::array<Index, 8> nodes{};
  for (Index corner = 0; corner < foot.Corners; ++corner)
  {
    nodes[corner] = foot.Lower[corner] + layer;
    nodes[foot.Corners + corner] = nodes[corner] + 1;
  }
  if (foot.Corners == 2)
  {
    std::swap(nodes[2], nodes[3]);
  }
  cells.Add(ElementTypeWith(2 * foot.Corners)->Cell, CellPoints(nodes.data(), 2 * foot.Corners));
}

/// Returns the prisms with their lower faces in the new numbers, counter-clockwise.
std::vector<Prism> RenumberNodes(Frame& frame)
{
  std::vector<Prism> prisms = FindPrisms(frame);
  const Buffer<Index> order = OrderNodes(frame, prisms);
  std::vector<Index> numbers(order.size());
  for (std::size_t node = 0; node < order.size(); ++node)
  {
    numbers[order[node]] = static_cast<Index>(node);
  }
  for (Prism& prism : prisms)
  {
    Index* const base = prism.Lower.data();
    if (IsClockwise(frame.Points, CellPoints(base, prism.Corners), frame.Map.IsGeographic))
    {
      std::reverse(base + 1, base + prism.Corners);
    }
    std::transform(base, base + prism.Corners, base, [&](Index point) { return numbers[point]; });
  }
  frame.GatherPoints(order);
  return prisms;
}
}

bool StandsUpright(const Frame& frame)
{
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    if (!AsPrism(frame, cell))
    {
      return false;
    }
  }
  return true;
}

std::vector<Index> StackInColumns(Frame& frame)
{
  const std::vector<Prism> prisms = RenumberNodes(frame);
  const std::vector<Index> above = FindCellsAbove(prisms);
  const IndexSet carried(frame.CellCount(), Buffer<Index>::From(above));
  std::vector<Index> heights;
  Buffer<Index> order;
  Cells elements;
  for (Index foot = 0; foot < frame.CellCount(); ++foot)
  {
    if (!carried.Contains(foot))
    {
      Index& height = heights.emplace_back(0);
      for (Index cell = foot; cell != NoIndex; cell = above[cell])
      {
        order.Append(cell);
        AddElement(elements, prisms[foot], height++);
      }
    }
  }
  frame.GatherCellArrays(order);
  frame.Topology = elements;
  return heights;
}
}
