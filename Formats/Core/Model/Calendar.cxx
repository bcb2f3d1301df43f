#include "Core/Model/Calendar.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"

#include <date/date.h>
#include <date/julian.h>

#include <array>
#include <cmath>
#include <tuple>

namespace flexmesh
{
namespace
{

constexpr int FurthestYear = 30000;
constexpr std::int64_t FirstGregorianDay = -141427; // 15 October 1582

constexpr std::array<std::pair<const char*, Calendar>, 9> Names = { {
  { "standard", Calendar::Standard },
  { "gregorian", Calendar::Standard },
  { "proleptic_gregorian", Calendar::ProlepticGregorian },
  { "julian", Calendar::Julian },
  { "noleap", Calendar::NoLeap },
  { "365_day", Calendar::NoLeap },
  { "all_leap", Calendar::AllLeap },
  { "366_day", Calendar::AllLeap },
  { "360_day", Calendar::Days360 },
} };

/// In the calendars whose years are all alike.
int DaysBeforeMonth(Calendar calendar, int month)
{
  constexpr std::array<int, 13> Days = { 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334,
    365 };
  return calendar == Calendar::Days360
    ? 30 * (month - 1)
    : Days[month - 1] + (calendar == Calendar::AllLeap && month > 2 ? 1 : 0);
}

std::int64_t CountDays(const CivilTime& time, Calendar calendar)
{
  const auto month = static_cast<unsigned>(time.Month);
  const auto day = static_cast<unsigned>(time.Day);
  const std::int64_t gregorian =
    date::sys_days(date::year(time.Year) / date::month(month) / date::day(day))
      .time_since_epoch()
      .count();
  if (calendar == Calendar::ProlepticGregorian ||
    (calendar == Calendar::Standard && gregorian >= FirstGregorianDay))
  {
    return gregorian;
  }
  if (calendar == Calendar::Julian || calendar == Calendar::Standard)
  {
    return date::sys_days(julian::year(time.Year) / julian::month(month) / julian::day(day))
      .time_since_epoch()
      .count();
  }
  return std::int64_t{ time.Year - 1970 } * DaysBeforeMonth(calendar, 13) +
    DaysBeforeMonth(calendar, time.Month) + time.Day - 1;
}

template <typename Date>
CivilTime DateIn(std::int64_t days)
{
  const Date found{ date::sys_days(date::days(days)) };
  return { static_cast<int>(found.year()), static_cast<int>(static_cast<unsigned>(found.month())),
    static_cast<int>(static_cast<unsigned>(found.day())) };
}

CivilTime DateOf(std::int64_t days, Calendar calendar)
{
  if (calendar == Calendar::ProlepticGregorian ||
    (calendar == Calendar::Standard && days >= FirstGregorianDay))
  {
    return DateIn<date::year_month_day>(days);
  }
  if (calendar == Calendar::Julian || calendar == Calendar::Standard)
  {
    return DateIn<julian::year_month_day>(days);
  }
  const int yearLength = DaysBeforeMonth(calendar, 13);
  const auto years = static_cast<int>(std::floor(static_cast<double>(days) / yearLength));
  const auto dayOfYear = static_cast<int>(days - std::int64_t{ years } * yearLength);
  int month = 12;
  while (DaysBeforeMonth(calendar, month) > dayOfYear)
  {
    --month;
  }
  return { 1970 + years, month, dayOfYear - DaysBeforeMonth(calendar, month) + 1 };
}

/// Takes the pieces of a date off the front of a text.
class DateScanner
{
public:
  explicit DateScanner(std::string_view text)
    : Text(Trim(text))
  {
  }

  bool Skip(char expected)
  {
    const bool found = !this->Text.empty() && this->Text.front() == expected;
    this->Text.remove_prefix(found ? 1 : 0);
    return found;
  }

  void SkipBlanks() { this->Text = Trim(this->Text); }

  bool Digits(int& value, int most)
  {
    int count = 0;
    for (value = 0; count < most && !this->Text.empty(); ++count, this->Text.remove_prefix(1))
    {
      if (!IsDigit(this->Text.front()))
      {
        break;
      }
      value = 10 * value + (this->Text.front() - '0');
    }
    return count > 0;
  }

  double Seconds()
  {
    int digits = 0;
    this->Digits(digits, 2);
    double seconds = digits;
    for (double weight = this->Skip('.') ? 0.1 : 0; this->Digits(digits, 1); weight /= 10)
    {
      seconds += weight * digits;
    }
    return seconds;
  }

  double ZoneOffset()
  {
    this->SkipBlanks();
    const bool west = this->Skip('-');
    int hours = 0;
    int minutes = 0;
    if ((west || this->Skip('+')) && this->Digits(hours, 2))
    {
      this->Skip(':');
      this->Digits(minutes, 2);
    }
    return (west ? -60.0 : 60.0) * (60 * hours + minutes);
  }

private:
  std::string_view Text;
};

std::string Padded(int value, std::size_t width)
{
  const std::string digits = Concat(std::abs(value));
  return Concat(
    value < 0 ? "-" : "", std::string(width - std::min(width, digits.size()), '0'), digits);
}
}

std::optional<Calendar> ParseCalendar(std::string_view name)
{
  for (const auto& [known, calendar] : Names)
  {
    if (EqualNoCase(Trim(name), known))
    {
      return calendar;
    }
  }
  return std::nullopt;
}

const char* NameOf(Calendar calendar)
{
  return std::find_if(
    Names.begin(), Names.end(), [&](const auto& name) { return name.second == calendar; })
    ->first;
}

std::optional<Instant> Instant::FromCivil(const CivilTime& time, Calendar calendar)
{
  const auto within = [](double value, double low, double high)
  { return value >= low && value <= high; };
  if (!within(time.Year, -FurthestYear, FurthestYear) || !within(time.Month, 1, 12) ||
    !within(time.Day, 1, 31) || !within(time.Hour, 0, 24) || !within(time.Minute, 0, 59) ||
    !within(time.Second, 0, 61))
  {
    return std::nullopt;
  }
  Instant midnight;
  midnight.Kind = calendar;
  midnight.Days = CountDays(time, calendar);
  const CivilTime back = DateOf(midnight.Days, calendar);
  if (std::tie(back.Year, back.Month, back.Day) != std::tie(time.Year, time.Month, time.Day))
  {
    return std::nullopt;
  }
  return midnight.Plus(3600.0 * time.Hour + 60.0 * time.Minute + time.Second);
}

std::optional<Instant> Instant::Parse(std::string_view text, Calendar calendar)
{
  DateScanner scanner(text);
  CivilTime time;
  const bool negative = scanner.Skip('-');
  if (!scanner.Digits(time.Year, 5) || !scanner.Skip('-') || !scanner.Digits(time.Month, 2) ||
    !scanner.Skip('-') || !scanner.Digits(time.Day, 2))
  {
    return std::nullopt;
  }
  time.Year *= negative ? -1 : 1;
  scanner.SkipBlanks();
  scanner.Skip('T');
  if (scanner.Digits(time.Hour, 2) && scanner.Skip(':') && scanner.Digits(time.Minute, 2) &&
    scanner.Skip(':'))
  {
    time.Second = scanner.Seconds();
  }
  const std::optional<Instant> local = FromCivil(time, calendar);
  return local ? local->Plus(-scanner.ZoneOffset()) : std::nullopt;
}

std::optional<Instant> Instant::Plus(double seconds) const
{
  const double days = std::floor((this->Seconds + seconds) / SecondsPerDay);
  if (!(std::abs(static_cast<double>(this->Days) + days + 1970 * 365.0) <= FurthestYear * 367.0))
  {
    return std::nullopt;
  }
  Instant later = *this;
  later.Days += static_cast<std::int64_t>(days);
  later.Seconds = std::max(0.0, this->Seconds + (seconds - days * SecondsPerDay));
  return later;
}

double Instant::SecondsSince(const Instant& earlier) const
{
  return static_cast<double>(this->Days - earlier.Days) * SecondsPerDay +
    (this->Seconds - earlier.Seconds);
}

bool Instant::IsReal() const
{
  return this->Kind == Calendar::Standard || this->Kind == Calendar::ProlepticGregorian ||
    this->Kind == Calendar::Julian;
}

std::optional<Instant> Instant::In(Calendar calendar) const
{
  Instant same = *this;
  same.Kind = calendar;
  if (calendar == this->Kind || (this->IsReal() && same.IsReal()))
  {
    return same;
  }
  return FromCivil(this->ToCivil(), calendar);
}

CivilTime Instant::ToCivil() const
{
  constexpr std::int64_t Minute = 60000;
  constexpr std::int64_t Day = 1440 * Minute;
  const std::int64_t milliseconds = std::llround(this->Seconds * 1000);
  CivilTime time = DateOf(this->Days + milliseconds / Day, this->Kind);
  time.Hour = static_cast<int>(milliseconds % Day / (60 * Minute));
  time.Minute = static_cast<int>(milliseconds / Minute % 60);
  time.Second = static_cast<double>(milliseconds % Minute) / 1000;
  return time;
}

std::string Instant::ToIso() const
{
  const CivilTime time = this->ToCivil();
  const auto milliseconds = static_cast<int>(std::lround(time.Second * 1000));
  return Concat(Padded(time.Year, 4), '-', Padded(time.Month, 2), '-', Padded(time.Day, 2), 'T',
    Padded(time.Hour, 2), ':', Padded(time.Minute, 2), ':', Padded(milliseconds / 1000, 2),
    milliseconds % 1000 == 0 ? "" : '.' + Padded(milliseconds % 1000, 3));
}
}
