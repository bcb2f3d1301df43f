#include "Core/Files/ByteOrder.h"

#include "Core/Base/Vectorised.h"

namespace flexmesh
{
namespace
{
template <typename Bits>
void ReverseEach(char* bytes, std::size_t count)
{
  for (std::size_t i = 0; i < count; ++i)
  {
    char* const value = bytes + i * sizeof(Bits);
    Store(value, Load<Bits>(value, ByteOrder::Big), ByteOrder::Little);
  }
}
}

FLEXMESH_VECTORISED void ReverseBytes(void* values, std::size_t count, std::size_t width)
{
  char* const bytes = static_cast<char*>(values);
  switch (width)
  {
    case 2:
      return ReverseEach<std::uint16_t>(bytes, count);
    case 4:
      return ReverseEach<std::uint32_t>(bytes, count);
    case 8:
      return ReverseEach<std::uint64_t>(bytes, count);
    default:
      return;
  }
}
}
