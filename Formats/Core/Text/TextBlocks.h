#ifndef flexmesh_TextBlocks_h
#define flexmesh_TextBlocks_h

#include "Core/Base/Threads.h"
#include "Core/Text/Line.h"

/// Parsing large text on several threads. The error that comes first in the file is the one thrown.
namespace flexmesh
{
/// Where one block may end and the next begin.
enum class Split
{
  Lines,
  /// For lines of megabytes. A block may then start or end inside a line, or inside a comment.
  Words
};

/// Calls `parse` for each block of the text from `begin` to `end`. A block that must know what came
/// before it, or append to a shared result, does so in Task::InOrder().
void ForEachBlock(const TextFile& file, Offset begin, Offset end,
  const std::function<void(Lines, Task&)>& parse, Split split = Split::Lines);

/// The runs of characters that are not blank.
std::size_t CountWords(std::string_view text);

/// The number of lines, if each begins with one of `-./0123456789`, as those of large tables do.
std::optional<std::size_t> CountRows(std::string_view text);

/// Throws unless the text from `begin` on can hold `count` items of at least `bytes` each. Call it
/// before allocating for a count that the file states.
void RequireText(
  const TextFile& file, Offset begin, std::uint64_t count, std::size_t bytes, const char* what);

namespace detail
{
enum class Item
{
  Line,
  Field
};

Offset ForEachRun(const TextFile& file, Offset begin, std::size_t count, const char* what,
  Item item, const std::function<Offset(Lines, std::size_t, std::size_t)>& parse);
}

/// Calls `parse(Line&, index)` for each of the next `count` lines that have a field, and returns
/// where the line after them begins. `what` is a plural, for the message if there are fewer.
template <typename Parse>
Offset ForEachLine(
  const TextFile& file, Offset begin, std::size_t count, const char* what, Parse parse)
{
  return detail::ForEachRun(file, begin, count, what, detail::Item::Line,
    [&](Lines lines, std::size_t first, std::size_t last)
    {
      Line line;
      for (std::size_t index = first; index < last && lines.Next(line); ++index)
      {
        parse(line, index);
      }
      return lines.Position();
    });
}

/// Calls `parse(Line&, index)`, which must take one field, for each of the next `count` fields,
/// however they are spread over lines. Returns where the last one ends.
template <typename Parse>
Offset ForEachField(
  const TextFile& file, Offset begin, std::size_t count, const char* what, Parse parse)
{
  return detail::ForEachRun(file, begin, count, what, detail::Item::Field,
    [&](Lines lines, std::size_t first, std::size_t last)
    {
      Line line;
      for (std::size_t index = first; index < last && (!line.AtEnd() || lines.Next(line)); ++index)
      {
        parse(line, index);
      }
      return line.Position();
    });
}
}

#endif
