/**
 * @class   vtkFiniteElementCFReader
 * @brief   reads netCDF files of the finite-element CF proposal
 *
 * Reads a mesh of lines, triangles, quadrilaterals, tetrahedra or hexahedra, and the fields on its
 * function spaces. The cells get the highest degree among the coordinates and the selected fields,
 * so that each field interpolates exactly as its basis says. Of several topologies only the first
 * is read.
 */

#ifndef vtkFiniteElementCFReader_h
#define vtkFiniteElementCFReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshReader.h"

class FLEXMESHIOREADERS_EXPORT vtkFiniteElementCFReader : public vtkFlexMeshReader
{
public:
  static vtkFiniteElementCFReader* New();
  vtkTypeMacro(vtkFiniteElementCFReader, vtkFlexMeshReader);

protected:
  vtkFiniteElementCFReader() = default;
  ~vtkFiniteElementCFReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
  bool Recognises(const std::string& file, flexmesh::Context& context) override;
  bool OpenDependsOnSelection() const override
  {
    return true;
  }
#endif

private:
  vtkFiniteElementCFReader(const vtkFiniteElementCFReader&) = delete;
  void operator=(const vtkFiniteElementCFReader&) = delete;
};

#endif
