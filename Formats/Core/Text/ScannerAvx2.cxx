#include "Core/Text/Scanner.h"

#ifdef __x86_64__

#include "Core/Base/Strings.h"
#include "Core/Files/ByteOrder.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <immintrin.h>

#define FLEXMESH_AVX2 __attribute__((target("avx2,bmi,bmi2,fma,lzcnt,popcnt")))

namespace flexmesh
{
namespace avx2
{
namespace
{
/// 32 bytes, which each instruction takes as numbers of its own width.
using Vector = __m256i;

FLEXMESH_AVX2 Vector LoadVector(const void* bytes)
{
  return _mm256_loadu_si256(static_cast<const Vector*>(bytes));
}

FLEXMESH_AVX2 void StoreVector(void* bytes, Vector values)
{
  _mm256_storeu_si256(static_cast<Vector*>(bytes), values);
}

/// 255 in the bytes from `lowest` to `highest`, and 0 in the others.
FLEXMESH_AVX2 Vector AreWithin(Vector bytes, char lowest, char highest)
{
  // Bytes compare as signed only, so the range is moved to the top of those.
  const Vector moved = _mm256_add_epi8(bytes, _mm256_set1_epi8(static_cast<char>(127 - highest)));
  return _mm256_cmpgt_epi8(moved, _mm256_set1_epi8(static_cast<char>(126 - highest + lowest)));
}

/// A bit for each of 32 characters, set if it is from `lowest` to `highest`.
FLEXMESH_AVX2 std::uint32_t FindWithin(const char* text, char lowest, char highest)
{
  return _mm256_movemask_epi8(AreWithin(LoadVector(text), lowest, highest));
}

/// Turns each eight bytes of digits into one number. They come in the order a a b b a a b b.
FLEXMESH_AVX2 Vector JoinDigits(Vector a, Vector b)
{
  const Vector tens = _mm256_set1_epi16(1 << 8 | 10);
  const Vector hundreds = _mm256_set1_epi32(1 << 16 | 100);
  const Vector fours =
    _mm256_packus_epi32(_mm256_madd_epi16(_mm256_maddubs_epi16(a, tens), hundreds),
      _mm256_madd_epi16(_mm256_maddubs_epi16(b, tens), hundreds));
  return _mm256_madd_epi16(fours, _mm256_set1_epi32(1 << 16 | 10000));
}

/// For each byte, the positions of its bits that are set, counted from 1.
alignas(Vector) constexpr auto SetBits = []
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

FLEXMESH_AVX2 std::size_t FindEnds(const char* text, std::size_t size, std::uint32_t* ends)
{
  std::uint32_t* next = ends;
  Vector position = _mm256_setzero_si256();
  for (const char* block = text; block < text + size; block += sizeof(Vector))
  {
    const std::uint32_t lasts =
      (~FindWithin(block, 0, ' ') & FindWithin(block + 1, 0, ' ')) | FindWithin(block, '\n', '\n');
    // Writing eight and keeping those that count needs no branch.
    for (std::size_t at = 0; at < sizeof(Vector); at += 8)
    {
      const std::uint32_t bits = lasts >> at & 0xFF;
      StoreVector(next, _mm256_add_epi32(position, LoadVector(&SetBits[bits])));
      next += _mm_popcnt_u32(bits);
      position = _mm256_add_epi32(position, _mm256_set1_epi32(8));
    }
  }
  return next - ends;
}

/// The last eight bytes of tokens 0, 1, 4 and 5, without the `foreign` bits of those before them.
FLEXMESH_AVX2 Vector LoadTails(const char* text, const std::uint32_t* ends, Vector foreign)
{
  const auto tail = [&](int token)
  { return Load<long long>(text + ends[token] - 8, ByteOrder::Native); };
  const Vector tails = _mm256_setr_epi64x(tail(0), tail(1), tail(4), tail(5));
  return _mm256_and_si256(tails, _mm256_sllv_epi64(_mm256_set1_epi8(-1), foreign));
}

/// A digit gives its value, a blank 0, and any other character more than 9.
FLEXMESH_AVX2 Vector ToDigits(Vector characters)
{
  return _mm256_or_si256(
    _mm256_subs_epu8(characters, _mm256_set1_epi8('0')), AreWithin(characters, '!', '/'));
}

/// The first or the second half of each eight bytes, in the order of JoinDigits().
template <int Half>
FLEXMESH_AVX2 Vector Halves(Vector a, Vector b)
{
  return _mm256_castps_si256(_mm256_shuffle_ps(
    _mm256_castsi256_ps(a), _mm256_castsi256_ps(b), _MM_SHUFFLE(Half + 2, Half, Half + 2, Half)));
}

FLEXMESH_AVX2 void ToIntegers(
  const char* text, const std::uint32_t* ends, std::size_t count, std::int32_t* integers)
{
  const Vector zero = _mm256_setzero_si256();
  const Vector eight = _mm256_set1_epi32(8);
  const Vector nine = _mm256_set1_epi8(9);
  Vector carried = _mm256_set1_epi8(-1);
  for (std::size_t token = 0; token < count; token += 8)
  {
    // A token's span includes the blanks before it.
    const Vector spans = _mm256_sub_epi32(LoadVector(ends + token + 1), LoadVector(ends + token));
    const Vector foreign =
      _mm256_slli_epi32(_mm256_sub_epi32(eight, _mm256_min_epu32(spans, eight)), 3);
    const Vector a = LoadTails(text, ends + token + 1, _mm256_unpacklo_epi32(foreign, zero));
    const Vector b = LoadTails(text, ends + token + 3, _mm256_unpackhi_epi32(foreign, zero));
    const Vector areLineEnds =
      _mm256_cmpeq_epi32(_mm256_srli_epi32(Halves<1>(a, b), 24), _mm256_set1_epi32('\n'));

    // A token fits if its tail begins with a blank, or the span has room for just one. The first
    // token of a line may have none.
    const Vector turned =
      _mm256_permutevar8x32_epi32(areLineEnds, _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6));
    const Vector areFirst = _mm256_blend_epi32(turned, carried, 1);
    carried = turned;
    const Vector areLong =
      _mm256_and_si256(_mm256_cmpgt_epi32(_mm256_sub_epi32(spans, areFirst), _mm256_set1_epi32(9)),
        _mm256_cmpgt_epi32(
          _mm256_and_si256(Halves<0>(a, b), _mm256_set1_epi32(0xFF)), _mm256_set1_epi32(' ')));

    const Vector digitsA = ToDigits(a);
    const Vector digitsB = ToDigits(b);
    const Vector excess =
      _mm256_packs_epi16(_mm256_subs_epu8(digitsA, nine), _mm256_subs_epu8(digitsB, nine));
    const Vector areIntegers = _mm256_andnot_si256(areLong, _mm256_cmpeq_epi32(excess, zero));

    // A comparison gives -1 for true, and the digits of a line end make 0.
    static_assert(Scanner::Other == -1 && Scanner::LineEnd == -2);
    const Vector values =
      _mm256_or_si256(JoinDigits(digitsA, digitsB), _mm256_cmpeq_epi32(areIntegers, zero));
    StoreVector(integers + token, _mm256_or_si256(values, _mm256_slli_epi32(areLineEnds, 1)));
  }
}

[[gnu::flatten]] FLEXMESH_AVX2 std::size_t Split(
  const char* text, std::size_t size, std::uint32_t* ends, std::int32_t* integers)
{
  ends[0] = 0;
  const std::size_t count = FindEnds(text, size, ends + 1);
  StoreVector(ends + 1 + count, _mm256_setzero_si256());
  ToIntegers(text, ends, count, integers);
  return count;
}

/// Those that a double holds exactly.
constexpr auto PowersOfTen = []
{
  std::array<double, 23> powers{ 1 };
  for (std::size_t exponent = 1; exponent < powers.size(); ++exponent)
  {
    powers[exponent] = 10 * powers[exponent - 1];
  }
  return powers;
}();

/// The double that is nearest to (high * 10^8 + low) / divisor, or NaN if two are about as near.
FLEXMESH_AVX2 double Divide(double high, double low, double divisor)
{
  // What the dividend loses in rounding is a double, and so is the remainder of the division. The
  // correction is thus good to 51 bits, and the true sum lies between the two that are compared.
  constexpr double Doubt = 0x1p-40;
  const double dividend = __builtin_fma(high, 1e8, low);
  const double lost = __builtin_fma(high, 1e8, -dividend) + low;
  const double quotient = dividend / divisor;
  const double correction = (__builtin_fma(-quotient, divisor, dividend) + lost) / divisor;
  const double nearest = __builtin_fma(correction, 1 + Doubt, quotient);
  return nearest == __builtin_fma(correction, 1 - Doubt, quotient) ? nearest : std::nan("");
}

/// 255 in the last `count` bytes.
FLEXMESH_AVX2 Vector LastBytes(std::ptrdiff_t count)
{
  alignas(64) static constexpr std::array<std::int64_t, 8> Step = { 0, 0, 0, 0, -1, -1, -1, -1 };
  return LoadVector(reinterpret_cast<const char*>(Step.data()) + count);
}

/// Moves `end` back past an exponent with a sign and two or three digits, and returns that.
std::ptrdiff_t TakeExponent(const char*& end)
{
  const int size = (end[-4] | ' ') == 'e' ? 2 : (end[-5] | ' ') == 'e' ? 3 : 0;
  const char sign = end[-size - 1];
  if (size == 0 || (sign != '+' && sign != '-') || !IsDigit(end[-size]) || !IsDigit(end[-2]) ||
    !IsDigit(end[-1]))
  {
    return 0;
  }
  const int exponent =
    (size == 3 ? 100 * (end[-3] - '0') : 0) + 10 * (end[-2] - '0') + end[-1] - '0';
  end -= size + 2;
  return sign == '-' ? -exponent : exponent;
}

/// Numbers that are taken apart one by one, and then divided side by side.
struct Fractions
{
  static constexpr std::size_t Most = 256;

  /// The dividend, in groups of eight digits.
  std::array<std::int32_t, Most> High, Middle, Low;
  /// Has the sign.
  std::array<double, Most> Divisor;
  std::array<std::size_t, Most> Token;

  /// False unless the token is digits with a point, and perhaps a minus and an exponent.
  FLEXMESH_AVX2 bool Set(std::size_t at, const char* end)
  {
    constexpr std::size_t MostDigits = 23;
    const std::ptrdiff_t exponent = TakeExponent(end);
    const char* const window = end - sizeof(Vector);
    const std::uint32_t others = ~FindWithin(window, '0', '9');
    const std::ptrdiff_t decimals = _lzcnt_u32(others);
    const std::size_t power = decimals - exponent;
    if (end[-decimals - 1] != '.' || power >= PowersOfTen.size())
    {
      return false;
    }
    const std::ptrdiff_t digits =
      std::ptrdiff_t{ _lzcnt_u32(_bzhi_u32(others, 31 - decimals)) } - 1;
    const char* const before = end - digits - 2;
    const std::ptrdiff_t minus = *before == '-' ? 1 : 0;
    if (static_cast<std::size_t>(digits - 1) >= MostDigits || !IsBlank(before[-minus]))
    {
      return false;
    }
    // The digits before the point move up to close its gap.
    const Vector closed =
      _mm256_blendv_epi8(LoadVector(window - 1), LoadVector(window), LastBytes(decimals));
    const Vector values =
      _mm256_and_si256(_mm256_subs_epu8(closed, _mm256_set1_epi8('0')), LastBytes(digits));
    const Vector eights = JoinDigits(values, values);
    this->High[at] = _mm256_extract_epi32(eights, 1);
    this->Middle[at] = _mm256_extract_epi32(eights, 4);
    this->Low[at] = _mm256_extract_epi32(eights, 5);
    static constexpr std::array<double, 2> Signs = { 1, -1 };
    this->Divisor[at] = PowersOfTen[power] * Signs[minus];
    return true;
  }
};

[[gnu::flatten]] FLEXMESH_AVX2 void ToReals(const char* text, const std::uint32_t* ends,
  const std::int32_t* integers, std::size_t count, double* reals)
{
  Fractions batch;
  for (std::size_t first = 0; first < count; first += Fractions::Most)
  {
    std::size_t size = 0;
    for (std::size_t token = first, last = std::min(first + Fractions::Most, count); token < last;
         ++token)
    {
      if (integers[token] == Scanner::Other)
      {
        reals[token] = std::nan("");
        batch.Token[size] = token;
        size += batch.Set(size, text + ends[token + 1]) ? 1 : 0;
      }
    }
    std::array<double, Fractions::Most> quotients;
    for (std::size_t at = 0; at < size; ++at)
    {
      quotients[at] =
        Divide(batch.High[at] * 1e8 + batch.Middle[at], batch.Low[at], batch.Divisor[at]);
    }
    for (std::size_t at = 0; at < size; ++at)
    {
      reals[batch.Token[at]] = quotients[at];
    }
  }
}
}
}

const Scanner* Avx2Scanner()
{
  static constexpr Scanner Avx2{ avx2::Split, avx2::ToReals };
  // Every processor that has these has the other three too.
  const bool runs = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
    __builtin_cpu_supports("fma");
  return runs ? &Avx2 : nullptr;
}
}

#else

const flexmesh::Scanner* flexmesh::Avx2Scanner()
{
  return nullptr;
}

#endif
