#include "Core/Text/Line.h"

#include <array>

namespace flexmesh
{
namespace
{
/// The size of the double quote that the text starts with; 0 if there is none.
std::size_t QuoteSize(std::string_view text, bool isUtf8)
{
  // In UTF-8 the bytes of Windows-1252's curly quotes are parts of other characters.
  constexpr std::array<std::string_view, 3> Utf8 = { "\"", "\xE2\x80\x9C", "\xE2\x80\x9D" };
  constexpr std::array<std::string_view, 3> Windows1252 = { "\"", "\x93", "\x94" };
  for (const std::string_view quote : isUtf8 ? Utf8 : Windows1252)
  {
    if (StartsWith(text, quote))
    {
      return quote.size();
    }
  }
  return 0;
}

bool HasDecimalComma(std::string_view word)
{
  std::string pointed(word);
  std::replace(pointed.begin(), pointed.end(), ',', '.');
  return pointed != word && word.back() != ',' && ParseReal(pointed);
}
}

bool Line::TryInteger(std::int64_t& value)
{
  return !this->AtEnd() && this->Accept(ScanInteger(this->Next, this->Last, value));
}

bool Line::TryReal(double& value)
{
  return !this->AtEnd() && this->Accept(ScanReal(this->Next, this->Last, value));
}

std::int64_t Line::Integer(const char* what)
{
  std::int64_t value = 0;
  if (!this->TryInteger(value))
  {
    this->Expected("an integer", what);
  }
  return value;
}

double Line::Real(const char* what)
{
  double value = 0;
  if (!this->TryReal(value))
  {
    this->Expected("a number", what);
  }
  return value;
}

double Line::Finite(const char* what)
{
  const double value = this->Real(what);
  if (!std::isfinite(value))
  {
    this->Fail("expected a finite number for ", what, ", found ", value);
  }
  return value;
}

void Line::ExpectEnd(const char* what)
{
  if (!this->AtEnd())
  {
    this->Fail("expected the line to end after ", what, ", found ", Quote(this->Word()));
  }
}

std::string Line::Text()
{
  if (this->AtEnd())
  {
    return {};
  }
  const std::string_view rest(this->Next, this->Last - this->Next);
  const std::size_t apostrophe = rest.front() == '\'' ? rest.find('\'', 1) : std::string_view::npos;
  if (apostrophe != std::string_view::npos)
  {
    this->Next += apostrophe + 1;
    return ToUtf8(rest.substr(1, apostrophe - 1));
  }
  const std::string_view sample = CutUtf8(rest, 1024);
  const bool isUtf8 = ToUtf8(sample) == sample;
  const std::size_t begin = QuoteSize(rest, isUtf8);
  if (begin == 0)
  {
    return ToUtf8(this->Word());
  }
  std::size_t end = begin;
  while (end < rest.size() && QuoteSize(rest.substr(end), isUtf8) == 0)
  {
    ++end;
  }
  this->Next += end + QuoteSize(rest.substr(end), isUtf8);
  const std::string_view text = rest.substr(begin, end - begin);
  return ToUtf8(end == rest.size() ? Trim(text) : text);
}

std::string_view Line::Rest()
{
  const char* const first = std::exchange(this->Next, this->Last);
  return Trim({ first, static_cast<std::size_t>(this->Last - first) });
}

void Line::Expected(const char* kind, const char* what)
{
  const std::string_view word = this->Word();
  const char* const nothing = this->End() == this->File->End() && !this->IsTerminated()
    ? "the end of the file"
    : "the end of the line";
  this->Fail("expected ", kind, " for ", what, ", found ", word.empty() ? nothing : Quote(word),
    HasDecimalComma(word) ? "; the file seems to have decimal commas, and needs decimal points"
                          : "");
}
}
