// Stands in for libFuzzer where that is not linked: runs a target on the files of some folders.

#include "Support.h"

#include <filesystem>
#include <iostream>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size);

int main(int argc, char* argv[])
{
  int count = 0;
  for (const std::string& folder : std::vector<std::string>(argv + 1, argv + argc))
  {
    if (folder.front() == '-')
    {
      continue;
    }
    for (const auto& file : std::filesystem::directory_iterator(folder))
    {
      std::cout << file.path() << std::endl;
      const std::string bytes = flexmesh::testing::ReadBytes(file.path());
      LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
      ++count;
    }
  }
  return count > 0 ? 0 : 1;
}
