#include "FuzzFile.h"
#include "Mike/MeshReader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  static const flexmesh::testing::Scratch folder;
  flexmesh::testing::FuzzFile(folder, "input.mesh", bytes, size,
    [](const std::string& path, flexmesh::Context& context)
    { return flexmesh::mike::OpenMesh({ path }, context); });
  return 0;
}
