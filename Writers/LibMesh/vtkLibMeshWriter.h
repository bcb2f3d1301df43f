/**
 * @class   vtkLibMeshWriter
 * @brief   writes libMesh's XDA and XDR meshes
 *
 * Writes one level of elements with their subdomains, boundary sets and names. The refinement tree
 * and solutions are not written.
 */

#ifndef vtkLibMeshWriter_h
#define vtkLibMeshWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkLibMeshWriter : public vtkFlexMeshWriter
{
public:
  static vtkLibMeshWriter* New();
  vtkTypeMacro(vtkLibMeshWriter, vtkFlexMeshWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Whether to write the LIBM form of 2005, which today's libMesh does not read. Off by default.
  vtkSetMacro(LegacyFormat, bool);
  vtkGetMacro(LegacyFormat, bool);
  vtkBooleanMacro(LegacyFormat, bool);
  ///@}

protected:
  vtkLibMeshWriter() = default;
  ~vtkLibMeshWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

  bool HoldsTime() const override
  {
    return false;
  }

private:
  vtkLibMeshWriter(const vtkLibMeshWriter&) = delete;
  void operator=(const vtkLibMeshWriter&) = delete;

  bool LegacyFormat = false;
};

#endif
