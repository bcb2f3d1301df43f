#ifndef flexmesh_libmesh_Mesh_h
#define flexmesh_libmesh_Mesh_h

#include "LibMesh/ElementTypes.h"

#include <map>

namespace flexmesh::libmesh
{
using NameMap = std::map<std::int32_t, std::string>;

struct SideRow
{
  Index Element;
  std::int32_t Side;
  std::int32_t Id;
};

struct NodeRow
{
  Index Node;
  std::int32_t Id;
};

/// Integers that an application keeps on each node or element: one tuple, with one for each name.
struct ExtraIntegers
{
  std::vector<std::string> Names;
  Buffer<std::int64_t> Tuples;
};

/// A mesh as libMesh has it, but without gaps among its nodes. A column that the file lacks is
/// empty.
struct Mesh
{
  Buffer<double> Points;
  Buffer<std::int64_t> NodeUniqueIds;
  ExtraIntegers NodeIntegers;

  /// The elements of all levels. Element i has Nodes[Offsets[i]] up to Nodes[Offsets[i + 1]].
  Buffer<std::uint8_t> Types;
  Buffer<Index> Offsets;
  Buffer<Index> Nodes;
  /// The element after the last one of each level.
  std::vector<Index> LevelEnds;
  Buffer<Index> Parents;
  Buffer<std::int64_t> UniqueIds;
  Buffer<std::int32_t> Partitions;
  Buffer<std::int32_t> Subdomains;
  Buffer<std::int32_t> PLevels;
  ExtraIntegers ElementIntegers;

  Buffer<SideRow> SideSets;
  Buffer<NodeRow> NodeSets;
  /// Rows of edge sets and shell face sets, which are checked but not kept.
  std::size_t OtherSetRows = 0;

  NameMap SubdomainNames;
  NameMap SideSetNames;
  NameMap NodeSetNames;

  Index NodeCount() const { return static_cast<Index>(this->Points.size() / 3); }
  Index ElementCount() const { return static_cast<Index>(this->Types.size()); }
  const ElementType& TypeOf(Index element) const { return *FindType(this->Types[element]); }
  const Index* NodesOf(Index element) const { return this->Nodes.data() + this->Offsets[element]; }

  std::int32_t SubdomainOf(Index element) const
  {
    return this->Subdomains.empty() ? 0 : this->Subdomains[element];
  }

  /// The elements that are nobody's parent.
  Selection ActiveElements() const;
  std::vector<const ElementType*> TypesPresent() const;
  Buffer<std::int32_t> Levels(const Selection& elements) const;

  /// Shares the buffers of the mesh where it can.
  Cells ToCells(const Selection& elements) const;

  /// Whether values for the one lie at the same places in the other.
  bool IsSameAs(const Mesh& other) const;
};
}

#endif
