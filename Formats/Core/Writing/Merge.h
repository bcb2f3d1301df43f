#ifndef flexmesh_Merge_h
#define flexmesh_Merge_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"

namespace flexmesh
{
/// Removes the ghost cells, and the points that only they use.
void DropGhosts(Frame& frame);

/// One frame from pieces without ghosts. Points of different pieces are joined if they have the
/// same position and number. Pieces that still have their numbers come out in the order of the
/// whole mesh. An array that some piece lacks is left out with a warning.
Frame Merge(std::vector<Frame> pieces, Context& context);
}

#endif
