#include "FiniteElementCF/Sharing.h"

#include "Core/Base/Threads.h"

#include <atomic>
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

/// What one element makes of one component at a node.
struct Sum
{
  const Index* Dofs;
  const std::vector<Term>& Terms;
};

/// The terms by degree of freedom instead of by function, and in that order.
std::vector<Term> ByDof(const Sum& sum)
{
  std::vector<Term> terms = sum.Terms;
  for (Term& term : terms)
  {
    term.Function = sum.Dofs[term.Function];
  }
  std::sort(terms.begin(), terms.end(),
    [](const Term& left, const Term& right) { return left.Function < right.Function; });
  return terms;
}

bool AreAlike(const Term& left, const Term& right)
{
  return left.Function == right.Function && std::abs(left.Weight - right.Weight) <= WeightTolerance;
}

bool Agree(const Sum& left, const Sum& right)
{
  const std::size_t size = left.Terms.size();
  if (size != right.Terms.size())
  {
    return false;
  }
  const auto match = [&](std::size_t first, std::size_t second)
  {
    return AreAlike({ left.Dofs[left.Terms[first].Function], left.Terms[first].Weight },
      { right.Dofs[right.Terms[second].Function], right.Terms[second].Weight });
  };
  // Nearly every sum is this short, and needs no sorting.
  if (size == 1)
  {
    return match(0, 0);
  }
  if (size == 2)
  {
    return (match(0, 1) && match(1, 0)) || (match(0, 0) && match(1, 1));
  }
  const std::vector<Term> terms = ByDof(left);
  return std::equal(terms.begin(), terms.end(), ByDof(right).begin(), AreAlike);
}
}

Buffer<Index> FindFirstSlots(const Shape& shape, int degree, const Table& vertices)
{
  return NodeMatcher(shape, degree, vertices).Match();
}

bool IsContinuous(const Table& dofs, const Tabulation& weights, const Buffer<Index>& firstSlots)
{
  const Buffer<Index> table = dofs.ReadAll();
  const int nodes = weights.CountNodes();
  const auto sumAt = [&](Index slot, int component) -> Sum
  {
    return { table.data() + slot / nodes * dofs.Width,
      weights.Rows[slot % nodes * weights.Components + component] };
  };
  std::atomic<bool> agreed = true;
  ParallelFor(firstSlots.size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (auto slot = static_cast<Index>(begin); slot < static_cast<Index>(end) && agreed; ++slot)
      {
        const Index first = firstSlots[slot];
        for (int component = 0; first != slot && component < weights.Components; ++component)
        {
          if (!Agree(sumAt(slot, component), sumAt(first, component)))
          {
            agreed = false;
          }
        }
      }
    });
  return agreed;
}
}
