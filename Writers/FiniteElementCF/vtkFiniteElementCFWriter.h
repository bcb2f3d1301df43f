/**
 * @class   vtkFiniteElementCFWriter
 * @brief   writes netCDF files of the finite-element CF proposal
 *
 * Writes cells of one shape and one degree, with their basis functions, and the numeric point and
 * cell arrays of every step. Wedges, pyramids and mixed solids are refused; text and field data are
 * left out with a warning.
 */

#ifndef vtkFiniteElementCFWriter_h
#define vtkFiniteElementCFWriter_h

#include "FlexMeshIOWritersModule.h" // For the export macro
#include "vtkFlexMeshWriter.h"

class FLEXMESHIOWRITERS_EXPORT vtkFiniteElementCFWriter : public vtkFlexMeshWriter
{
public:
  static vtkFiniteElementCFWriter* New();
  vtkTypeMacro(vtkFiniteElementCFWriter, vtkFlexMeshWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Whether faces of several kinds are split into triangles, and lines of several kinds into
   * straight lines, rather than refused. On by default.
   */
  vtkSetMacro(SplitMixedCells, bool);
  vtkGetMacro(SplitMixedCells, bool);
  vtkBooleanMacro(SplitMixedCells, bool);
  ///@}

protected:
  vtkFiniteElementCFWriter() = default;
  ~vtkFiniteElementCFWriter() override = default;

#ifndef __VTK_WRAP__
  std::unique_ptr<flexmesh::Sink> MakeSink(
    const std::string& path, flexmesh::Transaction& transaction) override;
#endif

private:
  vtkFiniteElementCFWriter(const vtkFiniteElementCFWriter&) = delete;
  void operator=(const vtkFiniteElementCFWriter&) = delete;

  bool SplitMixedCells = true;
};

#endif
