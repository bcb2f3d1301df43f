#ifndef flexmesh_sms_ResultFields_h
#define flexmesh_sms_ResultFields_h

#include "Core/Model/Catalog.h"
#include "Sms/Fit.h"

namespace flexmesh::sms
{
/// What follows the name of a result in that of its activity flags.
constexpr const char* ActiveSuffix = " active";

/// Adds each set and its flags to the parts, and one array that shows a result on the wet elements
/// only. Returns the times of them all.
TimeAxis AddResultFields(std::vector<FittedSet> sets, const Cached<Mesh>& mesh, Context& context,
  Part& elements, Part& strings);
}

#endif
