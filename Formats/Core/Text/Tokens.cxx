#include "Core/Text/Tokens.h"

#include "Core/Base/Vectorised.h"
#include "Core/Files/ByteOrder.h"

#include <array>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace flexmesh
{
namespace
{
/// With its tokens, this stays in a core's fastest cache.
constexpr std::size_t StretchBytes = 4096;
constexpr std::size_t LongestLine = std::size_t{ 1 } << 30;
/// The bytes that one word has a bit for.
constexpr std::size_t MaskBytes = 64;

using Bytes16 = std::uint8_t __attribute__((vector_size(16)));
using Bytes32 = std::uint8_t __attribute__((vector_size(32)));
using Shorts16 = std::uint16_t __attribute__((vector_size(32)));
using Ints8 = std::uint32_t __attribute__((vector_size(32)));
using Longs4 = std::uint64_t __attribute__((vector_size(32)));

/// A bit for each byte of a comparison's result.
template <typename Answers>
std::uint64_t ToBits(Answers answers)
{
#ifdef __SSE2__
  return static_cast<unsigned>(_mm_movemask_epi8(reinterpret_cast<__m128i>(answers)));
#else
  const auto gather = [bytes = reinterpret_cast<const char*>(&answers)](int first)
  {
    return (Load<std::uint64_t>(bytes + first, ByteOrder::Little) & 0x8040201008040201) *
      0x0101010101010101 >>
      56;
  };
  return gather(0) | gather(8) << 8;
#endif
}

/// For each byte, the positions of its bits that are set, counted from 1.
constexpr auto SetBits = []
{
  std::array<std::array<std::uint32_t, 8>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte)
  {
    for (std::uint32_t bit = 0, count = 0; bit < 8; ++bit)
    {
      table[byte][count] = bit + 1;
      count += byte >> bit & 1;
    }
  }
  return table;
}();

/// Lists where each field and each LF ends, and returns how many there are.
FLEXMESH_VECTORISED std::size_t FindEnds(const char* text, std::size_t size, std::uint32_t* ends)
{
  std::uint32_t* next = ends;
  Ints8 position{};
  for (const char* block = text; block < text + size; block += MaskBytes)
  {
    std::uint64_t blanks = 0;
    std::uint64_t lineEnds = 0;
    for (std::size_t at = 0; at < MaskBytes; at += sizeof(Bytes16))
    {
      const auto bytes = Load<Bytes16>(block + at, ByteOrder::Native);
      blanks |= ToBits(bytes <= ' ') << at;
      lineEnds |= ToBits(bytes == '\n') << at;
    }
    const std::uint64_t beforeBlank =
      blanks >> 1 | std::uint64_t{ IsBlank(block[MaskBytes]) } << 63;
    const std::uint64_t lasts = (~blanks & beforeBlank) | lineEnds;

    // Writing eight and keeping those that count needs no branch.
    for (std::size_t at = 0; at < MaskBytes; at += 8, position += 8)
    {
      const unsigned bits = lasts >> at & 0xFF;
      Ints8 found;
      std::memcpy(&found, &SetBits[bits], sizeof(found));
      found += position;
      std::memcpy(next, &found, sizeof(found));
      next += __builtin_popcount(bits);
    }
  }
  return next - ends;
}

/// Each token is taken as the eight bytes that it ends with, whose last is the highest of a word.
FLEXMESH_VECTORISED void ConvertIntegers(
  const char* text, const std::uint32_t* ends, std::size_t count, std::int32_t* integers)
{
  const auto word = [&](std::size_t token)
  { return Load<std::uint64_t>(text + ends[token] - 8, ByteOrder::Little); };
  for (std::size_t token = 0; token < count; token += 4)
  {
    const Longs4 words = { word(token), word(token + 1), word(token + 2), word(token + 3) };
    const auto bytes = reinterpret_cast<Bytes32>(words);

    // The last blank, and all that comes before it.
    auto before = reinterpret_cast<Longs4>(bytes <= ' ');
    before |= before >> 8;
    before |= before >> 16;
    before |= before >> 32;
    const Longs4 digits = reinterpret_cast<Longs4>(bytes ^ '0') & ~before;
    const auto others = reinterpret_cast<Longs4>(reinterpret_cast<Bytes32>(digits) <= 9);

    // Neighbours join to numbers of 2, 4 and 8 digits.
    const Shorts16 twos = reinterpret_cast<Shorts16>(digits) * (10 << 8 | 1) >> 8;
    const Ints8 fours = reinterpret_cast<Ints8>(twos) * (100 << 16 | 1) >> 16;
    Longs4 values =
      reinterpret_cast<Longs4>(fours * 10000) + (reinterpret_cast<Longs4>(fours) >> 32);

    static_assert(Tokens::Other == -1 && Tokens::LineEnd == -2);
    values |= reinterpret_cast<Longs4>(others != ~std::uint64_t{ 0 }) |
      reinterpret_cast<Longs4>(before == 0);
    values += reinterpret_cast<Longs4>(before == ~std::uint64_t{ 0 }) << 1;
    using Ints4 = std::uint32_t __attribute__((vector_size(16)));
    const auto narrow = __builtin_convertvector(values, Ints4);
    std::memcpy(integers + token, &narrow, sizeof(narrow));
  }
}

void BlankOutComments(char* first, char* last, char mark)
{
  while ((first = static_cast<char*>(std::memchr(first, mark, last - first))) != nullptr)
  {
    char* const end = std::find(first, last, '\n');
    std::fill(std::exchange(first, end), end, ' ');
  }
}
}

std::size_t FindCut(std::string_view text, std::size_t from, Split split)
{
  if (split == Split::Lines || from >= text.size())
  {
    return text.find('\n', from);
  }
  const auto* const found = std::find_if(text.begin() + from, text.end(), IsBlank);
  return found == text.end() ? std::string_view::npos : found - text.begin();
}

bool Tokens::NextStretch()
{
  this->Text.Skip(this->Size);
  const std::string_view text = this->Text.Remainder();
  this->Size = std::min(FindCut(text, StretchBytes, this->Cuts), text.size() - 1) + 1;
  if (text.empty())
  {
    return false;
  }
  if (this->Size > LongestLine)
  {
    this->LineFrom(0).Fail("expected lines of at most ", LongestLine, " bytes, found more");
  }
  this->CopyStretch();

  const std::size_t size = this->Copy.size() - 3 * Margin;
  this->Ends.Resize(size + Margin);
  this->Converted.Resize(size + Margin);
  std::uint32_t* const ends = this->Ends.data() + 1;

  this->TokenCount = FindEnds(this->Copy.data() + Margin, size, ends);
  std::fill_n(ends + this->TokenCount, 4, 0);
  ConvertIntegers(this->Copy.data() + Margin, ends, this->TokenCount, this->Converted.data());
  return true;
}

void Tokens::CopyStretch()
{
  const std::string_view stretch = this->Text.Remainder().substr(0, this->Size);
  const std::size_t size = stretch.size() + (stretch.back() == '\n' ? 0 : 1);
  this->Copy.Resize(size + 3 * Margin);
  char* const first = std::fill_n(this->Copy.data(), Margin, ' ');
  std::copy(stretch.begin(), stretch.end(), first);
  first[size - 1] = '\n';
  std::fill_n(first + size, 2 * Margin, ' ');
  if (const char mark = this->Text.GetFile().Comment(); mark != '\0')
  {
    BlankOutComments(first, first + size, mark);
  }
}

Line Tokens::LineFrom(std::size_t token) const
{
  const Offset position = this->PositionOf(token);
  return { this->Text.GetFile(), this->Text.Remainder().substr(position - this->Text.Position()),
    position };
}
}
