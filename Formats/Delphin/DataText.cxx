#include "Core/Text/TextBlocks.h"
#include "Delphin/DataBody.h"

#include <cmath>

namespace flexmesh::delphin
{
namespace
{
/// As much of a line as lies in one block. A line of a large grid is many blocks long.
struct Fragment
{
  Offset Begin = 0;
  /// The first field; NaN if that is no number.
  double Time = 0;
  std::size_t Fields = 0;
  bool EndsLine = false;
};

Fragment ScanFragment(Line line)
{
  Fragment fragment{ line.Begin(), 0, CountWords(line.Whole()), line.IsTerminated() };
  if (!line.TryReal(fragment.Time))
  {
    fragment.Time = std::numeric_limits<double>::quiet_NaN();
  }
  return fragment;
}

Buffer<std::uint32_t> ScanIndices(const Lines& lines)
{
  Buffer<std::uint32_t> indices(CountWords(lines.Remainder()));
  ForEachRowIn(
    lines,
    [next = indices.data()](Row& row) mutable
    {
      while (!row.AtEnd())
      {
        *next++ = row.Integer("INDICES", 0U, UINT32_MAX);
      }
      return true;
    },
    Split::Words);
  return indices;
}

/// Joins fragments into lines, and keeps each as a step.
class StepIndex
{
public:
  StepIndex(const TextFile& file, std::size_t valueCount)
    : File(file)
    , ValueCount(valueCount)
  {
  }

  void Add(const Fragment& fragment)
  {
    if (this->Current.Fields == 0)
    {
      this->Current = fragment;
    }
    else
    {
      this->Current.Fields += fragment.Fields;
    }
    if (fragment.EndsLine && this->Current.Fields > 0)
    {
      this->Check();
      this->Steps.push_back({ this->Current.Time, this->Current.Begin });
      this->Current = {};
    }
  }

  std::vector<StoredStep> Finish()
  {
    // Even with all its fields, a line without an end may stop inside its last number.
    if (this->Current.Fields > 0)
    {
      this->File.Bytes().GetContext().Warn(this->File.Place(this->Current.Begin) + UnfinishedStep);
    }
    return std::move(this->Steps);
  }

private:
  void Check() const
  {
    if (!std::isfinite(this->Current.Time))
    {
      ForEachField(this->File, this->Current.Begin, 1, "times",
        [](Row& row, std::size_t) { row.Finite("the time"); });
    }
    if (this->Current.Fields != this->ValueCount + 1)
    {
      throw Error(this->File.Place(this->Current.Begin), ": expected ", this->ValueCount,
        " values after the time, found ", this->Current.Fields - 1);
    }
  }

  const TextFile& File;
  std::size_t ValueCount;
  Fragment Current;
  std::vector<StoredStep> Steps;
};

class TextBody : public DataBody
{
public:
  TextBody(const Input& input, const StoredHeader& header)
    : File(input)
    , IndicesBegin(header.IndicesBegin)
    , StepsBegin(header.StepsBegin)
  {
  }

  Buffer<std::uint32_t> ReadIndices() const override
  {
    Buffer<std::uint32_t> indices;
    indices.Reserve((this->StepsBegin - this->IndicesBegin) / 2);
    ForEachBlock(
      this->File, this->IndicesBegin, this->StepsBegin,
      [&](Lines lines, Task& task)
      {
        const Buffer<std::uint32_t> some = ScanIndices(lines);
        task.InOrder([&] { indices.Append(some); });
      },
      Split::Words);
    return indices;
  }

  std::vector<StoredStep> FindSteps(std::size_t count) const override
  {
    StepIndex index(this->File, count);
    std::optional<Offset> firstNul;
    ForEachBlock(
      this->File, this->StepsBegin, this->File.End(),
      [&](Lines lines, Task& task)
      {
        const Offset begin = lines.Position();
        const std::size_t nul = lines.Remainder().find('\0');
        std::vector<Fragment> fragments;
        for (Line line; lines.NextAny(line);)
        {
          fragments.push_back(ScanFragment(line));
        }
        task.InOrder(
          [&]
          {
            if (!firstNul && nul != std::string_view::npos)
            {
              firstNul = begin + nul;
            }
            for (const Fragment& fragment : fragments)
            {
              index.Add(fragment);
            }
          });
      },
      Split::Words);
    if (firstNul)
    {
      this->File.Bytes().GetContext().Warn(this->Place(*firstNul) + LostSteps);
    }
    return index.Finish();
  }

  Buffer<double> ReadValues(const StoredStep& step, const Selection& which) const override
  {
    if (which.Size() == 0)
    {
      return {};
    }
    const Range span{ which.Runs().front().Begin, which.Runs().back().End };
    const std::size_t skipped = span.Begin + std::size_t{ 1 };
    Buffer<double> values(span.Size());
    ForEachField(this->File, step.Begin, skipped + values.size(), "values",
      [skipped, next = values.data()](Row& row, std::size_t field)
      {
        if (field < skipped)
        {
          row.Skip();
          return;
        }
        next[field - skipped] = row.Real("a value");
      });
    return Select(values, which.Within(span));
  }

  std::string Place(Offset offset) const override { return this->File.Place(offset); }

private:
  TextFile File;
  Offset IndicesBegin;
  Offset StepsBegin;
};
}

std::unique_ptr<DataBody> OpenTextBody(const Input& input, const StoredHeader& header)
{
  return std::make_unique<TextBody>(input, header);
}
}
