/**
 * @class   vtkDelphinWriter
 * @brief   Writes an axis-aligned grid as the results of Delphin 6.
 *
 * FileName is the geometry file: text for .g6a and binary for .g6b. Each array or component becomes
 * a data file beside it. Sides and FLUX outputs are not written.
 */

#ifndef vtkDelphinWriter_h
#define vtkDelphinWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkDelphinWriter : public vtkFlexMeshWriter
{
public:
  static vtkDelphinWriter* New();
  vtkTypeMacro(vtkDelphinWriter, vtkFlexMeshWriter);

protected:
  vtkDelphinWriter() = default;
  ~vtkDelphinWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

private:
  vtkDelphinWriter(const vtkDelphinWriter&) = delete;
  void operator=(const vtkDelphinWriter&) = delete;
};

#endif
