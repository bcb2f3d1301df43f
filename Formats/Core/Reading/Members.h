#ifndef flexmesh_Members_h
#define flexmesh_Members_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"

namespace flexmesh
{
/// One file of a group.
struct Member
{
  std::string Path;
  Catalog Contents;
};

/// The same part, or the same field of it, in each member.
using PartInEach = std::vector<const Part*>;
using FieldInEach = std::vector<Field>;

/// What every member has. A warning names whatever only some have.
std::vector<PartInEach> CommonParts(const std::vector<Member>& members, Context& context);
std::vector<FieldInEach> CommonFields(const PartInEach& parts, Context& context);

/// The member's times, counted from the reference of `origin`.
std::vector<double> TimesFrom(const Member& origin, const Member& member);
}

#endif
