#ifndef flexmesh_Scanner_h
#define flexmesh_Scanner_h

#include <cstddef>
#include <cstdint>

namespace flexmesh
{
/**
 * The inner loops of reading large text, in a plain form and in one for AVX2.
 *
 * A token is a run of characters that are not blank, or an LF. The text ends with an LF, and has
 * `Margin` blanks on either side. Lists have room for `Margin` entries more than there are tokens.
 */
struct Scanner
{
  static constexpr std::size_t Margin = 128;

  /// What stands for a token that is no short integer.
  static constexpr std::int32_t Other = -1;
  static constexpr std::int32_t LineEnd = -2;

  /// Token i ends at `ends[i + 1]`, and `ends[0]` is 0. `integers[i]` is its value if it has up to
  /// seven digits and nothing else, and may be if it has eight. Returns the number of tokens.
  std::size_t (*Split)(
    const char* text, std::size_t size, std::uint32_t* ends, std::int32_t* integers);

  /// For each token that is Other, sets `reals[i]` to the nearest double, which is finite, or to
  /// NaN, which leaves it to ParseReal(): for a rare form, or a value halfway between two doubles.
  void (*ToReals)(const char* text, const std::uint32_t* ends, const std::int32_t* integers,
    std::size_t count, double* reals);
};

const Scanner& PlainScanner();

/// Null if the processor cannot run it.
const Scanner* Avx2Scanner();
}

#endif
