#ifndef flexmesh_mike_DfsFile_h
#define flexmesh_mike_DfsFile_h

#include "Core/Files/BinaryReader.h"
#include "Core/Model/Catalog.h"
#include "Mike/DfsHeader.h"

namespace flexmesh::mike::dfs
{
/**
 * Reads the values of a DFS file's items, any part of any step alone. It does not know what they
 * mean. The file's size tells the number of steps, as an unfinished run leaves the header stale.
 */
class File
{
public:
  File(Input input, Header header);

  const Input& GetInput() const { return this->Source; }
  const Header& GetHeader() const { return this->Head; }
  const TimeAxis& GetTimes() const { return this->Times; }

  /// A dynamic item's values at a step. Nothing, with a warning, if their record is damaged.
  std::optional<Record> Locate(std::size_t item, Step step) const;

  /// The values as stored, or as doubles if Values has no such type.
  Values Read(const Record& record, const Selection& which) const;

  /// Floats or doubles, with NaN for the delete value.
  Values ReadResults(const Record& record, const Selection& which) const;

  /// Warns with the file's name and the place.
  void Warn(Offset place, const std::string& message) const;

private:
  std::size_t CountSteps() const;
  void ReadTimes();
  double Interval(std::size_t steps) const;
  double ReadStepTime(Offset start) const;

  Input Source;
  Header Head;
  /// Where each item's record begins within a step.
  std::vector<Offset> RecordStarts;
  Offset StepSize = 0;
  TimeAxis Times;
  /// Where each of these times begins.
  std::vector<Offset> StepStarts;
};
}

#endif
