#ifndef flexmesh_Subdomains_h
#define flexmesh_Subdomains_h

#include "Core/Reading/Members.h"

namespace flexmesh
{
/// The files of a parallel run as one mesh, by the rules of OpenGroup().
Catalog JoinSubdomains(std::vector<Member> members, Context& context);
}

#endif
