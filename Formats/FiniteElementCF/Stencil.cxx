#include "FiniteElementCF/Stencil.h"

#include "Core/Base/Threads.h"
#include "Core/Model/Checks.h"

namespace flexmesh::finiteelementcf
{
namespace
{
/// `change(slot)` for each slot but NoIndex.
template <typename Change>
Buffer<Index> Transform(const Buffer<Index>& slots, Change change)
{
  Buffer<Index> changed(slots.size());
  std::transform(slots.begin(), slots.end(), changed.begin(),
    [&](Index slot) { return slot == NoIndex ? NoIndex : change(slot); });
  return changed;
}

bool RisesStrictly(const Buffer<Index>& indices)
{
  return (indices.empty() || indices[0] != NoIndex) && RiseStrictly(indices);
}
}

Stencil::Stencil(const FunctionSpace& space, Tabulation weights, const Buffer<Index>& slots)
  : Weights(std::move(weights))
  , Width(space.Dofs.Width)
{
  const int nodes = this->Weights.CountNodes();
  Buffer<Index> elements = Transform(slots, [&](Index slot) { return slot / nodes; });
  const IndexSet used(space.Dofs.Elements, elements);
  const Buffer<Index> rows = space.Dofs.Read(used.Members());

  Buffer<Index> rowSlots = used.Renumber(elements);
  elements = {};
  std::transform(rowSlots.begin(), rowSlots.end(), slots.begin(), rowSlots.begin(),
    [&](Index row, Index slot) { return slot == NoIndex ? NoIndex : row * nodes + slot % nodes; });

  if (!this->Weights.IsNodal())
  {
    this->Rows = this->SelectDofs(rows, space.DofCount);
    this->Slots = rowSlots;
    return;
  }
  const Buffer<Index> dofs = Transform(rowSlots,
    [&](Index slot)
    { return rows[slot / nodes * this->Width + this->Weights.Rows[slot % nodes][0].Function]; });
  if (RisesStrictly(dofs))
  {
    this->Dofs = IndexSet(space.DofCount, dofs).Members();
  }
  else
  {
    this->Sources = this->SelectDofs(dofs, space.DofCount);
  }
}

Buffer<Index> Stencil::SelectDofs(const Buffer<Index>& dofs, Index dofCount)
{
  const IndexSet used(dofCount, dofs);
  this->Dofs = used.Members();
  return used.Renumber(dofs);
}

Values Stencil::Apply(const ReadCoefficients& read) const
{
  const Values coefficients = read(this->Dofs);
  if (this->Weights.IsNodal())
  {
    return this->Sources.empty() ? coefficients : coefficients.Gather(this->Sources);
  }
  return coefficients.Holds<float>()
    ? this->Combine(coefficients.As<float>(), coefficients.Components())
    : this->Combine(coefficients.As<double>(), coefficients.Components());
}

template <typename T>
Values Stencil::Combine(const Buffer<T>& coefficients, int components) const
{
  const int nodes = this->Weights.CountNodes();
  const int axes = this->Weights.Components;
  const std::size_t stride = components;
  const std::size_t width = axes * stride;
  Buffer<T> values(this->Slots.size() * width);

  const auto combine = [&](Index slot, T* next)
  {
    const Index* dofs = this->Rows.data() + slot / nodes * this->Width;
    for (int axis = 0; axis < axes; ++axis)
    {
      for (int component = 0; component < components; ++component)
      {
        double sum = 0;
        for (const Term& term : this->Weights.Rows[slot % nodes * axes + axis])
        {
          sum += term.Weight * coefficients[dofs[term.Function] * stride + component];
        }
        *next++ = static_cast<T>(sum);
      }
    }
  };
  ParallelFor(this->Slots.size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t value = begin; value < end; ++value)
      {
        if (this->Slots[value] == NoIndex)
        {
          std::fill_n(values.data() + value * width, width, static_cast<T>(Missing));
        }
        else
        {
          combine(this->Slots[value], values.data() + value * width);
        }
      }
    });
  return { values, static_cast<int>(width) };
}
}
