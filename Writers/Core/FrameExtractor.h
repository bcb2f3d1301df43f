#ifndef flexmesh_FrameExtractor_h
#define flexmesh_FrameExtractor_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"

#include <vtkObject.h>
#include <vtkSmartPointer.h>

class vtkDataObject;
class vtkDataSet;

namespace flexmesh
{
/// Makes frames of VTK's datasets, without copying numbers that have the right type already.
class FrameExtractor
{
public:
  /// One frame for each dataset, or for each leaf of a composite one. `time` is the pipeline's.
  std::vector<Frame> Extract(const std::vector<vtkSmartPointer<vtkDataObject>>& inputs,
    std::optional<double> time, Context& context);

private:
  Frame ExtractMesh(vtkDataSet* input);

  /// The last cells, and what they were made from, since most inputs keep them from step to step.
  vtkSmartPointer<vtkObject> LastSource;
  vtkMTimeType LastChange = 0;
  Cells LastCells;
  Buffer<Index> LastOrigins;
};
}

#endif
