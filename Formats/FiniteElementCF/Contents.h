#ifndef flexmesh_finiteelementcf_Contents_h
#define flexmesh_finiteelementcf_Contents_h

#include "FiniteElementCF/Topology.h"
#include "NetCdf/Arrays.h"
#include "NetCdf/Time.h"

namespace flexmesh::finiteelementcf
{
/// A variable with a coefficient for each degree of freedom of a function space.
struct StoredField
{
  netcdf::Tuples Coefficients;
  SpacePointer On;
};

/// What the header of a file says: the coordinates and fields, each with its function space.
struct Contents
{
  explicit Contents(const netcdf::File& file);

  Topology Mesh;
  netcdf::TimeCoordinate Time;
  /// x, y and z. An absent one is 0.
  std::array<std::optional<StoredField>, 3> Coordinates;
  std::vector<StoredField> Fields;
  Space Map;
};
}

#endif
