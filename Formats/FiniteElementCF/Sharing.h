#ifndef flexmesh_finiteelementcf_Sharing_h
#define flexmesh_finiteelementcf_Sharing_h

#include "FiniteElementCF/FunctionSpace.h"

/**
 * @file
 * Whether elements can share the points at which they meet. Only the tables and the functions
 * decide: not positions, not the name of a basis, and not its `continuity`.
 */
namespace flexmesh::finiteelementcf
{
/// For each slot (see Stencil), the first slot of the same node. Two nodes are the same if the same
/// vertices carry them with the same weights.
Buffer<Index> FindFirstSlots(const Shape& shape, int degree, const Table& vertices);

/// Whether all elements at a node give it the same degrees of freedom with the same weights.
bool IsContinuous(const Table& dofs, const Tabulation& weights, const Buffer<Index>& firstSlots);
}

#endif
