#ifndef flexmesh_delphin_Parts_h
#define flexmesh_delphin_Parts_h

#include "Delphin/Quantity.h"

/// The two parts of a construction, with the quantities that belong on each.
namespace flexmesh::delphin
{
/// With materials, FIELD outputs, and the vectors made from components and from FLUX outputs.
Part MakeElements(const SharedConstruction& construction, const std::vector<Quantity>& quantities);

/// With FLUX outputs, as stored.
Part MakeSides(const SharedConstruction& construction, const std::vector<Quantity>& quantities);

/// No cells, for outputs that name no geometry.
Part MakeEmptyPart(const std::vector<Quantity>& quantities);
}

#endif
