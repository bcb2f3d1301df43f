#ifndef flexmesh_mike_DfsuReader_h
#define flexmesh_mike_DfsuReader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

namespace flexmesh::mike
{
/**
 * Reads `.dfsu` files: horizontal and layered meshes, vertical profiles and columns, and spectra,
 * with values on elements, nodes or faces. Several files are subdomains or consecutive runs.
 *
 * It does not read `.dfs0` to `.dfs3` files, nor element types other than 11, 21, 25, 32 and 33.
 */
Catalog OpenDfsu(const std::vector<std::string>& paths, Context& context);
}

#endif
