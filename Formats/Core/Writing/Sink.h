#ifndef flexmesh_Sink_h
#define flexmesh_Sink_h

#include "Core/Files/Output.h"
#include "Core/Model/Frame.h"

namespace flexmesh
{
/**
 * What a format does to write: it takes one frame after another, and keeps none but the first.
 *
 * Frames come whole (no pieces, no ghosts), in the file's own coordinates, in rising time, and
 * without arrays that are Derived or that only join others. All have the same cells and the same
 * arrays in the same order, and an array that does not ChangeWithTime has the same values. Points
 * may move. An array of Role::Elevation has already gone into z, and is not among them.
 *
 * What the format cannot hold is an Error, or is left out with a Context::Warn() that names it.
 * Messages need not name the file.
 */
class Sink
{
public:
  virtual ~Sink() = default;
  virtual void Write(Frame frame) = 0;

  /// Comes after at least one frame. The caller then commits the transaction.
  virtual void Finish() {}
};
}

#endif
