#ifndef flexmesh_Row_h
#define flexmesh_Row_h

#include "Core/Text/Tokens.h"

namespace flexmesh
{
/**
 * A line of a large table. It does what the functions of a Line with these names do, several times
 * as fast: it takes the usual forms of numbers from Tokens, and has a Line judge any other field.
 */
class Row
{
public:
  Row(Tokens& tokens, std::size_t first)
    : Source(&tokens)
    , Integers(tokens.Integers())
    , Next(first)
  {
  }

  bool AtEnd() const { return this->Integers[this->Next] == Scanner::LineEnd; }

  std::string_view Word()
  {
    return this->AtEnd() ? std::string_view() : this->Source->TextAt(this->Next++);
  }

  /// Takes the next field only if it is this word, which must be short.
  bool TryWord(std::string_view word)
  {
    const bool found = this->Source->IsWord(this->Next, word);
    this->Next += found ? 1 : 0;
    return found;
  }

  /// Passes over the next field, if there is one.
  bool Skip()
  {
    const bool found = !this->AtEnd();
    this->Next += found ? 1 : 0;
    return found;
  }

  std::int64_t Integer(const char* what)
  {
    const std::int32_t value = this->Integers[this->Next++];
    return __builtin_expect(value >= 0, 1)
      ? value
      : AnyInteger(*this->Source, this->Next - 1, what, INT64_MIN, INT64_MAX);
  }

  template <typename T>
  T Integer(const char* what, T lowest, T highest)
  {
    const std::int64_t value = this->Integers[this->Next++];
    const bool fits = value >= std::max<std::int64_t>(lowest, 0) && value <= highest;
    return static_cast<T>(__builtin_expect(fits, 1)
        ? value
        : AnyInteger(*this->Source, this->Next - 1, what, lowest, highest));
  }

  std::int32_t Integer32(const char* what) { return this->Integer(what, INT32_MIN, INT32_MAX); }

  double Real(const char* what) { return this->TakeReal(what, false); }
  double Finite(const char* what) { return this->TakeReal(what, true); }

  /// x, y and z, all finite.
  void Coordinates(const char* what, double* xyz)
  {
    std::generate_n(xyz, 3, [&] { return this->Finite(what); });
  }

  void ExpectEnd(const char* what) const
  {
    if (!this->AtEnd())
    {
      this->Rest().ExpectEnd(what);
    }
  }

  /// Whether the next field is an integer of a few digits.
  bool AtShortInteger() const { return this->Integers[this->Next] >= 0; }

  /// The fields that are left, for all that a row cannot do.
  Line Rest() const { return this->Source->LineFrom(this->Next); }

  /// Where in the file the last field that was taken ends, or else the line begins.
  Offset Position() const { return this->Source->PositionOf(this->Next); }

  /// Goes to the next line. Returns whether the stretch has one.
  bool NextLine()
  {
    while (this->Integers[this->Next++] != Scanner::LineEnd)
    {
    }
    return this->Next < this->Source->Count();
  }

private:
  double TakeReal(const char* what, bool finite)
  {
    const std::size_t token = this->Next++;
    if (this->Integers[token] >= 0)
    {
      return this->Integers[token];
    }
    const double value =
      this->Integers[token] == Scanner::Other ? this->Source->RealAt(token) : std::nan("");
    return __builtin_expect(std::isnan(value), 0) ? AnyReal(*this->Source, token, what, finite)
                                                  : value;
  }

  // Static, so that a row can live in registers.
  static std::int64_t AnyInteger(const Tokens& tokens, std::size_t token, const char* what,
    std::int64_t lowest, std::int64_t highest);
  static double AnyReal(const Tokens& tokens, std::size_t token, const char* what, bool finite);

  Tokens* Source;
  const std::int32_t* Integers;
  std::size_t Next;
};

/// Calls `parse(Row&)` for each line, blank ones too, for as long as that returns true. Returns
/// where the line after the last one begins.
template <typename Parse>
Offset ForEachRowIn(const Lines& lines, Parse parse, Split split = Split::Lines)
{
  for (Tokens tokens(lines, split); tokens.NextStretch();)
  {
    Row row(tokens, 0);
    for (bool more = true; more;)
    {
      const bool goesOn = parse(row);
      more = row.NextLine();
      if (!goesOn)
      {
        return row.Position();
      }
    }
  }
  return lines.Position() + lines.Remainder().size();
}
}

#endif
