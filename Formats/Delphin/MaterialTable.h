#ifndef flexmesh_delphin_MaterialTable_h
#define flexmesh_delphin_MaterialTable_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "Delphin/Grid.h"

namespace flexmesh::delphin
{
struct MaterialTable
{
  std::vector<Material> Materials;
  /// Of each cell, the position among them.
  Buffer<Index> Choices;
};

/// Takes `MaterialId` and `MaterialName` out of the frame. A material that its notes do not know
/// gets a colour and, if need be, a name. Without ids, all cells are of one material.
MaterialTable TakeMaterials(Frame& frame, Context& context);
}

#endif
