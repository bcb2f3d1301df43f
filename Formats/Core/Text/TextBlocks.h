#ifndef flexmesh_TextBlocks_h
#define flexmesh_TextBlocks_h

#include "Core/Base/Threads.h"
#include "Core/Text/Row.h"

/// Parsing large text on several threads. The error that comes first in the file is the one thrown.
namespace flexmesh
{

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

/// Parses the items from `first` up to `last`, at least one, and returns where they end.
using ParseRun = std::function<Offset(const Lines&, Split, std::size_t first, std::size_t last)>;

Offset ForEachRun(const TextFile& file, Offset begin, std::size_t count, const char* what,
  Item item, const ParseRun& parse);
}

/// Calls `parse(Row&, index)` for each of the next `count` lines that have a field, and returns
/// where the line after them begins. `what` is a plural, for the message if there are fewer.
template <typename Parse>
Offset ForEachRow(
  const TextFile& file, Offset begin, std::size_t count, const char* what, Parse parse)
{
  return detail::ForEachRun(file, begin, count, what, detail::Item::Line,
    [&](const Lines& lines, Split, std::size_t first, std::size_t last)
    {
      return ForEachRowIn(lines,
        [parse, index = first, last](Row& row) mutable
        {
          if (!row.AtEnd())
          {
            parse(row, index++);
          }
          return index < last;
        });
    });
}

/// Calls `parse(Row&, index)`, which must take one field, for each of the next `count` fields,
/// however they are spread over lines. Returns where the last one ends.
template <typename Parse>
Offset ForEachField(
  const TextFile& file, Offset begin, std::size_t count, const char* what, Parse parse)
{
  return detail::ForEachRun(file, begin, count, what, detail::Item::Field,
    [&](const Lines& lines, Split split, std::size_t first, std::size_t last)
    {
      Offset end = 0;
      ForEachRowIn(
        lines,
        [parse, index = first, last, &end](Row& row) mutable
        {
          for (; index < last && !row.AtEnd(); ++index)
          {
            parse(row, index);
          }
          end = index == last ? row.Position() : 0;
          return index < last;
        },
        split);
      return end;
    });
}
}

#endif
