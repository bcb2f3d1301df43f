#ifndef flexmesh_libmesh_Writer_h
#define flexmesh_libmesh_Writer_h

#include "Core/Writing/Sink.h"

namespace flexmesh::libmesh
{
enum class Dialect
{
  /// libMesh-1.3.0, which every release since 2018 reads.
  Modern,
  /// LIBM of 2005, without subdomains, names and node sets. libMesh dropped it in 1.1.0.
  Legacy
};

/// Writes one mesh of one level, and no solution. As in libMesh, the name decides between text
/// (.xda) and XDR (.xdr); a further .gz, .bz2 or .xz compresses it.
std::unique_ptr<Sink> MakeLibMeshSink(
  const std::string& path, Transaction& transaction, Dialect dialect = Dialect::Modern);
}

#endif
