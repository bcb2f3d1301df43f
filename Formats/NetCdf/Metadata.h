#ifndef flexmesh_netcdf_Metadata_h
#define flexmesh_netcdf_Metadata_h

#include "Core/Model/FieldInfo.h"
#include "NetCdf/File.h"

/**
 * @file
 * The attributes that say what values mean, in both directions. What CF has no attribute for, such
 * as a name with blanks or another format's notes, is kept in attributes that begin `flexmesh_`.
 */
namespace flexmesh::netcdf
{
/// Name, unit, role, component names and notes. CF's descriptions become the notes `cf.long_name`
/// and `cf.standard_name`.
FieldInfo Describe(const Variable& variable, int components);

/// The text attributes from which Describe() gives `info` back, for a variable called `name`.
Attributes AttributesFor(const FieldInfo& info, const std::string& name);

/// Of an integer type, not packed, and with no value declared missing.
bool IsPlainInteger(const Variable& variable);

/// The notes of a variable or of File::Globals(), and the attributes that hold them.
Attributes ReadNotes(const Variable& variable);
Attributes AttributesFor(const Attributes& notes);

/// What a `grid_mapping` variable says: WKT, an EPSG code or PROJ parameters. Empty if none.
std::string ReadProjection(const Variable& mapping);

/// The text attributes of a `grid_mapping` variable.
Attributes AttributesFor(const Space& map);
}

#endif
