#include "Ugrid/Quantities.h"

#include "Core/Base/Strings.h"
#include "NetCdf/Time.h"
#include "Ugrid/Elements.h"

namespace flexmesh::ugrid
{
namespace
{
/// The elements that a dimension of the file counts.
struct Site
{
  std::size_t OnMesh;
  Location Where;
  const Dimension* Along;
};

class Finder
{
public:
  Finder(const File& file, const File& meshFile, const std::vector<Mesh>& meshes)
    : Source(file)
    , Meshes(meshes)
  {
    this->MatchDimensions(meshFile);
    this->FindStructure(meshFile);
  }

  Results Find()
  {
    std::set<const Dimension*> elements;
    for (const auto& [dimension, site] : this->Sites)
    {
      elements.insert(dimension);
    }
    for (const Variable& variable : this->Source.Variables())
    {
      if (const Variable* set = this->IndexSetOf(variable))
      {
        elements.insert(set->Dimensions[0]);
      }
    }
    netcdf::TimeCoordinate time = netcdf::ReadTime(this->Source, elements);
    this->Steps = time.Steps;
    for (const Variable& variable : this->Source.Variables())
    {
      try
      {
        this->Consider(variable);
      }
      catch (const Error& error)
      {
        this->Source.GetContext().Warn(Concat(error.what(), "; the variable is left out"));
      }
    }
    return { std::move(this->Found), std::move(time.Axis) };
  }

private:
  void MatchDimensions(const File& meshFile)
  {
    for (std::size_t mesh = 0; mesh < this->Meshes.size(); ++mesh)
    {
      for (const Location where : Locations)
      {
        const Dimension* wanted = this->Meshes[mesh].At(where).Along;
        const Dimension* found =
          wanted != nullptr ? this->Source.FindDimension(wanted->Name) : nullptr;
        if (found == nullptr)
        {
          continue;
        }
        if (found->Length != wanted->Length)
        {
          throw Error(this->Source.Path(), ": dimension ", Quote(found->Name), ": expected the ",
            wanted->Length, ' ', NameOf(where), "s of ", meshFile.Path(), ", found ",
            found->Length);
        }
        this->Sites.emplace(found, Site{ mesh, where, found });
      }
    }
  }

  /// By name, since a file of results may repeat the mesh.
  void FindStructure(const File& meshFile)
  {
    for (const Mesh& mesh : this->Meshes)
    {
      std::vector<const Variable*> used = mesh.Coordinates;
      used.insert(used.end(), { mesh.Branch, mesh.Offset, mesh.At(Location::Face).Table });
      for (const Variable* variable : used)
      {
        this->Hidden.insert(variable != nullptr ? variable->Name : "");
      }
    }
    for (const File* file : { &meshFile, &this->Source })
    {
      for (const Variable& variable : file->Variables())
      {
        for (const auto& [name, attribute] : variable.Attributes)
        {
          const bool hides = name == "bounds" || name == "volume_shape_type" ||
            name == "location_index_set" || EndsWith(name, "_connectivity");
          if (hides || (IsTopology(variable) && EndsWith(name, "_coordinates")))
          {
            const std::vector<std::string> listed = SplitWords(attribute.Text);
            (hides ? this->Hidden : this->Coordinates).insert(listed.begin(), listed.end());
          }
        }
      }
    }
  }

  const Variable* IndexSetOf(const Variable& variable) const
  {
    const Variable* set = this->Source.Named(variable, "location_index_set");
    return set != nullptr && set->Dimensions.size() == 1 ? set : nullptr;
  }

  std::vector<Site> SitesOf(const Variable& variable) const
  {
    const std::optional<Location> stated = ParseLocation(variable.Text("location"));
    const std::string mesh = variable.Text("mesh");
    std::vector<Site> sites;
    std::vector<Site> named;
    for (const Dimension* dimension : variable.Dimensions)
    {
      const auto [first, last] = this->Sites.equal_range(dimension);
      for (auto entry = first; entry != last; ++entry)
      {
        const Site& site = entry->second;
        if (stated.value_or(site.Where) == site.Where)
        {
          (this->Meshes[site.OnMesh].Name == mesh ? named : sites).push_back(site);
        }
      }
    }
    return named.empty() ? sites : named;
  }

  void Consider(const Variable& variable)
  {
    const std::string role = variable.Text("cf_role");
    const bool isEmpty = std::any_of(variable.Dimensions.begin(), variable.Dimensions.end(),
      [](const Dimension* dimension) { return dimension->Length == 0; });
    if (!variable.IsNumeric() || isEmpty || this->Hidden.count(variable.Name) != 0 ||
      EndsWith(role, "_connectivity") || StartsWith(role, "mesh_topology"))
    {
      return;
    }
    if (const Variable* set = this->IndexSetOf(variable))
    {
      this->AddOnIndexSet(variable, *set);
      return;
    }
    for (const Site& site : this->SitesOf(variable))
    {
      this->Add(variable, site);
    }
  }

  void AddOnIndexSet(const Variable& variable, const Variable& set)
  {
    const std::optional<Location> where = ParseLocation(set.Text("location"));
    const auto mesh = std::find_if(this->Meshes.begin(), this->Meshes.end(),
      [&](const Mesh& candidate) { return candidate.Name == set.Text("mesh"); });
    if (mesh == this->Meshes.end() || !where || mesh->At(*where).Along == nullptr)
    {
      this->Source.Fail(variable, "expected its index set to lie on a mesh, found mesh ",
        Quote(set.Text("mesh")), " and location ", Quote(set.Text("location")));
    }
    const netcdf::IndexTable list(this->Source, set, set.Dimensions[0]);
    const Index count = ToIndex(mesh->At(*where).Along->Length, "elements");
    const Cached<Buffer<Index>> positions(this->Source.GetContext(),
      [list, count, what = NameOf(*where) + 's']
      {
        const Buffer<Index> members = ReadList(list, count, what.c_str());
        Buffer<Index> inverse(count, NoIndex);
        for (Index position = 0; position < list.Rows(); ++position)
        {
          if (members[position] != NoIndex)
          {
            inverse[members[position]] = position;
          }
        }
        return inverse;
      });
    const auto onMesh = static_cast<std::size_t>(mesh - this->Meshes.begin());
    Field& field = this->Add(variable, { onMesh, *where, set.Dimensions[0] }).Rows;
    field = Remap(field, [positions] { return *positions; });
  }

  Quantity& Add(const Variable& variable, const Site& site)
  {
    if (variable.Dimensions.size() > (variable.Uses(this->Steps) ? 3U : 2U))
    {
      this->Source.Fail(variable, "expected at most one dimension besides time and ",
        NameOf(site.Where), ", found ", variable.Shape());
    }
    const netcdf::Tuples tuples(this->Source, variable, site.Along, this->Steps);
    const bool isCoordinate = this->Coordinates.count(variable.Name) != 0;
    const bool isCode = variable.Has("flag_meanings") && !tuples.ChangesWithTime();
    const bool isNumbering =
      EndsWith(variable.Name, "_domain") || EndsWith(variable.Name, "_globalnr");
    Field field = netcdf::MakeField(
      tuples, site.Where == Location::Node ? Association::Point : Association::Cell);
    if (isCoordinate || isCode || isNumbering)
    {
      field.Purpose = Role::Structure;
    }
    if (site.Where == Location::Node && EndsWith(variable.Name, "_node_z") &&
      tuples.Components() == 1)
    {
      field.Notes[BedLevelNote] = "1";
    }
    this->Found.push_back({ std::move(field), site.OnMesh, site.Where, tuples.Components() });
    return this->Found.back();
  }

  const File& Source;
  const std::vector<Mesh>& Meshes;
  std::multimap<const Dimension*, Site> Sites;
  std::set<std::string> Hidden;
  std::set<std::string> Coordinates;
  const Dimension* Steps = nullptr;
  std::vector<Quantity> Found;
};
}

Results FindResults(const File& file, const File& meshFile, const std::vector<Mesh>& meshes)
{
  return Finder(file, meshFile, meshes).Find();
}
}
