#ifndef flexmesh_Tokens_h
#define flexmesh_Tokens_h

#include "Core/Text/Line.h"
#include "Core/Text/Scanner.h"

namespace flexmesh
{
/// Where text may be cut.
enum class Split
{
  Lines,
  /// For lines of megabytes. A cut may then lie inside a line, or inside a comment.
  Words
};

/// The first character, from this one on, after which the text may be cut; npos if there is none.
std::size_t FindCut(std::string_view text, std::size_t from, Split split);

/**
 * The fields and line ends of large text, for one stretch of a few kilobytes after another.
 *
 * A parser that goes from field to field must finish each to know where the next begins. Here all
 * ends are found first, and then all numbers are converted side by side.
 * Comments count as blanks, and the last token of a stretch is always a line end.
 */
class Tokens
{
public:
  Tokens(Lines lines, Split split);

  /// Goes to the first or the next stretch, if there is one.
  bool NextStretch();

  std::size_t Count() const { return this->TokenCount; }

  /// For each token its value, Scanner::Other or Scanner::LineEnd.
  const std::int32_t* Integers() const { return this->Converted.data(); }

  /// For a token that is Scanner::Other; see Scanner::ToReals.
  double RealAt(std::size_t token)
  {
    if (this->Reals.empty())
    {
      this->ConvertReals();
    }
    return this->Reals[token];
  }

  bool IsWord(std::size_t token, std::string_view word) const
  {
    const char* const first = this->Copy.data() + Margin + this->Ends[token + 1] - word.size();
    return std::memcmp(first, word.data(), word.size()) == 0 && IsBlank(first[-1]);
  }

  std::string_view TextAt(std::size_t token) const
  {
    const char* const text = this->Copy.data() + Margin;
    const char* const end = text + this->Ends[token + 1];
    const char* first = text + this->Ends[token];
    first += IsBlank(*first) ? 1 : 0;
    while (IsBlank(*first) && first < end)
    {
      ++first;
    }
    return { first, static_cast<std::size_t>(end - first) };
  }

  /// What is left of the line once the tokens before this one are taken.
  Line LineFrom(std::size_t token) const;

  /// Where in the file the token before this one ends.
  Offset PositionOf(std::size_t token) const
  {
    return this->Text.Position() + std::min<std::size_t>(this->Ends[token], this->Size);
  }

private:
  static constexpr std::size_t Margin = Scanner::Margin;

  void CopyStretch();
  void ConvertReals();

  /// From the start of this stretch on.
  Lines Text;
  Split Cuts;
  Scanner Scan;
  std::size_t Size = 0;
  std::size_t TokenCount = 0;
  /// The stretch without comments, between margins of blanks.
  Buffer<char> Copy;
  /// 0, and then the end of each token.
  Buffer<std::uint32_t> Ends{ 0 };
  Buffer<std::int32_t> Converted;
  /// Empty until one is asked for.
  Buffer<double> Reals;
};
}

#endif
