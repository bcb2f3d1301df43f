/**
 * @class   vtkDelphinReader
 * @brief   Reads the results of Delphin 6, a model of heat, air and moisture in building
 * components.
 *
 * A geometry file (.g6a, .g6b) gives every output of its run; a data file (.d6o, .d6b) gives its
 * own quantity on its geometry. Project files and the output of Delphin 5 are not read.
 */

#ifndef vtkDelphinReader_h
#define vtkDelphinReader_h

#include "FlexMeshIOReadersModule.h" // For the export macro
#include "vtkFlexMeshReader.h"

class FLEXMESHIOREADERS_EXPORT vtkDelphinReader : public vtkFlexMeshReader
{
public:
  static vtkDelphinReader* New();
  vtkTypeMacro(vtkDelphinReader, vtkFlexMeshReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// Whether a rotation-symmetric grid is output as a solid instead of its section. Default off.
  void SetRevolve(bool revolve);
  vtkGetMacro(Revolve, bool);
  ///@}

  ///@{
  /// How far the section is swept, in degrees. Default 360.
  void SetRevolveAngle(double degrees);
  vtkGetMacro(RevolveAngle, double);
  ///@}

  ///@{
  /// The segments of a full turn, from 3 to 3600. Default 48.
  void SetRevolveSegments(int segments);
  vtkGetMacro(RevolveSegments, int);
  ///@}

protected:
  vtkDelphinReader() = default;
  ~vtkDelphinReader() override = default;

#ifndef __VTK_WRAP__
  flexmesh::Catalog Open(
    const std::vector<std::string>& files, flexmesh::Context& context) override;
#endif

private:
  vtkDelphinReader(const vtkDelphinReader&) = delete;
  void operator=(const vtkDelphinReader&) = delete;

  bool Revolve = false;
  double RevolveAngle = 360;
  int RevolveSegments = 48;
};

#endif
