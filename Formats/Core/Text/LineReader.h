#ifndef flexmesh_LineReader_h
#define flexmesh_LineReader_h

#include "Core/Text/Line.h"

namespace flexmesh
{
/// Reads a text file line by line, on one thread. A line is valid until the next one is read.
class LineReader
{
public:
  explicit LineReader(const TextFile& file);
  LineReader(TextFile file, Offset start);
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  const TextFile& GetFile() const { return this->File; }

  /// Gives the next line, even a blank one.
  bool NextAny(Line& line);

  /// Gives the next line that has a field.
  bool Next(Line& line);

  /// The next line that has a field; the end of the file is an Error that names `what`.
  Line Expect(const char* what);

  /// Where the next line begins.
  Offset Position() const { return this->Buffered.Position(); }
  void Seek(Offset position);

private:
  void Refill();

  TextFile File;
  Buffer<char> Block;
  Lines Buffered;
};
}

#endif
