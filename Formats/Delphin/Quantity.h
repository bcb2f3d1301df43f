#ifndef flexmesh_delphin_Quantity_h
#define flexmesh_delphin_Quantity_h

#include "Delphin/DataFile.h"

namespace flexmesh::delphin
{
/// A data file on the time axis of its run. It holds its latest values between its own steps.
struct Quantity
{
  std::string Name;
  std::shared_ptr<const DataFile> File;
  /// Null for an output that names none.
  SharedConstruction Geometry;
  /// For each step of the file, that of the run.
  std::shared_ptr<const std::vector<Step>> RunSteps;

  const DataHeader& Header() const { return this->File->Header(); }

  /// Empty for Delphin's ways to say that there is none.
  std::string Unit() const;

  /// The selected ones of the file's values, in the order of INDICES. Warns if the hash differs.
  Buffer<double> Read(Step runStep, const Selection& which) const;
};

/// Puts the quantities on the union of their times.
TimeAxis JoinTimes(std::vector<Quantity>& quantities, Context& context);

/// A cell array of the elements or of the sides, with NaN where INDICES has none.
Field CellField(const Quantity& quantity);

/// Field data of one tuple: a mean, an integral, or the columns of a REFERENCE file.
Field GlobalField(const Quantity& quantity);
}

#endif
