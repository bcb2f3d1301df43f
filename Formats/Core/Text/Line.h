#ifndef flexmesh_Line_h
#define flexmesh_Line_h

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"
#include "Core/Text/TextFile.h"

#include <cmath>
#include <cstring>

namespace flexmesh
{
/**
 * Takes the fields off one line. `what` names a field, and the line makes the message from it:
 * `river.2dm:812: expected a number for node position, found "1,5"`.
 * A line is a view into its reader's buffer, and cheap to copy for a look ahead. Large tables are
 * read with Row instead.
 */
class Line
{
public:
  Line() = default;

  /// The first line of `text`, which lies at `start` in the file.
  Line(const TextFile& file, std::string_view text, Offset start)
    : File(&file)
    , First(text.data())
    , Next(text.data())
    , Last(text.data() + std::min(text.find('\n'), text.size()))
    , Terminated(this->Last != text.data() + text.size())
    , Start(start)
    , Comment(file.Comment())
  {
  }

  /// Whether only blanks or a comment are left.
  bool AtEnd()
  {
    this->Next = std::find_if_not(this->Next, this->Last, IsBlank);
    return this->Next == this->Last || *this->Next == this->Comment;
  }

  /// The next run of characters that are not blank; empty at the end.
  std::string_view Word()
  {
    this->AtEnd();
    const char* const first = this->Next;
    const char* end = first;
    while (!this->EndsField(end))
    {
      ++end;
    }
    this->Next = end;
    return { first, static_cast<std::size_t>(end - first) };
  }

  /// These take the next field only if it is such a number.
  bool TryInteger(std::int64_t& value);
  bool TryReal(double& value);

  std::int64_t Integer(const char* what);

  /// An integer from `lowest` to `highest`.
  template <typename T>
  T Integer(const char* what, T lowest, T highest)
  {
    const std::int64_t value = this->Integer(what);
    if (value < lowest || value > highest)
    {
      this->Fail("expected ", what, " from ", lowest, " to ", highest, ", found ", value);
    }
    return static_cast<T>(value);
  }

  std::int32_t Integer32(const char* what) { return this->Integer(what, INT32_MIN, INT32_MAX); }

  /// May be NaN or infinite.
  double Real(const char* what);

  /// A number that is neither NaN nor infinite, as a coordinate must be.
  double Finite(const char* what);

  /// A word, or text in straight or curly quotes of any pairing, as UTF-8. Empty at the end.
  std::string Text();

  /// Takes all that is left, comments too, without the blanks around it. Not decoded.
  std::string_view Rest();

  /// The whole line as stored, without its LF.
  std::string_view Whole() const
  {
    return { this->First, static_cast<std::size_t>(this->Last - this->First) };
  }

  /// Throws if a field is left after `what`.
  void ExpectEnd(const char* what);

  /// False for a last line without a line end, which a running model may not have finished.
  bool IsTerminated() const { return this->Terminated; }

  /// In the file: the line's first byte, the next field's, and the next line's.
  Offset Begin() const { return this->Start; }
  Offset Position() const { return this->Start + (this->Next - this->First); }
  Offset End() const { return this->Start + this->Whole().size() + (this->IsTerminated() ? 1 : 0); }

  std::string Place() const { return this->File->Place(this->Start); }

  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... cause) const
  {
    throw Error(this->Place(), ": ", cause...);
  }

  /// Throws "expected <kind> for <what>, found" and the next field.
  [[noreturn]] void Expected(const char* kind, const char* what);

private:
  bool EndsField(const char* at) const
  {
    return at == this->Last || IsBlank(*at) || *at == this->Comment;
  }

  bool Accept(const char* end)
  {
    const bool whole = end != nullptr && this->EndsField(end);
    this->Next = whole ? end : this->Next;
    return whole;
  }

  const TextFile* File = nullptr;
  const char* First = nullptr;
  const char* Next = nullptr;
  const char* Last = nullptr;
  bool Terminated = false;
  Offset Start = 0;
  char Comment = '\0';
};

/// The lines of some text in memory that lies at `start` in a file.
class Lines
{
public:
  Lines(const TextFile& file, std::string_view text, Offset start)
    : File(&file)
    , Text(text)
    , Start(start)
  {
  }

  /// Gives the next line, even a blank one.
  bool NextAny(Line& line)
  {
    if (this->Text.empty())
    {
      return false;
    }
    line = Line(*this->File, this->Text, this->Start);
    this->Skip(line.End() - line.Begin());
    return true;
  }

  /// Gives the next line that has a field.
  bool Next(Line& line)
  {
    while (this->NextAny(line))
    {
      if (!line.AtEnd())
      {
        return true;
      }
    }
    return false;
  }

  void Skip(std::size_t bytes)
  {
    this->Text.remove_prefix(bytes);
    this->Start += bytes;
  }

  const TextFile& GetFile() const { return *this->File; }

  /// What is left, and where that is in the file.
  std::string_view Remainder() const { return this->Text; }
  Offset Position() const { return this->Start; }

private:
  const TextFile* File;
  std::string_view Text;
  Offset Start;
};
}

#endif
