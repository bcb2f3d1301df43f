#ifndef flexmesh_libmesh_Families_h
#define flexmesh_libmesh_Families_h

#include "LibMesh/ElementTypes.h"

#include <array>
#include <optional>

/// How many values the finite element families keep where. Those of C1 elements, and the higher
/// orders of the hierarchic ones, are not worked out.
namespace flexmesh::libmesh
{
/// The values of one variable on one element.
struct Dofs
{
  std::array<int, MostNodes> OnNode{};
  int OnElement = 0;
};

struct Family
{
  enum class Meaning
  {
    /// The variable at the nodes.
    Nodal,
    /// The coefficients of a polynomial, which at order 0 is the element's value.
    Polynomial,
    /// The variable at the nodes, but each element has its own.
    Discontinuous,
    /// Numbers that belong to no place.
    Scalar,
    Other
  };

  int Number;
  const char* Name;
  Meaning Values;
  /// It has as many components as the element has dimensions.
  bool IsVector;
  /// For one component. Null, or nothing, where it is not known.
  std::optional<Dofs> (*CountComponent)(const ElementType& type, int order);

  std::optional<Dofs> Count(const ElementType& type, int order) const;
};

const Family& FamilyOf(int number);

/// The weight of each local node in the value of a Lagrange variable at a node that has none.
using Weights = std::vector<std::pair<int, double>>;
Weights InterpolateAt(const ElementType& type, int node, int order);
}

#endif
