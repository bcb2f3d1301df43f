#ifndef flexmesh_delphin_Vectors_h
#define flexmesh_delphin_Vectors_h

#include "Delphin/Quantity.h"

/// Vectors on the elements, which Delphin stores as fluxes through sides or as a file for each
/// axis.
namespace flexmesh::delphin
{
/// Quantities that are the x, y and perhaps z component of one vector.
struct ComponentSet
{
  std::string Name;
  std::vector<const Quantity*> Members;
};

/// No header links such files. They are taken to belong together if their names or their keywords
/// differ only in X, Y and Z, and their type, unit, times and, on elements, INDICES are equal.
std::vector<ComponentSet> FindComponents(const std::vector<Quantity>& quantities);

/**
 * The vector in each element from the fluxes through its sides. A component is the mean over those
 * of the two sides on that axis that have a value, and 0 if neither has. An element without any
 * such side gets NaN.
 */
Field FluxVector(const ComponentSet& fluxes, const SharedConstruction& construction);
}

#endif
