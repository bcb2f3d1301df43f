#include "FuzzFile.h"
#include "LibMesh/Reader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;
  static const testing::Scratch folder;
  testing::FuzzFile(folder, "input.xda", bytes, size,
    [](const std::string& path, Context& context)
    { return libmesh::OpenLibMesh({ path }, {}, libmesh::ValueOrder::Hilbert, context); });
  return 0;
}
