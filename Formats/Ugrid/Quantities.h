#ifndef flexmesh_ugrid_Quantities_h
#define flexmesh_ugrid_Quantities_h

#include "Core/Model/Catalog.h"
#include "Ugrid/Mesh.h"

/**
 * @file
 * The numeric variables that lie on a mesh, told by their dimensions, since many programs leave out
 * `mesh` and `location`. Text, and variables on no mesh, are not read.
 */
namespace flexmesh::ugrid
{
struct Quantity
{
  /// Reads by the rows of the file, and by the steps of its own file.
  Field Rows;
  /// A position among the meshes.
  std::size_t OnMesh = 0;
  Location Where = Location::Node;
  int Components = 1;
};

struct Results
{
  std::vector<Quantity> Quantities;
  TimeAxis Times;
};

/// The values in `file`, which is either `meshFile` or a file of results for its meshes.
Results FindResults(const File& file, const File& meshFile, const std::vector<Mesh>& meshes);
}

#endif
