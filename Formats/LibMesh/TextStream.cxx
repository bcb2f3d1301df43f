#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "LibMesh/Stream.h"

#include <charconv>

namespace flexmesh::libmesh
{
namespace
{
constexpr char CommentMark = '#';

/// Ids are written unsigned, so -1 may stand as 18446744073709551615.
std::optional<Word> ParseWord(std::string_view text)
{
  if (const std::optional<Word> word = ParseInteger(text))
  {
    return word;
  }
  std::uint64_t bits = 0;
  const auto [end, failure] = std::from_chars(text.begin(), text.end(), bits);
  return failure == std::errc() && end == text.end() ? std::optional<Word>(bits) : std::nullopt;
}

struct ScannedWords
{
  std::size_t Count = 0;
  /// The line from the end of the last word on, if more follows.
  Line Rest;
};

/// Reads up to `most` integers, and stops at any other field.
ScannedWords ScanWords(const Lines& lines, Word* words, std::size_t most)
{
  std::size_t count = 0;
  for (Tokens tokens(lines, Split::Lines); tokens.NextStretch();)
  {
    const std::int32_t* const integers = tokens.Integers();
    for (std::size_t token = 0, last = tokens.Count(); token < last; ++token)
    {
      std::optional<Word> word = integers[token];
      if (count == most ||
        (integers[token] == Scanner::Other && !(word = ParseWord(tokens.TextAt(token)))))
      {
        return { count, tokens.LineFrom(token) };
      }
      words[count] = *word;
      count += integers[token] != Scanner::LineEnd ? 1 : 0;
    }
  }
  return { count, {} };
}

Word TakeWord(Line& line, const char* what)
{
  Line before = line;
  const std::optional<Word> word = ParseWord(line.Word());
  if (!word)
  {
    before.Expected("an integer", what);
  }
  return *word;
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
      [what, reals = values.data()](Row& row, std::size_t index)
      { reals[index] = row.Real(what); }));
    return values;
  }

  void SkipReals(std::size_t count, const char* what) override
  {
    this->Seek(ForEachField(this->FileForRun(), this->Position(), count, what,
      [](Row& row, std::size_t) { row.Skip(); }));
  }

  void ForEachBlock(
    int /*width*/, const std::function<void(const WordBlock&, Task&)>& take) override
  {
    std::vector<Buffer<Word>> blocks(CountWorkers());
    flexmesh::ForEachBlock(this->File, this->Position(), this->File.End(),
      [&](Lines lines, Task& task)
      {
        const auto endOf = [&](std::size_t word)
        { return ScanWords(lines, Buffer<Word>(word + 1).data(), word + 1).Rest.Begin(); };
        Buffer<Word>& words = blocks[task.Worker()];
        words.Resize(lines.Remainder().size() / 2 + 2);
        auto [count, rest] = ScanWords(lines, words.data(), words.size());
        take({ words.data(), count, endOf, rest.Word(), rest.Begin() }, task);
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
