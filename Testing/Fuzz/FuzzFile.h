#ifndef flexmesh_testing_FuzzFile_h
#define flexmesh_testing_FuzzFile_h

#include "Core/Reading/Group.h"
#include "Support.h"

namespace flexmesh::testing
{
/// Saves the bytes as `name` in the folder, opens that file, and reads all of it. Only an Error is
/// caught, so any other failure is a finding.
void FuzzFile(const Scratch& folder, const std::string& name, const std::uint8_t* bytes,
  std::size_t size, const OpenFile& open);
}

#endif
