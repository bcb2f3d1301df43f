#include "Mike/DfsFile.h"

#include "Core/Base/Threads.h"

#include <array>
#include <cmath>

namespace flexmesh::mike::dfs
{
namespace
{
bool IsRecordHead(const char* bytes, Type type, Index count)
{
  return Load<Type>(bytes, Order) == type && Load<std::int32_t>(bytes + 1, Order) == count;
}

/// Values are marked block by block, while they are still in the core's cache.
template <typename T>
Buffer<T> ReadMarkingDeleted(const Input& input, Offset start, const Selection& which, T deleted)
{
  return ReadSelected<T>(which, 1,
    [&](Range range, T* values)
    {
      ParallelFor(range.Size(),
        [&](std::size_t begin, std::size_t end)
        {
          input.Read(
            start + (range.Begin + begin) * sizeof(T), (end - begin) * sizeof(T), values + begin);
          Reorder(values + begin, end - begin, Order);
          std::transform(values + begin, values + end, values + begin,
            [deleted](T value) { return value == deleted ? static_cast<T>(Missing) : value; });
        });
    });
}
}

File::File(Input input, Header header)
  : Source(std::move(input))
  , Head(std::move(header))
  , StepSize(this->Head.Time.IsEquidistant ? BareStepBlockSize : TimedStepBlockSize)
{
  for (const Item& item : this->Head.DynamicItems)
  {
    this->RecordStarts.push_back(this->StepSize);
    this->StepSize += RecordHeadSize + item.Data.Bytes();
  }
  this->ReadTimes();
  if (const std::string& start = this->Head.Time.Start; !start.empty())
  {
    this->Times.Reference = Instant::Parse(start);
    if (!this->Times.Reference)
    {
      this->Warn(
        PreambleSize, Concat("the start time ", Quote(start), " is no date, and is ignored"));
    }
  }
}

void File::Warn(Offset place, const std::string& message) const
{
  this->Source.GetContext().Warn(Concat(this->Source.Place(place), ": ", message));
}

std::size_t File::CountSteps() const
{
  const Offset bytes = this->Source.Size() - this->Head.FirstStep;
  const std::size_t steps = bytes / this->StepSize;
  if (bytes % this->StepSize != 0)
  {
    this->Warn(this->Source.Size(),
      Concat(
        "the file ends inside step ", steps, ", so only the ", steps, " whole steps are read"));
  }
  else if (static_cast<std::int64_t>(steps) < this->Head.Time.Count)
  {
    this->Warn(this->Source.Size(),
      Concat("the file ends after ", steps, " of its ", this->Head.Time.Count, " time steps"));
  }
  return steps;
}

double File::Interval(std::size_t steps) const
{
  const TemporalAxis& axis = this->Head.Time;
  if (axis.Interval > 0 || !axis.IsEquidistant)
  {
    return axis.Interval;
  }
  if (steps > 1)
  {
    this->Warn(PreambleSize,
      Concat("the time between steps is ", axis.Interval, "; 1 is used to tell them apart"));
  }
  return 1;
}

double File::ReadStepTime(Offset start) const
{
  std::array<char, TimedStepBlockSize> block{};
  this->Source.Read(start, block.size(), block.data());
  const char* const record = block.data() + 1 + sizeof(Tag);
  const bool intact =
    Load<Tag>(block.data() + 1, Order) == Tag::TimeStep && IsRecordHead(record, Type::Double, 1);
  return intact ? Load<double>(record + RecordHeadSize, Order) : Missing;
}

void File::ReadTimes()
{
  const TemporalAxis& axis = this->Head.Time;
  const std::size_t steps = this->CountSteps();
  const double interval = this->Interval(steps);
  std::vector<double>& times = this->Times.Seconds;
  std::optional<Offset> firstLost;
  for (std::size_t step = 0; step < steps; ++step)
  {
    const Offset start = this->Head.FirstStep + step * this->StepSize;
    const double seconds = axis.SecondsPerUnit *
      (axis.IsEquidistant ? axis.First + static_cast<double>(step) * interval
                          : this->ReadStepTime(start));
    if (std::isfinite(seconds) && (times.empty() || seconds > times.back()))
    {
      times.push_back(seconds);
      this->StepStarts.push_back(start);
    }
    else
    {
      firstLost = firstLost.value_or(start);
    }
  }
  if (firstLost)
  {
    this->Warn(*firstLost,
      Concat(steps - times.size(), " of ", steps,
        " steps are left out, as their time is damaged or not after that of the step before"));
  }
}

std::optional<Record> File::Locate(std::size_t item, Step step) const
{
  const Item& definition = this->Head.DynamicItems[item];
  const Offset start = this->StepStarts[step] + this->RecordStarts[item];
  std::array<char, RecordHeadSize> head{};
  this->Source.Read(start, head.size(), head.data());
  if (!IsRecordHead(head.data(), definition.Data.Kind, definition.Data.Count))
  {
    this->Warn(start,
      Concat("the record of ", Quote(definition.Name), " in step ", step,
        " is damaged, so its values are missing"));
    return std::nullopt;
  }
  return Record{ start + RecordHeadSize, definition.Data.Kind, definition.Data.Count };
}

Values File::Read(const Record& record, const Selection& which) const
{
  return VisitType(record.Kind,
    [&](auto zero)
    {
      using T = decltype(zero);
      const Buffer<T> values = ReadStored<T>(this->Source, record.Start, Order, which);
      if constexpr (std::is_floating_point_v<T> || std::is_same_v<T, std::int32_t>)
      {
        return Values(values);
      }
      else
      {
        return Values(Buffer<double>::From(values));
      }
    });
}

Values File::ReadResults(const Record& record, const Selection& which) const
{
  const auto found = this->Head.DeleteValues.find(record.Kind);
  const double deleted = found == this->Head.DeleteValues.end() ? Missing : found->second;
  if (record.Kind == Type::Float)
  {
    return ReadMarkingDeleted(this->Source, record.Start, which, static_cast<float>(deleted));
  }
  Buffer<double> values = this->Read(record, which).As<double>();
  std::replace(values.begin(), values.end(), deleted, Missing);
  return values;
}
}
