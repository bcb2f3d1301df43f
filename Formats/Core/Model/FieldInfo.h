#ifndef flexmesh_FieldInfo_h
#define flexmesh_FieldInfo_h

#include <map>
#include <string>
#include <vector>

namespace flexmesh
{
/// Small facts that a reader passes to its writer, such as MIKE's EUM codes. They travel through
/// the pipeline in field data, and into the files that users store, so a key never changes.
using Attributes = std::map<std::string, std::string>;

/// Marks the array that colours the mesh at first, where that is not the first result.
constexpr const char* ColoursNote = "Colours";

/// Marks a point array as the bed level of a flat mesh.
constexpr const char* BedLevelNote = "BedLevel";

/// The empty text if there is no such key.
std::string Lookup(const Attributes& attributes, const std::string& key);

enum class Association
{
  Point,
  Cell,
  /// Field data: any number of tuples that belong to the mesh as a whole.
  Global
};

enum class Role
{
  /// A quantity of the model. The first one colours the mesh.
  Result,
  /// Ids, codes, flags and whatever else describes the mesh.
  Structure,
  /// The z of the points, as the file has it.
  Elevation,
  /// A convenience that the reader works out from other arrays. Writers never see it.
  Derived
};

/// All that is known of an array without reading it.
struct FieldInfo
{
  std::string Name;
  Association Where = Association::Point;
  Role Purpose = Role::Result;
  /// False promises that every step has the same values.
  bool ChangesWithTime = false;
  std::string Unit;
  std::vector<std::string> ComponentNames;
  /// Three components along x, y and z, which turn with the mesh.
  bool IsVector = false;
  /// The two or three scalars that this vector only repeats.
  std::vector<std::string> JoinedFrom;
  Attributes Notes;
};

/// How the x and y of a mesh are meant.
struct Space
{
  /// As the file states it: a name, an EPSG code or WKT. Empty if it does not.
  std::string Projection;
  /// Longitude and latitude in degrees.
  bool IsGeographic = false;
  double MetresPerZUnit = 1;
};
}

#endif
