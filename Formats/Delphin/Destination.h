#ifndef flexmesh_delphin_Destination_h
#define flexmesh_delphin_Destination_h

#include "Delphin/DataHeader.h"
#include "Delphin/Grid.h"

namespace flexmesh::delphin
{
/// The folder that a run is written into. It may hold other runs, and the one that is being read.
class Destination
{
public:
  Destination(std::string geometryPath, Context& context);

  const std::string& GeometryPath() const { return this->Path; }
  bool IsBinary() const { return this->Binary; }

  /// The path for an array's data file. It is never that of another geometry's output.
  std::string ClaimDataPath(const std::string& arrayName);

  /// The hash of the geometry file that is there, if it says the same and should stay, because
  /// FLUX outputs need its sides.
  std::optional<std::uint32_t> HashOfKeptGeometry(
    const std::vector<Material>& materials, const Grid& grid, const Table& elements) const;

  /// Names the files that will still refer to the geometry, but were made for another content.
  void WarnOfStaleFiles(std::uint32_t hash, const std::set<std::string>& written) const;

private:
  std::string Path;
  Context& Owner;
  bool Binary;
  /// The data files that name the geometry, by file name.
  std::map<std::string, DataHeader> Own;
  /// File names in lower case, since the folder may be copied to Windows.
  std::set<std::string> Foreign;
  std::set<std::string> Claimed;
};
}

#endif
