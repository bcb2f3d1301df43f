#ifndef flexmesh_ugrid_MeshWriter_h
#define flexmesh_ugrid_MeshWriter_h

#include "NetCdf/Writer.h"
#include "Ugrid/Mesh.h"

namespace flexmesh::ugrid
{
/// The variables of a mesh, in the form that D-Flow FM, MDAL and ParaView's own reader all accept.
class MeshWriter
{
public:
  /// Defines them. The frame's cells are linear, and of one dimension.
  MeshWriter(netcdf::Writer& file, const Frame& frame);

  /// Defines a point or cell array on the mesh.
  netcdf::Writer::VariableId AddArray(Array array);

  /// Puts the coordinates and the table, once the definitions have ended.
  void Put(Frame frame);

private:
  using VariableId = netcdf::Writer::VariableId;

  void AddCoordinates(const Frame& frame);
  void AddTable(const Cells& cells);
  void PutTable(const Cells& cells);

  netcdf::Writer& Target;
  Location Where;
  std::string Name;
  VariableId Topology;
  netcdf::Writer::DimensionId Nodes;
  netcdf::Writer::DimensionId Elements;
  std::optional<VariableId> Projection;
  std::vector<VariableId> Axes;
  VariableId Table{};
  VariableId Shapes{};
  Index Width = 0;
};

/// Where the frame's cells belong in a mesh.
Location LocationOf(const Cells& cells);
}

#endif
