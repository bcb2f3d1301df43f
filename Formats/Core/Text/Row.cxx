#include "Core/Text/Row.h"

#include "Core/Files/ByteOrder.h"

#include <fast_float/fast_float.h>

#include <array>

namespace flexmesh
{
namespace
{
constexpr std::uint64_t EachByte = 0x0101010101010101;

/// Takes digits eight at a time, as one word. It may look at the bytes around them.
class Digits
{
public:
  /// How many of the first eight characters are digits, up to seven.
  static int Count(const char* first)
  {
    return __builtin_ctzll(Others(Word(first)) | std::uint64_t{ 1 } << 63) / 8;
  }

  /// The value of the characters before `end`, of which there are up to `8 * Words`.
  template <int Words>
  std::uint64_t Before(const char* end, std::ptrdiff_t count)
  {
    // Clears all but the last few of 24 bytes.
    static constexpr auto Masks = []
    {
      std::array<char, 48> masks{};
      for (std::size_t at = masks.size() / 2; at < masks.size(); ++at)
      {
        masks[at] = '\xFF';
      }
      return masks;
    }();
    std::uint64_t value = 0;
    for (std::ptrdiff_t back = 8 * Words; back > 0; back -= 8)
    {
      std::uint64_t word =
        Word(end - back) & Load<std::uint64_t>(&Masks[24 - back + count], ByteOrder::Little);
      this->Faults |= Others(word);
      // Neighbours join to numbers of 2, 4 and 8 digits.
      word = (word * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
      word = (word * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
      value = value * 100000000 + (word * (std::uint64_t{ 10000 } << 32 | 1) >> 32);
    }
    return value;
  }

  bool WereAllDigits() const { return this->Faults == 0; }

private:
  static std::uint64_t Word(const char* first)
  {
    return Load<std::uint64_t>(first, ByteOrder::Little) ^ '0' * EachByte;
  }

  /// A byte above 9 has its top bit, or gets it by this sum.
  static std::uint64_t Others(std::uint64_t word)
  {
    return ((word + (0x80 - 10) * EachByte) | word) & 0x80 * EachByte;
  }

  std::uint64_t Faults = 0;
};

constexpr auto PowersOfTen = []
{
  std::array<std::uint64_t, 20> powers{ 1 };
  for (std::size_t exponent = 1; exponent < powers.size(); ++exponent)
  {
    powers[exponent] = 10 * powers[exponent - 1];
  }
  return powers;
}();

/// Gathers the digits of the usual forms, such as -12.5 and 1.25e+01, and leaves their rounding to
/// fast_float. False for any other form. The value is finite.
bool ToPlainReal(std::string_view token, double& value)
{
  constexpr std::ptrdiff_t MostDigits = 19;
  const char* end = token.data() + token.size();
  const bool negative = *token.data() == '-';
  const char* const first = token.data() + (negative ? 1 : 0);
  const int wholes = Digits::Count(first);
  const char* const point = first + wholes;

  Digits digits;
  std::int64_t exponent = 0;
  if (const int size = (end[-4] | ' ') == 'e' ? 2 : (end[-5] | ' ') == 'e' ? 3 : 0; size > 0)
  {
    exponent = static_cast<std::int64_t>(digits.Before<1>(end, size));
    end -= size + 2;
    if ((end[1] != '+' && end[1] != '-') || exponent > 280)
    {
      return false;
    }
    exponent = end[1] == '-' ? -exponent : exponent;
  }
  const std::ptrdiff_t decimals = end - point - 1;
  if (*point != '.' || wholes == 0 || decimals < 0 || wholes + decimals > MostDigits)
  {
    return false;
  }
  const std::uint64_t mantissa = digits.Before<1>(point, wholes) * PowersOfTen[decimals] +
    (decimals <= 16 ? digits.Before<2>(end, decimals) : digits.Before<3>(end, decimals));
  const auto rounded =
    fast_float::compute_float<fast_float::binary_format<double>>(exponent - decimals, mantissa);
  fast_float::to_float(negative, rounded, value);
  return digits.WereAllDigits() && rounded.power2 >= 0;
}

[[gnu::noinline]] double ToOtherReal(
  const Tokens& tokens, std::size_t token, const char* what, bool finite)
{
  const std::optional<double> value = ParseReal(tokens.TextAt(token));
  if (value && (!finite || std::isfinite(*value)))
  {
    return *value;
  }
  return tokens.LineFrom(token).Finite(what);
}
}

std::int64_t Row::AnyInteger(const Tokens& tokens, std::size_t token, const char* what,
  std::int64_t lowest, std::int64_t highest)
{
  const std::string_view text = tokens.TextAt(token);
  if (!text.empty() && text.size() <= 16)
  {
    Digits digits;
    const auto value = static_cast<std::int64_t>(
      digits.Before<2>(text.data() + text.size(), static_cast<std::ptrdiff_t>(text.size())));
    if (digits.WereAllDigits() && value >= lowest && value <= highest)
    {
      return value;
    }
  }
  return tokens.LineFrom(token).Integer(what, lowest, highest);
}

[[gnu::flatten]] double Row::AnyReal(
  const Tokens& tokens, std::size_t token, const char* what, bool finite)
{
  if (const std::int32_t whole = tokens.Integers()[token]; whole >= 0)
  {
    return whole;
  }
  double value = 0;
  return ToPlainReal(tokens.TextAt(token), value) ? value
                                                  : ToOtherReal(tokens, token, what, finite);
}
}
