#include "NetCdf/IndexTable.h"

#include "Core/Base/Vectorised.h"

namespace flexmesh::netcdf
{
namespace
{
/// The row of the file that holds the given one of the selected rows.
Index RowAt(const Selection& rows, std::size_t position)
{
  for (const Range run : rows.Runs())
  {
    if (position < static_cast<std::size_t>(run.Size()))
    {
      return run.Begin + static_cast<Index>(position);
    }
    position -= run.Size();
  }
  return NoIndex;
}

FLEXMESH_VECTORISED void MarkPadding(Buffer<Index>& entries)
{
  for (Index& entry : entries)
  {
    entry = std::max(entry, NoIndex);
  }
}

/// Padding aside.
FLEXMESH_VECTORISED bool AreInside(const Buffer<Index>& entries, Range allowed)
{
  std::uint32_t lowest = UINT32_MAX;
  Index highest = NoIndex;
  for (const Index entry : entries)
  {
    lowest = std::min(lowest, static_cast<std::uint32_t>(entry));
    highest = std::max(highest, entry);
  }
  return lowest >= static_cast<std::uint32_t>(allowed.Begin) && highest < allowed.End;
}
}

IndexTable::IndexTable(const File& file, const Variable& variable, const Dimension* rows)
  : Entries(file, variable, rows)
{
  if (rows == nullptr || variable.Dimensions.size() > 2)
  {
    file.Fail(variable, "expected a table of indices, found ", variable.Shape());
  }
}

std::optional<Index> IndexTable::StatedStart() const
{
  const std::optional<double> start = this->GetVariable().Number("start_index");
  if (start && *start != 0 && *start != 1)
  {
    this->GetFile().Fail(this->GetVariable(), "expected a start_index of 0 or 1, found ", *start);
  }
  return start ? std::optional(static_cast<Index>(*start)) : std::nullopt;
}

Buffer<Index> IndexTable::ReadStored(const Selection& rows) const
{
  const Variable& variable = this->GetVariable();
  const Values stored = this->Entries.ReadStored(0, rows);
  const std::vector<double> fills = variable.MissingValues();
  const double fill = fills.back();
  const double missing = fills.front();
  if (stored.Holds<Index>() && !(fill >= 0) && !(missing >= 0))
  {
    Buffer<Index> entries = stored.As<Index>();
    MarkPadding(entries);
    return entries;
  }

  const double unwritten = InfoOf(variable.Kind).DefaultFill;
  Buffer<Index> entries(stored.Tuples() * this->Width());
  stored.Visit(
    [&](const auto& numbers)
    {
      for (std::size_t i = 0; i < numbers.size(); ++i)
      {
        const auto number = static_cast<double>(numbers[i]);
        const bool isPadding =
          !(number >= 0) || number == fill || number == missing || number == unwritten;
        if (!isPadding && (number > LargestIndex || static_cast<Index>(number) != number))
        {
          this->GetFile().Fail(variable, "row ", RowAt(rows, i / this->Width()),
            ": expected an index, found ", numbers[i]);
        }
        entries[i] = isPadding ? NoIndex : static_cast<Index>(number);
      }
    });
  return entries;
}

Buffer<Index> IndexTable::Read(
  const Selection& rows, Index start, Index count, const char* what) const
{
  Buffer<Index> entries = this->ReadStored(rows);
  const Range allowed{ start, start + count };
  if (!AreInside(entries, allowed))
  {
    const Index* wrong = std::find_if(
      entries.begin(), entries.end(), [&](Index entry) { return !AreInside({ entry }, allowed); });
    this->GetFile().Fail(this->GetVariable(), "row ",
      RowAt(rows, (wrong - entries.begin()) / this->Width()), ": expected one of the ", count, ' ',
      what, ", counted from ", start, ", found the index ", *wrong);
  }
  if (start != 0)
  {
    for (Index& entry : entries)
    {
      entry -= static_cast<Index>(entry > 0);
    }
  }
  return entries;
}

std::vector<Range> IndexTable::Blocks() const
{
  const Index rows = this->BlockRows();
  std::vector<Range> blocks;
  for (Index begin = 0; begin < this->Rows(); begin = blocks.back().End)
  {
    blocks.push_back({ begin, begin + std::min(rows, this->Rows() - begin) });
  }
  return blocks;
}
}
