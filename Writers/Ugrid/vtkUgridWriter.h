/**
 * @class   vtkUgridWriter
 * @brief   Writes a mesh and its arrays, at all time steps, as a netCDF file in the UGRID
 * convention.
 *
 * Higher-order cells are reduced to their corners. Text, field data and the movement of points are
 * left out, with a warning.
 */

#ifndef vtkUgridWriter_h
#define vtkUgridWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkUgridWriter : public vtkFlexMeshWriter
{
public:
  static vtkUgridWriter* New();
  vtkTypeMacro(vtkUgridWriter, vtkFlexMeshWriter);

protected:
  vtkUgridWriter() = default;
  ~vtkUgridWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

private:
  vtkUgridWriter(const vtkUgridWriter&) = delete;
  void operator=(const vtkUgridWriter&) = delete;
};

#endif
