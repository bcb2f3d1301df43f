/**
 * @class   vtkFlexMeshReader
 * @brief   What all readers of FlexMeshIO share.
 *
 * A subclass opens its files as a flexmesh::Catalog. This class does the rest: parts, array
 * selection, time, pieces with ghosts and global ids, coordinate modes, progress and errors.
 *
 * A refusal is one error message and an empty output, on all ranks if any one fails. The request
 * itself succeeds, so that filters which talk to other ranks still run everywhere.
 */

#ifndef vtkFlexMeshReader_h
#define vtkFlexMeshReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro

#include <vtkUnstructuredGridAlgorithm.h>

#include <memory> // For std::unique_ptr
#include <string> // For std::string
#include <vector> // For std::vector

class vtkDataArraySelection;
class vtkMultiProcessController;
class vtkStringArray;

#ifndef __VTK_WRAP__
namespace flexmesh
{
class Context;
struct Catalog;
struct FieldInfo;
}
#endif

class FLEXMESHIOREADERS_EXPORT vtkFlexMeshReader : public vtkUnstructuredGridAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFlexMeshReader, vtkUnstructuredGridAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// One file, or a group: the subdomains of a parallel run, or runs that follow each other.
  void SetFileName(const char* name);
  void AddFileName(const char* name);
  void ClearFileNames();
  ///@}

  /// Whether the file is of this reader's format, even if broken.
  int CanReadFile(const char* name);

  ///@{
  /// The geometry to output. Empty, the default, means the first of the file's parts.
  vtkSetStdStringFromCharMacro(Part);
  vtkGetCharFromStdStringMacro(Part);
  vtkStringArray* GetPartNames();
  ///@}

  ///@{
  /// The arrays of all parts. They are on by default, and one that is off is not read.
  vtkDataArraySelection* GetPointArraySelection();
  vtkDataArraySelection* GetCellArraySelection();
  vtkDataArraySelection* GetFieldArraySelection();
  ///@}

  enum CoordinateModes
  {
    AS_STORED,
    AUTOMATIC,
    GLOBE
  };

  ///@{
  /// How longitude and latitude are shown. The default is AUTOMATIC.
  vtkSetClampMacro(Coordinates, int, AS_STORED, GLOBE);
  vtkGetMacro(Coordinates, int);
  ///@}

  ///@{
  /// Multiplies z. The default is 1.
  vtkSetMacro(VerticalScale, double);
  vtkGetMacro(VerticalScale, double);
  ///@}

  enum TimeUnits
  {
    SECONDS,
    MINUTES,
    HOURS,
    DAYS,
    YEARS
  };

  ///@{
  /// The unit of the pipeline's time. The default is SECONDS.
  vtkSetClampMacro(TimeUnit, int, SECONDS, YEARS);
  vtkGetMacro(TimeUnit, int);
  ///@}

  /// The ranks that update this reader together; the global controller by default. Set null to use
  /// the reader on one rank alone.
  void SetController(vtkMultiProcessController* controller);

  vtkMTimeType GetMTime() override;

protected:
  vtkFlexMeshReader();
  ~vtkFlexMeshReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  /// Gets at least one file, and throws to refuse.
  virtual flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) = 0;

  /// For extensions that other formats use too. Throwing means no.
  virtual bool Recognises(const std::string&, flexmesh::Context&)
  {
    return true;
  }

  /// Whether Open() asks IsSelected(), and must run again when the answer changes.
  virtual bool OpenDependsOnSelection() const
  {
    return false;
  }
  bool IsSelected(const flexmesh::FieldInfo& field) const;
#endif

  /// For the setter of a property that Open() depends on.
  void Reopen();

private:
  vtkFlexMeshReader(const vtkFlexMeshReader&) = delete;
  void operator=(const vtkFlexMeshReader&) = delete;

  class vtkInternals;
  std::unique_ptr<vtkInternals> Internals;

  std::string Part;
  int Coordinates = AUTOMATIC;
  double VerticalScale = 1;
  int TimeUnit = SECONDS;
};

#endif
