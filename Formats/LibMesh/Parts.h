#ifndef flexmesh_libmesh_Parts_h
#define flexmesh_libmesh_Parts_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"
#include "LibMesh/Mesh.h"

namespace flexmesh::libmesh
{
/// Elements, All levels, Sides and Node sets, which all have the nodes of the mesh as their points.
/// The cell fields among `results` are those of the elements of all levels.
std::vector<Part> MakeParts(const Cached<Mesh>& mesh, const std::vector<Field>& results,
  const std::string& path, Context& context);
}

#endif
