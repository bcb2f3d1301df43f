#ifndef flexmesh_finiteelementcf_Reader_h
#define flexmesh_finiteelementcf_Reader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

/**
 * @file
 * Reads netCDF files that follow the finite-element CF proposal: a topology of one shape, function
 * spaces with standard bases or formulas, and fields and coordinates on those spaces. Further
 * topologies, and with them fields on boundaries, are not read.
 */
namespace flexmesh::finiteelementcf
{
using IsSelected = std::function<bool(const FieldInfo&)>;

bool IsFiniteElementCFFile(const std::string& path, Context& context);

/// The cells are made to show the selected fields exactly, and no other point field can be read.
/// An empty `isSelected` selects all.
Catalog OpenFiniteElementCF(
  const std::string& path, Context& context, const IsSelected& isSelected = {});
}

#endif
