#ifndef flexmesh_netcdf_IndexTable_h
#define flexmesh_netcdf_IndexTable_h

#include "NetCdf/Arrays.h"

namespace flexmesh::netcdf
{
/**
 * A variable of any numeric type whose values point at nodes or elements, stored by rows or
 * transposed. A missing value, NaN and any negative number are padding.
 */
class IndexTable
{
public:
  /// The variable has the dimension `rows`, and at most one other.
  IndexTable(const File& file, const Variable& variable, const Dimension* rows);

  const File& GetFile() const { return this->Entries.GetFile(); }
  const Variable& GetVariable() const { return this->Entries.GetVariable(); }
  Index Rows() const { return this->Entries.Count(); }
  int Width() const { return this->Entries.Components(); }

  /// `start_index`, which must be 0 or 1. Nothing if the variable does not state it.
  std::optional<Index> StatedStart() const;

  /// The numbers as stored, row after row, with NoIndex for padding.
  Buffer<Index> ReadStored(const Selection& rows) const;

  /// The same, counted from 0 instead of `start` (0 or 1). A number that points at none of the
  /// `count` things called `what` ("nodes") is an Error that states it.
  Buffer<Index> Read(const Selection& rows, Index start, Index count, const char* what) const;

  /// Ranges that cover the rows, each small enough to stay in the processor's cache.
  std::vector<Range> Blocks() const;
  Index BlockRows() const { return std::max(1, (1 << 15) / this->Width()); }

private:
  Tuples Entries;
};
}

#endif
