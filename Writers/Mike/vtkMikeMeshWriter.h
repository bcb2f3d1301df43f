/**
 * @class   vtkMikeMeshWriter
 * @brief   Writes a flexible mesh (.mesh) for DHI's MIKE.
 *
 * It writes triangles and quadrilaterals with their ids and boundary codes, and no results.
 */

#ifndef vtkMikeMeshWriter_h
#define vtkMikeMeshWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkMikeMeshWriter : public vtkFlexMeshWriter
{
public:
  static vtkMikeMeshWriter* New();
  vtkTypeMacro(vtkMikeMeshWriter, vtkFlexMeshWriter);

protected:
  vtkMikeMeshWriter() = default;
  ~vtkMikeMeshWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
  bool HoldsTime() const override
  {
    return false;
  }
#endif

private:
  vtkMikeMeshWriter(const vtkMikeMeshWriter&) = delete;
  void operator=(const vtkMikeMeshWriter&) = delete;
};

#endif
