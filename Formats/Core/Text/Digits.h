#ifndef flexmesh_Digits_h
#define flexmesh_Digits_h

#include "Core/Files/ByteOrder.h"

namespace flexmesh
{
/// The digits that some text starts with, up to eight of them. Large files are mostly such runs,
/// and taking all eight bytes as one word costs half as much as a loop over them.
struct Digits
{
  static constexpr int Most = 8;

  /// `text` must have eight bytes.
  [[gnu::always_inline]] explicit Digits(const char* text)
  {
    constexpr std::uint64_t EachByte = 0x0101010101010101;
    std::uint64_t bytes = Load<std::uint64_t>(text, ByteOrder::Little) ^ '0' * EachByte;
    // A byte above 9 has its top bit, or gets it by this sum.
    const std::uint64_t others = ((bytes + (0x80 - 10) * EachByte) | bytes) & 0x80 * EachByte;
    this->Count = others == 0 ? Most : __builtin_ctzll(others) / 8;
    if (this->Count > 0)
    {
      // What follows the digits is shifted out. Then neighbours join to 2, 4 and 8 digits.
      bytes <<= 64 - 8 * this->Count;
      bytes = (bytes * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
      bytes = (bytes * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
      this->Value = bytes * (std::uint64_t{ 10000 } << 32 | 1) >> 32;
    }
  }

  std::uint64_t Value = 0;
  int Count = 0;
};
}

#endif
