#ifndef flexmesh_libmesh_Hilbert_h
#define flexmesh_libmesh_Hilbert_h

#include "LibMesh/Mesh.h"

#include <array>

/// The order in which a solution file lists the nodes and the elements of its mesh.
namespace flexmesh::libmesh
{
enum class ValueOrder
{
  /// Along a Hilbert curve, as libMesh writes by default.
  Hilbert,
  /// As in the mesh file. A file does not say that it has this order.
  File
};

/// The high 32 and the low 64 bits of a place on the curve.
using HilbertKey = std::pair<std::uint32_t, std::uint64_t>;

/// libMesh's curve, which departs from Hilbert's on two levels.
HilbertKey KeyOf(const std::array<std::uint32_t, 3>& position);

Buffer<Index> OrderNodes(const Mesh& mesh, ValueOrder order);
Buffer<Index> OrderElements(const Mesh& mesh, const Selection& active, ValueOrder order);
}

#endif
