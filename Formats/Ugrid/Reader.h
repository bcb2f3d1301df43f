#ifndef flexmesh_ugrid_Reader_h
#define flexmesh_ugrid_Reader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

/**
 * @file
 * Reads UGRID 1.0 as models write it: each mesh's volumes, faces, edges and nodes as parts, with
 * the values on them. Layers come as components, and are not extruded.
 */
namespace flexmesh::ugrid
{
/// `resultFiles` hold further values for the meshes of the file.
Catalog OpenUgrid(
  const std::string& path, Context& context, const std::vector<std::string>& resultFiles = {});

/// Whether this is a netCDF file with a UGRID mesh, or with values that ask for one.
bool IsUgridFile(const std::string& path, Context& context);
}

#endif
