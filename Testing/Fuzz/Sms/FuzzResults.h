#ifndef flexmesh_testing_FuzzResults_h
#define flexmesh_testing_FuzzResults_h

#include "FuzzFile.h"
#include "Sms/Reader.h"

namespace flexmesh::testing
{
/// Opens the bytes as results for a mesh whose ids have gaps and are out of order, so that every
/// way of laying values on it can be reached: 4 or 6 values fit the nodes, 2 or 3 the elements.
inline void FuzzResults(const std::uint8_t* bytes, std::size_t size)
{
  static const Scratch folder;
  static const std::string mesh = folder.Write("mesh.2dm",
    "MESH2D\nE3T 3 1 2 3 1\nE3T 1 1 3 6 1\nND 6 0 1 0\nND 1 0 0 0\nND 2 1 0 0\nND 3 1 1 0\n");
  FuzzFile(folder, "input.dat", bytes, size,
    [](const std::string& path, Context& context)
    { return sms::OpenSms(mesh, context, { path }); });
}
}

#endif
