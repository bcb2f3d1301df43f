#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "LibMesh/Stream.h"

#include <charconv>

namespace flexmesh::libmesh
{
namespace
{
constexpr char CommentMark = '#';

bool EndsWord(char character)
{
  return IsBlank(character) || character == CommentMark;
}

/// Ids are written unsigned, so -1 may stand as 18446744073709551615.
const char* ScanWord(const char* first, const char* last, Word& word)
{
  const char* end = ScanInteger(first, last, word);
  if (end == nullptr)
  {
    std::uint64_t bits = 0;
    const auto result = std::from_chars(first, last, bits);
    word = static_cast<Word>(bits);
    end = result.ec == std::errc() ? result.ptr : nullptr;
  }
  return end != nullptr && (end == last || EndsWord(*end)) ? end : nullptr;
}

/// Reads a few digits and the blank after them. Returns how many bytes that were, or else 0.
int ScanShortWord(const char* first, Word& word)
{
  const Digits digits(first);
  word = static_cast<Word>(digits.Value);
  return digits.Count > 0 && IsBlank(first[digits.Count]) ? digits.Count + 1 : 0;
}

/// Reads up to `count` integers, and takes them off the text. Returns how many there were.
std::size_t ScanWords(std::string_view& text, Word* words, std::size_t count)
{
  const char* next = text.data();
  const char* const last = next + text.size();
  std::size_t found = 0;
  while (found < count && next != last)
  {
    if (const int size = last - next > Digits::Most ? ScanShortWord(next, words[found]) : 0)
    {
      next += size;
      ++found;
      continue;
    }
    if (EndsWord(*next))
    {
      next = *next == CommentMark ? std::find(next, last, '\n') : next + 1;
      continue;
    }
    const char* const end = ScanWord(next, last, words[found]);
    if (end == nullptr)
    {
      break;
    }
    next = end;
    ++found;
  }
  text.remove_prefix(next - text.data());
  return found;
}

Word TakeWord(Line& line, const char* what)
{
  Line before = line;
  const std::string_view text = line.Word();
  Word word = 0;
  if (ScanWord(text.data(), text.data() + text.size(), word) == nullptr)
  {
    before.Expected("an integer", what);
  }
  return word;
}

/// A tab comes before the comment, but editors turn it into blanks.
std::string_view WithoutComment(std::string_view text)
{
  return Trim(text.substr(0, std::min(text.find("\t#"), text.find(" #"))));
}

std::vector<std::string> SplitAtTabs(std::string_view text)
{
  std::vector<std::string> items;
  while (!text.empty())
  {
    const std::string_view item = text.substr(0, text.find('\t'));
    items.emplace_back(Trim(item));
    text = Trim(text.substr(item.size()));
  }
  return items;
}

class TextStream final : public Stream
{
public:
  explicit TextStream(const Input& input)
    : File(input, CommentMark)
    , Reader(this->File)
  {
  }

  bool IsBinary() const override { return false; }

  Word Integer(int /*width*/, const char* what) override
  {
    Line line = this->NextLine(what);
    return TakeWord(line, what);
  }

  std::string String(const char* what) override
  {
    const std::string_view text = WithoutComment(this->NextLine(what).Rest());
    return ToUtf8(Trim(text.substr(0, text.find('\t'))));
  }

  std::vector<Word> Integers(std::size_t count, int /*width*/, const char* what) override
  {
    std::vector<Word> values;
    for (Line line; values.size() < count;)
    {
      line = line.AtEnd() ? this->NextLine(what) : line;
      values.push_back(TakeWord(line, what));
    }
    return values;
  }

  std::vector<std::string> Strings(std::size_t count, const char* what) override
  {
    if (count == 0)
    {
      return {};
    }
    const std::string text = ToUtf8(WithoutComment(this->NextLine(what).Rest()));
    std::vector<std::string> items = SplitAtTabs(text);
    if (items.size() != count)
    {
      items = SplitWords(text);
    }
    if (items.size() != count)
    {
      this->Fail("expected ", count, ' ', what, ", found ", Quote(text));
    }
    return items;
  }

  Buffer<double> Reals(std::size_t count, int width, const char* what) override
  {
    this->Require(count, 1, width, what);
    Buffer<double> values(count);
    this->Seek(ForEachField(this->FileForRun(), this->Position(), count, what,
      [&](Line& line, std::size_t index) { values[index] = line.Real(what); }));
    return values;
  }

  void SkipReals(std::size_t count, const char* what) override
  {
    this->Seek(ForEachField(this->FileForRun(), this->Position(), count, what,
      [](Line& line, std::size_t) { line.Word(); }));
  }

  void ForEachBlock(
    int /*width*/, const std::function<void(const WordBlock&, Task&)>& take) override
  {
    std::vector<Buffer<Word>> blocks(CountWorkers());
    flexmesh::ForEachBlock(this->File, this->Position(), this->File.End(),
      [&](Lines lines, Task& task)
      {
        const std::string_view text = lines.Remainder();
        const auto startOf = [&](std::string_view rest)
        { return lines.Position() + text.size() - rest.size(); };
        const auto endOf = [&](std::size_t word)
        {
          std::string_view rest = text;
          ScanWords(rest, Buffer<Word>(word + 1).data(), word + 1);
          return startOf(rest) - (IsBlank(*(rest.data() - 1)) ? 1 : 0);
        };
        Buffer<Word>& words = blocks[task.Worker()];
        words.Resize(text.size() / 2 + 2);
        std::string_view rest = text;
        const std::size_t count = ScanWords(rest, words.data(), words.size());
        const std::size_t size = std::find_if(rest.begin(), rest.end(), IsBlank) - rest.begin();
        take({ words.data(), count, endOf, rest.substr(0, size), startOf(rest) }, task);
      });
  }

  std::uint64_t Room(int /*width*/) const override
  {
    return (this->File.End() - this->Position() + 1) / 2;
  }

  bool AtEnd() override
  {
    const Offset position = this->Position();
    Line line;
    const bool more = this->Reader.Next(line);
    this->Seek(more ? line.Begin() : position);
    return !more;
  }

  Offset Position() const override { return this->Reader.Position(); }
  std::string Place(Offset position) const override { return this->File.Place(position); }
  const Input& Bytes() const override { return this->File.Bytes(); }

  void Seek(Offset position) override
  {
    this->Reader.Seek(position);
    this->Last = position;
  }

private:
  Line NextLine(const char* what)
  {
    const Line line = this->Reader.Expect(what);
    this->Last = line.Begin();
    return line;
  }

  /// A solution has all its values on one line, which threads can share only if no comment counts.
  TextFile FileForRun() const
  {
    constexpr std::size_t LongLine = 4096;
    const std::string start = this->Bytes().Peek(this->Position(), LongLine);
    return start.find('\n') == std::string::npos && start.size() == LongLine
      ? TextFile(this->Bytes())
      : this->File;
  }

  TextFile File;
  LineReader Reader;
};
}

std::unique_ptr<Stream> MakeTextStream(const Input& input)
{
  return std::make_unique<TextStream>(input);
}
}
