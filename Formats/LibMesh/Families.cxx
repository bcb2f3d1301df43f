#include "LibMesh/Families.h"

#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
/// Well above libMesh's own, and low enough for every count to fit an int.
constexpr int HighestOrder = 255;

std::optional<Dofs> Lagrange(const ElementType& type, int order)
{
  if (order < 1 || order > 3)
  {
    return std::nullopt;
  }
  const std::array<int, 3> nodes{ type.Form->Corners, type.SecondOrderNodes, type.Nodes };
  Dofs dofs;
  std::fill_n(dofs.OnNode.begin(), nodes[order - 1], 1);
  return dofs;
}

std::optional<Dofs> LagrangeIfLinear(const ElementType& type, int order)
{
  return order == 1 ? Lagrange(type, order) : std::nullopt;
}

std::optional<Dofs> L2Lagrange(const ElementType& type, int order)
{
  const std::optional<Dofs> nodal = Lagrange(type, order);
  if (!nodal)
  {
    return std::nullopt;
  }
  return Dofs{ {}, std::accumulate(nodal->OnNode.begin(), nodal->OnNode.end(), 0) };
}

std::optional<Dofs> Monomial(const ElementType& type, int order)
{
  int terms = 1;
  for (int axis = 1; axis <= type.Form->Dimension; ++axis)
  {
    terms = terms * (order + axis) / axis;
  }
  return Dofs{ {}, terms };
}

/// After the corners come the nodes of the edges, and in a solid then those of the faces.
Dofs OnEdgesAndFaces(const Shape& shape, int edge, int face, int element)
{
  Dofs dofs{ {}, element };
  auto* const faces = std::fill_n(dofs.OnNode.begin() + shape.Corners, shape.Edges, edge);
  std::fill_n(faces, shape.Sides.size(), face);
  return dofs;
}

std::optional<Dofs> PlanarFlux(const Shape& shape, int o)
{
  if (shape.Dimension != 2)
  {
    return std::nullopt;
  }
  return OnEdgesAndFaces(shape, o, 0, o * (o - 1) * (shape.Corners == 4 ? 2 : 1));
}

std::optional<Dofs> Nedelec(const ElementType& type, int o)
{
  const Shape& shape = *type.Form;
  if (IsTetrahedron(shape))
  {
    return OnEdgesAndFaces(shape, o, o * (o - 1), o * (o - 1) * (o - 2) / 2);
  }
  return IsHexahedron(shape) ? OnEdgesAndFaces(shape, o, 2 * o * (o - 1), 3 * o * (o - 1) * (o - 1))
                             : PlanarFlux(shape, o);
}

std::optional<Dofs> RaviartThomas(const ElementType& type, int o)
{
  const Shape& shape = *type.Form;
  if (IsTetrahedron(shape))
  {
    return OnEdgesAndFaces(shape, 0, o * (o + 1) / 2, (o + 1) * o * (o - 1) / 2);
  }
  return IsHexahedron(shape) ? OnEdgesAndFaces(shape, 0, o * o, 3 * o * o * (o - 1))
                             : PlanarFlux(shape, o);
}

using M = Family::Meaning;

constexpr std::array<Family, 13> Families{ {
  { 0, "LAGRANGE", M::Nodal, false, Lagrange },
  { 1, "HIERARCHIC", M::Nodal, false, LagrangeIfLinear },
  { 2, "MONOMIAL", M::Polynomial, false, Monomial },
  { 3, "BERNSTEIN", M::Nodal, false, LagrangeIfLinear },
  { 4, "SZABAB", M::Nodal, false, LagrangeIfLinear },
  { 5, "XYZ", M::Polynomial, false, Monomial },
  { 7, "L2_LAGRANGE", M::Discontinuous, false, L2Lagrange },
  { 31, "SCALAR", M::Scalar, false, nullptr },
  { 41, "LAGRANGE_VEC", M::Nodal, true, Lagrange },
  { 42, "NEDELEC_ONE", M::Other, false, Nedelec },
  { 43, "MONOMIAL_VEC", M::Polynomial, true, Monomial },
  { 44, "RAVIART_THOMAS", M::Other, false, RaviartThomas },
  { 46, "L2_LAGRANGE_VEC", M::Discontinuous, true, L2Lagrange },
} };

constexpr Family Unknown{ -1, "", M::Other, false, nullptr };

Weights MeanOf(const std::uint8_t* locals, std::size_t count)
{
  Weights weights;
  for (std::size_t i = 0; i < count; ++i)
  {
    weights.emplace_back(locals[i], 1.0 / static_cast<double>(count));
  }
  return weights;
}

/// Of three corners and three edge nodes.
Weights CentreOfQuadraticTriangle(const Locals& locals)
{
  Weights weights;
  for (std::size_t i = 0; i < 6; ++i)
  {
    weights.emplace_back(locals[i], (i < 3 ? -1.0 : 4.0) / 9);
  }
  return weights;
}

Weights InterpolateInside(const ElementType& type, int node, int order)
{
  if (order > 1)
  {
    // Only TRI7 and PRISM21 have such a node. The prism's lies in the triangle halfway up.
    return CentreOfQuadraticTriangle(
      type.Form->Dimension == 2 ? type.Order : Locals{ 9, 10, 11, 15, 16, 17 });
  }
  if (type.Cell == CellType::CubicLine)
  {
    return { { node - 2, 2.0 / 3 }, { 3 - node, 1.0 / 3 } };
  }
  return MeanOf(type.Order.data(), type.Form->Corners);
}
}

std::optional<Dofs> Family::Count(const ElementType& type, int order) const
{
  if (this->CountComponent == nullptr || type.Form->IsInfinite || order > HighestOrder)
  {
    return std::nullopt;
  }
  std::optional<Dofs> dofs = this->CountComponent(type, order);
  if (dofs && this->IsVector)
  {
    dofs->OnElement *= type.Form->Dimension;
    for (int& count : dofs->OnNode)
    {
      count *= type.Form->Dimension;
    }
  }
  return dofs;
}

const Family& FamilyOf(int number)
{
  const auto* const found = std::find_if(Families.begin(), Families.end(),
    [&](const Family& family) { return family.Number == number; });
  return found == Families.end() ? Unknown : *found;
}

Weights InterpolateAt(const ElementType& type, int node, int order)
{
  for (const Locals& side : type.Form->Sides)
  {
    const std::size_t at = std::find(side.begin(), side.end(), node) - side.begin();
    if (at == side.size())
    {
      continue;
    }
    const std::size_t corners = (side.size() + (type.Form->Dimension == 2 ? 1 : 0)) / 2;
    if (at < 2 * corners)
    {
      return { { side[at - corners], 0.5 }, { side[(at + 1) % corners], 0.5 } };
    }
    return order > 1 ? CentreOfQuadraticTriangle(side) : MeanOf(side.data(), corners);
  }
  return InterpolateInside(type, node, order);
}
}
