#ifndef flexmesh_Strings_h
#define flexmesh_Strings_h

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexmesh
{
/// Blanks, tabs, line ends, and the NUL bytes that stand where a file lost its data.
constexpr bool IsBlank(char character)
{
  return static_cast<unsigned char>(character) <= ' ';
}

constexpr bool IsDigit(char character)
{
  return character >= '0' && character <= '9';
}

/// Of ASCII.
constexpr bool IsLetter(char character)
{
  return (character | ' ') >= 'a' && (character | ' ') <= 'z';
}

std::string_view Trim(std::string_view text);
std::vector<std::string> SplitWords(std::string_view text);
bool StartsWith(std::string_view text, std::string_view start);
bool EndsWith(std::string_view text, std::string_view end);

/// Takes the text up to the separator, and that too.
std::string_view TakeUpTo(std::string_view& text, char separator);

/// The wish, with " (2)", " (3)"... added if it is not free.
std::string FreeName(
  const std::string& wish, const std::function<bool(const std::string&)>& isFree);

/// These two know the case of ASCII letters only, so the locale has no say.
std::string ToLower(std::string_view text);
bool EqualNoCase(std::string_view left, std::string_view right);

/// Orders runs of digits by their value: "run2" comes before "run10".
bool NaturalLess(std::string_view left, std::string_view right);

/// Keeps valid UTF-8, and takes anything else as Windows-1252.
std::string ToUtf8(std::string_view bytes);

/// Nothing if the text has a character that the code page lacks.
std::optional<std::string> ToWindows1252(std::string_view text);

/// Converts UTF-16 without its byte-order mark. A broken pair becomes U+FFFD.
std::string FromUtf16(std::string_view bytes, bool bigEndian);

/// The longest start of the text that has at most this many bytes and cuts no character.
std::string_view CutUtf8(std::string_view text, std::size_t bytes);

/// Replaces control characters with blanks.
std::string OneLine(std::string_view text);

/// Makes a name from a file safe as part of a file's name: no folders, no reserved characters.
std::string SafeFileName(std::string_view name);
}

#endif
