#ifndef flexmesh_Ranks_h
#define flexmesh_Ranks_h

#include "Core/Base/Outcome.h"

class vtkMultiProcessController;

/// All that the ranks of a reader say to each other. Every rank must make the same calls. With null
/// or a single rank they do nothing.
namespace flexmesh
{
/// Gives every rank the first failure of any, and the first rank all warnings. Returns whether this
/// is the first rank, whose messages reach the user.
bool Agree(vtkMultiProcessController* ranks, Outcome& outcome);

/// Gives every rank the values of the first.
void ShareFirstRanks(vtkMultiProcessController* ranks, std::vector<double>& values);
}

#endif
