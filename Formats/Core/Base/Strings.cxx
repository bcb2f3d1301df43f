#include "Core/Base/Strings.h"

#include <utf8.h>

#include <algorithm>
#include <array>
#include <iterator>

namespace flexmesh
{
namespace
{
/// Bytes 0x80 to 0x9F. All others have their own value in Unicode.
constexpr std::array<char32_t, 32> Windows1252 = { 0x20AC, 0x81, 0x201A, 0x192, 0x201E, 0x2026,
  0x2020, 0x2021, 0x2C6, 0x2030, 0x160, 0x2039, 0x152, 0x8D, 0x17D, 0x8F, 0x90, 0x2018, 0x2019,
  0x201C, 0x201D, 0x2022, 0x2013, 0x2014, 0x2DC, 0x2122, 0x161, 0x203A, 0x153, 0x9D, 0x17E, 0x178 };

char Lower(char letter)
{
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Takes the leading digits off the text, and returns them without leading zeros.
std::string_view TakeNumber(std::string_view& text)
{
  std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  return digits;
}
}

std::string_view Trim(std::string_view text)
{
  while (!text.empty() && IsBlank(text.front()))
  {
    text.remove_prefix(1);
  }
  while (!text.empty() && IsBlank(text.back()))
  {
    text.remove_suffix(1);
  }
  return text;
}

std::vector<std::string> SplitWords(std::string_view text)
{
  std::vector<std::string> words;
  for (text = Trim(text); !text.empty(); text = Trim(text.substr(words.back().size())))
  {
    words.emplace_back(text.begin(), std::find_if(text.begin(), text.end(), IsBlank));
  }
  return words;
}

std::string_view TakeUpTo(std::string_view& text, char separator)
{
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::string FreeName(const std::string& wish, const std::function<bool(const std::string&)>& isFree)
{
  std::string name = wish;
  for (int repeat = 2; !isFree(name); ++repeat)
  {
    name = wish + " (" + std::to_string(repeat) + ')';
  }
  return name;
}

bool StartsWith(std::string_view text, std::string_view start)
{
  return text.substr(0, start.size()) == start;
}

bool EndsWith(std::string_view text, std::string_view end)
{
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

std::string ToLower(std::string_view text)
{
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(), Lower);
  return lower;
}

bool EqualNoCase(std::string_view left, std::string_view right)
{
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
    [](char a, char b) { return Lower(a) == Lower(b); });
}

bool NaturalLess(std::string_view left, std::string_view right)
{
  const bool plainOrder = left < right;
  while (!left.empty() && !right.empty())
  {
    if (IsDigit(left.front()) && IsDigit(right.front()))
    {
      const std::string_view a = TakeNumber(left);
      const std::string_view b = TakeNumber(right);
      if (a != b)
      {
        return a.size() != b.size() ? a.size() < b.size() : a < b;
      }
    }
    else if (left.front() != right.front())
    {
      return left.front() < right.front();
    }
    else
    {
      left.remove_prefix(1);
      right.remove_prefix(1);
    }
  }
  return left.size() == right.size() ? plainOrder : left.empty();
}

std::string ToUtf8(std::string_view bytes)
{
  if (utf8::is_valid(bytes.begin(), bytes.end()))
  {
    return std::string(bytes);
  }
  std::string text;
  for (const char character : bytes)
  {
    const auto byte = static_cast<unsigned char>(character);
    const bool moved = byte >= 0x80 && byte < 0xA0;
    utf8::unchecked::append(moved ? Windows1252[byte - 0x80] : byte, std::back_inserter(text));
  }
  return text;
}

std::optional<std::string> ToWindows1252(std::string_view text)
{
  const std::string valid = ToUtf8(text);
  std::string bytes;
  for (auto next = valid.begin(); next != valid.end();)
  {
    const char32_t code = utf8::unchecked::next(next);
    const auto* const moved = std::find(Windows1252.begin(), Windows1252.end(), code);
    if (moved != Windows1252.end())
    {
      bytes += static_cast<char>(0x80 + (moved - Windows1252.begin()));
    }
    else if (code < 0x80 || (code >= 0xA0 && code <= 0xFF))
    {
      bytes += static_cast<char>(code);
    }
    else
    {
      return std::nullopt;
    }
  }
  return bytes;
}

std::string FromUtf16(std::string_view bytes, bool bigEndian)
{
  const auto unit = [&](std::size_t at) -> char32_t
  {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return bigEndian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2)
  {
    char32_t code = unit(at);
    if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00)
    {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    else if ((code & 0xF800) == 0xD800)
    {
      code = 0xFFFD;
    }
    utf8::unchecked::append(code, std::back_inserter(text));
  }
  return text;
}

std::string_view CutUtf8(std::string_view text, std::size_t bytes)
{
  while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80)
  {
    --bytes;
  }
  return text.substr(0, bytes);
}

std::string OneLine(std::string_view text)
{
  std::string line(text);
  std::replace_if(
    line.begin(), line.end(), [](char c) { return IsBlank(c) || c == '\x7F'; }, ' ');
  return line;
}

std::string SafeFileName(std::string_view name)
{
  constexpr std::string_view Reserved = "/\\:*?\"<>|";
  std::string safe(Trim(CutUtf8(OneLine(name), 120)));
  std::replace_if(
    safe.begin(), safe.end(), [&](char c) { return Reserved.find(c) != std::string_view::npos; },
    '_');
  return safe.empty() || safe.front() == '.' ? '_' + safe : safe;
}
}
