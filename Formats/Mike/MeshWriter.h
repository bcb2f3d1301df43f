#ifndef flexmesh_mike_MeshWriter_h
#define flexmesh_mike_MeshWriter_h

#include "Core/Writing/Sink.h"

namespace flexmesh::mike
{
/// Writes a horizontal mesh as a `.mesh` file, which holds ids and boundary codes, but no results
/// and no time.
std::unique_ptr<Sink> MakeMeshSink(const std::string& path, Transaction& transaction);
}

#endif
