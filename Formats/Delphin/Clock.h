#ifndef flexmesh_delphin_Clock_h
#define flexmesh_delphin_Clock_h

#include "Core/Model/Frame.h"
#include "Delphin/DataHeader.h"

namespace flexmesh::delphin
{
/// Turns the times of frames into Delphin's: from 1 January of START_YEAR, in years without a leap
/// day. The first date and the intervals are kept.
class Clock
{
public:
  Clock(const Frame& first, Context& context);

  std::int32_t StartYear() const { return this->Year; }
  const std::string& Unit() const { return this->UnitName; }

  /// In Unit(). Warns when a leap day has made Delphin's date differ from the frame's.
  double TimeOf(const Frame& frame) const;

private:
  Context& Owner;
  std::string UnitName;
  double SecondsInUnit = 1;
  std::int32_t Year = NoStartYear;
  /// From the start of that year to the frames' reference.
  double Shift = 0;
};
}

#endif
