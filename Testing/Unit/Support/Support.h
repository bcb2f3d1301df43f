#ifndef flexmesh_testing_Support_h
#define flexmesh_testing_Support_h

#include "Core/Reading/FrameReader.h"
#include "Core/Writing/FrameWriter.h"

/// What the tests of every format share. Free of GoogleTest, so that fuzz targets can use it too.
namespace flexmesh::testing
{
constexpr Association OnPoints = Association::Point;
constexpr Association OnCells = Association::Cell;
constexpr Association OnWhole = Association::Global;

/// A new folder that is removed with this object.
class Scratch
{
public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string Path(const std::string& name) const;

  /// Writes a file, and returns its path.
  std::string Write(const std::string& name, std::string_view bytes) const;

private:
  std::string Folder;
};

std::string ReadBytes(const std::string& path);

/// The path of a file in Data/.
std::string Sample(const std::string& name);

/// The message of the Error that `work` throws; empty if it throws none.
std::string ErrorOf(const std::function<void()>& work);

/// One part at one step, whole, as stored and with all arrays.
Frame ReadFrame(
  const Catalog& catalog, Context& context, const std::string& part = {}, Step step = 0);

/// With the first `from` changed to `to`.
std::string Replaced(std::string text, const std::string& from, const std::string& to);

Array MakeArray(const std::string& name, Association where, Values values);

/// The array changes with time.
Array& AddArray(Frame& frame, Association where, const std::string& name, Values values);

/// The numbers of an array. Throws if there is no such array.
std::vector<double> NumbersOf(const Frame& frame, Association where, const std::string& name);
std::vector<double> PointValues(const Frame& frame, const std::string& name);
std::vector<double> CellValues(const Frame& frame, const std::string& name);

/// Writes frames as the VTK writers do, and commits the files.
void WriteFrames(const MakeSink& make, const std::string& path, const std::vector<Frame>& frames,
  Context& context);

/// Reads every part at the first and the last step, whole and in pieces with ghosts. Returns how
/// the pieces fail to add up to the whole; empty if they do.
std::string CheckPieces(const Catalog& catalog, Context& context, int pieces);

/// A jittered grid of counter-clockwise triangles, and of quadrilaterals if allowed, with a z.
Frame MakeGrid(int columns, int rows, bool withQuads, unsigned seed);
}

#endif
