/**
 * @class   vtkMikeMeshReader
 * @brief   Reads the flexible meshes (.mesh) of DHI's MIKE.
 *
 * It does not read the formats of Medit and MFEM, which have the same extension.
 */

#ifndef vtkMikeMeshReader_h
#define vtkMikeMeshReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshReader.h"

class FLEXMESHIOREADERS_EXPORT vtkMikeMeshReader : public vtkFlexMeshReader
{
public:
  static vtkMikeMeshReader* New();
  vtkTypeMacro(vtkMikeMeshReader, vtkFlexMeshReader);

protected:
  vtkMikeMeshReader() = default;
  ~vtkMikeMeshReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
  bool Recognises(const std::string& file, flexmesh::Context& context) override;
#endif

private:
  vtkMikeMeshReader(const vtkMikeMeshReader&) = delete;
  void operator=(const vtkMikeMeshReader&) = delete;
};

#endif
