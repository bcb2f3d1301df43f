#ifndef flexmesh_Frame_h
#define flexmesh_Frame_h

#include "Core/Model/Calendar.h"
#include "Core/Model/Cells.h"
#include "Core/Model/FieldInfo.h"
#include "Core/Model/Values.h"

namespace flexmesh
{
struct Array : FieldInfo
{
  Values Data;
};

/// A mesh with its arrays at one time: what a reader hands to VTK, and what VTK hands to a writer.
/// Copies share their buffers.
struct Frame
{
  /// x, y and z of each point.
  Buffer<double> Points;
  Cells Topology;
  std::vector<Array> Arrays;
  /// Absent if the data has no time steps.
  std::optional<double> Seconds;
  std::optional<Instant> Reference;
  Space Map;
  Attributes Notes;

  /// Only in one of several pieces: the numbers in the whole mesh, and 1 for each ghost.
  Buffer<std::int64_t> PointNumbers;
  Buffer<std::int64_t> CellNumbers;
  Buffer<std::uint8_t> PointGhosts;
  Buffer<std::uint8_t> CellGhosts;

  Index PointCount() const { return static_cast<Index>(this->Points.size() / 3); }
  Index CellCount() const { return this->Topology.Size(); }

  const Array* Find(Association where, std::string_view name) const;

  /// Removes an array and returns it, as a writer does with those that have a column of their own.
  std::optional<Array> Take(Association where, std::string_view name);

  /// Makes point or cell i a copy of `sources[i]`, in every array. The caller mends Topology.
  void GatherPoints(const Buffer<Index>& sources);
  void GatherCellArrays(const Buffer<Index>& sources);
};
}

#endif
