#ifndef flexmesh_mike_DfsuFile_h
#define flexmesh_mike_DfsuFile_h

#include "Mike/ElementTable.h"
#include "Mike/Vocabulary.h"

namespace flexmesh::mike
{
/// The numbers of the MIKE_FM custom block.
struct Sizes
{
  Index Nodes = 0;
  Index Elements = 0;
  Index Faces = 0;
  Index Dimension = 0;
  Index Layers = 0;
  Index SigmaLayers = 0;
  Index Frequencies = 0;
  Index Directions = 0;
};

/// Reads the mesh that the custom block and the static items of a `.dfsu` file describe. It leaves
/// the dynamic items alone, except for the z of a layered mesh.
class DfsuFile
{
public:
  DfsuFile(const std::string& path, Context& context);

  /// The mesh of such a file is a polar plot or an axis, and no place.
  bool IsPointSpectrum() const;
  bool IsSpectral() const { return this->Counts.Frequencies > 0 || this->Counts.Directions > 0; }

  /// Whether the first dynamic item is the z of the nodes.
  bool HasZItem() const;

  /// In the file's precision.
  Values ReadZ(Step step, const Selection& which) const;
  Buffer<double> ReadPoints(Step step, const Selection& which) const;

  /// Solids are turned the way that VTK has them.
  Cells ReadCells(Range range) const;

  std::shared_ptr<const dfs::File> Container;
  DataType Type = DataType::Elements;
  Sizes Counts;
  Space Map;
  eum::Code ZUnit = eum::Metre;

  dfs::Item NodeIds, X, Y, Z, Codes, ElementIds;
  std::optional<dfs::Item> FaceIds, Frequencies, Directions;
  std::optional<ElementTable> Elements, Faces;

private:
  void ReadSizes(const Input& input, const dfs::Header& header);
  void AssignStaticItems();
  Values ReadStaticZ(const Selection& which) const;
  Buffer<double> ReadPlan(const Selection& which) const;
  void TurnSolids(Cells& cells) const;
};
}

#endif
