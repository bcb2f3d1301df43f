#include "Delphin/Grid.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"

#include <numeric>

namespace flexmesh::delphin
{
namespace
{
/// Cells whose points lie `stepsOf(cell)` from their lowest corner.
template <std::size_t Size, typename StepsOf>
Cells MakeCells(CellType type, const Table& table, Range range, StepsOf stepsOf)
{
  Buffer<Index> points(Size * range.Size());
  ParallelFor(range.Size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t cell = begin; cell < end; ++cell)
      {
        const Index corner = table.Corners[range.Begin + cell];
        const std::array<Index, Size> steps = stepsOf(range.Begin + cell);
        std::transform(steps.begin(), steps.end(), &points[Size * cell],
          [corner](Index step) { return corner + step; });
      }
    });
  return Cells::Uniform(type, Size, std::move(points));
}

/// Counter-clockwise, seen against the normal.
std::array<Index, 4> FaceSteps(const Grid& grid, int normal)
{
  const Index u = grid.Stride((normal + 1) % 3);
  const Index v = grid.Stride((normal + 2) % 3);
  return { 0, u, u + v, v };
}
}

Grid::Grid(GridSizes sizes)
  : CellSizes(std::move(sizes))
{
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    std::vector<double>& lines = this->GridLines[axis];
    lines.push_back(0);
    if (axis < this->Dimension())
    {
      std::partial_sum(
        this->Sizes(axis).begin(), this->Sizes(axis).end(), std::back_inserter(lines));
    }
    this->Strides[axis + 1] = ToIndex(this->Strides[axis] * lines.size(), "grid points");
  }
}

Buffer<double> Grid::Points(const Selection& which) const
{
  return ReadSelected<double>(which, 3,
    [this](Range range, double* xyz)
    {
      ParallelFor(range.Size(),
        [&](std::size_t begin, std::size_t end)
        { this->FillPoints(range.Part(begin, end), xyz + 3 * begin); });
    });
}

void Grid::FillPoints(Range range, double* xyz) const
{
  for (Index point = range.Begin; point < range.End;)
  {
    const GridPosition at = this->PositionOf(point);
    const Index inRow = std::min(range.End - point, this->Stride(AxisY) - at[AxisX]);
    const double y = this->GridLines[AxisY][at[AxisY]];
    const double z = this->GridLines[AxisZ][at[AxisZ]];
    for (Index column = at[AxisX]; column < at[AxisX] + inRow; ++column)
    {
      *xyz++ = this->GridLines[AxisX][column];
      *xyz++ = y;
      *xyz++ = z;
    }
    point += inRow;
  }
}

Cells ElementCells(const Grid& grid, const Table& elements, Range range)
{
  const std::array<Index, 4> back = FaceSteps(grid, AxisZ);
  if (grid.Dimension() == 2)
  {
    return MakeCells<4>(CellType::Quad, elements, range, [back](std::size_t) { return back; });
  }
  const Index z = grid.Stride(AxisZ);
  const std::array<Index, 8> box = { back[0], back[1], back[2], back[3], back[0] + z, back[1] + z,
    back[2] + z, back[3] + z };
  return MakeCells<8>(CellType::Hexahedron, elements, range, [box](std::size_t) { return box; });
}

Cells SideCells(const Grid& grid, const Table& sides, Range range)
{
  if (grid.Dimension() == 2)
  {
    return MakeCells<2>(CellType::Line, sides, range,
      [&](std::size_t side) {
        return std::array<Index, 2>{ 0, grid.Stride(sides.Kinds[side] == AxisX ? AxisY : AxisX) };
      });
  }
  return MakeCells<4>(CellType::Quad, sides, range,
    [&](std::size_t side) { return FaceSteps(grid, sides.Kinds[side]); });
}
}
