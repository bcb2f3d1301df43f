/**
 * @class   vtkUgridReader
 * @brief   Reads unstructured meshes and their results from netCDF files in the UGRID convention.
 *
 * The volumes, faces, edges and nodes of each mesh are parts. Layers come as the components of an
 * array, and are not extruded. The partitions of a parallel D-Flow FM run open as one mesh.
 */

#ifndef vtkUgridReader_h
#define vtkUgridReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshResultsReader.h"

class FLEXMESHIOREADERS_EXPORT vtkUgridReader : public vtkFlexMeshResultsReader
{
public:
  static vtkUgridReader* New();
  vtkTypeMacro(vtkUgridReader, vtkFlexMeshResultsReader);

protected:
  vtkUgridReader() = default;
  ~vtkUgridReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
  bool Recognises(const std::string& file, flexmesh::Context& context) override;
#endif

private:
  vtkUgridReader(const vtkUgridReader&) = delete;
  void operator=(const vtkUgridReader&) = delete;
};

#endif
