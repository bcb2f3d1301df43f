#ifndef flexmesh_sms_OpenBoundaries_h
#define flexmesh_sms_OpenBoundaries_h

#include "Sms/NodeStrings.h"

#include "Core/Model/Cells.h"

namespace flexmesh::sms
{
/// A node string, named `code_2` and so on, for each stretch of the outline whose nodes share a
/// boundary code above 1. That is how MIKE marks open boundaries; 1 is land.
std::vector<NodeString> TraceOpenBoundaries(const Cells& cells, const Buffer<std::int32_t>& codes);
}

#endif
