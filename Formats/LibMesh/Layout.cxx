#include "LibMesh/Layout.h"

namespace flexmesh::libmesh
{
namespace
{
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
}
