#ifndef flexmesh_Checks_h
#define flexmesh_Checks_h

#include "Core/Model/Values.h"

/// Questions about every value of a large array, answered on all threads and many values at a time.
namespace flexmesh
{
/// Whether none is NaN or infinite.
bool AreFinite(const Values& values);

/// Whether each is greater than the one before it.
bool RiseStrictly(const Values& values);

/// Whether all are from 0 up to, but without, `bound`.
bool AreBelow(Index bound, const Buffer<Index>& indices);
}

#endif
