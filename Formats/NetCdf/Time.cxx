#include "NetCdf/Time.h"

#include "Core/Base/Strings.h"
#include "NetCdf/Arrays.h"

#include <cmath>
#include <numeric>

namespace flexmesh::netcdf
{
namespace
{
struct Unit
{
  double Seconds;
  const char* Names;
};

constexpr Unit Units[] = {
  { 1e-9, "nanoseconds nanosecond ns" },
  { 1e-6, "microseconds microsecond us" },
  { 1e-3, "milliseconds millisecond msec ms" },
  { 1, "seconds second secs sec s" },
  { 60, "minutes minute mins min" },
  { 3600, "hours hour hrs hr h" },
  { SecondsPerDay, "days day d" },
  { 604800, "weeks week" },
};

/// Steps cost a netCDF-4 file nothing until they are written.
constexpr std::size_t MostUnwrittenSteps = std::size_t{ 1 } << 24;

bool HasSince(const Variable& variable)
{
  return ToLower(variable.Text("units")).find(" since ") != std::string::npos;
}

/// For each dimension, how many variables have it beside an element dimension.
std::map<const Dimension*, int> CountUses(
  const File& file, const std::set<const Dimension*>& elements)
{
  std::map<const Dimension*, int> uses;
  for (const Variable& variable : file.Variables())
  {
    const auto& dimensions = variable.Dimensions;
    if (std::any_of(dimensions.begin(), dimensions.end(),
          [&](const Dimension* dimension) { return elements.count(dimension) != 0; }))
    {
      for (const Dimension* dimension : dimensions)
      {
        ++uses[dimension];
      }
    }
  }
  return uses;
}

const Variable* FindTimeVariable(const File& file, const std::set<const Dimension*>& elements,
  std::map<const Dimension*, int>& uses)
{
  const auto merit = [&](const Variable& variable)
  {
    const Dimension* steps = variable.Dimensions[0];
    return std::tuple(uses[steps], HasSince(variable), variable.Name == steps->Name);
  };
  const Variable* best = nullptr;
  for (const Variable& variable : file.Variables())
  {
    if (variable.IsNumeric() && variable.Dimensions.size() == 1 &&
      elements.count(variable.Dimensions[0]) == 0 &&
      (HasSince(variable) || EqualNoCase(variable.Name, "time")) &&
      (best == nullptr || merit(variable) > merit(*best)))
    {
      best = &variable;
    }
  }
  return best;
}

std::optional<TimeUnits> UnitsOf(const File& file, const Variable& time)
{
  const std::string text = time.Text("units");
  const std::string name = time.Text("calendar");
  const std::optional<Calendar> calendar = name.empty() ? Calendar::Standard : ParseCalendar(name);
  std::optional<TimeUnits> units =
    text.empty() ? TimeUnits() : ParseTimeUnits(text, calendar.value_or(Calendar::Standard));
  if (units && HasSince(time) && (!calendar || !units->Reference))
  {
    units->Reference.reset();
    file.Warn(time, "the times have no dates: expected a date and a calendar of CF, found ",
      Quote(text), " and ", Quote(name));
  }
  return units;
}

std::vector<double> NumberSteps(const File& file, const Dimension& steps, const std::string& cause)
{
  if (steps.Length > MostUnwrittenSteps)
  {
    throw Error(file.Path(), ": dimension ", Quote(steps.Name), ": found ", steps.Length,
      " steps without times, and the limit is ", MostUnwrittenSteps);
  }
  file.GetContext().Warn(cause + "; the time steps are numbered 0, 1, 2...");
  std::vector<double> numbers(steps.Length);
  std::iota(numbers.begin(), numbers.end(), 0.0);
  return numbers;
}

TimeAxis ReadAxis(const File& file, const Variable& time)
{
  const Dimension& steps = *time.Dimensions[0];
  const std::optional<TimeUnits> units = UnitsOf(file, time);
  if (!units)
  {
    const std::string cause = Concat(file.Place(time),
      ": expected seconds, minutes, hours or days, found ", Quote(time.Text("units")));
    return { NumberSteps(file, steps, cause), {} };
  }
  TimeAxis axis{ {}, units->Reference };
  for (const double value : ReadAll(file, time))
  {
    const double seconds = value * units->Seconds;
    if (!std::isfinite(seconds) || (!axis.Seconds.empty() && seconds <= axis.Seconds.back()))
    {
      const std::string cause = Concat(file.Place(time), ": the time of step ", axis.Seconds.size(),
        std::isfinite(seconds) ? " is not after the one before" : " is missing");
      return { NumberSteps(file, steps, cause), {} };
    }
    axis.Seconds.push_back(seconds);
  }
  return axis;
}
}

std::optional<TimeUnits> ParseTimeUnits(std::string_view text, Calendar calendar)
{
  const std::string lower = ToLower(Trim(text));
  const std::vector<std::string> words = SplitWords(lower);
  for (const Unit& unit : Units)
  {
    const std::vector<std::string> names = SplitWords(unit.Names);
    if (!words.empty() && std::count(names.begin(), names.end(), words[0]) != 0)
    {
      TimeUnits units{ unit.Seconds, {} };
      if (words.size() > 2 && words[1] == "since")
      {
        const std::size_t date = lower.find("since") + words[1].size();
        units.Reference = Instant::Parse(Trim(Trim(text).substr(date)), calendar);
      }
      return units;
    }
  }
  return std::nullopt;
}

TimeCoordinate ReadTime(const File& file, const std::set<const Dimension*>& elements)
{
  std::map<const Dimension*, int> uses = CountUses(file, elements);
  const Variable* time = FindTimeVariable(file, elements, uses);
  if (time == nullptr || uses[time->Dimensions[0]] == 0)
  {
    for (const char* name : { "time", "Time" })
    {
      const Dimension* steps = file.FindDimension(name);
      if (steps != nullptr && uses[steps] != 0 && elements.count(steps) == 0)
      {
        const std::string cause =
          Concat(file.Path(), ": no variable gives the times of ", Quote(name));
        return { steps,
          { steps->Length == 0 ? std::vector<double>() : NumberSteps(file, *steps, cause), {} } };
      }
    }
  }
  if (time == nullptr)
  {
    return {};
  }
  const Dimension* steps = time->Dimensions[0];
  return { steps, steps->Length == 0 ? TimeAxis() : ReadAxis(file, *time) };
}
}
