#ifndef flexmesh_delphin_PlainFields_h
#define flexmesh_delphin_PlainFields_h

#include "Core/Files/ByteOrder.h"
#include "Core/Text/Line.h"

namespace flexmesh::delphin
{
inline std::uint32_t ReadUnsigned(Line& line, const char* what)
{
  const std::int64_t value = line.Integer(what);
  if (value < 0 || value > UINT32_MAX)
  {
    line.Fail("expected ", what, " from 0 to ", UINT32_MAX, ", found ", value);
  }
  return static_cast<std::uint32_t>(value);
}

/// Takes small whole numbers off text faster than Line does: the text must end in an LF, which
/// stops every loop, and faults are only noted. Where there is one, Line has the last word.
class PlainFields
{
public:
  explicit PlainFields(std::string_view text)
    : Next(text.data())
    , Last(text.data() + text.size())
  {
  }

  std::uint32_t Unsigned()
  {
    constexpr int MostDigits = 9;
    const char* const first = this->SkipBlanks();
    std::uint32_t value = 0;
    for (; DigitOf(*this->Next) < 10; ++this->Next)
    {
      value = 10 * value + (*this->Next - '0');
    }
    this->IsPlain &=
      this->Next != first && this->Next - first <= MostDigits && IsBlank(*this->Next);
    return value;
  }

  void Skip()
  {
    constexpr std::uint64_t EachByte = 0x0101010101010101;
    // Eight characters at once: taking '!' from a blank one borrows, which sets its top bit.
    for (this->SkipBlanks(); this->Last - this->Next >= 8; this->Next += 8)
    {
      const auto eight = Load<std::uint64_t>(this->Next, ByteOrder::Little);
      if (const std::uint64_t blanks = (eight - EachByte * '!') & ~eight & EachByte * 0x80)
      {
        this->Next += __builtin_ctzll(blanks) / 8;
        return;
      }
    }
    while (!IsBlank(*this->Next))
    {
      ++this->Next;
    }
  }

  /// Moves to the next line. Nothing more may be taken after the last.
  void EndLine()
  {
    this->IsPlain &= *this->SkipBlanks() == '\n';
    ++this->Next;
  }

  const char* Position() const { return this->Next; }
  bool AreAllPlain() const { return this->IsPlain; }

private:
  const char* SkipBlanks()
  {
    while (*this->Next == ' ' || *this->Next == '\t' || *this->Next == '\r')
    {
      ++this->Next;
    }
    return this->Next;
  }

  const char* Next;
  const char* Last;
  bool IsPlain = true;
};
}

#endif
