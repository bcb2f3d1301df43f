#ifndef flexmesh_ugrid_Network_h
#define flexmesh_ugrid_Network_h

#include "Ugrid/Mesh.h"

/**
 * @file
 * Deltares' 1D networks, where a node is given by a branch and an offset along it. The bends of a
 * branch place the nodes, and are not drawn between them.
 */
namespace flexmesh::ugrid
{
/// The x and y of all branches' polylines, end to end.
std::vector<const Variable*> FindBranchCoordinates(const File& file, const Mesh& mesh);

/// x, y and z of each node.
Buffer<double> PlaceOnBranches(const File& file, const Mesh& mesh);
}

#endif
