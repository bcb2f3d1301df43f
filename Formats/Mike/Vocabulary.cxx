#include "Mike/Vocabulary.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <cmath>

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

bool IsClockwise(const Buffer<double>& xyz, CellPoints corners, bool geographic)
{
  const auto along = [&](std::size_t axis, Index corner)
  {
    const double distance =
      xyz[std::size_t{ 3 } * corners[corner] + axis] - xyz[std::size_t{ 3 } * corners[0] + axis];
    return geographic && std::abs(distance) > 180 ? std::remainder(distance, 360) : distance;
  };
  double area = 0;
  for (Index corner = 2; corner < corners.size(); ++corner)
  {
    area += along(0, corner - 1) * along(1, corner) - along(1, corner - 1) * along(0, corner);
  }
  return area < 0;
}
}
