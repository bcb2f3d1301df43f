#ifndef flexmesh_finiteelementcf_FunctionSpace_h
#define flexmesh_finiteelementcf_FunctionSpace_h

#include "FiniteElementCF/Basis.h"

#include <memory>

namespace flexmesh::finiteelementcf
{
/// A row of vertices, or of degrees of freedom (DOFs), for each element.
struct Table
{
  std::string Name;
  Index Elements = 0;
  int Width = 1;
  /// The selected rows, counted from 0. A number that is out of range is an Error. Any thread may
  /// read.
  std::function<Buffer<Index>(const Selection&)> Read;

  Buffer<Index> ReadAll() const { return this->Read(Range{ 0, this->Elements }); }

  /// Stretches of elements whose rows are small enough to stay in the processor's cache.
  std::vector<Range> Blocks() const
  {
    const Index rows = std::max(1, (1 << 16) / this->Width);
    std::vector<Range> blocks;
    for (Index first = 0; first < this->Elements; first = blocks.back().End)
    {
      blocks.push_back({ first, first + std::min(rows, this->Elements - first) });
    }
    return blocks;
  }
};

/// In element e, a field on this space is the sum over i of `field[Dofs[e][i]]` times function i.
struct FunctionSpace
{
  Table Dofs;
  Index DofCount = 0;
  Basis Functions;
};

using SpacePointer = std::shared_ptr<const FunctionSpace>;
}

#endif
