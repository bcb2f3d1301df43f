/**
 * @class   vtkMikeDfsuWriter
 * @brief   Writes flexible mesh results (.dfsu) for DHI's MIKE.
 *
 * It writes horizontal and layered meshes, vertical profiles and columns, and wave spectra. It does
 * not write solids that do not stand in columns.
 */

#ifndef vtkMikeDfsuWriter_h
#define vtkMikeDfsuWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkMikeDfsuWriter : public vtkFlexMeshWriter
{
public:
  static vtkMikeDfsuWriter* New();
  vtkTypeMacro(vtkMikeDfsuWriter, vtkFlexMeshWriter);

protected:
  vtkMikeDfsuWriter() = default;
  ~vtkMikeDfsuWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

private:
  vtkMikeDfsuWriter(const vtkMikeDfsuWriter&) = delete;
  void operator=(const vtkMikeDfsuWriter&) = delete;
};

#endif
