#include "Ugrid/Mesh.h"

#include "Core/Base/Strings.h"
#include "Ugrid/Nodes.h"

namespace flexmesh::ugrid
{
namespace
{
constexpr std::array<const char*, Locations.size()> LocationNames{ "node", "edge", "face",
  "volume" };

const Dimension* FindElementDimension(
  const File& file, const Variable& topology, const std::string& location, const Variable& table)
{
  if (table.Dimensions.size() != 2)
  {
    file.Fail(table, "expected a table of ", location, "s and their nodes, found ", table.Shape());
  }
  if (const Dimension* stated = file.FindDimension(topology.Text(location + "_dimension"));
      table.Uses(stated))
  {
    return stated;
  }
  for (const Variable* coordinate : file.Listed(topology, location + "_coordinates"))
  {
    if (coordinate->Dimensions.size() == 1 && table.Uses(coordinate->Dimensions[0]))
    {
      return coordinate->Dimensions[0];
    }
  }
  const bool isTransposed = table.Dimensions[0]->Length <= 4 && table.Dimensions[1]->Length > 8;
  return table.Dimensions[isTransposed ? 1 : 0];
}

void SetNodes(
  const File& file, const Variable& owner, std::vector<const Variable*> listed, Mesh& mesh)
{
  if (listed.size() < 2)
  {
    file.Fail(owner, "expected two or three variables of this file in node_coordinates, found ",
      Quote(owner.Text("node_coordinates")));
  }
  for (const Variable* coordinate : listed)
  {
    if (coordinate->Dimensions.size() != 1 || coordinate->Dimensions != listed[0]->Dimensions)
    {
      file.Fail(*coordinate, "expected a coordinate for each node, found ", coordinate->Shape());
    }
  }
  mesh.At(Location::Node).Along = listed[0]->Dimensions[0];
  if (mesh.Network != nullptr && !listed[0]->IsReal())
  {
    mesh.Branch = listed[0];
    mesh.Offset = listed[1];
    listed.erase(listed.begin(), listed.size() < 4 ? listed.end() : listed.begin() + 2);
  }
  if (!listed.empty() && AxisOf(*listed[0]) == Axis::Y && AxisOf(*listed[1]) == Axis::X)
  {
    std::swap(listed[0], listed[1]);
  }
  listed.resize(std::min<std::size_t>(listed.size(), 3));
  mesh.Coordinates = std::move(listed);
}

Mesh ReadMesh(const File& file, const Variable& topology)
{
  Mesh mesh;
  mesh.Name = topology.Name;
  mesh.Network = file.Named(topology, "coordinate_space");
  SetNodes(file, topology, file.Listed(topology, "node_coordinates"), mesh);
  for (const Location where : { Location::Edge, Location::Face, Location::Volume })
  {
    if (const Variable* table = file.Named(topology, NameOf(where) + "_node_connectivity"))
    {
      mesh.At(where) = { FindElementDimension(file, topology, NameOf(where), *table), table };
    }
  }
  return mesh;
}

bool IsFvcom(const File& file)
{
  return file.Find("nv") != nullptr && file.Find("lon") != nullptr && file.Find("lat") != nullptr &&
    file.Find("nv")->Dimensions.size() == 2;
}

/// FVCOM's variables name a mesh that older versions do not write.
Mesh ImplyFvcomMesh(const File& file)
{
  const Variable& table = *file.Find("nv");
  Mesh mesh;
  mesh.Name = "fvcom_mesh";
  mesh.ImpliedStart = 1;
  SetNodes(file, table, { file.Find("lon"), file.Find("lat") }, mesh);
  // A run in metres leaves longitude and latitude at 0.
  if (file.Find("x") != nullptr && file.Find("y") != nullptr &&
    LargestSampled(file, *mesh.Coordinates[0]) == 0)
  {
    SetNodes(file, table, { file.Find("x"), file.Find("y") }, mesh);
  }
  mesh.At(Location::Face) = { table.Dimensions[table.Dimensions[0]->Length == 3 ? 1 : 0], &table };
  return mesh;
}

[[noreturn]] void RefuseWithoutMesh(const File& file)
{
  const std::string cause =
    file.Path() + ": found no UGRID mesh topology (a variable whose cf_role is mesh_topology)";
  for (const Variable& variable : file.Variables())
  {
    if (!variable.Text("mesh").empty())
    {
      throw Error(cause, "; its variables ask for the mesh ", Quote(variable.Text("mesh")),
        ", so open the file that has it, and add this one under Result Files");
    }
  }
  throw Error(cause);
}
}

std::string NameOf(Location location)
{
  return LocationNames[static_cast<int>(location)];
}

std::optional<Location> ParseLocation(std::string_view name)
{
  for (const Location location : Locations)
  {
    if (EqualNoCase(name, NameOf(location)))
    {
      return location;
    }
  }
  return std::nullopt;
}

bool IsTopology(const Variable& variable)
{
  return variable.Text("cf_role") == "mesh_topology";
}

bool IsUgrid(const File& file)
{
  return IsFvcom(file) ||
    std::any_of(file.Variables().begin(), file.Variables().end(),
      [](const Variable& variable)
      {
        return IsTopology(variable) ||
          (variable.Has("mesh") && ParseLocation(variable.Text("location")));
      });
}

std::vector<Mesh> FindMeshes(const File& file)
{
  std::vector<Mesh> meshes;
  std::vector<std::string> failures;
  for (const Variable& variable : file.Variables())
  {
    try
    {
      if (IsTopology(variable))
      {
        meshes.push_back(ReadMesh(file, variable));
      }
    }
    catch (const Error& error)
    {
      failures.emplace_back(error.what());
    }
  }
  if (meshes.empty())
  {
    if (!failures.empty())
    {
      throw Error(failures.front());
    }
    if (!IsFvcom(file))
    {
      RefuseWithoutMesh(file);
    }
    return { ImplyFvcomMesh(file) };
  }
  for (const std::string& failure : failures)
  {
    file.GetContext().Warn(failure + "; this mesh is left out");
  }

  std::set<std::string> networks;
  for (const Mesh& mesh : meshes)
  {
    networks.insert(mesh.Network != nullptr ? mesh.Network->Name : "");
  }
  std::stable_partition(
    meshes.begin(), meshes.end(), [&](const Mesh& mesh) { return networks.count(mesh.Name) == 0; });
  return meshes;
}
}
