#include "Core/Model/Cells.h"

#include "Core/Base/Threads.h"

#include <array>
#include <cmath>

namespace flexmesh
{
namespace
{
using T = CellType;

constexpr std::array<CellShape, 28> Shapes = { {
  { T::Vertex, "vertex", 0, 1, T::Vertex },
  { T::Line, "line", 1, 2, T::Line },
  { T::PolyLine, "polyline", 1, 0, T::PolyLine },
  { T::Triangle, "triangle", 2, 3, T::Triangle },
  { T::Polygon, "polygon", 2, 0, T::Polygon },
  { T::Quad, "quadrilateral", 2, 4, T::Quad },
  { T::Tetra, "tetrahedron", 3, 4, T::Tetra },
  { T::Hexahedron, "hexahedron", 3, 8, T::Hexahedron },
  { T::Wedge, "wedge", 3, 6, T::Wedge },
  { T::Pyramid, "pyramid", 3, 5, T::Pyramid },
  { T::QuadraticEdge, "3-node line", 1, 3, T::Line },
  { T::QuadraticTriangle, "6-node triangle", 2, 6, T::Triangle },
  { T::QuadraticQuad, "8-node quadrilateral", 2, 8, T::Quad },
  { T::QuadraticTetra, "10-node tetrahedron", 3, 10, T::Tetra },
  { T::QuadraticHexahedron, "20-node hexahedron", 3, 20, T::Hexahedron },
  { T::QuadraticWedge, "15-node wedge", 3, 15, T::Wedge },
  { T::QuadraticPyramid, "13-node pyramid", 3, 13, T::Pyramid },
  { T::BiquadraticQuad, "9-node quadrilateral", 2, 9, T::Quad },
  { T::TriquadraticHexahedron, "27-node hexahedron", 3, 27, T::Hexahedron },
  { T::QuadraticLinearQuad, "6-node quadrilateral", 2, 6, T::Quad },
  { T::BiquadraticQuadraticWedge, "18-node wedge", 3, 18, T::Wedge },
  { T::BiquadraticTriangle, "7-node triangle", 2, 7, T::Triangle },
  { T::CubicLine, "4-node line", 1, 4, T::Line },
  { T::LagrangeCurve, "Lagrange curve", 1, 0, T::Line },
  { T::LagrangeTriangle, "Lagrange triangle", 2, 0, T::Triangle },
  { T::LagrangeQuad, "Lagrange quadrilateral", 2, 0, T::Quad },
  { T::LagrangeTetra, "Lagrange tetrahedron", 3, 0, T::Tetra },
  { T::LagrangeHexahedron, "Lagrange hexahedron", 3, 0, T::Hexahedron },
} };

constexpr auto ShapesByNumber = []
{
  std::array<const CellShape*, 256> table{};
  for (const CellShape& shape : Shapes)
  {
    table[static_cast<std::size_t>(shape.Type)] = &shape;
  }
  return table;
}();

using Vector = std::array<double, 3>;

/// The mean of some of a cell's points, seen from its first.
Vector Centre(const Buffer<double>& xyz, CellPoints points, Index begin, Index end)
{
  Vector centre{};
  for (Index corner = begin; corner < end; ++corner)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      centre[axis] +=
        (xyz[std::size_t{ 3 } * points[corner] + axis] - xyz[std::size_t{ 3 } * points[0] + axis]) /
        (end - begin);
    }
  }
  return centre;
}

Index BaseSize(CellType type)
{
  return type == T::Tetra || type == T::Wedge ? 3 : 4;
}
}

const CellShape* FindShape(int type)
{
  return type >= 0 && type < 256 ? ShapesByNumber[type] : nullptr;
}

const CellShape& ShapeOf(CellType type)
{
  return *ShapesByNumber[static_cast<std::size_t>(type)];
}

Cells Cells::Uniform(CellType type, int size, Buffer<Index> points)
{
  const std::size_t count = ToIndex(points.size(), "cell corners") / size;
  Cells cells{ Buffer<CellType>(count, type), Buffer<Index>(count + 1), std::move(points) };
  ParallelFor(count + 1,
    [size, offsets = cells.Offsets.data()](std::size_t begin, std::size_t end)
    {
      for (std::size_t cell = begin; cell < end; ++cell)
      {
        offsets[cell] = static_cast<Index>(cell) * size;
      }
    });
  return cells;
}

int Cells::Dimension() const
{
  int highest = 0;
  CellType before = CellType::Vertex;
  for (const CellType type : this->Types)
  {
    highest = type == before ? highest : std::max(highest, ShapeOf(type).Dimension);
    before = type;
  }
  return highest;
}

void Cells::Add(CellType type, CellPoints points)
{
  this->Types.Append(type);
  this->Points.Append(points.begin(), points.size());
  this->Offsets.Append(ToIndex(this->Points.size(), "cell corners"));
}

void Cells::Add(CellType type, std::initializer_list<Index> points)
{
  this->Add(type, CellPoints(points.begin(), static_cast<Index>(points.size())));
}

void Cells::Append(const Cells& more)
{
  const auto shift = static_cast<Index>(this->Points.size());
  ToIndex(this->Points.size() + more.Points.size(), "cell corners");
  this->Types.Append(more.Types);
  this->Points.Append(more.Points);
  this->Offsets.Resize(this->Types.size() + 1);
  std::transform(more.Offsets.begin() + 1, more.Offsets.end(), this->Offsets.end() - more.Size(),
    [shift](Index offset) { return offset + shift; });
}

Cells Cells::Select(const Selection& selection) const
{
  if (selection.IsAll(this->Size()))
  {
    return *this;
  }
  Cells selected;
  selected.Types = flexmesh::Select(this->Types, selection);
  selected.Offsets.Reserve(selection.Size() + 1);
  Selection corners;
  for (const Range run : selection.Runs())
  {
    const Index shift = corners.Size() - this->Offsets[run.Begin];
    for (Index cell = run.Begin; cell < run.End; ++cell)
    {
      selected.Offsets.Append(this->Offsets[cell + 1] + shift);
    }
    corners.Add({ this->Offsets[run.Begin], this->Offsets[run.End] });
  }
  selected.Points = flexmesh::Select(this->Points, corners);
  return selected;
}

bool Cells::operator==(const Cells& other) const
{
  return this->Types == other.Types && this->Offsets == other.Offsets &&
    this->Points == other.Points;
}

bool IsFlat(const Buffer<double>& xyz)
{
  std::size_t z = 2;
  while (z < xyz.size() && xyz[z] == 0)
  {
    z += 3;
  }
  return z >= xyz.size();
}

double SignedArea(const Buffer<double>& xyz, CellPoints corners)
{
  const auto at = [&](Index corner) { return &xyz[std::size_t{ 3 } * corners[corner]]; };
  const double* origin = at(0);
  double area = 0;
  for (Index corner = 2; corner < corners.size(); ++corner)
  {
    const double* a = at(corner - 1);
    const double* b = at(corner);
    area += (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0]);
  }
  return area;
}

bool IsClockwise(const Buffer<double>& xyz, CellPoints corners, bool geographic)
{
  if (!geographic)
  {
    return SignedArea(xyz, corners) < 0;
  }
  const auto at = [&](Index corner) { return &xyz[std::size_t{ 3 } * corners[corner]]; };
  const double firstLatitude = at(0)[1];
  double area = 0;
  double winding = 0;
  for (Index corner = 0; corner < corners.size(); ++corner)
  {
    const double* from = at(corner);
    const double* to = at(corner + 1 < corners.size() ? corner + 1 : 0);
    const double step = to[0] - from[0];
    const double eastward = std::abs(step) > 180 ? std::remainder(step, 360) : step;
    area -= eastward * (from[1] + to[1] - 2 * firstLatitude);
    winding += eastward;
  }
  const bool surroundsPole = std::abs(winding) > 180;
  return (surroundsPole ? winding * firstLatitude : area) < 0;
}

bool IsInsideOut(const Buffer<double>& xyz, CellType type, CellPoints points)
{
  const Index base = BaseSize(type);
  const Vector bottom = Centre(xyz, points, 0, base);
  const Vector top = Centre(xyz, points, base, points.size());
  double volume = 0;
  for (Index corner = 2; corner < base; ++corner)
  {
    const Vector a = Centre(xyz, points, corner - 1, corner);
    const Vector b = Centre(xyz, points, corner, corner + 1);
    for (std::size_t x = 0; x < 3; ++x)
    {
      const std::size_t y = (x + 1) % 3;
      const std::size_t z = (x + 2) % 3;
      volume += (a[y] * b[z] - a[z] * b[y]) * (top[x] - bottom[x]);
    }
  }
  return type == T::Wedge ? volume > 0 : volume < 0;
}

void Mirror(CellType type, Index* points, Index count)
{
  const int dimension = ShapeOf(type).Dimension;
  const Index base = dimension == 3 ? BaseSize(type) : count;
  std::reverse(points + (dimension > 1 ? 1 : 0), points + base);
  if (count == 2 * base)
  {
    std::reverse(points + base + 1, points + count);
  }
}

Cells MirrorWedges(Cells cells)
{
  constexpr std::array<Index, 18> Order = { 0, 2, 1, 3, 5, 4, 8, 7, 6, 11, 10, 9, 12, 14, 13, 17,
    16, 15 };
  const auto isWedge = [](CellType type) { return ShapeOf(type).Linear == T::Wedge; };
  if (std::none_of(cells.Types.begin(), cells.Types.end(), isWedge))
  {
    return cells;
  }
  const Cells given = cells;
  cells.Points = given.Points.Clone();
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    for (Index k = 0; isWedge(cells.Types[cell]) && k < given[cell].size(); ++k)
    {
      cells.Points[cells.Offsets[cell] + k] = given[cell][Order[k]];
    }
  }
  return cells;
}
}
