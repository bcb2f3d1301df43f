// The first line is a calendar's name, and the rest a `units` attribute.

#include "NetCdf/Time.h"

#include <cmath>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;
  const std::string_view text(reinterpret_cast<const char*>(bytes), size);
  const std::size_t lineEnd = text.find('\n');
  const Calendar calendar = ParseCalendar(text.substr(0, lineEnd)).value_or(Calendar::Standard);
  const auto units = netcdf::ParseTimeUnits(text.substr(lineEnd + 1), calendar);
  if (!units || !units->Reference)
  {
    return 0;
  }
  for (const double time : { 0.0, -1e6, 1e9, 1e300 })
  {
    // A date that is shown must read back as the same moment.
    if (const std::optional<Instant> moment = units->Reference->Plus(time * units->Seconds))
    {
      const std::optional<Instant> again = Instant::Parse(moment->ToIso(), calendar);
      if (again && std::abs(again->SecondsSince(*moment)) > 1e-3)
      {
        std::abort();
      }
    }
  }
  return 0;
}
