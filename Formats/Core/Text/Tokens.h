#ifndef flexmesh_Tokens_h
#define flexmesh_Tokens_h

#include "Core/Text/Line.h"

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
 * A scanner that goes from field to field must finish each to know where the next begins. Here all
 * ends are found first, 64 bytes at a time, and then all short integers are converted side by side.
 * Comments count as blanks, and the last token of a stretch is always a line end.
 */
class Tokens
{
public:
  /// What Integers() has for a token that is not one to seven digits.
  static constexpr std::int32_t Other = -1;
  static constexpr std::int32_t LineEnd = -2;

  Tokens(Lines lines, Split split)
    : Text(lines)
    , Cuts(split)
  {
  }

  /// Goes to the first or the next stretch, if there is one.
  bool NextStretch();

  std::size_t Count() const { return this->TokenCount; }
  const std::int32_t* Integers() const { return this->Converted.data(); }

  /// At least 24 bytes before the text of a token and 8 after it may be read.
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
  static constexpr std::size_t Margin = 64;

  void CopyStretch();

  /// From the start of this stretch on.
  Lines Text;
  Split Cuts;
  std::size_t Size = 0;
  std::size_t TokenCount = 0;
  /// The stretch without comments, between margins of blanks.
  Buffer<char> Copy;
  /// 0, and then the end of each token.
  Buffer<std::uint32_t> Ends{ 0 };
  Buffer<std::int32_t> Converted;
};
}

#endif
