#include "FiniteElementCF/CellBasis.h"

#include "Core/Base/Error.h"

namespace flexmesh::finiteelementcf
{
namespace
{
/// The quadratic functions of a box that has nodes at its corners and on its edges only.
std::vector<std::string> SerendipityFormulas(const Shape& shape)
{
  std::vector<std::string> formulas;
  for (const Node& node : shape.Nodes(2))
  {
    std::string product;
    std::string sum;
    for (int axis = 0; axis < shape.Dimension; ++axis)
    {
      const std::string rising = Concat("xi[", axis, "]");
      const std::string falling = Concat("(1-", rising, ")");
      const std::string factors[] = { falling, Concat("4*", rising, "*", falling), rising };
      product += Concat(axis == 0 ? "" : "*", factors[node[axis]]);
      sum += Concat(axis == 0 ? "" : "+", factors[node[axis]]);
    }
    const auto middles = std::count(node.begin(), node.end(), 1);
    if (middles == 0)
    {
      formulas.push_back(Concat(product, "*(2*(", sum, ")-", 2 * shape.Dimension - 1, ")"));
    }
    else if (middles == 1)
    {
      formulas.push_back(product);
    }
  }
  return formulas;
}

std::vector<std::string> QuadraticLinearFormulas()
{
  return { "(1-xi[0])*(1-2*xi[0])*(1-xi[1])", "xi[0]*(2*xi[0]-1)*(1-xi[1])",
    "xi[0]*(2*xi[0]-1)*xi[1]", "(1-xi[0])*(1-2*xi[0])*xi[1]", "4*xi[0]*(1-xi[0])*(1-xi[1])",
    "4*xi[0]*(1-xi[0])*xi[1]" };
}

/// P2 with a node at the centre. Each function is made 0 there with a multiple of the bubble.
std::vector<std::string> BubbleFormulas(const Shape& triangle)
{
  const std::string bubble = "*xi[0]*xi[1]*xi[2]";
  std::vector<std::string> formulas = LagrangeFormulas(triangle, 2, triangle.Nodes(2));
  for (int node = 0; node < static_cast<int>(formulas.size()); ++node)
  {
    formulas[node] += Concat(node < triangle.Corners ? "+3" : "-12", bubble);
  }
  formulas.push_back("27" + bubble);
  return formulas;
}
}

std::optional<CellBasis> CellBasis::Find(CellType type, Index points)
{
  const Shape* shape = Shape::Find(ShapeOf(type).Linear);
  if (shape == nullptr || type == CellType::PolyLine || type == CellType::Polygon)
  {
    return std::nullopt;
  }
  if (type == CellType::QuadraticQuad || type == CellType::QuadraticHexahedron)
  {
    return CellBasis{ shape, "Serendipity", {}, SerendipityFormulas(*shape) };
  }
  if (type == CellType::QuadraticLinearQuad)
  {
    return CellBasis{ shape, "P2xP1", {}, QuadraticLinearFormulas() };
  }
  if (shape->Linear == CellType::Triangle && points == 7)
  {
    return CellBasis{ shape, "P2Bubble", {}, BubbleFormulas(*shape) };
  }
  for (int degree = 1; degree <= HighestDegree; ++degree)
  {
    if (shape->CountNodes(degree) == points)
    {
      return CellBasis{ shape, Concat("P", degree), degree,
        LagrangeFormulas(*shape, degree, shape->Nodes(degree)) };
    }
  }
  return std::nullopt;
}
}
