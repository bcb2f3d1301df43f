#include "FiniteElementCF/Shape.h"

#include <numeric>

namespace flexmesh::finiteelementcf
{
namespace
{
constexpr Shape Shapes[] = {
  { "Line", 1, 2, CellType::Line, CellType::QuadraticEdge, CellType::LagrangeCurve },
  { "Tri", 2, 3, CellType::Triangle, CellType::QuadraticTriangle, CellType::LagrangeTriangle },
  { "Quad", 2, 4, CellType::Quad, CellType::BiquadraticQuad, CellType::LagrangeQuad },
  { "Tet", 3, 4, CellType::Tetra, CellType::QuadraticTetra, CellType::LagrangeTetra },
  { "Hex", 3, 8, CellType::Hexahedron, CellType::TriquadraticHexahedron,
    CellType::LagrangeHexahedron },
};

constexpr Node SimplexCorners[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };

/// A triangle has the first three.
constexpr std::array<int, 2> SimplexEdges[] = { { 0, 1 }, { 1, 2 }, { 2, 0 }, { 0, 3 }, { 1, 3 },
  { 2, 3 } };
constexpr std::array<int, 3> TetrahedronFaces[] = { { 0, 1, 3 }, { 2, 3, 1 }, { 0, 3, 2 },
  { 0, 2, 1 } };

/// The corners, edges, faces and inside of a box. An axis is at its start, at its end, or runs.
constexpr int Runs = 2;
const std::vector<Node> QuadrilateralPieces = { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 },
  { Runs, 0, 0 }, { 1, Runs, 0 }, { Runs, 1, 0 }, { 0, Runs, 0 }, { Runs, Runs, 0 } };
const std::vector<Node> HexahedronPieces = { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 },
  { 0, 0, 1 }, { 1, 0, 1 }, { 1, 1, 1 }, { 0, 1, 1 }, { Runs, 0, 0 }, { 1, Runs, 0 },
  { Runs, 1, 0 }, { 0, Runs, 0 }, { Runs, 0, 1 }, { 1, Runs, 1 }, { Runs, 1, 1 }, { 0, Runs, 1 },
  { 0, 0, Runs }, { 1, 0, Runs }, { 1, 1, Runs }, { 0, 1, Runs }, { 0, Runs, Runs },
  { 1, Runs, Runs }, { Runs, 0, Runs }, { Runs, 1, Runs }, { Runs, Runs, 0 }, { Runs, Runs, 1 },
  { Runs, Runs, Runs } };

Node Moved(Node node, const Node& direction, int steps)
{
  for (std::size_t axis = 0; axis < node.size(); ++axis)
  {
    node[axis] += steps * direction[axis];
  }
  return node;
}

void AddSimplex(
  std::vector<Node>& nodes, const std::vector<Node>& corners, const Node& origin, int degree);

/// The nodes inside a simplex are those of a smaller one, which starts one step from each side.
void AddInside(std::vector<Node>& nodes, const std::vector<Node>& corners, Node origin, int degree)
{
  for (const Node& corner : corners)
  {
    origin = Moved(origin, corner, 1);
  }
  AddSimplex(nodes, corners, origin, degree - static_cast<int>(corners.size()));
}

/// The nodes `origin` + sum of w[k] * `corners[k]`, where the w[k] add up to the degree.
void AddSimplex(
  std::vector<Node>& nodes, const std::vector<Node>& corners, const Node& origin, int degree)
{
  if (degree <= 0)
  {
    nodes.insert(nodes.end(), degree == 0 ? 1 : 0, origin);
    return;
  }
  for (const Node& corner : corners)
  {
    nodes.push_back(Moved(origin, corner, degree));
  }
  for (std::size_t edge = 0; edge < corners.size() * (corners.size() - 1) / 2; ++edge)
  {
    const auto [from, to] = SimplexEdges[edge];
    for (int step = 1; step < degree; ++step)
    {
      nodes.push_back(Moved(Moved(origin, corners[from], degree - step), corners[to], step));
    }
  }
  if (corners.size() == 4)
  {
    for (const auto [first, second, third] : TetrahedronFaces)
    {
      AddInside(nodes, { corners[first], corners[second], corners[third] }, origin, degree);
    }
  }
  if (corners.size() > 2)
  {
    AddInside(nodes, corners, origin, degree);
  }
}

void AddBoxPiece(std::vector<Node>& nodes, const Node& piece, int degree)
{
  const auto first = [&](int axis) { return piece[axis] == Runs ? 1 : piece[axis] * degree; };
  const auto last = [&](int axis) { return piece[axis] == Runs ? degree - 1 : first(axis); };
  for (int k = first(2); k <= last(2); ++k)
  {
    for (int j = first(1); j <= last(1); ++j)
    {
      for (int i = first(0); i <= last(0); ++i)
      {
        nodes.push_back({ i, j, k });
      }
    }
  }
}

template <typename Matches>
const Shape* FindIf(Matches matches)
{
  const Shape* found = std::find_if(std::begin(Shapes), std::end(Shapes), matches);
  return found == std::end(Shapes) ? nullptr : found;
}
}

const Shape* Shape::Find(std::int64_t dimension, std::uint64_t corners)
{
  return FindIf(
    [&](const Shape& shape) {
      return shape.Dimension == dimension && static_cast<std::uint64_t>(shape.Corners) == corners;
    });
}

const Shape* Shape::Find(CellType linear)
{
  return FindIf([&](const Shape& shape) { return shape.Linear == linear; });
}

CellType Shape::CellOf(int degree) const
{
  return degree > 2 ? this->Lagrange : degree == 2 ? this->Quadratic : this->Linear;
}

LocalCoordinates Shape::UsualCoordinates() const
{
  return this->IsSimplex() ? LocalCoordinates::Barycentric : LocalCoordinates::Cartesian;
}

int Shape::CountCoordinates(LocalCoordinates system) const
{
  return system == LocalCoordinates::Barycentric ? this->Corners : this->Dimension;
}

std::vector<Node> Shape::Nodes(int degree) const
{
  std::vector<Node> nodes;
  if (this->IsSimplex())
  {
    AddSimplex(nodes, { SimplexCorners, SimplexCorners + this->Corners }, {}, degree);
    return nodes;
  }
  for (const Node& piece : this->Dimension == 2 ? QuadrilateralPieces : HexahedronPieces)
  {
    AddBoxPiece(nodes, piece, degree);
  }
  nodes.resize(this->CountNodes(degree));
  return nodes;
}

int Shape::CountNodes(int degree) const
{
  int count = 1;
  for (int axis = 1; axis <= this->Dimension; ++axis)
  {
    count = this->IsSimplex() ? count * (degree + axis) / axis : count * (degree + 1);
  }
  return count;
}

std::vector<int> Shape::CornerWeights(const Node& node, int degree) const
{
  if (this->IsSimplex())
  {
    std::vector<int> weights{ degree - node[0] - node[1] - node[2], node[0], node[1], node[2] };
    weights.resize(this->Corners);
    return weights;
  }
  std::vector<int> weights(this->Corners, 1);
  for (int corner = 0; corner < this->Corners; ++corner)
  {
    for (int axis = 0; axis < this->Dimension; ++axis)
    {
      weights[corner] *= HexahedronPieces[corner][axis] == 1 ? node[axis] : degree - node[axis];
    }
  }
  return weights;
}

std::vector<double> Shape::Locate(const Node& node, int degree, LocalCoordinates system) const
{
  degree = std::max(degree, 1);
  std::vector<double> xi(node.begin(), node.begin() + this->Dimension);
  double whole = degree;
  if (system == LocalCoordinates::Barycentric)
  {
    const std::vector<int> weights = this->CornerWeights(node, degree);
    xi.assign(weights.begin(), weights.end());
    whole = std::accumulate(xi.begin(), xi.end(), 0.0);
  }
  for (double& coordinate : xi)
  {
    coordinate /= whole;
  }
  return xi;
}

std::vector<int> Shape::MirrorOrder(int degree) const
{
  const std::vector<Node> nodes = this->Nodes(degree);
  std::vector<int> order;
  order.reserve(nodes.size());
  for (const auto [i, j, k] : nodes)
  {
    order.push_back(std::find(nodes.begin(), nodes.end(), Node{ j, i, k }) - nodes.begin());
  }
  return order;
}
}
