#include "Sms/Cards.h"

namespace flexmesh::sms
{
const ElementCard* CardOf(CellType type)
{
  for (const ElementCard& card : ElementCards)
  {
    if (card.Type == type)
    {
      return &card;
    }
  }
  return nullptr;
}

std::string ReadName(Line& line)
{
  return std::string(Trim(line.Text()));
}

std::string ReplaceCurlyQuotes(std::string text, char quote)
{
  constexpr std::string_view Opening = "\xE2\x80\x9C";
  constexpr std::string_view Closing = "\xE2\x80\x9D";
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++kept)
  {
    const std::string_view next = std::string_view(text).substr(at, Opening.size());
    const bool isCurly = next == Opening || next == Closing;
    text[kept] = isCurly ? quote : text[at];
    at += isCurly ? next.size() : 1;
  }
  text.resize(kept);
  return text;
}

std::string QuoteField(std::string_view text)
{
  std::string field = ReplaceCurlyQuotes(OneLine(ToUtf8(text)), '\'');
  std::replace(field.begin(), field.end(), '"', '\'');
  return '"' + field + '"';
}

std::optional<Remark> Remark::Parse(const Line& line)
{
  std::string_view text = Trim(line.Whole());
  if (!StartsWith(text, Start) || !line.IsTerminated())
  {
    return std::nullopt;
  }
  text.remove_prefix(Start.size());
  const std::size_t gap = std::min(text.find(' '), text.size());
  return Remark{ std::string(text.substr(0, gap)), ToUtf8(Trim(text.substr(gap))) };
}

std::string Remark::ToLine() const
{
  return Concat(Start, this->Key, ' ', OneLine(this->Value), '\n');
}
}
