#ifndef flexmesh_Hdf5_h
#define flexmesh_Hdf5_h

#include "Core/Files/Input.h"

namespace flexmesh
{
/// Tells by the signature alone, without the library.
bool IsHdf5(const Input& input);
}

#endif
