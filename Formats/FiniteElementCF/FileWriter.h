#ifndef flexmesh_finiteelementcf_FileWriter_h
#define flexmesh_finiteelementcf_FileWriter_h

#include "FiniteElementCF/CellBasis.h"
#include "NetCdf/Writer.h"

namespace flexmesh::finiteelementcf
{
/// For x, y and z, whether it changes with time.
using MovingAxes = std::array<bool, 3>;

/// One file, with the proposal's names. Coordinates and point arrays go on a function space whose
/// table is the cells' connectivity, and cell arrays on a P0 space.
class FileWriter
{
public:
  /// Writes all but the values. Every cell has this basis, and every array is numbers at the points
  /// or in the cells.
  FileWriter(const Output& output, const Frame& first, const CellBasis& basis, MovingAxes moving);

  /// Once for each step, the first included.
  void Write(const Frame& frame);
  void Close() { this->File.Close(); }

  /// After Close(): the first frame with the values of a step, from the file at `path`.
  Frame ReadBack(const std::string& path, Frame first, Step step, Context& context) const;

private:
  using DimensionId = netcdf::Writer::DimensionId;
  using VariableId = netcdf::Writer::VariableId;

  void DefineTopology(const Frame& first);
  void DefinePointSpace(const Frame& first);
  void DefineFormulas();
  void DefineCellSpace(const Frame& first);
  void DefineCoordinates(const Frame& first);
  void DefineArrays(const Frame& first);
  void WriteTables(const Frame& first);

  netcdf::Writer File;
  CellBasis Functions;
  MovingAxes Moving;
  bool HasSteps = false;

  DimensionId Elements{};
  DimensionId Local{};
  DimensionId PointDofs{};
  DimensionId CellDofs{};
  VariableId Topology{};
  VariableId Vertices{};
  VariableId PointSpace{};
  std::optional<VariableId> CellSpace;
  std::optional<VariableId> Formulas;
  std::optional<VariableId> Locations;
  std::optional<VariableId> Projection;
  /// Without z if that is 0 throughout.
  std::vector<VariableId> Coordinates;
  std::vector<VariableId> Arrays;
};
}

#endif
