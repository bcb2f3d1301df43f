#ifndef flexmesh_netcdf_Vectors_h
#define flexmesh_netcdf_Vectors_h

#include "Core/Model/Catalog.h"

namespace flexmesh::netcdf
{
/// Offers as vectors those of a part's scalars that their standard names, or else the ends of
/// their names, show to be components. `long_name` never counts.
void AddVectors(Part& part, const std::vector<FieldInfo>& scalars);
}

#endif
