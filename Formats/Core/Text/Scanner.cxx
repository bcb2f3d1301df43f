#include "Core/Text/Scanner.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <cmath>

namespace flexmesh
{
namespace
{
std::size_t SplitPlainly(
  const char* text, std::size_t size, std::uint32_t* ends, std::int32_t* integers)
{
  std::size_t count = 0;
  for (std::uint32_t at = ends[0] = 0; at < size; ++at)
  {
    if (text[at] == '\n')
    {
      integers[count] = Scanner::LineEnd;
      ends[++count] = at + 1;
    }
    else if (!IsBlank(text[at]))
    {
      const std::uint32_t first = at;
      std::uint32_t value = 0;
      bool isInteger = true;
      for (; !IsBlank(text[at]); ++at)
      {
        isInteger &= IsDigit(text[at]);
        value = 10 * value + (text[at] - '0');
      }
      integers[count] =
        isInteger && at - first <= 8 ? static_cast<std::int32_t>(value) : Scanner::Other;
      ends[++count] = at--;
    }
  }
  return count;
}

void ToRealsPlainly(const char* text, const std::uint32_t* ends, const std::int32_t* integers,
  std::size_t count, double* reals)
{
  for (std::size_t token = 0; token < count; ++token)
  {
    if (integers[token] == Scanner::Other)
    {
      const std::optional<double> value =
        ParseReal({ text + ends[token], ends[token + 1] - ends[token] });
      reals[token] = value && std::isfinite(*value) ? *value : std::nan("");
    }
  }
}
}

const Scanner& PlainScanner()
{
  static constexpr Scanner Plain{ SplitPlainly, ToRealsPlainly };
  return Plain;
}
}
