#ifndef flexmesh_mike_MeshReader_h
#define flexmesh_mike_MeshReader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

/// Reads MIKE's `.mesh` files, with either form of header. It does not read the formats of Medit
/// and MFEM, which have the same extension.
namespace flexmesh::mike
{
/// Looks at the first line only.
bool IsMeshFile(const std::string& path, Context& context);

/// Several files are subdomains.
Catalog OpenMesh(const std::vector<std::string>& paths, Context& context);
}

#endif
