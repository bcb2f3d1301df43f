#ifndef flexmesh_delphin_Grid_h
#define flexmesh_delphin_Grid_h

#include "Core/Model/Cells.h"

#include <array>

/// Delphin's rectilinear grid and what stands on it, apart from any file.
namespace flexmesh::delphin
{
constexpr int AxisX = 0;
constexpr int AxisY = 1;
constexpr int AxisZ = 2;

/// Column, row and layer, or the grid lines at which those begin.
using GridPosition = std::array<Index, 3>;

/// Column widths, row heights and layer thicknesses, in metres.
using GridSizes = std::array<std::vector<double>, 3>;

/// The crossings of the grid lines are its points, numbered along x, then y, then z. A grid of one
/// layer is a section in the plane z = 0.
class Grid
{
public:
  /// Every axis has a size at least. The thickness 0 stands for rotation symmetry.
  explicit Grid(GridSizes sizes);

  const std::vector<double>& Sizes(int axis) const { return this->CellSizes[axis]; }
  Index Count(int axis) const { return static_cast<Index>(this->CellSizes[axis].size()); }

  /// The running sums of the sizes, from 0.
  const std::vector<double>& Lines(int axis) const { return this->GridLines[axis]; }

  int Dimension() const { return this->Count(AxisZ) > 1 ? 3 : 2; }
  bool IsRotationSymmetric() const { return this->CellSizes[AxisZ].front() == 0; }

  Index PointCount() const { return this->Strides.back(); }

  /// From a point to its neighbour along the axis.
  Index Stride(int axis) const { return this->Strides[axis]; }

  Index PointAt(const GridPosition& at) const
  {
    return at[AxisX] + at[AxisY] * this->Strides[AxisY] + at[AxisZ] * this->Strides[AxisZ];
  }

  GridPosition PositionOf(Index point) const
  {
    const Index inLayer = point % this->Strides[AxisZ];
    return { inLayer % this->Strides[AxisY], inLayer / this->Strides[AxisY],
      point / this->Strides[AxisZ] };
  }

  Buffer<double> Points(const Selection& which) const;

private:
  void FillPoints(Range range, double* xyz) const;

  GridSizes CellSizes;
  std::array<std::vector<double>, 3> GridLines;
  std::array<Index, 4> Strides{ 1 };
};

struct Material
{
  std::uint32_t Id = 0;
  /// 0xAARRGGBB.
  std::uint32_t Colour = 0;
  std::string Name;

  bool operator==(const Material& other) const
  {
    return this->Id == other.Id && this->Colour == other.Colour && this->Name == other.Name;
  }
};

/// Elements or sides, in the order of their numbers.
struct Table
{
  /// The point with the lowest coordinates.
  Buffer<Index> Corners;
  /// An element's position in the materials table, or the axis that is a side's normal.
  Buffer<Index> Kinds;
};

Cells ElementCells(const Grid& grid, const Table& elements, Range range);
Cells SideCells(const Grid& grid, const Table& sides, Range range);
}

#endif
