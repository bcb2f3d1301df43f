#ifndef flexmesh_Group_h
#define flexmesh_Group_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

namespace flexmesh
{
using OpenFile = std::function<Catalog(const std::string&, Context&)>;

/**
 * Opens one file, or several as one:
 *
 * - Files with the same mesh follow each other in time. Where two overlap, the later one counts.
 * - Files with the same times are the subdomains of a parallel run, if their default part either
 *   has OwnedCells, or has `NodeId` and `ElementId` fields and no element id is repeated. Points
 *   on the seams are joined by `NodeId` if there is one, and otherwise by position. In a part
 *   without OwnedCells, a cell whose points an earlier file's cell has too is dropped.
 * - Both at once, as when a parallel run was restarted.
 *
 * Any other group is an Error. A part that depends on the whole mesh, such as its outline, is to be
 * added to the result.
 */
Catalog OpenGroup(const std::vector<std::string>& paths, Context& context, const OpenFile& open);
}

#endif
