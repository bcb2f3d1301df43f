#include "Core/Text/Numbers.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Digits.h"

#include <fast_float/fast_float.h>

#include <array>
#include <cmath>

namespace flexmesh
{
namespace
{
/// The digits end at a D, as in 1.5D+03.
const char* ScanFortranReal(const char* first, const char* letter, const char* last, double& value)
{
  std::array<char, 64> copy{};
  const std::size_t size = std::min<std::size_t>(last - first, copy.size());
  const auto position = static_cast<std::size_t>(letter - first);
  if (position >= size)
  {
    return letter;
  }
  std::copy_n(first, size, copy.begin());
  copy[position] = 'e';
  return first + (fast_float::from_chars(copy.data(), copy.data() + size, value).ptr - copy.data());
}

[[gnu::noinline]] const char* ScanAnyReal(const char* first, const char* last, double& value)
{
  if (last - first > 1 && first[0] == '+' && first[1] != '-')
  {
    ++first;
  }
  const auto [next, failure] = fast_float::from_chars(first, last, value);
  if (failure == std::errc::invalid_argument)
  {
    return nullptr;
  }
  return next != last && (*next == 'D' || *next == 'd') ? ScanFortranReal(first, next, last, value)
                                                        : next;
}

/// Adds the next digits to the end of a number. Returns how many there were.
int AppendDigits(const char*& next, std::uint64_t& number)
{
  static constexpr std::array<std::uint32_t, Digits::Most + 1> Powers = { 1, 10, 100, 1000, 10000,
    100000, 1000000, 10000000, 100000000 };
  const Digits digits(next);
  number = number * Powers[digits.Count] + digits.Value;
  next += digits.Count;
  return digits.Count;
}

/// Gathers the digits of the usual forms, such as -12.5 and 1.25e+01, a word at a time, and leaves
/// only their rounding to fast_float. Null for any other form, and near the end of the text.
const char* ScanPlainReal(const char* first, const char* last, double& value)
{
  constexpr int Reach = 5 + 4 * Digits::Most;
  constexpr int MostDigits = 19;
  if (last - first < Reach)
  {
    return nullptr;
  }
  const char* next = first + (*first == '-' ? 1 : 0);
  std::uint64_t mantissa = 0;
  const int whole = AppendDigits(next, mantissa);
  int decimals = 0;
  if (*next == '.')
  {
    decimals = AppendDigits(++next, mantissa);
    if (decimals == Digits::Most)
    {
      decimals += AppendDigits(next, mantissa);
    }
  }
  std::int64_t exponent = 0;
  if ((*next == 'e' || *next == 'E') && (next[1] == '+' || next[1] == '-'))
  {
    const Digits digits(next + 2);
    exponent = (next[1] == '-' ? -1 : 1) * static_cast<std::int64_t>(digits.Value);
    next += digits.Count > 0 ? 2 + digits.Count : 0;
  }
  const auto rounded =
    fast_float::compute_float<fast_float::binary_format<double>>(exponent - decimals, mantissa);
  if (whole == 0 || whole + decimals > MostDigits || !IsBlank(*next) || rounded.power2 < 0)
  {
    return nullptr;
  }
  fast_float::to_float(*first == '-', rounded, value);
  return next;
}

template <typename T, typename Scan>
std::optional<T> ParseWhole(std::string_view text, Scan scan)
{
  text = Trim(text);
  T value{};
  const char* const last = text.data() + text.size();
  return !text.empty() && scan(text.data(), last, value) == last ? std::optional<T>(value)
                                                                 : std::nullopt;
}
}

[[gnu::flatten]] const char* ScanReal(const char* first, const char* last, double& value)
{
  const char* const end = ScanPlainReal(first, last, value);
  return end != nullptr ? end : ScanAnyReal(first, last, value);
}

[[gnu::flatten]] int ScanPlainReals(const char*& next, const char* last, double* values, int count)
{
  const char* at = next;
  int taken = 0;
  for (; taken < count && at != last && *at == ' '; ++taken)
  {
    const char* const end = ScanPlainReal(at + 1, last, values[taken]);
    if (end == nullptr || !std::isfinite(values[taken]))
    {
      break;
    }
    at = end;
  }
  next = at;
  return taken;
}

std::optional<double> ParseReal(std::string_view text)
{
  return ParseWhole<double>(text, ScanReal);
}

std::optional<std::int64_t> ParseInteger(std::string_view text)
{
  return ParseWhole<std::int64_t>(text, ScanInteger);
}
}
