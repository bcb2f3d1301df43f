#include "LibMesh/Layout.h"

namespace flexmesh::libmesh
{
namespace
{
/// Calls `visit(element, type, order)` for the active elements on which a variable lives.
template <typename Visit>
void ForEachElementOf(const Mesh& mesh, const Variable& variable, Visit visit)
{
  mesh.ActiveElements().ForEach(
    [&](Index element)
    {
      if (variable.LivesIn(mesh.SubdomainOf(element)))
      {
        const Word order =
          Word{ variable.Order } + (mesh.PLevels.empty() ? 0 : mesh.PLevels[element]);
        visit(element, mesh.TypeOf(element), static_cast<int>(std::min<Word>(order, LargestIndex)));
      }
    });
}

void Raise(Buffer<Slot>& slots, Index size, Index item, int count)
{
  if (count > 0)
  {
    if (slots.empty())
    {
      slots = Buffer<Slot>(size, Slot{ 0, 0 });
    }
    slots[item].Count = std::max(slots[item].Count, count);
  }
}

/// Numbers the values item by item, and in each item variable by variable.
void Place(Slots* first, Slots* last, Buffer<Slot> Slots::*kind, const Lazy<Buffer<Index>>& order,
  Index& next)
{
  std::vector<Slot*> columns;
  for (; first != last; ++first)
  {
    if (!(first->*kind).empty())
    {
      columns.push_back((first->*kind).data());
    }
  }
  if (columns.empty())
  {
    return;
  }
  for (const Index item : *order)
  {
    for (Slot* const column : columns)
    {
      column[item].First = next;
      next += column[item].Count;
    }
  }
}

void InterpolateGaps(const Mesh& mesh, const Variable& variable, const Slots& slots,
  std::size_t width, Buffer<double>& values)
{
  std::map<std::tuple<int, int, int>, Weights> known;
  ForEachElementOf(mesh, variable,
    [&](Index element, const ElementType& type, int order)
    {
      const Index* const nodes = mesh.NodesOf(element);
      const int covered = order == 1 ? type.Form->Corners : type.SecondOrderNodes;
      for (int local = covered; local < type.Nodes; ++local)
      {
        if (slots.Nodes[nodes[local]].Count > 0)
        {
          continue;
        }
        Weights& weights = known[{ type.Number, local, order }];
        if (weights.empty())
        {
          weights = InterpolateAt(type, local, order);
        }
        for (std::size_t component = 0; component < width; ++component)
        {
          double sum = 0;
          for (const auto& [source, weight] : weights)
          {
            sum += weight * values[nodes[source] * width + component];
          }
          values[nodes[local] * width + component] = sum;
        }
      }
    });
}
}

std::uint64_t Slots::Total() const
{
  std::uint64_t total = this->Scalars.Count;
  for (const Buffer<Slot>* slots : { &this->Nodes, &this->Elements })
  {
    for (const Slot slot : *slots)
    {
      total += slot.Count;
    }
  }
  return total;
}

std::optional<Slots> CountValues(const Mesh& mesh, const Variable& variable)
{
  const Family& family = FamilyOf(variable.Family);
  Slots slots;
  if (family.Values == Family::Meaning::Scalar)
  {
    slots.Scalars.Count = variable.Order;
    return slots;
  }
  bool known = true;
  std::pair<const ElementType*, int> counted;
  std::optional<Dofs> dofs;
  ForEachElementOf(mesh, variable,
    [&](Index element, const ElementType& type, int order)
    {
      if (counted != std::pair(&type, order))
      {
        counted = { &type, order };
        dofs = family.Count(type, order);
        known = known && dofs;
        slots.HighestOrder = std::max(slots.HighestOrder, order);
      }
      if (dofs)
      {
        Raise(slots.Elements, mesh.ElementCount(), element, dofs->OnElement);
        for (int local = 0; local < type.Nodes; ++local)
        {
          Raise(slots.Nodes, mesh.NodeCount(), mesh.NodesOf(element)[local], dofs->OnNode[local]);
        }
      }
    });
  return known ? std::optional(slots) : std::nullopt;
}

std::vector<Slots> LayOut(
  const Mesh& mesh, const System& system, bool interleaved, ValueOrder order)
{
  std::vector<Slots> variables;
  variables.reserve(system.Variables.size());
  for (const Variable& variable : system.Variables)
  {
    variables.push_back(CountValues(mesh, variable).value_or(Slots()));
  }
  const Lazy<Buffer<Index>> nodes([&] { return OrderNodes(mesh, order); });
  const Lazy<Buffer<Index>> elements(
    [&] { return OrderElements(mesh, mesh.ActiveElements(), order); });
  const std::size_t together = interleaved ? variables.size() : 1;
  Index next = 0;
  for (std::size_t first = 0; first < variables.size(); first += together)
  {
    Slots* const group = &variables[first];
    Place(group, group + together, &Slots::Nodes, nodes, next);
    Place(group, group + together, &Slots::Elements, elements, next);
  }
  for (Slots& slots : variables)
  {
    slots.Scalars.First = next;
    next += slots.Scalars.Count;
  }
  return variables;
}

Values NodeValues(
  const Mesh& mesh, const Variable& variable, const Slots& slots, const Buffer<double>& vector)
{
  const int width = FamilyOf(variable.Family).IsVector ? 3 : 1;
  Buffer<double> values(static_cast<std::size_t>(width) * mesh.NodeCount(), Missing);
  bool hasGaps = false;
  for (std::size_t node = 0; node < slots.Nodes.size(); ++node)
  {
    const Slot slot = slots.Nodes[node];
    hasGaps = hasGaps || slot.Count == 0;
    for (int component = 0; component < width && slot.Count > 0; ++component)
    {
      values[node * width + component] =
        component < slot.Count ? vector[slot.First + component] : 0;
    }
  }
  if (hasGaps)
  {
    InterpolateGaps(mesh, variable, slots, width, values);
  }
  return { values, width };
}

Values ElementValues(const Mesh& mesh, const Variable& variable, const Slots& slots,
  const Buffer<double>& vector, const Selection& elements)
{
  const bool isVector = FamilyOf(variable.Family).IsVector;
  const int width = isVector ? 3 : 1;
  Buffer<double> values(static_cast<std::size_t>(width) * elements.Size());
  double* next = values.data();
  elements.ForEach(
    [&](Index element)
    {
      const Slot slot = slots.Elements.empty() ? Slot{ 0, 0 } : slots.Elements[element];
      const int components = isVector ? mesh.TypeOf(element).Form->Dimension : 1;
      std::fill_n(next, width, slot.Count > 0 ? 0 : Missing);
      for (Index i = 0; i < slot.Count; ++i)
      {
        const Index tuples = slot.Count / components;
        next[i % components] += vector[slot.First + i] / tuples;
      }
      next += width;
    });
  return { values, width };
}
}
