#ifndef flexmesh_libmesh_Sides_h
#define flexmesh_libmesh_Sides_h

#include "Core/Base/Context.h"
#include "LibMesh/Mesh.h"

namespace flexmesh::libmesh
{
/// The side sets on the active elements. A file lists them on level 0, and children inherit them.
Buffer<SideRow> InheritSides(const Mesh& mesh, const std::string& path, Context& context);

Cells SideCells(const Mesh& mesh, const Buffer<SideRow>& sides, Range which);
}

#endif
