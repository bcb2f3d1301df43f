#ifndef flexmesh_netcdf_Arrays_h
#define flexmesh_netcdf_Arrays_h

#include "Core/Model/Catalog.h"
#include "NetCdf/File.h"

/**
 * @file
 * Numeric variables as tuples, with CF's missing values and packing. `valid_range` is not applied,
 * since models exceed what they state.
 */
namespace flexmesh::netcdf
{
/// A variable seen as one tuple for each position along one of its dimensions. Its other
/// dimensions, time aside, make the components, in stored order. It holds on to its file.
class Tuples
{
public:
  /// Without `along` there is one tuple. `time` may be null, or a dimension that the variable
  /// lacks. Throws unless the variable is numeric, has `along`, and is of a size that the file can
  /// hold.
  Tuples(
    File file, const Variable& variable, const Dimension* along, const Dimension* time = nullptr);

  const File& GetFile() const { return this->Source; }
  const Variable& GetVariable() const { return *this->Stored; }
  Index Count() const { return this->Length; }
  int Components() const { return this->Width; }
  bool ChangesWithTime() const { return this->TimeAxis >= 0; }
  Range All() const { return { 0, this->Length }; }

  /// Unpacked, with NaN for what is missing. As float if that holds every value of the stored type.
  Values Read(Step step, const Selection& which) const;

  /// Unpacked, with nothing taken for missing, as coordinates are meant.
  Buffer<double> ReadUnmasked(Step step, const Selection& which) const;

  /// As stored, or in the next wider type that Values has.
  Values ReadStored(Step step, const Selection& which) const;

private:
  template <typename T>
  void ReadRange(Step step, Range range, T* values) const;

  File Source;
  const Variable* Stored;
  int AlongAxis = -1;
  int TimeAxis = -1;
  Index Length = 1;
  int Width = 1;
  /// The number of components that the dimensions before AlongAxis make.
  int Planes = 1;
};

/// Cuts a selection into stretches of `size`, to work on values while the processor has them
/// cached.
std::vector<Selection> CutUp(const Selection& which, Index size);

/// All values of a small variable, as Tuples::Read() gives them.
Buffer<double> ReadAll(const File& file, const Variable& variable);

/// A field that reads these tuples, with the name, unit and notes of NetCdf/Metadata.h.
Field MakeField(const Tuples& tuples, Association where);
}

#endif
