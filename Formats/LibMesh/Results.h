#ifndef flexmesh_libmesh_Results_h
#define flexmesh_libmesh_Results_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"
#include "LibMesh/Hilbert.h"

namespace flexmesh::libmesh
{
/// The variables of solution files that follow each other in time, as fields on all nodes and on
/// the elements of all levels. A variable that cannot be shown gets a warning.
std::vector<Field> OpenResults(const std::vector<std::string>& paths, const Cached<Mesh>& mesh,
  ValueOrder order, Context& context);

/// Offers results such as `disp_x` and `disp_y` as the vector `disp` too.
void JoinComponents(Part& part);
}

#endif
