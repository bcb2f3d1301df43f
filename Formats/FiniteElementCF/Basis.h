#ifndef flexmesh_finiteelementcf_Basis_h
#define flexmesh_finiteelementcf_Basis_h

#include "FiniteElementCF/Formula.h"
#include "FiniteElementCF/Shape.h"

#include <string>

/**
 * @file
 * The basis functions of one element, and their values at the nodes of a cell. A standard basis is
 * turned into formulas too, so that there is one way to evaluate. Functions with several
 * components are taken along the global axes: there is no Piola map.
 */
namespace flexmesh::finiteelementcf
{
/// The highest degree that is shown exactly.
constexpr int HighestDegree = 10;

/// The degree that stands in for a higher one, and for functions that are no polynomials.
constexpr int ApproximateDegree = 4;

/// Limits on one basis, which bound the time that it takes to tabulate.
constexpr int MostFormulas = 4096;
constexpr std::size_t MostFormulaBytes = std::size_t{ 2 } << 20;

/// The part that one of an element's degrees of freedom has in a value.
struct Term
{
  int Function;
  double Weight;
};

/// A basis at the nodes of a cell.
struct Tabulation
{
  int Components = 1;
  /// For each node, and within that for each component: the functions that are not 0 there.
  std::vector<std::vector<Term>> Rows;

  int CountNodes() const { return static_cast<int>(this->Rows.size()) / this->Components; }

  /// Whether the value at every node is simply one of the coefficients.
  bool IsNodal() const;

  /// Whether, moreover, node i has coefficient i.
  bool IsIdentity() const;
};

class Basis
{
public:
  /// `components` formulas for each function. An Error gives the number of the one at fault.
  Basis(const Shape& shape, LocalCoordinates system, const std::vector<std::string>& formulas,
    int components = 1);

  /// Function i is 1 at `nodes[i]` and 0 at the other nodes of that degree.
  static Basis Lagrange(const Shape& shape, int degree, const std::vector<Node>& nodes);

  int CountFunctions() const { return static_cast<int>(this->Formulas.size()) / this->Width; }
  int Components() const { return this->Width; }

  /// The degree of the cell that shows it: for each axis on quadrilaterals and hexahedra.
  int Degree() const { return this->ExactDegree.value_or(ApproximateDegree); }
  bool IsExact() const { return this->ExactDegree.has_value(); }

  Tabulation Tabulate(int degree) const;

private:
  std::optional<int> FindDegree() const;

  const Shape* Element;
  LocalCoordinates System;
  int Width;
  std::vector<Formula> Formulas;
  std::optional<int> ExactDegree;
};

/// The n of `P<n>` or `Q<n>`, which may end in `DG` or `_DG`. Nothing for any other name.
std::optional<int> ParseStandardName(std::string_view name);

/// The functions of Basis::Lagrange(), in the shape's usual local coordinates.
std::vector<std::string> LagrangeFormulas(
  const Shape& shape, int degree, const std::vector<Node>& nodes);
}

#endif
