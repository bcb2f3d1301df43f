#include "Core/Base/Error.h"

#include "Core/Base/Strings.h"

#include <array>
#include <charconv>

namespace flexmesh
{
namespace
{
template <typename T>
void AppendDigits(std::string& text, T value)
{
  std::array<char, 32> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}
}

void detail::AppendNumber(std::string& text, std::int64_t value)
{
  AppendDigits(text, value);
}

void detail::AppendNumber(std::string& text, std::uint64_t value)
{
  AppendDigits(text, value);
}

void detail::AppendNumber(std::string& text, double value)
{
  AppendDigits(text, value);
}

std::string Quote(std::string_view text)
{
  constexpr std::size_t Longest = 80;
  const std::string whole = OneLine(ToUtf8(text.substr(0, 1024)));
  const std::string_view shown = CutUtf8(whole, Longest);
  return Concat('"', shown, shown.size() < whole.size() ? "..." : "", '"');
}

std::string QuoteAll(const std::vector<std::string>& names)
{
  std::string list;
  for (const std::string& name : names)
  {
    list += Concat(list.empty() ? "" : ", ", Quote(name));
  }
  return list;
}
}
