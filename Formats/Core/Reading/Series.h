#ifndef flexmesh_Series_h
#define flexmesh_Series_h

#include "Core/Reading/Members.h"

namespace flexmesh
{
/// Files with the same mesh, apart from z if `heightsDiffer`, as one run.
Catalog JoinSeries(std::vector<Member> members, bool heightsDiffer, Context& context);
}

#endif
