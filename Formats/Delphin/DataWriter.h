#ifndef flexmesh_delphin_DataWriter_h
#define flexmesh_delphin_DataWriter_h

#include "Core/Model/Selection.h"
#include "Delphin/DataHeader.h"

namespace flexmesh::delphin
{
struct DataPlan
{
  std::string Path;
  /// Of the array, for messages.
  std::string Name;
  DataHeader Header;
  bool IsBinary = false;
  /// Of a mean, an integral or a REFERENCE output.
  Buffer<std::uint32_t> Indices;
  /// Whether INDICES has only the elements with a value in the first step that has any.
  bool LeavesOutMissing = false;
};

/// Streams the steps of one `.d6o` or `.d6b` file. The file begins with the first step that has a
/// value. Delphin cannot read NaN or infinity from text, so in that form they are refused.
class DataWriter
{
public:
  DataWriter(DataPlan plan, Transaction& transaction);

  void Write(double time, const Buffer<double>& values);

  const DataPlan& GetPlan() const { return this->Plan; }
  bool HasBegun() const { return this->File != nullptr; }

private:
  void Begin(const Buffer<double>& values);
  void WriteLine(double time, const Buffer<double>& values);

  DataPlan Plan;
  Transaction* Files;
  Output* File = nullptr;
  Selection Covered;
  std::size_t ValueCount = 0;
};
}

#endif
