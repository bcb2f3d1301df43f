#include "Core/Text/TextBlocks.h"

#include "Core/Base/Vectorised.h"

#include <utility>

namespace flexmesh
{
namespace
{
/// Small enough to stay in a core's cache between the counting and the parsing.
constexpr std::size_t BlockSize = std::size_t{ 256 } << 10;

/// How far a block reads past its end, at first, for the rest of its last line.
constexpr std::size_t Overlap = 1024;

/// A guess at the size of an item, so that a short run does not read whole blocks.
constexpr std::size_t UsualItemSize = 64;

/// The lines or words that begin from `first` up to `last`, in a text from `begin` to `end`.
Lines ReadBlock(const TextFile& file, Offset begin, Offset first, Offset last, Offset end,
  Split split, Buffer<char>& block)
{
  // The byte before the block tells whether a line begins with it.
  const Offset start = first == begin ? first : first - 1;
  const auto readUpTo = [&](Offset limit)
  {
    const std::size_t had = block.size();
    block.Resize(std::min(limit, end) - start);
    file.Bytes().Read(start + had, block.size() - had, block.data() + had);
    return std::string_view(block.data(), block.size());
  };
  block.Resize(0);
  std::string_view text = readUpTo(last + Overlap);
  const std::size_t lastByte = last - 1 - start;
  const std::size_t before = first == begin ? 0 : FindCut(text.substr(0, lastByte), 0, split);
  if (before == std::string_view::npos)
  {
    return { file, {}, last };
  }
  std::size_t after = FindCut(text, lastByte, split);
  while (after == std::string_view::npos && start + text.size() < end)
  {
    const std::size_t searched = text.size();
    text = readUpTo(start + 2 * searched);
    after = FindCut(text, searched, split);
  }
  text = text.substr(0, after == std::string_view::npos ? after : after + 1);
  const std::size_t skipped = first == begin ? 0 : before + 1;
  return { file, text.substr(skipped), start + skipped };
}

void ForEachBlockOf(std::size_t size, const TextFile& file, Offset begin, Offset end,
  const std::function<void(Lines, Task&)>& parse, Split split)
{
  std::vector<Buffer<char>> blocks(CountWorkers());
  RunTasks(begin < end ? (end - begin + size - 1) / size : 0,
    [&](Task& task)
    {
      const Offset first = begin + task.Number() * size;
      if (task.Number() > 0)
      {
        file.Bytes().GetContext().Progress(
          static_cast<double>(first) / static_cast<double>(file.End()));
      }
      const Offset last = std::min(first + size, end);
      parse(ReadBlock(file, begin, first, last, end, split, blocks[task.Worker()]), task);
    });
}

std::size_t CountLines(Lines lines)
{
  if (const std::optional<std::size_t> rows = CountRows(lines.Remainder()))
  {
    return *rows;
  }
  std::size_t count = 0;
  for (Line line; lines.Next(line);)
  {
    ++count;
  }
  return count;
}

std::size_t CountFields(Lines lines, char comment)
{
  if (comment == '\0' || lines.Remainder().find(comment) == std::string_view::npos)
  {
    return CountWords(lines.Remainder());
  }
  std::size_t count = 0;
  for (Line line; lines.NextAny(line);)
  {
    count += CountWords(line.Whole().substr(0, line.Whole().find(comment)));
  }
  return count;
}

/// How many characters `counts(before, character)` holds for. An LF stands before the first.
template <typename Counts>
std::size_t CountPairs(std::string_view text, Counts counts)
{
  // Without a branch, and with sums that fit a byte, the compiler can take many bytes at once.
  constexpr std::size_t Stretch = 224;
  const auto countFrom = [&](std::size_t first, std::size_t size)
  {
    std::uint8_t sum = 0;
    for (std::size_t at = 0; at < size; ++at)
    {
      sum += counts(text[first + at - 1], text[first + at]);
    }
    return sum;
  };
  if (text.empty())
  {
    return 0;
  }
  std::size_t first = 1 + (text.size() - 1) % Stretch;
  std::size_t count = counts('\n', text.front()) + countFrom(1, first - 1);
  for (; first < text.size(); first += Stretch)
  {
    count += countFrom(first, Stretch);
  }
  return count;
}

constexpr std::uint8_t Both(bool first, bool second)
{
  return static_cast<std::uint8_t>(first) & static_cast<std::uint8_t>(second);
}
}

FLEXMESH_VECTORISED std::size_t CountWords(std::string_view text)
{
  return CountPairs(
    text, [](char before, char character) { return Both(IsBlank(before), !IsBlank(character)); });
}

FLEXMESH_VECTORISED std::optional<std::size_t> CountRows(std::string_view text)
{
  const auto beginsOther = [](char before, char character)
  { return Both(before == '\n', static_cast<unsigned char>(character - '-') > '9' - '-'); };
  if (CountPairs(text, beginsOther) > 0)
  {
    return std::nullopt;
  }
  return CountPairs(text, [](char before, char) { return Both(before == '\n', true); });
}

void ForEachBlock(const TextFile& file, Offset begin, Offset end,
  const std::function<void(Lines, Task&)>& parse, Split split)
{
  ForEachBlockOf(BlockSize, file, begin, end, parse, split);
}

void RequireText(
  const TextFile& file, Offset begin, std::uint64_t count, std::size_t bytes, const char* what)
{
  // The last item needs no line end.
  const Offset left = file.End() - std::min(begin, file.End());
  if (count > (left + 1) / bytes)
  {
    throw Error(file.Place(begin), ": expected ", count, ' ', what, ", but the file ends after ",
      left, " more bytes");
  }
}

Offset detail::ForEachRun(const TextFile& file, Offset begin, std::size_t count, const char* what,
  Item item, const ParseRun& parse)
{
  if (count == 0)
  {
    return begin;
  }
  const std::size_t size =
    std::clamp(std::min(count, BlockSize) * UsualItemSize, Overlap, BlockSize);
  const Split split = item == Item::Field && file.Comment() == '\0' ? Split::Words : Split::Lines;
  std::size_t found = 0;
  Offset end = begin;
  ForEachBlockOf(
    size, file, begin, file.End(),
    [&](Lines lines, Task& task)
    {
      const std::size_t here =
        item == Item::Line ? CountLines(lines) : CountFields(lines, file.Comment());
      std::size_t first = 0;
      task.InOrder(
        [&]
        {
          first = std::exchange(found, found + here);
          if (found >= count)
          {
            task.BeLast();
          }
        });
      const Offset reached =
        here > 0 ? parse(lines, split, first, std::min(first + here, count)) : 0;
      if (first + here >= count)
      {
        end = reached;
      }
    },
    split);
  if (found < count)
  {
    throw Error(
      file.Place(file.End()), ": expected ", count, ' ', what, ", but the file ends after ", found);
  }
  return end;
}
}
