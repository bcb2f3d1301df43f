#ifndef flexmesh_ugrid_Mesh_h
#define flexmesh_ugrid_Mesh_h

#include "NetCdf/File.h"

#include <array>

/**
 * @file
 * Which variables make each mesh of a file, from its header. Tables that are not needed to draw a
 * mesh (boundaries, neighbours, 1D-2D contacts) are not read.
 */
namespace flexmesh::ugrid
{
using netcdf::Dimension;
using netcdf::File;
using netcdf::Variable;

/// Each has the number of its elements' dimension.
enum class Location
{
  Node,
  Edge,
  Face,
  Volume
};

constexpr std::array<Location, 4> Locations{ Location::Node, Location::Edge, Location::Face,
  Location::Volume };

/// "node", "edge", "face" or "volume".
std::string NameOf(Location location);
std::optional<Location> ParseLocation(std::string_view name);

struct Mesh
{
  struct Elements
  {
    /// Null if the mesh has no such elements.
    const Dimension* Along = nullptr;
    /// Null for nodes.
    const Variable* Table = nullptr;
  };

  std::string Name;
  /// x, y and perhaps z. Empty if the nodes have only a place on a network.
  std::vector<const Variable*> Coordinates;
  std::array<Elements, Locations.size()> AtLocation;
  /// What holds for tables that state no `start_index`, if that is known.
  std::optional<Index> ImpliedStart;

  /// Deltares' extension: the mesh whose edges are the branches, and each node's place on them.
  const Variable* Network = nullptr;
  const Variable* Branch = nullptr;
  const Variable* Offset = nullptr;

  const Elements& At(Location where) const { return this->AtLocation[static_cast<int>(where)]; }
  Elements& At(Location where) { return this->AtLocation[static_cast<int>(where)]; }
};

bool IsTopology(const Variable& variable);

/// Whether the file has a mesh, or values that ask for one.
bool IsUgrid(const File& file);

/// In the file's order, with networks last. Throws if there is none.
std::vector<Mesh> FindMeshes(const File& file);
}

#endif
