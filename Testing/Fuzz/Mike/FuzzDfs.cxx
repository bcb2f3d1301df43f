#include "FuzzFile.h"
#include "Mike/DfsuReader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  static const flexmesh::testing::Scratch folder;
  flexmesh::testing::FuzzFile(folder, "input.dfsu", bytes, size,
    [](const std::string& path, flexmesh::Context& context)
    { return flexmesh::mike::OpenDfsu({ path }, context); });
  return 0;
}
