#ifndef flexmesh_sms_Timeline_h
#define flexmesh_sms_Timeline_h

#include "Core/Model/Catalog.h"
#include "Sms/DataSet.h"

namespace flexmesh::sms
{
/// One time axis for sets that each have times of their own.
class Timeline
{
public:
  /// Puts the steps of each set in order. Of two with the same time, the later one stays.
  Timeline(const std::vector<DataSet*>& sets, Context& context);

  const TimeAxis& Axis() const { return this->Times; }

  /// For each step of the axis, which of its own steps a set shows: the latest that is not after
  /// it, or else its first. `set` is a position in the constructor's list.
  std::function<std::size_t(Step)> StepsOf(std::size_t set) const;

private:
  void Merge(std::vector<double>& seconds, bool areCoarse);

  TimeAxis Times;
  std::vector<std::vector<double>> SecondsOfSets;
};
}

#endif
