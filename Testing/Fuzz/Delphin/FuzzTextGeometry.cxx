#include "Delphin/Reader.h"
#include "FuzzFile.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;
  static const testing::Scratch folder;
  testing::FuzzFile(folder, "fuzz.g6a", bytes, size,
    [](const std::string& path, Context& context) {
      return delphin::OpenRun(path, context, delphin::Revolution{ 360, 3 });
    });
  return 0;
}
