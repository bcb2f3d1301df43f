#ifndef flexmesh_sms_ResultFiles_h
#define flexmesh_sms_ResultFiles_h

#include "Sms/DataSet.h"

/// Tells SMS's files apart by their content, and finds those that belong together.
namespace flexmesh::sms
{
enum class FileKind
{
  /// A mesh, or nothing that SMS knows.
  Other,
  Super,
  AsciiDat,
  BinaryDat,
  Hdf5
};

FileKind KindOf(const Input& input);

/// The paths that a .sup file lists.
struct SuperFile
{
  std::optional<std::string> Mesh;
  std::vector<std::string> Results;
};

SuperFile ReadSuperFile(const Input& input);

/// The sets of a .dat or XMDF file.
std::vector<DataSet> OpenResults(const Input& input);

/// Which mesh each result file in a folder is named after. `river_fine_depth.dat` belongs to
/// `river_fine.2dm` if that exists, and else to `river.2dm`.
class Neighbours
{
public:
  /// The folder of this file. A mesh counts as present even if it is yet to be written.
  Neighbours(const std::string& path, bool isMesh);

  std::optional<std::string> MeshOf(const std::string& result) const;

  /// Whether a result file with this name would be taken for one of the mesh.
  bool Belongs(const std::string& result, const std::string& mesh) const;

  std::vector<std::string> ResultsOf(const std::string& mesh) const;

private:
  std::vector<std::string> Files;
  /// By stem, in lower case.
  std::map<std::string, std::string> Meshes;
};

/// The mesh of a result file. The Error says which one it looked for.
std::string FindMeshOf(const std::string& result, Context& context);

/// The key of the Remarks in which a mesh lists the result files that were there before it was
/// written. The value is a Fingerprint(), so a file that a later run writes is not affected.
constexpr const char* OutdatedRemark = "Outdated";

/// A hash of the file's size, start and end, followed by its name.
std::string Fingerprint(const Input& input);
}

#endif
