#ifndef flexmesh_GridBuilder_h
#define flexmesh_GridBuilder_h

#include "Core/Model/Frame.h"

#include <vtkObject.h>
#include <vtkSmartPointer.h>

class vtkUnstructuredGrid;

namespace flexmesh
{
/// Hands frames to VTK without copying their numbers. A buffer that the last frame had too becomes
/// the same VTK object again, so that filters and mappers see that it has not changed.
class GridBuilder
{
public:
  /// `isPiece` adds ghost arrays and global ids.
  void Build(const Frame& frame, bool isPiece, vtkUnstructuredGrid* grid);

  /// Empties the grid, and marks it as the output of a failure.
  static void BuildRefusal(const std::string& failure, vtkUnstructuredGrid* grid);

private:
  struct Made
  {
    /// Held, so that no other buffer gets its address.
    Values Source;
    vtkSmartPointer<vtkObject> Object;
  };

  template <typename Make>
  auto Reuse(const std::string& key, const Values& source, Make make);

  void AddMesh(const Frame& frame, vtkUnstructuredGrid* grid);
  void AddPieceArrays(const Frame& frame, vtkUnstructuredGrid* grid);

  std::map<std::string, Made> Last;
  std::map<std::string, Made> Current;
};
}

#endif
