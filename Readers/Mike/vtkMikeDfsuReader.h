/**
 * @class   vtkMikeDfsuReader
 * @brief   Reads the flexible mesh results (.dfsu) of DHI's MIKE.
 *
 * It reads horizontal and layered meshes, vertical profiles and columns, and wave spectra. It does
 * not read the grids and time series of .dfs0 to .dfs3 files.
 */

#ifndef vtkMikeDfsuReader_h
#define vtkMikeDfsuReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshReader.h"

class FLEXMESHIOREADERS_EXPORT vtkMikeDfsuReader : public vtkFlexMeshReader
{
public:
  static vtkMikeDfsuReader* New();
  vtkTypeMacro(vtkMikeDfsuReader, vtkFlexMeshReader);

protected:
  vtkMikeDfsuReader() = default;
  ~vtkMikeDfsuReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
#endif

private:
  vtkMikeDfsuReader(const vtkMikeDfsuReader&) = delete;
  void operator=(const vtkMikeDfsuReader&) = delete;
};

#endif
