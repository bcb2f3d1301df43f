#include "FiniteElementCF/Sharing.h"

#include "Core/Base/Threads.h"

#include <cmath>
#include <numeric>

namespace flexmesh::finiteelementcf
{
namespace
{
constexpr double WeightTolerance = 1e-9;

/// A corner that has a share in a node.
struct Carrier
{
  int Corner;
  int Weight;
};

/// The vertices and weights that carry a node on an edge or a face, the highest vertex first.
using Key = std::array<std::uint64_t, 4>;
constexpr int WeightBits = 32;

/// Vertices are only names and may be any numbers, but arrays are to be indexed by them.
Buffer<Index> Compact(Buffer<Index> vertices)
{
  const auto isSmall = [&](Index vertex) { return vertex < static_cast<Index>(vertices.size()); };
  if (!std::all_of(vertices.begin(), vertices.end(), isSmall))
  {
    Buffer<Index> sorted = vertices.Clone();
    std::sort(sorted.begin(), sorted.end());
    for (Index& vertex : vertices)
    {
      vertex = std::lower_bound(sorted.begin(), sorted.end(), vertex) - sorted.begin();
    }
  }
  return vertices;
}

class NodeMatcher
{
public:
  NodeMatcher(const Shape& shape, int degree, const Table& vertices)
    : Corners(shape.Corners)
    , Nodes(shape.CountNodes(degree))
    , Elements(vertices.Elements)
    , Vertices(Compact(vertices.ReadAll()))
    , FirstSlots(static_cast<std::size_t>(this->Elements) * this->Nodes)
  {
    for (const Node& node : shape.Nodes(degree))
    {
      const std::vector<int> weights = shape.CornerWeights(node, degree);
      std::vector<Carrier>& carriers = this->Carriers.emplace_back();
      for (int corner = 0; corner < this->Corners; ++corner)
      {
        if (weights[corner] != 0)
        {
          carriers.push_back({ corner, weights[corner] });
        }
      }
    }
    for (const Index vertex : this->Vertices)
    {
      this->VertexCount = std::max(this->VertexCount, vertex + 1);
    }
  }

  Buffer<Index> Match()
  {
    std::iota(this->FirstSlots.begin(), this->FirstSlots.end(), 0);
    this->MatchCorners();
    this->MatchSides();
    return this->FirstSlots;
  }

private:
  void MatchCorners()
  {
    Buffer<Index> firstAt(this->VertexCount, NoIndex);
    const Index* vertex = this->Vertices.data();
    for (Index element = 0; element < this->Elements; ++element)
    {
      for (int corner = 0; corner < this->Corners; ++corner)
      {
        const Index slot = element * this->Nodes + corner;
        Index& first = firstAt[*vertex++];
        first = first == NoIndex ? slot : first;
        this->FirstSlots[slot] = first;
      }
    }
  }

  /// Sorts the slots into a bucket for each vertex, so that only a few have to be compared.
  void MatchSides()
  {
    Buffer<Index> starts(this->VertexCount + 1, 0);
    this->ForEachSideSlot([&](Index, Index vertex) { ++starts[vertex]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    Buffer<Index> slots(starts[this->VertexCount]);
    this->ForEachSideSlot([&](Index slot, Index vertex) { slots[--starts[vertex]] = slot; });

    ParallelFor(this->VertexCount,
      [&](std::size_t begin, std::size_t end)
      {
        std::vector<std::pair<Key, Index>> bucket;
        for (std::size_t vertex = begin; vertex < end; ++vertex)
        {
          bucket.clear();
          std::for_each(slots.data() + starts[vertex], slots.data() + starts[vertex + 1],
            [&](Index slot) { bucket.emplace_back(this->KeyOf(slot), slot); });
          this->MatchBucket(bucket);
        }
      });
  }

  void MatchBucket(std::vector<std::pair<Key, Index>>& bucket)
  {
    std::sort(bucket.begin(), bucket.end());
    for (std::size_t i = 1; i < bucket.size(); ++i)
    {
      if (bucket[i].first == bucket[i - 1].first)
      {
        this->FirstSlots[bucket[i].second] = this->FirstSlots[bucket[i - 1].second];
      }
    }
  }

  /// Calls `visit(slot, vertex)` with the highest vertex that carries the node. A node that all
  /// corners carry lies inside its element, and is passed over.
  template <typename Visit>
  void ForEachSideSlot(Visit visit) const
  {
    for (Index element = 0; element < this->Elements; ++element)
    {
      const Index* vertices = this->Vertices.data() + element * this->Corners;
      for (int node = this->Corners; node < this->Nodes; ++node)
      {
        if (static_cast<int>(this->Carriers[node].size()) < this->Corners)
        {
          Index highest = 0;
          for (const Carrier& carrier : this->Carriers[node])
          {
            highest = std::max(highest, vertices[carrier.Corner]);
          }
          visit(element * this->Nodes + node, highest);
        }
      }
    }
  }

  Key KeyOf(Index slot) const
  {
    const Index* vertices = this->Vertices.data() + slot / this->Nodes * this->Corners;
    Key key{};
    std::size_t size = 0;
    for (const Carrier& carrier : this->Carriers[slot % this->Nodes])
    {
      key[size++] =
        static_cast<std::uint64_t>(vertices[carrier.Corner]) << WeightBits | carrier.Weight;
    }
    std::sort(key.begin(), key.end(), std::greater<>());
    return key;
  }

  int Corners;
  int Nodes;
  Index Elements;
  Index VertexCount = 0;
  Buffer<Index> Vertices;
  Buffer<Index> FirstSlots;
  std::vector<std::vector<Carrier>> Carriers;
};

/// Compares what two elements make of one node.
class Comparison
{
public:
  Comparison(const Table& dofs, const Tabulation& weights)
    : Dofs(dofs.ReadAll())
    , Width(dofs.Width)
    , Nodes(weights.CountNodes())
    , Weights(weights)
  {
  }

  bool Agree(Index slot, Index other)
  {
    for (int component = 0; component < this->Weights.Components; ++component)
    {
      this->Gather(slot, component, this->Left);
      this->Gather(other, component, this->Right);
      if (!std::equal(this->Left.begin(), this->Left.end(), this->Right.begin(), this->Right.end(),
            [](const Share& left, const Share& right) {
              return left.first == right.first &&
                std::abs(left.second - right.second) <= WeightTolerance;
            }))
      {
        return false;
      }
    }
    return true;
  }

private:
  /// A degree of freedom and its weight.
  using Share = std::pair<Index, double>;

  void Gather(Index slot, int component, std::vector<Share>& shares) const
  {
    const Index* dofs = this->Dofs.data() + slot / this->Nodes * this->Width;
    const int row = slot % this->Nodes * this->Weights.Components + component;
    shares.clear();
    for (const Term& term : this->Weights.Rows[row])
    {
      shares.emplace_back(dofs[term.Function], term.Weight);
    }
    if (shares.size() > 1)
    {
      std::sort(shares.begin(), shares.end(),
        [](const Share& left, const Share& right) { return left.first < right.first; });
    }
  }

  Buffer<Index> Dofs;
  int Width;
  int Nodes;
  const Tabulation& Weights;
  std::vector<Share> Left;
  std::vector<Share> Right;
};
}

Buffer<Index> FindFirstSlots(const Shape& shape, int degree, const Table& vertices)
{
  return NodeMatcher(shape, degree, vertices).Match();
}

bool IsContinuous(const Table& dofs, const Tabulation& weights, const Buffer<Index>& firstSlots)
{
  Comparison comparison(dofs, weights);
  for (Index slot = 0; slot < static_cast<Index>(firstSlots.size()); ++slot)
  {
    if (firstSlots[slot] != slot && !comparison.Agree(slot, firstSlots[slot]))
    {
      return false;
    }
  }
  return true;
}
}
