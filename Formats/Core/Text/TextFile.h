#ifndef flexmesh_TextFile_h
#define flexmesh_TextFile_h

#include "Core/Files/Input.h"

namespace flexmesh
{
/**
 * A text file as Windows, editors and people save it. A byte-order mark is passed over; UTF-16, and
 * lines that end in CR alone, are converted in memory. Other bytes stay as they are until
 * Line::Text() or ToUtf8() decodes them. Copies are cheap and share the file.
 */
class TextFile
{
public:
  /// `comment` ends what counts of a line, outside quotes; '\0' for none.
  explicit TextFile(const Input& input, char comment = '\0');

  /// The text is from Begin() to End() of these bytes.
  const Input& Bytes() const { return this->Source; }
  Offset Begin() const { return this->First; }
  Offset End() const { return this->Source.Size(); }
  char Comment() const { return this->CommentMark; }

  /// "path:812". Lines are counted only here, so that parsing need not, on any thread.
  std::string Place(Offset offset) const;

private:
  struct LineCount;

  Input Source;
  Offset First = 0;
  char CommentMark;
  std::shared_ptr<LineCount> Counted;
};

/// The first characters of a file that may be text, decoded likewise, to tell its kind by.
std::string PeekText(const Input& input, std::size_t size);
}

#endif
