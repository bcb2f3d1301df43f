#ifndef flexmesh_libmesh_Layout_h
#define flexmesh_libmesh_Layout_h

#include "Core/Model/Values.h"
#include "LibMesh/Families.h"
#include "LibMesh/Hilbert.h"
#include "LibMesh/SolutionFile.h"

/// Where in a system's solution vector the values of each node and element lie.
namespace flexmesh::libmesh
{
struct Slot
{
  Index First;
  Index Count;
};

/// The values of one variable. A buffer is empty if no node, or no element, has any.
struct Slots
{
  Buffer<Slot> Nodes;
  Buffer<Slot> Elements;
  Slot Scalars{ 0, 0 };
  /// With the p-levels of the elements.
  int HighestOrder = 0;

  std::uint64_t Total() const;
};

/// Sets each Count. Nothing if the family, or this order of it, is not worked out.
std::optional<Slots> CountValues(const Mesh& mesh, const Variable& variable);

/// The slots of each variable of a system whose length has been checked.
std::vector<Slots> LayOut(
  const Mesh& mesh, const System& system, bool interleaved, ValueOrder order);

/// A Nodal variable at every node. Nodes outside its subdomains have NaN, and those that it passes
/// over on a higher-order element are interpolated.
Values NodeValues(
  const Mesh& mesh, const Variable& variable, const Slots& slots, const Buffer<double>& vector);

/// The mean of each selected element's values.
Values ElementValues(const Mesh& mesh, const Variable& variable, const Slots& slots,
  const Buffer<double>& vector, const Selection& elements);
}

#endif
