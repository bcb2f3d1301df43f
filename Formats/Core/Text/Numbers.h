#ifndef flexmesh_Numbers_h
#define flexmesh_Numbers_h

#include <cstdint>
#include <optional>
#include <string_view>

/// Numbers in text, whatever the locale. A leading + and Fortran's exponents are accepted.
namespace flexmesh
{
/// 10 or more for a character that is no digit.
constexpr std::uint64_t DigitOf(char character)
{
  return static_cast<unsigned char>(character) - std::uint64_t{ '0' };
}

/// These read a number from `first` on, and return its end; null if there is none.
const char* ScanReal(const char* first, const char* last, double& value);

inline const char* ScanInteger(const char* first, const char* last, std::int64_t& value)
{
  constexpr int SafeDigits = 18;
  const bool negative = first != last && *first == '-';
  const char* const digits = first + (negative || (first != last && *first == '+') ? 1 : 0);
  const char* next = digits;
  std::uint64_t magnitude = 0;
  for (; next != last && DigitOf(*next) < 10; ++next)
  {
    if (next - digits >= SafeDigits &&
      magnitude > (static_cast<std::uint64_t>(INT64_MAX) - DigitOf(*next)) / 10)
    {
      return nullptr;
    }
    magnitude = 10 * magnitude + DigitOf(*next);
  }
  value = negative ? -static_cast<std::int64_t>(magnitude) : static_cast<std::int64_t>(magnitude);
  return next == digits ? nullptr : next;
}

/// Takes up to `count` finite numbers of the usual forms, each after one space, and says how many.
int ScanPlainReals(const char*& next, const char* last, double* values, int count);

/// Nothing unless the whole text, blanks aside, is one number.
std::optional<double> ParseReal(std::string_view text);
std::optional<std::int64_t> ParseInteger(std::string_view text);
}

#endif
