/**
 * @class   vtkSms2dmReader
 * @brief   reads SMS .2dm meshes with their Gen2DM model and their results
 *
 * Reads every kind of 2D element, node strings, the parameters of the model as arrays, and results
 * from text .dat, binary .dat and XMDF files. The file may be a mesh, a .sup file or a result file.
 * 3D meshes, and meshes inside XMDF files, are not read.
 */

#ifndef vtkSms2dmReader_h
#define vtkSms2dmReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshResultsReader.h"

class FLEXMESHIOREADERS_EXPORT vtkSms2dmReader : public vtkFlexMeshResultsReader
{
public:
  static vtkSms2dmReader* New();
  vtkTypeMacro(vtkSms2dmReader, vtkFlexMeshResultsReader);

protected:
  vtkSms2dmReader() = default;
  ~vtkSms2dmReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
  bool Recognises(const std::string& file, flexmesh::Context& context) override;
#endif

private:
  vtkSms2dmReader(const vtkSms2dmReader&) = delete;
  void operator=(const vtkSms2dmReader&) = delete;
};

#endif
