#ifndef flexmesh_ugrid_ResultFiles_h
#define flexmesh_ugrid_ResultFiles_h

#include "Ugrid/Quantities.h"

namespace flexmesh::ugrid
{
/**
 * The values of a mesh's own file and of further files, on the union of their times.
 *
 * A variable that goes on in a later file is one quantity. Each has the values of its last step
 * that is not after the time asked for, and is missing before its first.
 */
Results ReadResults(const File& meshFile, const std::vector<Mesh>& meshes,
  const std::vector<std::string>& resultFiles);
}

#endif
