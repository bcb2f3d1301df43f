#ifndef flexmesh_mike_Boundary_h
#define flexmesh_mike_Boundary_h

#include "Core/Model/Catalog.h"

/// Finds the boundary faces of a horizontal mesh, which neither format stores.
namespace flexmesh::mike
{
struct Outline
{
  /// The two ends of each edge that only one element uses, in that element's order.
  Buffer<Index> Ends;
  /// That element, for each edge.
  Cells Owners;
};

/// Reads the cells twice, a block at a time.
Outline FindOutline(const Geometry& mesh);

/// Adds the part "Boundary": the outline of this part as lines with the mesh on their left, and
/// their `BoundaryCode` by the specification's rule.
void AddBoundary(Catalog& catalog, const std::string& partName);
}

#endif
