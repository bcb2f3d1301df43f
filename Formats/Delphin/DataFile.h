#ifndef flexmesh_delphin_DataFile_h
#define flexmesh_delphin_DataFile_h

#include "Core/Model/Catalog.h"
#include "Delphin/Construction.h"
#include "Delphin/DataBody.h"

namespace flexmesh::delphin
{
/// One output of a run: a `.d6o` or `.d6b` file with its steps in order of time. Values are read
/// on demand.
class DataFile
{
public:
  /// Checks INDICES against the construction, which may be null if the header names none.
  DataFile(const Input& input, StoredHeader header, const Construction* construction);

  const std::string& Path() const { return this->FilePath; }
  const DataHeader& Header() const { return this->Head; }

  /// Since 1 January of START_YEAR, strictly rising.
  const std::vector<double>& Seconds() const { return this->Times; }

  Index ValueCount() const { return this->Count; }

  /// Read from the file again, and checked to be what they were.
  Buffer<std::uint32_t> ReadIndices() const;

  /// INDICES in brief, such as "0-75 80"; empty if that would still be long.
  const std::string& BriefIndices() const { return this->Brief; }

  /// Whether value k belongs to element or side k, and every one has a value.
  bool CoversAllInOrder() const { return this->IsWhole; }

  /// The selected values; NaN for no step.
  Buffer<double> ReadStep(std::optional<Step> step, const Selection& which) const;

private:
  void CheckIndices(const Buffer<std::uint32_t>& indices, const Construction& construction);
  void OrderSteps(double secondsInUnit, Context& context);

  std::string FilePath;
  StoredHeader Head;
  std::unique_ptr<DataBody> Body;
  Index Count = 0;
  std::size_t IndexCount = 0;
  std::uint32_t HighestIndex = 0;
  bool IsWhole = false;
  std::string Brief;
  std::vector<StoredStep> Steps;
  std::vector<double> Times;
};

inline bool HashDiffers(const DataHeader& header, const Construction& construction)
{
  return header.GeoFileHash != 0 && header.GeoFileHash != construction.Hash();
}

/// The path of the geometry file that a data file names, if it is there in any letter case.
std::optional<std::string> FindGeometry(const std::string& dataPath, const DataHeader& header);

/// The data files in a geometry file's folder, of whatever run.
std::vector<std::string> DataFilesBeside(const std::string& geometryPath);

bool NamesGeometry(
  const std::string& dataPath, const DataHeader& header, const std::string& geometryPath);
}

#endif
