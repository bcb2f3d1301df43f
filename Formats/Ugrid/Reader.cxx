#include "Ugrid/Reader.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Core/Text/Numbers.h"
#include "NetCdf/Metadata.h"
#include "NetCdf/Vectors.h"
#include "Ugrid/Elements.h"
#include "Ugrid/Nodes.h"
#include "Ugrid/ResultFiles.h"

namespace flexmesh::ugrid
{
namespace
{
/// The first result colours the mesh: the water level if there is one, or else what changes.
int RankOf(const Quantity& quantity)
{
  const Field& field = quantity.Rows;
  const bool isLevel = StartsWith(Lookup(field.Notes, "cf.standard_name"), "sea_surface_height") ||
    field.Name == "zeta" || field.Name == "elevation";
  if (field.ChangesWithTime)
  {
    return isLevel ? 0 : 1;
  }
  return field.Notes.count(BedLevelNote) != 0 ? 2 : 3;
}

/// The 3 of D-Flow FM's "run_0003_map.nc".
std::optional<std::int64_t> PartitionNumber(const std::string& path)
{
  std::string stem = StemOf(path);
  std::replace(stem.begin(), stem.end(), '_', ' ');
  const std::vector<std::string> words = SplitWords(stem);
  const auto last = std::find_if(words.rbegin(), words.rend(),
    [](const std::string& word) { return word.size() == 4 && ParseInteger(word); });
  return last == words.rend() ? std::nullopt : ParseInteger(*last);
}

/// A partition also holds a rim of its neighbours' faces, which have their domain's number.
void MarkOwnedCells(Part& part, const Mesh& mesh, const std::string& path)
{
  const Field* domains = part.Find(Association::Cell, mesh.Name + "_flowelem_domain");
  const std::optional<std::int64_t> number = PartitionNumber(path);
  if (domains == nullptr || !number)
  {
    return;
  }
  part.OwnedCells = [open = part.Open, read = domains->Read, own = static_cast<double>(*number)]
  {
    const Index count = open().CellCount;
    const Buffer<double> domain = read(0, Range{ 0, count }).Component(0).As<double>();
    Selection owned;
    for (Index cell = 0; cell < count; ++cell)
    {
      if (domain[cell] == own)
      {
        owned.Add(cell);
      }
    }
    return owned;
  };
}

Part MakePart(const File& file, const Mesh& mesh, Location where,
  const std::vector<const Quantity*>& quantities, bool isDefault)
{
  const Elements elements(file, mesh, where);
  Part part;
  part.Name = Concat(OneLine(mesh.Name), ' ', NameOf(where), 's');
  part.Open = [elements, isDefault]
  {
    Geometry geometry = elements.Open();
    geometry.KeepsUnusedPoints = isDefault;
    return geometry;
  };

  std::vector<FieldInfo> scalars;
  for (const Quantity* quantity : quantities)
  {
    if (quantity->Where != Location::Node && quantity->Where != where)
    {
      continue;
    }
    Field field = quantity->Rows;
    if (quantity->Where != Location::Node)
    {
      field.Read = [elements, read = field.Read](Step step, const Selection& cells)
      { return read(step, elements.RowsOf(cells)); };
    }
    part.Add(std::move(field));
    if (quantity->Components == 1 && quantity->Rows.Purpose == Role::Result)
    {
      scalars.push_back(part.Fields().back());
    }
  }
  netcdf::AddVectors(part, scalars);
  MarkOwnedCells(part, mesh, file.Path());
  return part;
}
}

Catalog OpenUgrid(
  const std::string& path, Context& context, const std::vector<std::string>& resultFiles)
{
  const File file(path, context);
  const std::vector<Mesh> meshes = FindMeshes(file);
  Results results = ReadResults(file, meshes, resultFiles);
  std::stable_sort(results.Quantities.begin(), results.Quantities.end(),
    [](const Quantity& left, const Quantity& right) { return RankOf(left) < RankOf(right); });
  std::vector<std::vector<const Quantity*>> onMesh(meshes.size());
  for (const Quantity& quantity : results.Quantities)
  {
    onMesh[quantity.OnMesh].push_back(&quantity);
  }

  Catalog catalog;
  for (auto where = Locations.rbegin(); where != Locations.rend(); ++where)
  {
    for (std::size_t number = 0; number < meshes.size(); ++number)
    {
      const Mesh& mesh = meshes[number];
      if (mesh.At(*where).Along == nullptr)
      {
        continue;
      }
      const bool isDefault = catalog.Parts.empty();
      if (isDefault)
      {
        catalog.Map = ReadSpace(file, mesh);
      }
      catalog.Parts.push_back(MakePart(file, mesh, *where, onMesh[number], isDefault));
    }
  }
  catalog.Times = std::move(results.Times);
  catalog.Notes = netcdf::ReadNotes(file.Globals());
  return catalog;
}

bool IsUgridFile(const std::string& path, Context& context)
{
  return netcdf::IsNetCdf(path, context, IsUgrid);
}
}
