#ifndef flexmesh_delphin_PlainFields_h
#define flexmesh_delphin_PlainFields_h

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

/// Takes small whole numbers off a line faster than Line does: the line must end in an LF, which
/// stops every loop, and faults are only noted. Where there is one, Line has the last word.
class PlainFields
{
public:
  explicit PlainFields(const char* first)
    : Next(first)
  {
  }

  std::uint32_t Unsigned()
  {
    constexpr int SafeDigits = 9;
    const char* const first = this->SkipBlanks();
    std::uint32_t value = 0;
    for (; static_cast<unsigned char>(*this->Next - '0') < 10; ++this->Next)
    {
      value = 10 * value + (*this->Next - '0');
    }
    this->IsPlain &=
      this->Next != first && this->Next - first <= SafeDigits && IsBlank(*this->Next);
    return value;
  }

  void Skip()
  {
    this->SkipBlanks();
    while (!IsBlank(*this->Next))
    {
      ++this->Next;
    }
  }

  bool AtLineEnd() { return *this->SkipBlanks() == '\n'; }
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
  bool IsPlain = true;
};
}

#endif
