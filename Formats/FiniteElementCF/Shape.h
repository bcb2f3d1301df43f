#ifndef flexmesh_finiteelementcf_Shape_h
#define flexmesh_finiteelementcf_Shape_h

#include "Core/Model/Cells.h"

#include <array>
#include <vector>

/**
 * @file
 * The reference elements: lines, triangles, quadrilaterals, tetrahedra and hexahedra, with the
 * equally spaced nodes of VTK's cells on them. There are no wedges and no pyramids.
 */
namespace flexmesh::finiteelementcf
{
/// What the `xi[k]` of a formula are.
enum class LocalCoordinates
{
  /// The weight of corner k.
  Barycentric,
  /// VTK's parametric coordinates, from 0 to 1.
  Cartesian
};

/// A position in a reference element: its Cartesian local coordinates times the degree.
using Node = std::array<int, 3>;

struct Shape
{
  /// As in the proposal's `Basis_functions_P1_Tri`.
  const char* Abbreviation;
  int Dimension;
  int Corners;
  CellType Linear;
  CellType Quadratic;
  CellType Lagrange;

  /// Null if there is no such shape.
  static const Shape* Find(std::int64_t dimension, std::uint64_t corners);
  static const Shape* Find(CellType linear);

  const char* Name() const { return ShapeOf(this->Linear).Name; }
  bool IsSimplex() const { return this->Corners == this->Dimension + 1; }
  CellType CellOf(int degree) const;

  LocalCoordinates UsualCoordinates() const;
  int CountCoordinates(LocalCoordinates system) const;

  /// The nodes of the cell of this degree, in VTK's order. Degree 0 has one.
  std::vector<Node> Nodes(int degree) const;
  int CountNodes(int degree) const;

  /// Each corner's share in the node, as whole numbers with the same sum at every node.
  std::vector<int> CornerWeights(const Node& node, int degree) const;

  /// The `xi` of a node.
  std::vector<double> Locate(const Node& node, int degree, LocalCoordinates system) const;

  /// Where each node of a solid goes when the first two axes are swapped.
  std::vector<int> MirrorOrder(int degree) const;
};
}

#endif
