#include "Mike/Vocabulary.h"

#include "Core/Base/Strings.h"

namespace flexmesh::mike
{

Space SpaceOf(const std::string& projection, eum::Code zUnit)
{
  // The unit of x and y is no guide, since files exist that label degrees as metres.
  const std::string name(Trim(projection));
  return { name, EqualNoCase(name, GeographicProjection) || StartsWith(name, "GEOGCS"),
    eum::MetresIn(zUnit).value_or(1) };
}
}
