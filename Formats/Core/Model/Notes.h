#ifndef flexmesh_Notes_h
#define flexmesh_Notes_h

#include "Core/Model/Frame.h"

/**
 * @file
 * What a writer needs to know of a frame, beyond its mesh and arrays, travels as lines of text in
 * one field-data array, since that passes through filters and `.vtu` files. A line is
 * `owner|key|value`, with `%`, `|` and control characters as `%XX`. The owner is empty for the
 * frame, and otherwise `p`, `c` or `g` and the name of a point, cell or global array. Users store
 * these lines, so keys are only ever added.
 */
namespace flexmesh
{
constexpr const char* NotesArray = "FlexMeshIO";
constexpr const char* DateTimeArray = "DateTime";
constexpr const char* ProjectionArray = "Projection";
/// The only array in the output of a reader that failed, so that no writer takes it for data.
constexpr const char* ReadErrorArray = "ReadError";

/// Adds the notes, `DateTime` and `Projection` to a frame whose time is shown in this unit.
void PackNotes(Frame& frame, double secondsPerUnit);

/// The reverse. `time` is the pipeline's, if it has one. Lines that make no sense are passed over.
void UnpackNotes(Frame& frame, std::optional<double> time);
}

#endif
