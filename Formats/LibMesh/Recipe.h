#ifndef flexmesh_libmesh_Recipe_h
#define flexmesh_libmesh_Recipe_h

#include "LibMesh/Layout.h"

namespace flexmesh::libmesh
{
/// How a variable's values at some nodes or elements come from its system's solution vector. It
/// holds for every step and needs no mesh, so a rank that has it reads only its share of a step.
class Recipe
{
public:
  /// For a Nodal variable. Nodes outside its subdomains get NaN, and those that it passes over on a
  /// higher-order element are interpolated.
  static Recipe ForNodes(
    const Mesh& mesh, const Variable& variable, const Slots& slots, const Selection& nodes);

  /// The mean of each element's values.
  static Recipe ForElements(
    const Mesh& mesh, const Variable& variable, const Slots& slots, const Selection& elements);

  static Recipe ForScalars(const Slots& slots);

  /// The pages of the vector that Apply() looks at.
  const Selection& Pages() const { return this->Needed; }

  Values Apply(const Buffer<double>& vector) const;

private:
  struct Term
  {
    std::size_t Target;
    Index Source;
    double Weight;
  };

  /// In Sources: the sum of the value's terms, which is 0 if it has none.
  static constexpr Index Summed = -2;

  Recipe(Index tuples, int width);
  void FindPages();

  int Width;
  /// For each value: the position in the vector that it is copied from, Summed, or NoIndex for NaN.
  Buffer<Index> Sources;
  std::vector<Term> Terms;
  Selection Needed;
};
}

#endif
