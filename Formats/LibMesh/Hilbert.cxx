#include "LibMesh/Hilbert.h"

#include "Core/Base/Threads.h"

#include <tuple>

namespace flexmesh::libmesh
{
namespace
{
using Position = std::array<double, 3>;

/// A state is 8 x direction + entry corner.
struct Move
{
  std::uint8_t Digit;
  std::uint8_t State;
};

constexpr unsigned FirstState = 8;

/// For 8 x state + octant.
constexpr auto Moves = []
{
  constexpr std::array<unsigned, 8> Turn{ 0, 1, 2, 1, 3, 1, 2, 1 };
  std::array<Move, 3 * 8 * 8> moves{};
  for (unsigned index = 0; index < moves.size(); ++index)
  {
    const unsigned octant = index % 8;
    const unsigned direction = index / 64;
    const unsigned relative = octant ^ (index / 8 % 8);
    const unsigned digit = (relative >> direction | relative << (3 - direction)) & 7;
    const unsigned state = (direction + 1 + Turn[digit]) % 3 * 8 + (octant ^ 1U << direction);
    moves[index] = { static_cast<std::uint8_t>(digit), static_cast<std::uint8_t>(state) };
  }
  return moves;
}();

/// Where a digit straddles two 32-bit words, libHilbert shifts its bits by one too many or too few.
/// That slip has become part of the format.
std::uint64_t AsStored(std::uint64_t digit, int level)
{
  if (level == 21)
  {
    return (digit >> 2) << 1 | (digit & 1);
  }
  return level == 10 ? (digit >> 1) << 2 | (digit & 3) : digit;
}

/// Each bit becomes the parity of itself and all higher ones.
std::uint64_t FromGrayCode(std::uint64_t bits)
{
  for (int shift = 1; shift < 64; shift *= 2)
  {
    bits ^= bits >> shift;
  }
  return bits;
}

/// Maps the bounding box of the nodes to the range of 32 bits.
class Grid
{
public:
  explicit Grid(const Buffer<double>& xyz)
  {
    for (std::size_t axis = 0; axis < 3 && !xyz.empty(); ++axis)
    {
      double low = xyz[axis];
      double high = low;
      for (std::size_t at = axis; at < xyz.size(); at += 3)
      {
        low = std::min(low, xyz[at]);
        high = std::max(high, xyz[at]);
      }
      this->Low[axis] = low;
      this->Scale[axis] = high > low ? 1 / (high - low) : 0;
    }
  }

  HilbertKey Key(const Position& position) const
  {
    constexpr double Largest = UINT32_MAX;
    std::array<std::uint32_t, 3> cell{};
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const double scaled = (position[axis] - this->Low[axis]) * this->Scale[axis] * Largest;
      cell[axis] = scaled > 0 ? static_cast<std::uint32_t>(std::min(scaled, Largest)) : 0;
    }
    return KeyOf(cell);
  }

private:
  Position Low{};
  Position Scale{};
};

/// A mesh with a crack has nodes at one place. Their unique ids decide.
template <typename Locate>
void SortAlongCurve(
  Buffer<Index>& items, const Mesh& mesh, const Buffer<std::int64_t>& uniqueIds, Locate locate)
{
  struct Entry
  {
    std::uint64_t Low;
    std::uint32_t High;
    Index Item;
  };
  const Grid grid(mesh.Points);
  Buffer<Entry> entries(items.size());
  ParallelFor(items.size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t i = begin; i < end; ++i)
      {
        const HilbertKey key = grid.Key(locate(items[i]));
        entries[i] = { key.second, key.first, items[i] };
      }
    });
  const auto tieBreak = [&](Index item)
  { return std::pair(static_cast<std::uint64_t>(uniqueIds.empty() ? 0 : uniqueIds[item]), item); };
  std::sort(entries.begin(), entries.end(),
    [&](const Entry& a, const Entry& b)
    {
      return a.High != b.High || a.Low != b.Low ? std::tie(a.High, a.Low) < std::tie(b.High, b.Low)
                                                : tieBreak(a.Item) < tieBreak(b.Item);
    });
  std::transform(
    entries.begin(), entries.end(), items.begin(), [](const Entry& entry) { return entry.Item; });
}

Position MeanOf(const Mesh& mesh, const Index* nodes, int count)
{
  Position mean{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    for (int i = 0; i < count; ++i)
    {
      mean[axis] += mesh.Points[std::size_t{ 3 } * nodes[i] + axis];
    }
    mean[axis] /= count;
  }
  return mean;
}
}

HilbertKey KeyOf(const std::array<std::uint32_t, 3>& position)
{
  std::uint64_t high = 0;
  std::uint64_t low = 0;
  unsigned state = FirstState;
  for (int level = 31; level >= 0; --level)
  {
    const unsigned octant = (position[0] >> level & 1) | (position[1] >> level & 1) << 1 |
      (position[2] >> level & 1) << 2;
    const Move move = Moves[8 * state + octant];
    state = move.State;
    high = high << 3 | low >> 61;
    low = low << 3 | AsStored(level == 31 ? move.Digit : move.Digit ^ 4, level);
  }
  high = FromGrayCode(high);
  low = FromGrayCode(low);
  return { static_cast<std::uint32_t>(high), (high & 1) != 0 ? ~low : low };
}

Buffer<Index> OrderNodes(const Mesh& mesh, ValueOrder order)
{
  Buffer<Index> nodes = List(Range{ 0, mesh.NodeCount() });
  if (order == ValueOrder::Hilbert)
  {
    SortAlongCurve(
      nodes, mesh, mesh.NodeUniqueIds, [&](Index node) { return MeanOf(mesh, &node, 1); });
  }
  return nodes;
}

Buffer<Index> OrderElements(const Mesh& mesh, const Selection& active, ValueOrder order)
{
  Buffer<Index> elements = List(active);
  if (order == ValueOrder::Hilbert)
  {
    SortAlongCurve(elements, mesh, mesh.UniqueIds,
      [&](Index element)
      { return MeanOf(mesh, mesh.NodesOf(element), mesh.TypeOf(element).Form->Corners); });
  }
  return elements;
}
}
