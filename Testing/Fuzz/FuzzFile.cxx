#include "FuzzFile.h"

namespace flexmesh::testing
{
void FuzzFile(const Scratch& folder, const std::string& name, const std::uint8_t* bytes,
  std::size_t size, const OpenFile& open)
{
  const std::string path = folder.Write(name, { reinterpret_cast<const char*>(bytes), size });
  Context context;
  ErrorOf(
    [&]
    {
      FrameReader reader(open(path, context), context);
      const Catalog& catalog = reader.GetCatalog();
      for (const Part& part : catalog.Parts)
      {
        Request request;
        request.PartName = part.Name;
        ErrorOf([&] { reader.Read(request); });
        request.At = std::max<Step>(catalog.Times.Seconds.size(), 1) - 1;
        request.Share = { 1, 2, 1 };
        request.Shown = { Coordinates::Automatic, 2 };
        ErrorOf([&] { reader.Read(request); });
      }
    });
}
}
