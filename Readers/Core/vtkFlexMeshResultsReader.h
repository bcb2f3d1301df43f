/**
 * @class   vtkFlexMeshResultsReader
 * @brief   A reader of meshes whose values may be in further files.
 */

#ifndef vtkFlexMeshResultsReader_h
#define vtkFlexMeshResultsReader_h

#include "vtkFlexMeshReader.h"

class FLEXMESHIOREADERS_EXPORT vtkFlexMeshResultsReader : public vtkFlexMeshReader
{
public:
  vtkAbstractTypeMacro(vtkFlexMeshResultsReader, vtkFlexMeshReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Files of values for this mesh. One that does not fit is an error.
  void AddResultFile(const char* name);
  void ClearResultFiles();
  ///@}

protected:
  vtkFlexMeshResultsReader() = default;
  ~vtkFlexMeshResultsReader() override = default;

  const std::vector<std::string>& GetResultFiles() const { return this->ResultFiles; }

private:
  vtkFlexMeshResultsReader(const vtkFlexMeshResultsReader&) = delete;
  void operator=(const vtkFlexMeshResultsReader&) = delete;

  std::vector<std::string> ResultFiles;
};

#endif
