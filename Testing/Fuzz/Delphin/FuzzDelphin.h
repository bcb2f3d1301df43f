#ifndef flexmesh_testing_FuzzDelphin_h
#define flexmesh_testing_FuzzDelphin_h

#include "Delphin/Reader.h"
#include "FuzzFile.h"

namespace flexmesh::testing
{
inline void FuzzDelphinGeometry(
  const std::string& name, const std::uint8_t* bytes, std::size_t size)
{
  static const Scratch folder;
  FuzzFile(folder, name, bytes, size,
    [](const std::string& path, Context& context) {
      return delphin::OpenDelphin(path, context, delphin::Revolution{ 360, 3 });
    });
}

/// Opens a data file beside the geometry that the seeds name.
inline void FuzzDelphinData(const std::string& name, const std::uint8_t* bytes, std::size_t size)
{
  static const Scratch folder;
  static const std::string geometry = folder.Write("a.g6a",
    "D6GARLZ! 007.000\nTABLE MATERIALS\n1 0 Brick\nTABLE GRID\n1 2\n1\n1\n"
    "TABLE ELEMENT_GEOMETRY\n0 0.5 0.5 0 0 0\n1 2 0.5 1 0 0\n"
    "TABLE SIDES_GEOMETRY\n0 0 0.5 0 0 0\n1 1 0.5 1 0 0\n2 3 0.5 2 0 0\n3 2 1 1 1 1\n");
  FuzzFile(folder, name, bytes, size,
    [](const std::string& path, Context& context) { return delphin::OpenDelphin(path, context); });
}
}

#endif
