#ifndef flexmesh_FrameWriter_h
#define flexmesh_FrameWriter_h

#include "Core/Writing/Sink.h"

namespace flexmesh
{
using MakeSink = std::function<std::unique_ptr<Sink>(const std::string&, Transaction&)>;

/// Takes steps as a pipeline gives them, and keeps the promises that a Sink relies on.
class FrameWriter
{
public:
  FrameWriter(const MakeSink& make, const std::string& path, Context& context);

  /// One step, in the pieces of the ranks or the blocks of a composite dataset.
  void Write(std::vector<Frame> pieces);

  /// Without this, no file appears or changes.
  void Finish();

private:
  void CheckAgainstFirst(Frame& frame) const;

  Transaction Files;
  std::unique_ptr<Sink> Format;
  /// Without the values that may change.
  std::optional<Frame> First;
  std::optional<double> LastSeconds;
};
}

#endif
