#ifndef flexmesh_Piece_h
#define flexmesh_Piece_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

namespace flexmesh
{
struct PieceRequest
{
  int Number = 0;
  int Count = 1;
  int GhostLevels = 0;

  bool operator==(const PieceRequest& other) const
  {
    return this->Number == other.Number && this->Count == other.Count &&
      (this->Count == 1 || this->GhostLevels == other.GhostLevels);
  }
};

/// One process's share of a part.
struct Piece
{
  Selection PointsUsed;
  Selection CellsUsed;
  /// Counts the points of the piece.
  Cells Topology;
  /// Empty for the only piece.
  Buffer<std::uint8_t> PointGhosts;
  Buffer<std::uint8_t> CellGhosts;
};

/**
 * A piece owns an even stretch of the cells in file order, so that its values lie together in the
 * file. A point belongs to the piece of the first cell that uses it. Ghosts are found by passing
 * over the other cells a few at a time, which takes three bits for each point of the mesh and no
 * word with another process.
 */
Piece CutPiece(const Geometry& geometry, PieceRequest request, Context& context);

/// Calls `visit` for one modest stretch of `range` after another.
void ForEachStretch(Range range, const std::function<void(Range)>& visit);

/// The same with the cells of each stretch, as `visit(first, cells)`.
void ForEachStretch(
  const Geometry& geometry, Range range, const std::function<void(Index, const Cells&)>& visit);
}

#endif
