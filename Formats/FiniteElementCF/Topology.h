#ifndef flexmesh_finiteelementcf_Topology_h
#define flexmesh_finiteelementcf_Topology_h

#include "FiniteElementCF/FunctionSpace.h"
#include "NetCdf/File.h"

namespace flexmesh::finiteelementcf
{
/**
 * The first topology of a file, and the function spaces on its elements. The DOF locations of a
 * basis that has formulas are not read, since nothing depends on them.
 */
class Topology
{
public:
  explicit Topology(netcdf::File file);

  const netcdf::File& GetFile() const { return this->Source; }
  const netcdf::Variable& GetVariable() const { return *this->Dummy; }
  const Shape& GetShape() const { return *this->Element; }

  /// Vertices are abstract, so nothing bounds their numbers.
  Table Vertices() const;

  /// The table that a field's `function_space` names. It is an Error if there is none.
  const netcdf::Variable& TableOf(const netcdf::Variable& field) const;

  /// Whether the table has a row for each element of this topology.
  bool Owns(const netcdf::Variable& table) const { return table.Uses(this->Elements); }

  /// One more than the highest number in a table.
  Index CountDofs(const netcdf::Variable& table) const;

  /// The same object for the same arguments.
  SpacePointer GetSpace(const netcdf::Variable& table, Index dofCount);

  /// The linear space whose degrees of freedom are the vertices.
  SpacePointer GetVertexSpace(Index vertexCount);

private:
  Table ReadTable(const netcdf::Variable& table, Index count, const char* what) const;

  netcdf::File Source;
  const netcdf::Variable* Dummy = nullptr;
  const netcdf::Variable* Corners = nullptr;
  const netcdf::Dimension* Elements = nullptr;
  const Shape* Element = nullptr;
  std::map<std::pair<const netcdf::Variable*, Index>, SpacePointer> Spaces;
};
}

#endif
