#ifndef flexmesh_delphin_GeometryWriter_h
#define flexmesh_delphin_GeometryWriter_h

#include "Core/Files/Output.h"
#include "Delphin/Grid.h"

namespace flexmesh::delphin
{
/// Writes a geometry file of version 7, and returns its GEO_FILE_HASH. It has no sides, which only
/// FLUX outputs need.
std::uint32_t WriteGeometry(Output& output, const std::vector<Material>& materials,
  const Grid& grid, const Table& elements, bool isBinary);
}

#endif
