#ifndef flexmesh_mike_Columns_h
#define flexmesh_mike_Columns_h

#include "Mike/DfsuFile.h"

namespace flexmesh::mike
{
/// The columns of a layered file. It does not store them, so they are found in one pass over its
/// elements, when first needed. Copies share the result.
class Columns
{
public:
  enum class End
  {
    Bottom,
    Surface
  };

  explicit Columns(std::shared_ptr<const DfsuFile> file);

  /// The first element, from this one on, that stands on the bed.
  Index NextFoot(Index element) const;

  /// Counted from 0 at the bottom, with the columns aligned at the top.
  Values ReadLayers(const Selection& elements) const;

  /// A face for each column, with the arrays of the element that it belongs to.
  Part MakePart(End end, const Part& elements) const;

private:
  struct Stacks
  {
    /// The first element of each column, and then the number of elements.
    std::vector<Index> Feet;
    Index Layers = 0;
  };

  static Stacks FindStacks(const DfsuFile& file);
  Index ElementAt(End end, Index column) const;
  Cells ReadFaces(End end, Range columns) const;

  std::shared_ptr<const DfsuFile> File;
  /// Kept for good: one number a column is cheaper than a pass over the file at a later step.
  Lazy<Stacks> Found;
};
}

#endif
