#include "Sms/DataSet.h"

#include "Core/Base/Strings.h"

#include <array>
#include <cmath>

namespace flexmesh::sms
{
namespace
{

constexpr double JulianDayOf1970 = 2440587.5;

struct TimeUnit
{
  std::string_view Word;
  std::string_view Code;
  double Seconds;
};

constexpr std::array<TimeUnit, 4> TimeUnits = { {
  { "hours", "0", SecondsPerHour },
  { "minutes", "1", 60 },
  { "seconds", "2", 1 },
  { "days", "4", SecondsPerDay },
} };

struct Summary
{
  double Hours;
  const char* Suffix;
};

constexpr std::array<Summary, 4> Summaries = { {
  { 99999, "/Maximums" },
  { -99999, "/Minimums" },
  { 900001, "/Time of Peak h" },
  { 900002, "/Time of Peak V" },
} };

std::optional<DataSet> TakeSummary(DataSet& set, const Summary& summary)
{
  const auto first = std::stable_partition(set.Steps.begin(), set.Steps.end(),
    [&](const StoredStep& step) { return step.Time != summary.Hours; });
  if (first == set.Steps.end())
  {
    return std::nullopt;
  }
  DataSet taken = set;
  taken.Name += summary.Suffix;
  taken.Steps = { set.Steps.back() };
  taken.IsSummary = true;
  set.Steps.erase(first, set.Steps.end());
  return taken;
}
}

bool DataSet::HasFlags() const
{
  return std::any_of(this->Steps.begin(), this->Steps.end(),
    [](const StoredStep& step) { return step.FlagsAt.has_value(); });
}

double DataSet::SecondsOf(const StoredStep& step) const
{
  // Five minutes in hours is not exact. The whole second is meant if it would be stored the same.
  const double seconds = step.Time * this->SecondsPerUnit;
  const double whole = std::round(seconds);
  const double stored = whole / this->SecondsPerUnit;
  return (this->HasFloatTimes ? static_cast<float>(stored) : stored) == step.Time ? whole : seconds;
}

std::optional<double> ParseTimeUnit(std::string_view text)
{
  const std::string word = ToLower(Trim(text));
  for (const TimeUnit& unit : TimeUnits)
  {
    if (!word.empty() && (word == unit.Code || StartsWith(unit.Word, word)))
    {
      return unit.Seconds;
    }
  }
  return std::nullopt;
}

std::optional<Instant> FromJulianDay(double day)
{
  // Days are commonly written with six decimals, which is off by up to this much.
  constexpr double Rounding = 0.05;
  if (!std::isfinite(day) || day <= 0)
  {
    return std::nullopt;
  }
  const double seconds = (day - JulianDayOf1970) * SecondsPerDay;
  const double whole = std::round(seconds);
  return Instant().Plus(std::abs(seconds - whole) < Rounding ? whole : seconds);
}

double ToJulianDay(const Instant& instant)
{
  return JulianDayOf1970 + instant.SecondsSince(Instant()) / SecondsPerDay;
}

std::vector<DataSet> SeparateSummaries(std::vector<DataSet> sets, const Input& source)
{
  std::vector<DataSet> separate;
  for (DataSet& set : sets)
  {
    for (const Summary& summary : Summaries)
    {
      if (auto taken =
            set.SecondsPerUnit == SecondsPerHour ? TakeSummary(set, summary) : std::nullopt)
      {
        separate.push_back(std::move(*taken));
      }
    }
    if (!set.Steps.empty())
    {
      separate.push_back(std::move(set));
    }
  }
  if (separate.empty())
  {
    throw Error(
      source.Path(), ": expected a data set, but the file ends before its first whole step");
  }
  return separate;
}
}
