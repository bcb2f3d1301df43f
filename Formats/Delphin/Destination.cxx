#include "Delphin/Destination.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Delphin/DataFile.h"
#include "Delphin/Notes.h"

namespace flexmesh::delphin
{
namespace
{
bool IsBinaryName(const std::string& path)
{
  const std::string extension = ExtensionOf(path);
  if (extension != ".g6a" && extension != ".g6b")
  {
    throw Error("expected the name of a geometry file, ending in .g6a or .g6b, found ",
      Quote(FileNameOf(path)), "; the data files are written beside it");
  }
  const std::string name = FileNameOf(path);
  if (Trim(OneLine(name)) != name || name.find('\\') != std::string::npos)
  {
    throw Error("GEO_FILE cannot hold the name ", Quote(name),
      ": expected one without control characters, backslashes and leading blanks");
  }
  return extension == ".g6b";
}

/// The grids themselves may differ in columns and rows that are void throughout.
bool LieAlike(const Grid& one, const Table& inOne, const Grid& other, const Table& inOther)
{
  const auto isSameBox = [&](Index a, Index b)
  {
    const GridPosition here = one.PositionOf(a);
    const GridPosition there = other.PositionOf(b);
    for (int axis = 0; axis < one.Dimension(); ++axis)
    {
      const auto lines = one.Lines(axis).begin() + here[axis];
      if (!std::equal(lines, lines + 2, other.Lines(axis).begin() + there[axis]))
      {
        return false;
      }
    }
    return true;
  };
  return one.Dimension() == other.Dimension() &&
    (one.Dimension() == 3 || one.Sizes(AxisZ) == other.Sizes(AxisZ)) &&
    std::equal(inOne.Corners.begin(), inOne.Corners.end(), inOther.Corners.begin(),
      inOther.Corners.end(), isSameBox);
}

/// Nothing for a file that is no readable data file.
std::optional<DataHeader> TryHeader(const std::string& path)
{
  try
  {
    Context unwatched;
    return ReadDataHeader(Input(path, unwatched));
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}
}

Destination::Destination(std::string geometryPath, Context& context)
  : Path(std::move(geometryPath))
  , Owner(context)
  , Binary(IsBinaryName(this->Path))
{
  for (const std::string& path : DataFilesBeside(this->Path))
  {
    const std::optional<DataHeader> header = TryHeader(path);
    if (header && NamesGeometry(path, *header, this->Path))
    {
      this->Own.emplace(FileNameOf(path), *header);
    }
    else
    {
      this->Foreign.insert(ToLower(FileNameOf(path)));
    }
  }
}

std::string Destination::ClaimDataPath(const std::string& arrayName)
{
  const char* const extension = this->Binary ? ".d6b" : ".d6o";
  const std::string plain = SafeFileName(arrayName);
  for (int attempt = 1;; ++attempt)
  {
    const std::string stem = attempt == 1 ? plain : Concat(plain, " (", attempt, ')');
    const std::string qualified = QualifiedStem(stem, this->Path) + extension;
    const bool isTaken = this->Foreign.count(ToLower(stem + extension)) != 0;
    const std::string name =
      isTaken || this->Own.count(qualified) != 0 ? qualified : stem + extension;
    if (this->Foreign.count(ToLower(name)) == 0 && this->Claimed.insert(ToLower(name)).second)
    {
      return PathBeside(this->Path, name);
    }
  }
}

std::optional<std::uint32_t> Destination::HashOfKeptGeometry(
  const std::vector<Material>& materials, const Grid& grid, const Table& elements) const
{
  const auto isFlux = [](const auto& file) { return file.second.Type == OutputType::Flux; };
  if (std::none_of(this->Own.begin(), this->Own.end(), isFlux))
  {
    return std::nullopt;
  }
  try
  {
    Context unwatched;
    const Construction there(this->Path, unwatched);
    const bool isSame = there.Materials() == materials &&
      there.Elements().Kinds == elements.Kinds &&
      LieAlike(there.GetGrid(), there.Elements(), grid, elements);
    return isSame ? std::optional<std::uint32_t>(there.Hash()) : std::nullopt;
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}

void Destination::WarnOfStaleFiles(std::uint32_t hash, const std::set<std::string>& written) const
{
  std::vector<std::string> stale;
  for (const auto& [name, header] : this->Own)
  {
    if (header.GeoFileHash != hash && written.count(PathBeside(this->Path, name)) == 0)
    {
      stale.push_back(name);
    }
  }
  if (!stale.empty())
  {
    this->Owner.Warn(Concat("these files were made for the geometry that is now replaced, and may ",
      "not fit the new one: ", QuoteAll(stale)));
  }
}
}
