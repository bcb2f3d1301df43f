#include "Core/Files/Hdf5.h"

namespace flexmesh
{
bool IsHdf5(const Input& input)
{
  // The signature may follow a user block, whose size is a power of two.
  for (Offset offset = 0; offset < input.Size(); offset = std::max<Offset>(2 * offset, 512))
  {
    if (input.Peek(offset, 8) == "\211HDF\r\n\032\n")
    {
      return true;
    }
  }
  return false;
}
}
