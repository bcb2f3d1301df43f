#ifndef flexmesh_Cells_h
#define flexmesh_Cells_h

#include "Core/Model/Selection.h"

#include <string>

namespace flexmesh
{
/// VTK's cell types, with its numbers and its order of points. Wedges have the order of VTK 9.2:
/// the normal of points 0, 1, 2 looks away from points 3, 4, 5.
enum class CellType : std::uint8_t
{
  Vertex = 1,
  Line = 3,
  PolyLine = 4,
  Triangle = 5,
  Polygon = 7,
  Quad = 9,
  Tetra = 10,
  Hexahedron = 12,
  Wedge = 13,
  Pyramid = 14,
  QuadraticEdge = 21,
  QuadraticTriangle = 22,
  QuadraticQuad = 23,
  QuadraticTetra = 24,
  QuadraticHexahedron = 25,
  QuadraticWedge = 26,
  QuadraticPyramid = 27,
  BiquadraticQuad = 28,
  TriquadraticHexahedron = 29,
  QuadraticLinearQuad = 30,
  BiquadraticQuadraticWedge = 32,
  BiquadraticTriangle = 34,
  CubicLine = 35,
  LagrangeCurve = 68,
  LagrangeTriangle = 69,
  LagrangeQuad = 70,
  LagrangeTetra = 71,
  LagrangeHexahedron = 72
};

struct CellShape
{
  CellType Type;
  const char* Name;
  int Dimension;
  /// 0 if it differs from cell to cell.
  int PointCount;
  /// The cell that the corners make. They are always the first points.
  CellType Linear;
};

/// Null for a number that is no CellType.
const CellShape* FindShape(int type);
const CellShape& ShapeOf(CellType type);

/// The points of one cell.
class CellPoints
{
public:
  CellPoints(const Index* first, Index count)
    : First(first)
    , Count(count)
  {
  }

  // NOLINTBEGIN(readability-identifier-naming)
  Index size() const { return this->Count; }
  const Index* begin() const { return this->First; }
  const Index* end() const { return this->First + this->Count; }
  // NOLINTEND(readability-identifier-naming)
  Index operator[](Index corner) const { return this->First[corner]; }

private:
  const Index* First;
  Index Count;
};

/// Cells as VTK stores them. Cell i uses Points[Offsets[i]] up to Points[Offsets[i + 1]].
struct Cells
{
  Buffer<CellType> Types;
  Buffer<Index> Offsets{ 0 };
  Buffer<Index> Points;

  /// Cells of one type and size.
  static Cells Uniform(CellType type, int size, Buffer<Index> points);

  Index Size() const { return static_cast<Index>(this->Types.size()); }

  /// The highest of any cell.
  int Dimension() const;

  CellPoints operator[](Index cell) const
  {
    return { this->Points.data() + this->Offsets[cell],
      this->Offsets[cell + 1] - this->Offsets[cell] };
  }

  void Add(CellType type, CellPoints points);
  void Add(CellType type, std::initializer_list<Index> points);
  void Append(const Cells& more);

  /// The same buffers if all cells are selected.
  Cells Select(const Selection& selection) const;

  bool operator==(const Cells& other) const;
};

/// Whether z is 0 throughout.
bool IsFlat(const Buffer<double>& xyz);

/// Twice the area in the xy plane of the polygon with these corners; negative if it is clockwise.
double SignedArea(const Buffer<double>& xyz, CellPoints corners);

/// Seen from above. With longitude and latitude, a face across the date line goes the short way
/// round, and one may surround a pole.
bool IsClockwise(const Buffer<double>& xyz, CellPoints corners, bool geographic);

/// Whether VTK finds a negative volume for this linear solid.
bool IsInsideOut(const Buffer<double>& xyz, CellType type, CellPoints points);

/// Turns a linear cell round, in place: a face's normal flips, and a solid's volume changes sign.
void Mirror(CellType type, Index* points, Index count);

/// Between the order of wedges here and that of VTK 9.7 and later, either way.
Cells MirrorWedges(Cells cells);
}

#endif
