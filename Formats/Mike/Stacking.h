#ifndef flexmesh_mike_Stacking_h
#define flexmesh_mike_Stacking_h

#include "Core/Model/Frame.h"

/// Brings cells with vertical sides into the order of a layered `.dfsu` file.
namespace flexmesh::mike
{
/// Whether every cell has a lower and an upper face, with each corner straight above another.
bool StandsUpright(const Frame& frame);

/**
 * Orders the points of each vertical line, and the cells of each column, from the bottom up, and
 * each cell's points as the file has them. Arrays follow. Returns the number of cells in each
 * column. The frame must stand upright and use all its points.
 */
std::vector<Index> StackInColumns(Frame& frame);
}

#endif
