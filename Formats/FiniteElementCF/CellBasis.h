#ifndef flexmesh_finiteelementcf_CellBasis_h
#define flexmesh_finiteelementcf_CellBasis_h

#include "FiniteElementCF/Basis.h"

namespace flexmesh::finiteelementcf
{
/// The functions with which a VTK cell interpolates, one for each of its points.
struct CellBasis
{
  const Shape* Element = nullptr;
  /// "P2", or a word for a basis that has no standard name.
  std::string Name;
  /// Absent unless it is the Lagrange basis of this degree.
  std::optional<int> Degree;
  /// In the shape's usual local coordinates.
  std::vector<std::string> Formulas;

  /// Nothing for wedges, pyramids, polygons and vertices, and above HighestDegree.
  static std::optional<CellBasis> Find(CellType type, Index points);
};
}

#endif
