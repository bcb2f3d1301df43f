#ifndef flexmesh_Line_h
#define flexmesh_Line_h

#include "Core/Base/Strings.h"
#include "Core/Text/Digits.h"
#include "Core/Text/Numbers.h"
#include "Core/Text/TextFile.h"

#include <cmath>
#include <cstring>

namespace flexmesh
{
/**
 * Takes the fields off one line. `what` names a field, and the line makes the message from it:
 * `river.2dm:812: expected a number for node position, found "1,5"`.
 * A line is a view into its reader's buffer, and cheap to copy for a look ahead.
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
    , Readable(text.data() + text.size())
    , Start(start)
    , Comment(file.Comment())
  {
  }

  /// The same line, with all its fields again.
  Line Rewound() const
  {
    Line line = *this;
    line.Next = this->First;
    return line;
  }

  /// Whether only blanks or a comment are left.
  bool AtEnd()
  {
    this->Next = this->SkipBlanks();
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

  /// Takes the next characters if they are these, and a blank follows.
  template <std::ptrdiff_t Size>
  bool TryWord(const char* word)
  {
    const bool matches = this->Last - this->Next > Size &&
      std::memcmp(this->Next, word, Size) == 0 && IsBlank(this->Next[Size]);
    this->Next += matches ? Size : 0;
    return matches;
  }

  /// These take the next field only if it is such a number.
  [[gnu::always_inline]] bool TryInteger(std::int64_t& value)
  {
    return this->TryDigits(value) || this->TryAnyInteger(value);
  }
  [[gnu::always_inline]] bool TryReal(double& value)
  {
    return !this->AtEnd() && this->Accept(ScanReal(this->Next, this->Readable, value));
  }

  [[gnu::always_inline]] std::int64_t Integer(const char* what)
  {
    std::int64_t value = 0;
    return this->TryDigits(value) ? value : this->AnyInteger(what);
  }

  /// An integer from `lowest` to `highest`.
  [[gnu::always_inline]] std::int32_t Integer(
    const char* what, std::int32_t lowest, std::int32_t highest)
  {
    const std::int64_t value = this->Integer(what);
    if (value < lowest || value > highest)
    {
      this->ExpectedRange(what, lowest, highest, value);
    }
    return static_cast<std::int32_t>(value);
  }

  [[gnu::always_inline]] std::int32_t Integer32(const char* what)
  {
    return this->Integer(what, INT32_MIN, INT32_MAX);
  }

  /// Several integers from `lowest` to `highest`. Quicker than one by one, as the position stays in
  /// a register for as long as they are parted by single blanks.
  template <typename T>
  [[gnu::always_inline]] void Integers(const char* what, T lowest, T highest, T* values, int count)
  {
    const char* next = this->Next;
    int taken = 0;
    for (; taken<count&& this->Readable - next> Digits::Most + 1 && *next == ' '; ++taken)
    {
      const Digits digits(next + 1);
      values[taken] = static_cast<T>(digits.Value);
      if (digits.Count == 0 || !IsBlank(next[1 + digits.Count]) || values[taken] < lowest ||
        values[taken] > highest)
      {
        break;
      }
      next += 1 + digits.Count;
    }
    for (this->Next = next; taken < count; ++taken)
    {
      const std::int64_t value = this->Integer(what);
      if (value < lowest || value > highest)
      {
        this->ExpectedRange(what, lowest, highest, value);
      }
      values[taken] = static_cast<T>(value);
    }
  }

  /// May be NaN or infinite.
  [[gnu::always_inline]] double Real(const char* what)
  {
    double value = 0;
    if (!this->TryReal(value))
    {
      this->Expected("a number", what);
    }
    return value;
  }

  /// A number that is neither NaN nor infinite, as a coordinate must be.
  [[gnu::always_inline]] double Finite(const char* what)
  {
    const double value = this->Real(what);
    if (!std::isfinite(value))
    {
      this->Fail("expected a finite number for ", what, ", found ", value);
    }
    return value;
  }

  /// x, y and z, all finite.
  void Coordinates(const char* what, double* xyz);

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
  void ExpectEnd(const char* what)
  {
    if (!this->AtEnd())
    {
      this->Fail("expected the line to end after ", what, ", found ", Quote(this->Word()));
    }
  }

  /// False for a last line without a line end, which a running model may not have finished.
  bool IsTerminated() const { return this->Last != this->Readable; }

  /// In the file: the line's first byte, the next field's, and the next line's.
  Offset Begin() const { return this->Start; }
  Offset Position() const { return this->Start + (this->Next - this->First); }
  Offset End() const { return this->Start + this->Whole().size() + (this->IsTerminated() ? 1 : 0); }

  std::string Place() const { return this->File->Place(this->Start); }

  template <typename... Parts>
  [[noreturn, gnu::noinline]] void Fail(const Parts&... cause) const
  {
    throw Error(this->Place(), ": ", cause...);
  }

  /// Throws "expected <kind> for <what>, found" and the next field.
  [[noreturn]] void Expected(const char* kind, const char* what);

private:
  /// Takes the next field if it is a few digits, as most are.
  [[gnu::always_inline]] bool TryDigits(std::int64_t& value)
  {
    const char* const first = this->SkipBlanks();
    if (this->Readable - first <= Digits::Most)
    {
      return false;
    }
    const Digits digits(first);
    if (digits.Count == 0 || !IsBlank(first[digits.Count]))
    {
      return false;
    }
    value = static_cast<std::int64_t>(digits.Value);
    this->Next = first + digits.Count;
    return true;
  }

  const char* SkipBlanks() const
  {
    const char* next = this->Next;
    while (next != this->Last && IsBlank(*next))
    {
      ++next;
    }
    return next;
  }

  bool TryAnyInteger(std::int64_t& value);
  std::int64_t AnyInteger(const char* what);
  [[noreturn]] void ExpectedRange(
    const char* what, std::int64_t lowest, std::int64_t highest, std::int64_t found) const;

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
  /// The end of the text that the line is in. A number ends at the LF, but is read in whole words.
  const char* Readable = nullptr;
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
    this->Text.remove_prefix(line.End() - line.Begin());
    this->Start = line.End();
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
