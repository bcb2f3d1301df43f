#ifndef flexmesh_mike_DfsuLayout_h
#define flexmesh_mike_DfsuLayout_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "Mike/Vocabulary.h"

namespace flexmesh::mike
{
/// The mesh of a frame as a `.dfsu` file holds it, and the way there for the values of every step.
class DfsuLayout
{
public:
  /// Takes the ids, codes and layer numbers out of the frame. The plot of a point spectrum is kept
  /// as it is.
  DfsuLayout(Frame& frame, bool isPlot, Context& context);

  /// Values of the frame's points or cells, for the file's nodes or elements.
  Values Arrange(const Values& values, Association where) const;

  Mesh Table;
  Index Dimension = 0;
  Index Layers = 0;
  Index SigmaLayers = 0;

private:
  void CountLayers(const Frame& stacked, const std::vector<Index>& heights, Context& context);

  /// Absent where the order is the frame's own.
  std::map<Association, Buffer<Index>> Sources;
};
}

#endif
