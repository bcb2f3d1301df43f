#ifndef flexmesh_netcdf_Time_h
#define flexmesh_netcdf_Time_h

#include "Core/Model/Catalog.h"
#include "NetCdf/File.h"

/**
 * @file
 * CF's time coordinate. Months and years are no units here, since CF gives them no useful length.
 */
namespace flexmesh::netcdf
{
struct TimeUnits
{
  double Seconds = 1;
  /// Absent without "since", and if what follows is no date of the calendar.
  std::optional<Instant> Reference;
};

/// Reads "hours since 2000-2-29 12:00", "s" and the like. Nothing if the unit is none of time.
std::optional<TimeUnits> ParseTimeUnits(std::string_view text, Calendar calendar);

struct TimeCoordinate
{
  /// Null if the file has no time. Its length may be 0.
  const Dimension* Steps = nullptr;
  TimeAxis Axis;
};

/// Finds the time that most of the variables along the `elements` dimensions use. Where its values
/// are missing or do not rise, the steps are numbered from 0, with a warning.
TimeCoordinate ReadTime(const File& file, const std::set<const Dimension*>& elements);
}

#endif
