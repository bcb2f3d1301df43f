#include "LibMesh/ElementTypes.h"

#include <array>
#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
// clang-format off
const Shape Point{ 0, 1, 0, {}, 0, {} };
const Shape Edge{ 1, 2, 0, { { 0 }, { 1 } }, 2, { { 0 }, { 1 } } };
const Shape Tri{ 2, 3, 3,
  { { 0, 1, 3 }, { 1, 2, 4 }, { 2, 0, 5 } },
  4, { { 0, 1 }, { 1, 2 }, { 2, 0 } } };
const Shape Quad{ 2, 4, 4,
  { { 0, 1, 4 }, { 1, 2, 5 }, { 2, 3, 6 }, { 3, 0, 7 } },
  4, { { 0, 1 }, { 1, 3 }, { 2, 3 }, { 0, 2 } } };
const Shape Tet{ 3, 4, 6,
  { { 0, 2, 1, 6, 5, 4, 10 }, { 0, 1, 3, 4, 8, 7, 11 },
    { 1, 2, 3, 5, 9, 8, 12 }, { 2, 0, 3, 6, 7, 9, 13 } },
  8, { { 0, 2, 1 }, { 0, 1, 3 }, { 1, 2, 3 }, { 2, 0, 3 } } };
const Shape Hex{ 3, 8, 12,
  { { 0, 3, 2, 1, 11, 10, 9, 8, 20 }, { 0, 1, 5, 4, 8, 13, 16, 12, 21 },
    { 1, 2, 6, 5, 9, 14, 17, 13, 22 }, { 2, 3, 7, 6, 10, 15, 18, 14, 23 },
    { 3, 0, 4, 7, 11, 12, 19, 15, 24 }, { 4, 5, 6, 7, 16, 17, 18, 19, 25 } },
  8, { { 0, 1, 2, 3 }, { 0, 1, 4, 5 }, { 1, 3, 5, 7 },
       { 2, 3, 6, 7 }, { 0, 2, 4, 6 }, { 4, 5, 6, 7 } } };
const Shape Prism{ 3, 6, 9,
  { { 0, 2, 1, 8, 7, 6, 18 }, { 0, 1, 4, 3, 6, 10, 12, 9, 15 }, { 1, 2, 5, 4, 7, 11, 13, 10, 16 },
    { 2, 0, 3, 5, 8, 9, 14, 11, 17 }, { 3, 4, 5, 12, 13, 14, 19 } },
  8, { { 0, 1, 2, 3 }, { 0, 1, 4, 5 }, { 1, 2, 5, 6 }, { 0, 2, 4, 6 }, { 4, 5, 6, 7 } } };
const Shape Pyramid{ 3, 5, 8,
  { { 0, 1, 4, 5, 10, 9, 14 }, { 1, 2, 4, 6, 11, 10, 15 }, { 2, 3, 4, 7, 12, 11, 16 },
    { 3, 0, 4, 8, 9, 12, 17 }, { 0, 3, 2, 1, 8, 7, 6, 5, 13 } },
  0, {} };
const Shape InfEdge{ 1, 2, 0, { { 0 }, { 1 } }, 0, {}, true };
const Shape InfQuad{ 2, 4, 3, { { 0, 1 }, { 1, 3 }, { 0, 2 } }, 0, {}, true };
const Shape InfHex{ 3, 8, 8,
  { { 0, 3, 2, 1 }, { 0, 1, 5, 4 }, { 1, 2, 6, 5 }, { 2, 3, 7, 6 }, { 3, 0, 4, 7 } }, 0, {}, true };
const Shape InfPrism{ 3, 6, 6,
  { { 0, 2, 1 }, { 0, 1, 4, 3 }, { 1, 2, 5, 4 }, { 2, 0, 3, 5 } }, 0, {}, true };

const Locals HexOrder{ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 12, 13, 14, 15,
  24, 22, 21, 23, 20, 25, 26 };
const Locals PrismOrder{ 0, 2, 1, 3, 5, 4, 8, 7, 6, 14, 13, 12, 9, 11, 10, 17, 16, 15 };
const Locals InfQuadOrder{ 0, 1, 3, 2, 4, 5 };
// clang-format on

/// `order` may be longer than the cell needs; none stands for VTK's own.
ElementType Make(std::uint8_t number, const char* name, const Shape& shape, int nodes,
  CellType cell, Locals order = {}, int secondOrderNodes = 0)
{
  if (order.empty())
  {
    order.resize(MostNodes);
    std::iota(order.begin(), order.end(), 0);
  }
  order.resize(ShapeOf(cell).PointCount);
  return { number, name, &shape, nodes, cell, std::move(order),
    secondOrderNodes > 0 ? secondOrderNodes : nodes };
}
}

const std::vector<ElementType>& ElementTypes()
{
  using T = CellType;
  static const std::vector<ElementType> types{
    Make(0, "EDGE2", Edge, 2, T::Line),
    Make(1, "EDGE3", Edge, 3, T::QuadraticEdge),
    Make(2, "EDGE4", Edge, 4, T::CubicLine),
    Make(3, "TRI3", Tri, 3, T::Triangle),
    Make(4, "TRI6", Tri, 6, T::QuadraticTriangle),
    Make(5, "QUAD4", Quad, 4, T::Quad),
    Make(6, "QUAD8", Quad, 8, T::QuadraticQuad),
    Make(7, "QUAD9", Quad, 9, T::BiquadraticQuad),
    Make(8, "TET4", Tet, 4, T::Tetra),
    Make(9, "TET10", Tet, 10, T::QuadraticTetra),
    Make(10, "HEX8", Hex, 8, T::Hexahedron),
    Make(11, "HEX20", Hex, 20, T::QuadraticHexahedron, HexOrder),
    Make(12, "HEX27", Hex, 27, T::TriquadraticHexahedron, HexOrder),
    Make(13, "PRISM6", Prism, 6, T::Wedge, PrismOrder),
    Make(14, "PRISM15", Prism, 15, T::QuadraticWedge, PrismOrder),
    Make(15, "PRISM18", Prism, 18, T::BiquadraticQuadraticWedge, PrismOrder),
    Make(16, "PYRAMID5", Pyramid, 5, T::Pyramid),
    Make(17, "PYRAMID13", Pyramid, 13, T::QuadraticPyramid),
    Make(18, "PYRAMID14", Pyramid, 14, T::QuadraticPyramid),
    Make(19, "INFEDGE2", InfEdge, 2, T::Line),
    Make(20, "INFQUAD4", InfQuad, 4, T::Quad, InfQuadOrder),
    Make(21, "INFQUAD6", InfQuad, 6, T::QuadraticLinearQuad, InfQuadOrder),
    Make(22, "INFHEX8", InfHex, 8, T::Hexahedron),
    Make(23, "INFHEX16", InfHex, 16, T::Hexahedron),
    Make(24, "INFHEX18", InfHex, 18, T::Hexahedron),
    Make(25, "INFPRISM6", InfPrism, 6, T::Wedge, PrismOrder),
    Make(26, "INFPRISM12", InfPrism, 12, T::Wedge, PrismOrder),
    Make(27, "NODEELEM", Point, 1, T::Vertex),
    Make(29, "TRI3SUBDIVISION", Tri, 3, T::Triangle),
    Make(30, "TRISHELL3", Tri, 3, T::Triangle),
    Make(31, "QUADSHELL4", Quad, 4, T::Quad),
    Make(32, "QUADSHELL8", Quad, 8, T::QuadraticQuad),
    Make(33, "TRI7", Tri, 7, T::BiquadraticTriangle, {}, 6),
    Make(34, "TET14", Tet, 14, T::QuadraticTetra, {}, 10),
    Make(35, "PRISM20", Prism, 20, T::BiquadraticQuadraticWedge, PrismOrder, 18),
    Make(36, "PRISM21", Prism, 21, T::BiquadraticQuadraticWedge, PrismOrder, 18),
    Make(37, "PYRAMID18", Pyramid, 18, T::QuadraticPyramid, {}, 14),
    Make(38, "QUADSHELL9", Quad, 9, T::BiquadraticQuad),
  };
  return types;
}

const ElementType* FindType(std::int64_t number)
{
  static const auto byNumber = []
  {
    std::array<const ElementType*, 256> table{};
    for (const ElementType& type : ElementTypes())
    {
      table[type.Number] = &type;
    }
    return table;
  }();
  return static_cast<std::uint64_t>(number) < byNumber.size() ? byNumber[number] : nullptr;
}

const ElementType* UsualTypeFor(CellType cell)
{
  const auto found = std::find_if(ElementTypes().begin(), ElementTypes().end(),
    [&](const ElementType& type) { return type.Cell == cell && !type.Form->IsInfinite; });
  return found == ElementTypes().end() ? nullptr : &*found;
}

bool IsTetrahedron(const Shape& shape)
{
  return &shape == &Tet;
}

bool IsHexahedron(const Shape& shape)
{
  return &shape == &Hex;
}

bool ElementType::IsVtkOrder() const
{
  return static_cast<int>(this->Order.size()) == this->Nodes &&
    std::is_sorted(this->Order.begin(), this->Order.end());
}

Locals ElementType::Side(std::size_t side) const
{
  const Locals& all = this->Form->Sides[side];
  return { all.begin(),
    std::find_if(all.begin(), all.end(), [&](int local) { return local >= this->Nodes; }) };
}

CellType ElementType::SideCell(std::size_t side) const
{
  using T = CellType;
  constexpr std::array<T, 3> Edges{ T::Vertex, T::Line, T::QuadraticEdge };
  // No face has five nodes.
  constexpr std::array<T, 7> Faces{ T::Triangle, T::Quad, T::Polygon, T::QuadraticTriangle,
    T::BiquadraticTriangle, T::QuadraticQuad, T::BiquadraticQuad };
  const std::size_t size = this->Side(side).size();
  return this->Form->Dimension < 3 ? Edges[size - 1] : Faces[size - 3];
}
}
