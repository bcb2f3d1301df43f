#ifndef flexmesh_mike_Notes_h
#define flexmesh_mike_Notes_h

#include "Core/Model/FieldInfo.h"

#include <optional>

/// What the readers pass to the writers beside the arrays.
namespace flexmesh::mike::notes
{
/// Of a file.
constexpr const char* Projection = "mike.Projection";
constexpr const char* Title = "mike.Title";
constexpr const char* DataType = "mike.DataType";
constexpr const char* Dimension = "mike.Dimension";
constexpr const char* Layers = "mike.Layers";
constexpr const char* SigmaLayers = "mike.SigmaLayers";
constexpr const char* PointSpectrum = "mike.PointSpectrum";
constexpr const char* FirstTime = "mike.FirstTime";
constexpr const char* MapUnit = "mike.MapUnit";

/// Of an array.
constexpr const char* EumType = "mike.EumType";
constexpr const char* EumUnit = "mike.EumUnit";
constexpr const char* ValueType = "mike.ValueType";

/// Nothing if the note is absent or no such number.
std::optional<std::int32_t> Number(const Attributes& notes, const char* key);
}

#endif
