#ifndef flexmesh_mike_Eum_h
#define flexmesh_mike_Eum_h

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// DHI's codes for quantities and units (EUM): those that flexible mesh models commonly use.
namespace flexmesh::mike::eum
{
using Code = std::int32_t;

constexpr Code UndefinedType = 999;
constexpr Code Bathymetry = 100079;
constexpr Code Flux = 100080;
constexpr Code Frequency = 100086;
constexpr Code WaveDirection = 100095;
constexpr Code LatLong = 100157;
constexpr Code MapCoordinate = 100183;
constexpr Code Geometry3D = 100188;
/// The v and w components follow.
constexpr Code UVelocity = 100269;
constexpr Code IntegerCode = 100370;

constexpr Code UndefinedUnit = 0;
constexpr Code Metre = 1000;
constexpr Code Second = 1400;
constexpr Code MetrePerSecond = 2000;
constexpr Code Radian = 2400;
constexpr Code Degree = 2401;
constexpr Code Hertz = 2602;
constexpr Code IntegerUnit = 99013;

struct Quantity
{
  Code Type = UndefinedType;
  Code Unit = UndefinedUnit;
};

/// Empty for the undefined unit, and the number for an unknown one.
std::string SymbolOf(Code unit);

/// Takes our symbols and other common spellings, such as "m s-1" and "degC".
std::optional<Code> ParseUnit(std::string_view symbol);

/// Nothing for a unit of another kind.
std::optional<double> MetresIn(Code unit);
std::optional<double> SecondsIn(Code unit);

std::optional<Code> UnitOfLength(double metres);
}

#endif
