#ifndef flexmesh_sms_MeshReader_h
#define flexmesh_sms_MeshReader_h

#include "Sms/Mesh.h"

/**
 * @file
 * Reads a .2dm file: nodes, all seven kinds of element, material columns and node strings. The
 * Gen2DM blocks are only collected, for Model.h. The solids of 3D meshes are not read.
 */
namespace flexmesh::sms
{
Mesh ReadMesh(const TextFile& file);
}

#endif
