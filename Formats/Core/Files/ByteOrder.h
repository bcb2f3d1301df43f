#ifndef flexmesh_ByteOrder_h
#define flexmesh_ByteOrder_h

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace flexmesh
{
enum class ByteOrder
{
  Little = __ORDER_LITTLE_ENDIAN__,
  Big = __ORDER_BIG_ENDIAN__,
  Native = __BYTE_ORDER__
};

/// Turns a value from this machine's byte order into `order`, or back.
template <typename T>
T Reorder(T value, ByteOrder order)
{
  const auto swap = [&](auto bits, auto reverse)
  {
    std::memcpy(&bits, &value, sizeof(T));
    bits = reverse(bits);
    std::memcpy(&value, &bits, sizeof(T));
  };
  if (order != ByteOrder::Native)
  {
    if constexpr (sizeof(T) == 2)
    {
      swap(std::uint16_t{}, [](std::uint16_t bits) { return __builtin_bswap16(bits); });
    }
    else if constexpr (sizeof(T) == 4)
    {
      swap(std::uint32_t{}, [](std::uint32_t bits) { return __builtin_bswap32(bits); });
    }
    else if constexpr (sizeof(T) == 8)
    {
      swap(std::uint64_t{}, [](std::uint64_t bits) { return __builtin_bswap64(bits); });
    }
  }
  return value;
}

/// Reverses the bytes of each of `count` values that are `width` bytes long.
void ReverseBytes(void* values, std::size_t count, std::size_t width);

template <typename T>
void Reorder(T* values, std::size_t count, ByteOrder order)
{
  if (order != ByteOrder::Native)
  {
    ReverseBytes(values, count, sizeof(T));
  }
}

/// The value at an address that need not be aligned.
template <typename T>
T Load(const char* bytes, ByteOrder order)
{
  T value;
  std::memcpy(&value, bytes, sizeof(T));
  return Reorder(value, order);
}

template <typename T>
void Store(char* bytes, T value, ByteOrder order)
{
  value = Reorder(value, order);
  std::memcpy(bytes, &value, sizeof(T));
}
}

#endif
