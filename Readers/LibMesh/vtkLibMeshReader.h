/**
 * @class   vtkLibMeshReader
 * @brief   reads libMesh's XDA and XDR meshes and solutions
 *
 * Reads meshes of every version, plain or compressed, with their refinement, subdomains and
 * boundary sets, and solution files as time steps. Variables that are stored as coefficients, and
 * solutions that are complex or split among processors, are not read.
 */

#ifndef vtkLibMeshReader_h
#define vtkLibMeshReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshResultsReader.h"

class FLEXMESHIOREADERS_EXPORT vtkLibMeshReader : public vtkFlexMeshResultsReader
{
public:
  static vtkLibMeshReader* New();
  vtkTypeMacro(vtkLibMeshReader, vtkFlexMeshResultsReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ValueOrders
  {
    HILBERT_ORDER,
    FILE_ORDER
  };

  ///@{
  /// The order of nodes and elements in a solution, which its file does not state. The default is
  /// HILBERT_ORDER, as in libMesh.
  void SetValueOrder(int order);
  vtkGetMacro(ValueOrder, int);
  ///@}

protected:
  vtkLibMeshReader() = default;
  ~vtkLibMeshReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
#endif

private:
  vtkLibMeshReader(const vtkLibMeshReader&) = delete;
  void operator=(const vtkLibMeshReader&) = delete;

  int ValueOrder = HILBERT_ORDER;
};

#endif
