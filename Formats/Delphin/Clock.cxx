#include "Delphin/Clock.h"

#include "Delphin/Notes.h"

namespace flexmesh::delphin
{
namespace
{
std::string DateAfter(const std::optional<Instant>& start, double seconds)
{
  const std::optional<Instant> moment = start ? start->Plus(seconds) : std::nullopt;
  return moment ? moment->ToIso() : "";
}

/// From 1 January of the moment's year. 29 February counts as 1 March.
double SecondsIntoYear(const Instant& moment)
{
  const Instant date = moment.In(Calendar::NoLeap).value_or(moment);
  const std::optional<Instant> start =
    Instant::FromCivil({ date.ToCivil().Year }, date.GetCalendar());
  return start ? date.SecondsSince(*start) : 0;
}
}

Clock::Clock(const Frame& first, Context& context)
  : Owner(context)
  , UnitName(Lookup(first.Notes, notes::TimeUnit))
{
  const std::optional<double> noted = SecondsIn(this->UnitName);
  this->UnitName = noted ? this->UnitName : "s";
  this->SecondsInUnit = noted.value_or(1);
  if (!first.Reference)
  {
    return;
  }
  // A reference decades before the run would put its leap days between the two calendars.
  const bool hasLeapDays = first.Reference->GetCalendar() != Calendar::NoLeap;
  const double lead = hasLeapDays ? first.Seconds.value_or(0) : 0;
  if (const std::optional<Instant> anchor = first.Reference->Plus(lead))
  {
    this->Year = anchor->ToCivil().Year;
    this->Shift = SecondsIntoYear(*anchor) - lead;
  }
}

double Clock::TimeOf(const Frame& frame) const
{
  const double seconds = frame.Seconds.value_or(0);
  if (frame.Reference &&
    DateAfter(frame.Reference, seconds).substr(0, 10) !=
      DateAfter(Instant::FromCivil({ this->Year }, Calendar::NoLeap), this->Shift + seconds)
        .substr(0, 10))
  {
    this->Owner.Warn("Delphin's years all have 365 days, so some steps get another date; the "
                     "intervals between them are kept");
  }
  return (this->Shift + seconds) / this->SecondsInUnit;
}
}
