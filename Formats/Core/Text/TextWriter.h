#ifndef flexmesh_TextWriter_h
#define flexmesh_TextWriter_h

#include "Core/Base/Buffer.h"
#include "Core/Files/Output.h"

#include <array>
#include <charconv>

namespace flexmesh
{
/// Collects text. Numbers get the fewest digits that read back exactly, whatever the locale.
class TextWriter
{
public:
  template <typename T>
  [[gnu::always_inline]] TextWriter& operator<<(const T& value)
  {
    if constexpr (std::is_same_v<T, char>)
    {
      this->Text.Append(value);
    }
    else if constexpr (std::is_arithmetic_v<T>)
    {
      constexpr std::size_t Longest = 32;
      const std::size_t size = this->Text.size();
      char* const first = this->Text.Extend(Longest);
      char* const end = std::is_integral_v<T> && value >= 0 && value < 100000000
        ? PutDigits(first, static_cast<std::uint32_t>(value))
        : std::to_chars(first, first + Longest, value).ptr;
      this->Text.Resize(size + (end - first));
    }
    else
    {
      const std::string_view text(value);
      this->Text.Append(text.data(), text.size());
    }
    return *this;
  }

  std::string_view View() const { return { this->Text.data(), this->Text.size() }; }
  void Clear() { this->Text.Resize(0); }

private:
  /// The digits of each number, as the values 0 to 9, with the first in the lowest byte.
  static const std::array<std::uint32_t, 10000> FourDigits;

  /// Writes up to eight digits, without a branch on their number, and returns their end.
  static char* PutDigits(char* first, std::uint32_t value)
  {
    const std::uint64_t digits =
      FourDigits[value / 10000] | std::uint64_t{ FourDigits[value % 10000] } << 32;
    const int zeros = __builtin_ctzll(digits | std::uint64_t{ 1 } << 56) / 8;
    Store(first, (digits | 0x3030303030303030) >> 8 * zeros, ByteOrder::Little);
    return first + 8 - zeros;
  }

  Buffer<char> Text;
};

namespace detail
{
void WriteRuns(std::size_t count,
  const std::function<void(TextWriter&, std::size_t, std::size_t)>& format,
  const std::function<void(std::string_view)>& write);
}

/// Calls `format(TextWriter&, index)` for each index below `count`, on several threads, and hands
/// the text to `output.Write()` in order.
template <typename Destination, typename Format>
void WriteEach(Destination& output, std::size_t count, Format format)
{
  detail::WriteRuns(
    count,
    [&](TextWriter& text, std::size_t begin, std::size_t end)
    {
      for (std::size_t index = begin; index < end; ++index)
      {
        format(text, index);
      }
    },
    [&](std::string_view text) { output.Write(text); });
}
}

#endif
