/**
 * @class   vtkFlexMeshWriter
 * @brief   What all writers of FlexMeshIO share.
 *
 * A subclass makes a flexmesh::Sink. This class feeds it: it takes any dataset or a composite of
 * them, asks the pipeline for one time step after another, joins the pieces of all ranks on the
 * first, and undoes what a reader's coordinate modes and time unit did. Files appear whole or not
 * at all.
 */

#ifndef vtkFlexMeshWriter_h
#define vtkFlexMeshWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro

#include <vtkWriter.h>

#include <memory> // For std::unique_ptr
#include <string> // For std::string

class vtkMultiProcessController;

#ifndef __VTK_WRAP__
namespace flexmesh
{
class Sink;
class Transaction;
}
#endif

class FLEXMESHIOWRITERS_EXPORT vtkFlexMeshWriter : public vtkWriter
{
public:
  vtkAbstractTypeMacro(vtkFlexMeshWriter, vtkWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  ///@{
  /// Whether to write every time step, if the format has time, or the current one. On by default.
  vtkSetMacro(WriteAllTimeSteps, bool);
  vtkGetMacro(WriteAllTimeSteps, bool);
  vtkBooleanMacro(WriteAllTimeSteps, bool);
  ///@}

  /// The ranks that write together; the global controller by default.
  void SetController(vtkMultiProcessController* controller);

protected:
  vtkFlexMeshWriter();
  ~vtkFlexMeshWriter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

  /// Writes the step that the input holds.
  void WriteData() override;

#ifndef __VTK_WRAP__
  virtual std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) = 0;
#endif

  virtual bool HoldsTime() const
  {
    return true;
  }

private:
  vtkFlexMeshWriter(const vtkFlexMeshWriter&) = delete;
  void operator=(const vtkFlexMeshWriter&) = delete;

  void RequestUpdateExtent(vtkInformation* input);

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;

  std::string FileName;
  bool WriteAllTimeSteps = true;
};

#endif
