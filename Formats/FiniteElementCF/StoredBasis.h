#ifndef flexmesh_finiteelementcf_StoredBasis_h
#define flexmesh_finiteelementcf_StoredBasis_h

#include "FiniteElementCF/Basis.h"
#include "NetCdf/File.h"

namespace flexmesh::finiteelementcf
{
/// The basis of the function space whose table is `space` and has `width` columns: by its
/// `basis_functions_formula`, or else by its `standard_basis_functions` and `dof_locations`.
Basis ReadBasis(
  const netcdf::File& file, const netcdf::Variable& space, const Shape& shape, int width);

/// The variable that an attribute names. It is an Error if there is none.
const netcdf::Variable& RequireNamed(
  const netcdf::File& file, const netcdf::Variable& owner, const char* attribute);
}

#endif
