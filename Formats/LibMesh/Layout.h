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

/// Sets each Count. Nothing if the family, or this order of it, is not worked out.
std::optional<Slots> CountValues(const Mesh& mesh, const Variable& variable);

/// The slots of each variable of a system whose length has been checked.
std::vector<Slots> LayOut(
  const Mesh& mesh, const System& system, bool interleaved, ValueOrder order);
}

#endif
