#ifndef flexmesh_finiteelementcf_Axes_h
#define flexmesh_finiteelementcf_Axes_h

#include "NetCdf/File.h"

#include <array>

namespace flexmesh::finiteelementcf
{
/// The variables that are x, y and z. Null for an axis that the file lacks.
using Axes = std::array<const netcdf::Variable*, 3>;

/// Sorts the topology's `vertex_coordinates` by their names, then `standard_name`, `axis` and
/// `units`, and last by their place in the list. Names come first because the proposal's own
/// example lists latitude first and gives it the attributes of longitude.
Axes FindAxes(const netcdf::File& file, const netcdf::Variable& topology);

/// Whether its name or an attribute calls the variable a longitude or a latitude.
bool IsAngle(const netcdf::Variable& coordinate);
}

#endif
