#ifndef flexmesh_finiteelementcf_Stencil_h
#define flexmesh_finiteelementcf_Stencil_h

#include "Core/Model/Values.h"
#include "FiniteElementCF/FunctionSpace.h"

namespace flexmesh::finiteelementcf
{
/// Gives a field's coefficients at the selected degrees of freedom.
using ReadCoefficients = std::function<Values(const Selection&)>;

/**
 * How the values at some nodes follow from the coefficients of one function space. It is worked
 * out once, and then serves every field on that space at every step.
 *
 * A node of an element is given as a slot: the element times the nodes of a cell, plus the node.
 */
class Stencil
{
public:
  /// A slot of NoIndex gives a missing value.
  Stencil(const FunctionSpace& space, Tabulation weights, const Buffer<Index>& slots);

  /// Reads only the coefficients that count. Values at the space's own nodes keep their type.
  Values Apply(const ReadCoefficients& read) const;

private:
  Buffer<Index> SelectDofs(const Buffer<Index>& dofs, Index dofCount);

  template <typename T>
  Values Combine(const Buffer<T>& coefficients, int components) const;

  Tabulation Weights;
  int Width;
  Selection Dofs;

  /// With nodal weights, each value's position among Dofs. Empty if they are in that order already.
  Buffer<Index> Sources;

  /// With others, the table's rows for the elements in use, and the slots among those.
  Buffer<Index> Rows;
  Buffer<Index> Slots;
};
}

#endif
