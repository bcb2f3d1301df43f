#ifndef flexmesh_delphin_DataBody_h
#define flexmesh_delphin_DataBody_h

#include "Core/Model/Selection.h"
#include "Delphin/DataHeader.h"

namespace flexmesh::delphin
{
struct StoredStep
{
  /// In the file's TIME_UNIT.
  double Time = 0;
  /// Where the time is stored. The values follow it.
  Offset Begin = 0;
};

/// What follows the keywords of a data file, in text or binary: INDICES and the steps, as stored.
class DataBody
{
public:
  virtual ~DataBody() = default;

  virtual Buffer<std::uint32_t> ReadIndices() const = 0;

  /// The whole steps of `count` values. Warns of one that is unfinished, and of lost ones.
  virtual std::vector<StoredStep> FindSteps(std::size_t count) const = 0;

  virtual Buffer<double> ReadValues(const StoredStep& step, const Selection& which) const = 0;

  /// The start of a message about this byte.
  virtual std::string Place(Offset offset) const = 0;
};

std::unique_ptr<DataBody> OpenTextBody(const Input& input, const StoredHeader& header);
std::unique_ptr<DataBody> OpenBinaryBody(const Input& input, const StoredHeader& header);

constexpr const char* UnfinishedStep =
  ": the file ends inside a step, which is left out; the run may still be going";
constexpr const char* LostSteps = ": NUL bytes stand where the file has lost some of its steps";
}

#endif
