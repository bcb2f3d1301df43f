#include "Sms/AsciiValues.h"

#include "Core/Base/Vectorised.h"
#include "Core/Files/Paths.h"
#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"

namespace flexmesh::sms
{
namespace
{
/// The number of rows, if the text is nothing but lines that end in a digit and have no letter
/// other than an exponent's. Without a branch, so that the compiler can take many bytes at once.
FLEXMESH_VECTORISED std::optional<std::size_t> CountPlainRows(std::string_view text)
{
  constexpr std::size_t Stride = 224;
  if (text.size() < 2 || text.back() != '\n' || text[0] > '9' || text[0] == '#' ||
    text[0] == '\n' || text[0] == '\r')
  {
    return std::nullopt;
  }
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t rows = 0;
  for (std::size_t first = 1; first < text.size(); first += Stride)
  {
    std::uint8_t lineEnds = 0;
    std::uint8_t odd = 0;
    for (std::size_t at = first; at < std::min(first + Stride, text.size()); ++at)
    {
      const std::uint8_t byte = bytes[at];
      const std::uint8_t before = bytes[at - 1];
      const int afterDigit = static_cast<std::uint8_t>(before - '0') < 10;
      lineEnds += byte == '\n';
      odd |= ((byte > '9') & !(((byte | ' ') == 'e') & afterDigit)) | (byte == '#') |
        ((byte == '\r') & !afterDigit) | ((byte == '\n') & !afterDigit & (before != '\r'));
    }
    if (odd != 0)
    {
      return std::nullopt;
    }
    rows += lineEnds;
  }
  return rows;
}

/// Cards start with a letter, but so do NaN and Infinity.
bool IsRow(Line& line)
{
  const char first = line.Whole()[line.Position() - line.Begin()];
  double value = 0;
  return (first | ' ') < 'a' || (first | ' ') > 'z' || line.TryReal(value);
}
}

bool IsNamedForElements(const std::string& path)
{
  return ToLower(FileNameOf(path)).find(ElementsMark) != std::string::npos;
}

const char* NameOfType(const Values& values)
{
  if (values.IsReal())
  {
    return values.Holds<float>() ? "float32" : "float64";
  }
  return values.Holds<std::int64_t>() ? "int64" : "int32";
}

Values ToNamedType(const Values& values, std::string_view type)
{
  if (type == "float32")
  {
    return { values.As<float>(), values.Components() };
  }
  if (type == "int32")
  {
    return { values.As<std::int32_t>(), values.Components() };
  }
  return type == "int64" ? Values(values.As<std::int64_t>(), values.Components()) : values;
}

std::size_t ForEachCard(const TextFile& file, const std::function<void(std::size_t, Line&)>& visit)
{
  std::size_t pending = 0;
  ForEachBlock(file, file.Begin(), file.End(),
    [&](Lines lines, Task& task)
    {
      std::vector<std::pair<std::size_t, Line>> cards;
      const std::optional<std::size_t> plain = CountPlainRows(lines.Remainder());
      std::size_t rows = plain.value_or(0);
      for (Line line; !plain && lines.NextAny(line);)
      {
        if (!line.AtEnd() && IsRow(line))
        {
          ++rows;
        }
        else if (!Trim(line.Whole()).empty())
        {
          cards.emplace_back(std::exchange(rows, 0), line);
        }
      }
      task.InOrder(
        [&]
        {
          for (auto& [before, card] : cards)
          {
            visit(std::exchange(pending, 0) + before, card);
          }
          pending += rows;
        });
    });
  return pending;
}

int CountColumns(const TextFile& file, Offset begin)
{
  LineReader lines(file, begin);
  Line line = lines.Expect("a line of values");
  int columns = 0;
  while (!line.Word().empty())
  {
    ++columns;
  }
  return columns;
}

bool EndsInsideRow(const TextFile& file, Offset begin, std::size_t rows, bool expectsEndCard)
{
  if (file.Bytes().Peek(file.End() - 1, 1).find_first_of("\r\n") == 0)
  {
    return false;
  }
  LineReader lines(file, begin);
  const Line first = lines.Expect("a line of values");
  const Offset width = first.End() - first.Begin();
  const Offset filled = first.Whole().find_last_not_of(" \t\r") + 1;
  const Offset lastBegin = first.Begin() + (rows - 1) * width;
  const bool isAligned =
    rows > 1 && lastBegin < file.End() && file.Bytes().Peek(lastBegin - 1, width).rfind('\n') == 0;
  return expectsEndCard || (isAligned && file.End() - lastBegin < filled);
}

Values AsciiValues::ReadValues(const StoredStep& step) const
{
  Offset begin = step.ValuesAt;
  if (step.FlagsAt == begin)
  {
    begin = ForEachRow(this->File, begin, this->FlagCount, "flags", [](Row&, std::size_t) {});
  }
  int width = 1;
  if (this->IsVector)
  {
    width = this->ValueCount > 0 && CountColumns(this->File, begin) > 2 ? 3 : 2;
  }
  Buffer<double> values(static_cast<std::size_t>(this->ValueCount) * width);
  ForEachRow(this->File, begin, this->ValueCount, "values",
    [width, tuples = values.data()](Row& row, std::size_t tuple)
    {
      std::generate_n(tuples + tuple * width, width, [&] { return row.Real("a value"); });
      row.ExpectEnd(width == 1 ? "one value" : "the components of one vector");
    });
  return { values, width };
}

Buffer<std::uint8_t> AsciiValues::ReadFlags(Offset begin) const
{
  Buffer<std::uint8_t> flags(this->FlagCount);
  ForEachRow(this->File, begin, this->FlagCount, "flags",
    [&](Row& row, std::size_t element)
    {
      flags[element] = row.Real("a flag") != 0;
      row.ExpectEnd("one flag");
    });
  return flags;
}
}
