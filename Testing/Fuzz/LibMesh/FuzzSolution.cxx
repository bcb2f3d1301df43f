#include "FuzzFile.h"
#include "LibMesh/Reader.h"

namespace
{
/// A QUAD9, a TRI7 with a raised p-level and a TET10, each in a subdomain of its own.
constexpr std::string_view Mesh = R"(libMesh-0.7.0+
3
10
n/a
.
n/a
.
3
7 1 0 0 1 2 3 4 5 6 7 8
33 2 1 0 1 2 4 5 8 9
9 3 0 0 1 3 9 4 8 7 2 5 6
0 0 0  2 0 0  2 2 0  0 2 0  1 0 0  2 1 0  1 2 0  0 1 0  1 1 0  0 0 2
)";
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;
  static const testing::Scratch folder;
  static const std::string mesh = folder.Write("mesh.xda", Mesh);
  testing::FuzzFile(folder, "input.xda", bytes, size,
    [](const std::string& path, Context& context)
    { return libmesh::OpenLibMesh({ mesh }, { path }, libmesh::ValueOrder::Hilbert, context); });
  return 0;
}
