#ifndef flexmesh_Conform_h
#define flexmesh_Conform_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"

/// Steps that bring any frame into the form that a format can hold.
namespace flexmesh
{
/**
 * Leaves only cells of the allowed types, with a warning for each kind of change: higher-order
 * cells are reduced to their corners, polygons and quadrilaterals are split into triangles,
 * polylines into lines, and cells of a lower dimension than the highest are left out. Cell arrays
 * follow. Any other cell is an Error. `format` names the format in messages.
 */
void ConformCells(
  Frame& frame, const std::vector<CellType>& allowed, const char* format, Context& context);

/// Returns how many were dropped.
Index DropUnusedPoints(Frame& frame);

/// Throws if a coordinate is NaN or infinite.
void RequireFinitePoints(const Frame& frame);

/// Turns the triangles, quadrilaterals and polygons that are clockwise from above.
void MakeCounterClockwise(Frame& frame);

/// If z is 0 throughout, moves the point array that has BedLevelNote, or else the one called
/// `Elevation`, into z.
void RaiseToBedLevel(Frame& frame);

/// Takes an array of whole numbers, such as codes, out of the frame; `fallback` if it has none.
Buffer<std::int32_t> TakeCodes(
  Frame& frame, Association where, const char* name, std::int32_t fallback, Context& context);

/// Takes an array of ids out of the frame. Numbers from 1 if there is none; also, with a warning,
/// if the ids repeat or lie outside `lowest` to `highest`.
Buffer<std::int64_t> TakeIds(Frame& frame, Association where, const char* name, std::int64_t lowest,
  std::int64_t highest, Context& context);

/// Removes the arrays that `matches`, with one warning that names them and gives `reason`.
void LeaveOut(Frame& frame, const std::function<bool(const Array&)>& matches,
  std::string_view reason, Context& context);

/// Each point's value as the mean over the cell's points, for a format that has only cell values.
Values AverageOverCells(const Values& pointValues, const Cells& cells);
}

#endif
