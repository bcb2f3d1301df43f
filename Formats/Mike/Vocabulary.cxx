#include "Mike/Vocabulary.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

namespace flexmesh::mike
{
std::optional<std::int32_t> notes::Number(const Attributes& notes, const char* key)
{
  const auto number = ParseInteger(Lookup(notes, key));
  if (!number || *number < 0 || *number > LargestIndex)
  {
    return std::nullopt;
  }
  return static_cast<std::int32_t>(*number);
}

Space SpaceOf(const std::string& projection, eum::Code zUnit)
{
  // The unit of x and y is no guide, since files exist that label degrees as metres.
  const std::string name(Trim(projection));
  return { name, EqualNoCase(name, GeographicProjection) || StartsWith(name, "GEOGCS"),
    eum::MetresIn(zUnit).value_or(1) };
}
}
