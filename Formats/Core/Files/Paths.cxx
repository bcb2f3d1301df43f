#include "Core/Files/Paths.h"

#include "Core/Base/Strings.h"

#include <algorithm>
#include <filesystem>

namespace flexmesh
{
namespace fs = std::filesystem;

std::string FileNameOf(const std::string& path)
{
  return fs::path(path).filename();
}

std::string StemOf(const std::string& path)
{
  return fs::path(path).stem();
}

std::string ExtensionOf(const std::string& path)
{
  return ToLower(fs::path(path).extension().string());
}

std::string PathBeside(const std::string& path, std::string name)
{
  std::replace(name.begin(), name.end(), '\\', '/');
  return fs::path(path).parent_path() / name;
}

std::optional<std::string> FindBeside(const std::string& path, const std::string& name)
{
  const std::string exact = PathBeside(path, name);
  std::error_code ignored;
  if (fs::is_regular_file(exact, ignored))
  {
    return exact;
  }
  for (const std::string& candidate : FilesBeside(exact))
  {
    if (EqualNoCase(FileNameOf(candidate), FileNameOf(exact)))
    {
      return candidate;
    }
  }
  return std::nullopt;
}

std::vector<std::string> FilesBeside(const std::string& path)
{
  const fs::path folder = fs::path(path).parent_path();
  std::vector<std::string> files;
  std::error_code failure;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, failure);
       !failure && entry != fs::directory_iterator(); entry.increment(failure))
  {
    std::error_code ignored;
    if (entry->is_regular_file(ignored))
    {
      files.push_back(folder / entry->path().filename());
    }
  }
  std::sort(files.begin(), files.end(), NaturalLess);
  return files;
}
}
