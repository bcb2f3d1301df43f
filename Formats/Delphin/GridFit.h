#ifndef flexmesh_delphin_GridFit_h
#define flexmesh_delphin_GridFit_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "Delphin/Grid.h"

namespace flexmesh::delphin
{
struct FittedGrid
{
  Grid Lattice;
  /// Of each cell, the grid point with the lowest coordinates.
  Buffer<Index> Corners;
  /// The frame's axes that have become x, y and z.
  std::array<int, 3> Axes;
};

/**
 * Finds the rectilinear grid in which each cell of the frame fills one place, or throws. The cells
 * are all lines, all faces or all solids, in any order. Gaps become void, and so does the space up
 * to the origin, where Delphin's grids begin. `thickness` is given to a grid of faces or lines.
 */
FittedGrid FitGrid(const Frame& frame, double thickness, Context& context);
}

#endif
