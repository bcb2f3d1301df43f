#include "Core/Text/Numbers.h"

#include "Core/Base/Strings.h"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>

namespace flexmesh
{
namespace
{
const char* SkipPlus(const char* first, const char* last)
{
  return last - first > 1 && first[0] == '+' && first[1] != '-' ? first + 1 : first;
}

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

const char* ScanReal(const char* first, const char* last, double& value)
{
  first = SkipPlus(first, last);
  const auto [next, failure] = fast_float::from_chars(first, last, value);
  if (failure == std::errc::invalid_argument)
  {
    return nullptr;
  }
  return next != last && (*next == 'D' || *next == 'd') ? ScanFortranReal(first, next, last, value)
                                                        : next;
}

const char* ScanInteger(const char* first, const char* last, std::int64_t& value)
{
  const auto [next, failure] = std::from_chars(SkipPlus(first, last), last, value);
  return failure == std::errc() ? next : nullptr;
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
