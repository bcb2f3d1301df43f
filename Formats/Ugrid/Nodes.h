#ifndef flexmesh_ugrid_Nodes_h
#define flexmesh_ugrid_Nodes_h

#include "Core/Model/Catalog.h"
#include "Ugrid/Mesh.h"

/**
 * @file
 * Where the nodes of a mesh are, and in which coordinate system. Nothing is reprojected.
 */
namespace flexmesh::ugrid
{
enum class Axis
{
  Unknown,
  X,
  Y
};

/// By `standard_name` or `units`.
Axis AxisOf(const Variable& coordinate);

/// The largest magnitude among a coordinate's first and last few thousand values.
double LargestSampled(const File& file, const Variable& coordinate);

/// A geometry with the mesh's nodes as its points, and no cells yet.
Geometry OpenNodes(const File& file, const Mesh& mesh);

Space ReadSpace(const File& file, const Mesh& mesh);
}

#endif
