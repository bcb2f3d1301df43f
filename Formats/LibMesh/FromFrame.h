#ifndef flexmesh_libmesh_FromFrame_h
#define flexmesh_libmesh_FromFrame_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "LibMesh/Mesh.h"

namespace flexmesh::libmesh
{
/// A mesh of one level from any frame, with a warning for all that it cannot hold.
Mesh MeshFromFrame(Frame frame, Context& context);
}

#endif
