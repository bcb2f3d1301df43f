#ifndef flexmesh_Catalog_h
#define flexmesh_Catalog_h

#include "Core/Model/Calendar.h"
#include "Core/Model/Cells.h"
#include "Core/Model/FieldInfo.h"
#include "Core/Model/Values.h"

#include <set>

/**
 * @file
 * What a format makes of a file: a Catalog that lists its parts, fields and times, with functions
 * that read them on demand. Pieces, ghosts, caching and coordinate modes are built on these
 * functions, so a format knows nothing of them. The functions are called from one thread.
 */
namespace flexmesh
{
/// A position in TimeAxis::Seconds; 0 if there are no steps.
using Step = std::size_t;

struct TimeAxis
{
  /// Strictly rising.
  std::vector<double> Seconds;
  /// The moment of time 0, if the file has a calendar.
  std::optional<Instant> Reference;

  /// The last step that is not after this time; nothing if all are.
  std::optional<Step> StepAt(double seconds) const;
};

struct Field : FieldInfo
{
  /// Gives one tuple for each selected point or cell. A Global field ignores the selection.
  using Reader = std::function<Values(Step, const Selection&)>;

  static Field Constant(std::string name, Association where, Role purpose,
    std::function<Values(const Selection&)> read);
  static Field Changing(std::string name, Association where, Reader read);
  /// Field data that is already at hand.
  static Field Global(std::string name, Role purpose, Values values);

  /// Empty for a vector that is JoinedFrom other fields.
  Reader Read;
};

struct Geometry
{
  Index PointCount = 0;
  Index CellCount = 0;
  /// Checks that every point is below PointCount. Pieces call it for one range after another.
  std::function<Cells(Range)> ReadCells;
  /// x, y and z of each selected point.
  std::function<Buffer<double>(Step, const Selection&)> ReadPoints;
  /// The first cell, from this one on, at which a piece may begin. Empty if any will do.
  std::function<Index(Index)> NextCut;
  bool Moves = false;
  /// Otherwise only the points that cells use are output. So a part that is cut from another can
  /// use that one's points, and point fields, as they are.
  bool KeepsUnusedPoints = true;
};

struct Part
{
  std::string Name;
  /// May be called more than once, and is not called before the part is wanted.
  std::function<Geometry()> Open;
  /// In a subdomain of a parallel run, the cells that no other subdomain owns. Empty if unknown.
  std::function<Selection()> OwnedCells;

  /// Adds " (2)", " (3)"... to a name that is taken. Returns the name given.
  std::string Add(Field field);

  /// Offers two or three scalar fields of this part as one vector too.
  void AddVector(std::string name, Association where, const std::vector<std::string>& components);

  const std::vector<Field>& Fields() const { return this->List; }
  const Field* Find(Association where, const std::string& name) const;

private:
  std::vector<Field> List;
  std::map<std::pair<Association, std::string>, std::size_t> Positions;
  std::map<std::string, int> Repeats;
};

struct Catalog
{
  /// The first is the default.
  std::vector<Part> Parts;
  TimeAxis Times;
  Space Map;
  Attributes Notes;

  /// The default part for the empty name. An unknown name is an Error that lists the known ones.
  const Part& GetPart(const std::string& name) const;
};

/// A field of another part's cells (or of a file's own order), for a part whose tuple i is tuple
/// `sources()[i]` there. NoIndex gives a missing value.
Field Remap(Field field, std::function<Buffer<Index>()> sources);
}

#endif
