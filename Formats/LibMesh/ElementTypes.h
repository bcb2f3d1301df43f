#ifndef flexmesh_libmesh_ElementTypes_h
#define flexmesh_libmesh_ElementTypes_h

#include "Core/Model/Cells.h"

/// libMesh's element types, and the VTK cells that show them. Polygons and polyhedra are not among
/// them: their records have no node count, so libMesh cannot read them back either.
namespace flexmesh::libmesh
{
/// Positions among an element's nodes, or among its children.
using Locals = std::vector<std::uint8_t>;

constexpr int MostNodes = 27;

struct Shape
{
  int Dimension;
  int Corners;
  int Edges;
  /// Corners, then edge nodes, then the centre. An element has those below its node count.
  std::vector<Locals> Sides;
  /// 0 if the way in which it is refined is not known.
  std::size_t Children;
  /// A tetrahedron has one more on each side, which depends on how it was cut.
  std::vector<Locals> ChildrenOnSide;
  bool IsInfinite = false;
};

struct ElementType
{
  std::uint8_t Number;
  const char* Name;
  const Shape* Form;
  int Nodes;
  CellType Cell;
  /// The local node of each VTK point. Nodes for which VTK has no place are not listed.
  Locals Order;
  /// How many of the nodes carry a second-order Lagrange variable.
  int SecondOrderNodes;

  /// Whether the nodes are the cell's points as they stand.
  bool IsVtkOrder() const;

  /// The local nodes of a side, in VTK's order and with the normal outwards.
  Locals Side(std::size_t side) const;
  CellType SideCell(std::size_t side) const;
};

/// The usual type for each VTK cell comes before the others that it shows.
const std::vector<ElementType>& ElementTypes();

/// Null for a number that is none of them.
const ElementType* FindType(std::int64_t number);
const ElementType* UsualTypeFor(CellType cell);

bool IsTetrahedron(const Shape& shape);
bool IsHexahedron(const Shape& shape);
}

#endif
