#include "FuzzDelphin.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  flexmesh::testing::FuzzDelphinGeometry("fuzz.g6b", bytes, size);
  return 0;
}
