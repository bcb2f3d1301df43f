#ifndef flexmesh_Globe_h
#define flexmesh_Globe_h

#include "Core/Model/Values.h"

#include <array>

/// The Earth as a sphere about the origin, in metres, with z to the north pole and x to longitude
/// 0.
namespace flexmesh::globe
{
constexpr double Radius = 6371000;
/// Coordinates beyond these are no degrees, whatever their label. Longitudes may go round twice.
constexpr double LargestLongitude = 720;
constexpr double LargestLatitude = 90.001;

constexpr double RadiansPerDegree = 3.14159265358979323846 / 180;
constexpr double MetresPerDegree = Radius * RadiansPerDegree;

using Vector = std::array<double, 3>;

/// Between longitude, latitude and height, and x, y and z.
Vector ToCartesian(const Vector& place);
Vector FromCartesian(const Vector& position);

enum class Turn
{
  OntoGlobe,
  OntoMap
};

/// Turns vectors between east, north and up, and x, y and z. `places` are longitude, latitude and
/// height for each of them.
Values TurnVectors(const Values& vectors, const Buffer<double>& places, Turn turn);
}

#endif
