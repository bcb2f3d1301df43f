#ifndef flexmesh_sms_Mesh_h
#define flexmesh_sms_Mesh_h

#include "Sms/Cards.h"
#include "Sms/NodeStrings.h"

namespace flexmesh::sms
{
/// A line of a Gen2DM block, as stored.
struct ModelCard
{
  std::string Text;
  Offset Start = 0;
};

/// Nodes and elements keep the order of the file.
struct Mesh
{
  std::string Name;
  IdIndex Nodes;
  Buffer<double> Points;
  IdIndex Elements;
  Cells Topology;
  /// Empty if no element has a material; else 0 for one that has none.
  Buffer<std::int32_t> Materials;
  /// The columns after the material. NaN for an element that lacks one.
  std::vector<Buffer<double>> Columns;
  std::vector<NodeString> Strings;
  std::vector<ModelCard> ModelCards;
  std::vector<Remark> Remarks;
};

}

#endif
