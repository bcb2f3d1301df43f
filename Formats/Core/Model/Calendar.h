#ifndef flexmesh_Calendar_h
#define flexmesh_Calendar_h

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace flexmesh
{
constexpr int SecondsPerDay = 86400;

/// The calendars of the CF conventions.
enum class Calendar
{
  /// Julian before 15 October 1582.
  Standard,
  ProlepticGregorian,
  Julian,
  NoLeap,
  AllLeap,
  Days360
};

/// Takes CF's names and their synonyms, in any case.
std::optional<Calendar> ParseCalendar(std::string_view name);
const char* NameOf(Calendar calendar);

struct CivilTime
{
  int Year = 1970;
  int Month = 1;
  int Day = 1;
  int Hour = 0;
  int Minute = 0;
  double Second = 0;
};

/// A moment in one calendar, without a time zone. Years run from -30000 to 30000.
class Instant
{
public:
  /// Nothing if the calendar has no such day, or the day no such time.
  static std::optional<Instant> FromCivil(
    const CivilTime& time, Calendar calendar = Calendar::ProlepticGregorian);

  /// Reads "2000-2-29", "1948-01-01 0:0:0", "1970-01-01T00:00+01:00" and the like. A zone's
  /// offset is taken off, and further text is ignored.
  static std::optional<Instant> Parse(
    std::string_view text, Calendar calendar = Calendar::ProlepticGregorian);

  /// Nothing if that is outside the range of years.
  std::optional<Instant> Plus(double seconds) const;
  double SecondsSince(const Instant& earlier) const;

  Calendar GetCalendar() const { return this->Kind; }

  /// Whether the calendar counts the days of the real world, which a model's own may not.
  bool IsReal() const;

  /// The same moment in another real calendar, or else the same date; nothing if there is none.
  std::optional<Instant> In(Calendar calendar) const;

  /// Rounded to the millisecond, since stored times carry rounding noise.
  CivilTime ToCivil() const;

  /// "1997-09-15T21:00:00", with milliseconds where there are any.
  std::string ToIso() const;

private:
  Calendar Kind = Calendar::ProlepticGregorian;
  /// From 1 January 1970.
  std::int64_t Days = 0;
  double Seconds = 0;
};
}

#endif
