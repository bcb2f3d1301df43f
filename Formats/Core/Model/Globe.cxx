#include "Core/Model/Globe.h"

#include <cmath>

namespace flexmesh::globe
{
namespace
{
/// East, north and up.
std::array<Vector, 3> AxesAt(double longitude, double latitude)
{
  const double sinLon = std::sin(longitude * RadiansPerDegree);
  const double cosLon = std::cos(longitude * RadiansPerDegree);
  const double sinLat = std::sin(latitude * RadiansPerDegree);
  const double cosLat = std::cos(latitude * RadiansPerDegree);
  return { { { -sinLon, cosLon, 0 }, { -sinLat * cosLon, -sinLat * sinLon, cosLat },
    { cosLat * cosLon, cosLat * sinLon, sinLat } } };
}
}

Vector ToCartesian(const Vector& place)
{
  const Vector up = AxesAt(place[0], place[1])[2];
  const double distance = Radius + place[2];
  return { distance * up[0], distance * up[1], distance * up[2] };
}

Vector FromCartesian(const Vector& position)
{
  const auto [x, y, z] = position;
  return { std::atan2(y, x) / RadiansPerDegree, std::atan2(z, std::hypot(x, y)) / RadiansPerDegree,
    std::hypot(x, y, z) - Radius };
}

Values TurnVectors(const Values& vectors, const Buffer<double>& places, Turn turn)
{
  const Buffer<double> given = vectors.As<double>();
  Buffer<double> turned(given.size(), 0);
  for (std::size_t at = 0; at < given.size(); at += 3)
  {
    const std::array<Vector, 3> axes = AxesAt(places[at], places[at + 1]);
    for (std::size_t to = 0; to < 3; ++to)
    {
      for (std::size_t from = 0; from < 3; ++from)
      {
        turned[at + to] +=
          given[at + from] * (turn == Turn::OntoGlobe ? axes[from][to] : axes[to][from]);
      }
    }
  }
  return vectors.Holds<float>() ? Values(Buffer<float>::From(turned), 3) : Values(turned, 3);
}
}
