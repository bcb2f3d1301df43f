#ifndef flexmesh_Paths_h
#define flexmesh_Paths_h

#include <optional>
#include <string>
#include <vector>

namespace flexmesh
{
/// For "runs/Tide.MAP.nc": "Tide.MAP.nc", "Tide.MAP" and ".nc". The extension is in lower case.
std::string FileNameOf(const std::string& path);
std::string StemOf(const std::string& path);
std::string ExtensionOf(const std::string& path);

/// The path of a file that another one names: relative to that one, with either kind of slash.
std::string PathBeside(const std::string& path, std::string name);

/// The same, if the file exists in this or in any other letter case.
std::optional<std::string> FindBeside(const std::string& path, const std::string& name);

/// The paths of the regular files in this file's folder, itself included, in natural order.
std::vector<std::string> FilesBeside(const std::string& path);
}

#endif
