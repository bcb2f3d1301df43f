#ifndef flexmesh_ugrid_Writer_h
#define flexmesh_ugrid_Writer_h

#include "Core/Writing/Sink.h"

/**
 * @file
 * Writes one UGRID mesh of nodes, edges, faces or volumes with its point and cell arrays. Text,
 * field data and the movement of points are left out, with a warning.
 */
namespace flexmesh::ugrid
{
std::unique_ptr<Sink> MakeUgridSink(const std::string& path, Transaction& transaction);
}

#endif
