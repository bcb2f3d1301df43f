#ifndef flexmesh_libmesh_Reader_h
#define flexmesh_libmesh_Reader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"
#include "LibMesh/Hilbert.h"

namespace flexmesh::libmesh
{
/**
 * Opens a libMesh mesh with its solutions, which are steps 0, 1, 2... in natural order.
 *
 * `files` holds a mesh, solutions, or both. Solutions alone find their mesh: `x_mesh.xda` for
 * `x.xda`, or else for `x_0012.xda`. A series in which the mesh changes is not read.
 */
Catalog OpenLibMesh(const std::vector<std::string>& files,
  const std::vector<std::string>& resultFiles, ValueOrder order, Context& context);
}

#endif
