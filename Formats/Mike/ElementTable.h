#ifndef flexmesh_mike_ElementTable_h
#define flexmesh_mike_ElementTable_h

#include "Core/Model/Cells.h"
#include "Mike/DfsFile.h"

namespace flexmesh::mike
{
/// Reads any range of the elements or the faces of a `.dfsu` file, with their nodes in the file's
/// order. It holds none of them.
class ElementTable
{
public:
  struct Records
  {
    /// Faces have no types.
    std::optional<dfs::Record> Types;
    dfs::Record NodeCounts;
    dfs::Record Connectivity;
  };

  /// All records hold 32-bit integers. Every element must have this dimension.
  ElementTable(
    std::shared_ptr<const dfs::File> file, const Records& records, Index nodes, int dimension);

  Index Size() const { return this->Stored.NodeCounts.Count; }
  Cells Read(Range range) const;

private:
  Index StartOf(Index element) const;
  void ReadShapes(Range range, Range corners, CellType* types, Index* ends) const;
  void ReadNodes(Range corners, Index* nodes) const;
  [[noreturn]] void RefuseShape(Index element, Index nodes, std::int32_t code) const;

  std::shared_ptr<const dfs::File> File;
  Records Stored;
  Index NodeCount;
  int Dimension;
  /// Where every so many elements begin in the connectivity.
  Lazy<std::vector<Index>> Landmarks;
};
}

#endif
