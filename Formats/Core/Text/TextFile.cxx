#include "Core/Text/TextFile.h"

#include "Core/Base/Strings.h"

namespace flexmesh
{
namespace
{
constexpr std::string_view Utf8Mark = "\xEF\xBB\xBF";
constexpr std::size_t PeekSize = std::size_t{ 64 } << 10;

struct Utf16
{
  bool BigEndian;
  std::size_t MarkSize;
};

std::optional<Utf16> DetectUtf16(std::string_view head)
{
  if (StartsWith(head, "\xFF\xFE") || StartsWith(head, "\xFE\xFF"))
  {
    return Utf16{ head[0] == '\xFE', 2 };
  }
  // Without a mark, ASCII letters give it away: every other byte is 0.
  constexpr std::size_t Sample = 8;
  for (const bool bigEndian : { false, true })
  {
    std::size_t at = 0;
    while (at < std::min(Sample, head.size()) && (head[at] == '\0') == ((at % 2 == 0) == bigEndian))
    {
      ++at;
    }
    if (at == Sample)
    {
      return Utf16{ bigEndian, 0 };
    }
  }
  return std::nullopt;
}

std::string Decode(std::string_view bytes)
{
  const std::optional<Utf16> utf16 = DetectUtf16(bytes);
  return utf16 ? FromUtf16(bytes.substr(utf16->MarkSize), utf16->BigEndian)
               : std::string(bytes.substr(StartsWith(bytes, Utf8Mark) ? Utf8Mark.size() : 0));
}

bool EndsLinesWithCr(std::string_view head)
{
  return head.find('\n') == std::string_view::npos && head.find('\r') < head.size() - 1;
}
}

/// Where counting stopped, so that many warnings about one file cost one pass.
struct TextFile::LineCount
{
  std::mutex Mutex;
  Offset Position = 0;
  std::uint64_t LineEnds = 0;
};

TextFile::TextFile(const Input& input, char comment)
  : Source(input)
  , CommentMark(comment)
  , Counted(std::make_shared<LineCount>())
{
  const std::string head = input.Peek(0, PeekSize);
  if (!DetectUtf16(head) && !(!head.empty() && EndsLinesWithCr(head)))
  {
    this->First = StartsWith(head, Utf8Mark) ? Utf8Mark.size() : 0;
    return;
  }
  std::string text = Decode(input.Peek(0, input.Size()));
  if (text.find('\n') == std::string::npos)
  {
    std::replace(text.begin(), text.end(), '\r', '\n');
  }
  this->Source = input.WithBytes(Buffer<char>::From(text));
}

std::string TextFile::Place(Offset offset) const
{
  LineCount& count = *this->Counted;
  const std::lock_guard lock(count.Mutex);
  offset = std::min(offset, this->End());
  const auto lineEnds = [&](Offset begin, Offset end)
  {
    std::uint64_t found = 0;
    for (; begin < end; begin += PeekSize)
    {
      const std::string block = this->Source.Peek(begin, std::min<Offset>(PeekSize, end - begin));
      found += std::count(block.begin(), block.end(), '\n');
    }
    return found;
  };
  count.LineEnds += lineEnds(count.Position, offset) - lineEnds(offset, count.Position);
  count.Position = offset;
  return Concat(this->Source.Path(), ':', count.LineEnds + 1);
}

std::string PeekText(const Input& input, std::size_t size)
{
  return Decode(input.Peek(0, 2 * size + Utf8Mark.size())).substr(0, size);
}
}
