// The input is a text .dat file; the seeds lead to that form.

#include "FuzzResults.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  flexmesh::testing::FuzzResults(bytes, size);
  return 0;
}
