#ifndef flexmesh_sms_DatWriter_h
#define flexmesh_sms_DatWriter_h

#include "Core/Files/Output.h"
#include "Core/Model/Frame.h"
#include "Sms/FromFrame.h"

namespace flexmesh::sms
{
/// The point and the cell of a frame that each row of a step stands for.
struct RowOrder
{
  explicit RowOrder(const ConvertedMesh& mesh);

  /// NoIndex for a gap in the ids.
  Buffer<Index> OfNodes;
  Buffer<Index> OfElements;
};

/// Writes one array of up to three components as a text .dat file, step by step.
class DatWriter
{
public:
  /// `flags` names the cell array with the activity flags; it is empty if there is none.
  DatWriter(const Array& array, std::string flags, RowOrder rows,
    const std::optional<Instant>& reference, Output& file);

  /// Of an array that does not change, only the first step is written.
  void WriteStep(const Frame& frame);
  void Finish();

  /// Whether a file was written by this class, so that it holds one array and nothing else.
  static bool IsOwnFile(const Input& input);

private:
  void WriteValues(const Values& values);

  FieldInfo Info;
  std::string Flags;
  RowOrder Order;
  Output* File;
  std::string NumberType;
  bool HasSteps = false;
  bool HasTime = false;
};
}

#endif
