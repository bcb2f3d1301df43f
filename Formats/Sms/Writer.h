#ifndef flexmesh_sms_Writer_h
#define flexmesh_sms_Writer_h

#include "Core/Writing/Sink.h"

namespace flexmesh::sms
{
/**
 * Writes a .2dm mesh, and beside it a text .dat file for each array that the mesh has no column
 * for. Other result files that are named after the mesh stay as they are, and the mesh lists them
 * as outdated. Binary .dat and XMDF files are not written.
 */
std::unique_ptr<Sink> MakeSmsSink(const std::string& path, Transaction& transaction);
}

#endif
