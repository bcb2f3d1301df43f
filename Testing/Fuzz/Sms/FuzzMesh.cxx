// The input is a .2dm file.

#include "FuzzFile.h"
#include "Sms/Reader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;

  static const testing::Scratch folder;
  testing::FuzzFile(folder, "input.2dm", bytes, size,
    [](const std::string& path, Context& context) { return sms::OpenSms(path, context); });
  return 0;
}
