#include "LibMesh/Recipe.h"

#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
int WidthOf(const Variable& variable)
{
  return FamilyOf(variable.Family).IsVector ? 3 : 1;
}

/// A node without a value of its own, as part of an element that has values.
struct Gap
{
  Index Element = NoIndex;
  int Local = 0;
  int Order = 0;
};

Buffer<Gap> FindGaps(const Mesh& mesh, const Variable& variable)
{
  Buffer<Gap> gaps(mesh.NodeCount(), Gap());
  ForEachElementOf(mesh, variable,
    [&](Index element, const ElementType& type, int order)
    {
      const int covered = order == 1 ? type.Form->Corners : type.SecondOrderNodes;
      for (int local = covered; local < type.Nodes; ++local)
      {
        gaps[mesh.NodesOf(element)[local]] = { element, local, order };
      }
    });
  return gaps;
}
}

Recipe::Recipe(Index tuples, int width)
  : Width(width)
  , Sources(static_cast<std::size_t>(tuples) * width, NoIndex)
{
}

Recipe Recipe::ForNodes(
  const Mesh& mesh, const Variable& variable, const Slots& slots, const Selection& nodes)
{
  Recipe recipe(nodes.Size(), WidthOf(variable));
  const Lazy<Buffer<Gap>> gaps([&] { return FindGaps(mesh, variable); });
  std::map<std::tuple<int, int, int>, Weights> known;
  const auto interpolate = [&](const Gap& gap, int component, std::size_t target)
  {
    const ElementType& type = mesh.TypeOf(gap.Element);
    Weights& weights = known[{ type.Number, gap.Local, gap.Order }];
    if (weights.empty())
    {
      weights = InterpolateAt(type, gap.Local, gap.Order);
    }
    for (const auto& [local, weight] : weights)
    {
      if (const Slot slot = slots.Nodes[mesh.NodesOf(gap.Element)[local]]; component < slot.Count)
      {
        recipe.Terms.push_back({ target, slot.First + component, weight });
      }
    }
  };
  std::size_t target = 0;
  (slots.Nodes.empty() ? Selection() : nodes)
    .ForEach(
      [&](Index node)
      {
        const Slot slot = slots.Nodes[node];
        for (int component = 0; component < recipe.Width; ++component, ++target)
        {
          if (slot.Count > 0)
          {
            recipe.Sources[target] = component < slot.Count ? slot.First + component : Summed;
          }
          else if (const Gap& gap = (*gaps)[node]; gap.Element != NoIndex)
          {
            recipe.Sources[target] = Summed;
            interpolate(gap, component, target);
          }
        }
      });
  recipe.FindPages();
  return recipe;
}

Recipe Recipe::ForElements(
  const Mesh& mesh, const Variable& variable, const Slots& slots, const Selection& elements)
{
  Recipe recipe(elements.Size(), WidthOf(variable));
  std::size_t first = 0;
  (slots.Elements.empty() ? Selection() : elements)
    .ForEach(
      [&](Index element)
      {
        const Slot slot = slots.Elements[element];
        const int components =
          recipe.Width > 1 ? std::max(mesh.TypeOf(element).Form->Dimension, 1) : 1;
        const Index tuples = slot.Count / components;
        std::fill_n(&recipe.Sources[first], recipe.Width, slot.Count > 0 ? Summed : NoIndex);
        for (Index i = 0; i < tuples * components; ++i)
        {
          if (tuples == 1)
          {
            recipe.Sources[first + i] = slot.First + i;
            continue;
          }
          recipe.Terms.push_back({ first + i % components, slot.First + i, 1.0 / tuples });
        }
        first += recipe.Width;
      });
  recipe.FindPages();
  return recipe;
}

Recipe Recipe::ForScalars(const Slots& slots)
{
  Recipe recipe(slots.Scalars.Count, 1);
  std::iota(recipe.Sources.begin(), recipe.Sources.end(), slots.Scalars.First);
  recipe.FindPages();
  return recipe;
}

void Recipe::FindPages()
{
  Index highest = std::accumulate(
    this->Sources.begin(), this->Sources.end(), 0, [](Index a, Index b) { return std::max(a, b); });
  for (const Term& term : this->Terms)
  {
    highest = std::max(highest, term.Source);
  }
  IndexSet pages(highest / SolutionFile::PageLength);
  for (const Index source : this->Sources)
  {
    if (source >= 0)
    {
      pages.Insert(source / SolutionFile::PageLength);
    }
  }
  for (const Term& term : this->Terms)
  {
    pages.Insert(term.Source / SolutionFile::PageLength);
  }
  this->Needed = pages.Members();
}

Values Recipe::Apply(const Buffer<double>& vector) const
{
  Buffer<double> values(this->Sources.size());
  std::transform(this->Sources.begin(), this->Sources.end(), values.begin(),
    [&](Index source)
    {
      const double withoutSource = source == Summed ? 0 : Missing;
      return source >= 0 ? vector[source] : withoutSource;
    });
  for (const Term& term : this->Terms)
  {
    values[term.Target] += term.Weight * vector[term.Source];
  }
  return { values, this->Width };
}
}
