#ifndef flexmesh_finiteelementcf_Writer_h
#define flexmesh_finiteelementcf_Writer_h

#include "Core/Writing/Sink.h"

/**
 * @file
 * Writes a netCDF file by the finite-element CF proposal: cells of one shape and degree, with their
 * point and cell arrays at every step. It cannot hold wedges, pyramids, text or field data.
 */
namespace flexmesh::finiteelementcf
{
/// What becomes of lines or faces that are not all of one kind. Mixed solids are always refused.
enum class MixedCells
{
  Refuse,
  /// Into straight lines or triangles, with a warning.
  Split
};

std::unique_ptr<Sink> MakeFiniteElementCFSink(
  const std::string& path, Transaction& transaction, MixedCells mixed = MixedCells::Split);
}

#endif
