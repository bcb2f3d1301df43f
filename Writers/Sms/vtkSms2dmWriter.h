/**
 * @class   vtkSms2dmWriter
 * @brief   writes SMS .2dm meshes, and their arrays as .dat files
 *
 * Keeps ids, materials, node strings and the Gen2DM model. Each further array becomes a text .dat
 * file beside the mesh. Solid cells are refused.
 */

#ifndef vtkSms2dmWriter_h
#define vtkSms2dmWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkSms2dmWriter : public vtkFlexMeshWriter
{
public:
  static vtkSms2dmWriter* New();
  vtkTypeMacro(vtkSms2dmWriter, vtkFlexMeshWriter);

protected:
  vtkSms2dmWriter() = default;
  ~vtkSms2dmWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

private:
  vtkSms2dmWriter(const vtkSms2dmWriter&) = delete;
  void operator=(const vtkSms2dmWriter&) = delete;
};

#endif
