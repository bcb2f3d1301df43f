#ifndef flexmesh_sms_Cards_h
#define flexmesh_sms_Cards_h

#include "Core/Model/Cells.h"
#include "Core/Text/Line.h"

#include <array>

/// The vocabulary that SMS's text files share: one card a line, a keyword in any case, then fields.
namespace flexmesh::sms
{
constexpr char CommentMark = '#';

struct ElementCard
{
  std::string_view Keyword;
  CellType Type;
  int NodeCount;
  /// Where each node of the card is among VTK's points. The card goes round the element, so that
  /// corners and mid-side nodes alternate; VTK has the corners first.
  std::array<int, 9> PointOfNode;
};

constexpr std::array<ElementCard, 7> ElementCards = { {
  { "E3T", CellType::Triangle, 3, { 0, 1, 2 } },
  { "E4Q", CellType::Quad, 4, { 0, 1, 2, 3 } },
  { "E6T", CellType::QuadraticTriangle, 6, { 0, 3, 1, 4, 2, 5 } },
  { "E8Q", CellType::QuadraticQuad, 8, { 0, 4, 1, 5, 2, 6, 3, 7 } },
  { "E9Q", CellType::BiquadraticQuad, 9, { 0, 4, 1, 5, 2, 6, 3, 7, 8 } },
  { "E2L", CellType::Line, 2, { 0, 1 } },
  { "E3L", CellType::QuadraticEdge, 3, { 0, 2, 1 } },
} };

/// The most that NUM_MATERIALS_PER_ELEM may declare.
constexpr int MostMaterialColumns = 64;

/// The array of a column after the material, counted from 0.
inline std::string MaterialColumnName(std::size_t column)
{
  return Concat("MaterialColumn", column + 2);
}

/// `keyword` is in upper case.
inline bool IsCard(std::string_view word, std::string_view keyword)
{
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
    [](char found, char wanted)
    { return (found >= 'a' && found <= 'z' ? found - 'a' + 'A' : found) == wanted; });
}

/// The row of a table that has this Keyword; null if none has.
template <typename Table>
const typename Table::value_type* FindCard(const Table& table, std::string_view word)
{
  for (const auto& row : table)
  {
    if (IsCard(word, row.Keyword))
    {
      return &row;
    }
  }
  return nullptr;
}

/// Null for a cell that has no card.
const ElementCard* CardOf(CellType type);

/// A text field without the blanks around it.
std::string ReadName(Line& line);

/// Turns curly double quotes into `quote`.
std::string ReplaceCurlyQuotes(std::string text, char quote);

/// Any text as one field. The format has no escapes, so double quotes become apostrophes.
std::string QuoteField(std::string_view text);

/// A fact that the format has no card for, such as a unit. It is written as the comment
/// `# FlexMeshIO Key Value`, which other programs pass over.
struct Remark
{
  static constexpr std::string_view Start = "# FlexMeshIO ";

  std::string Key;
  std::string Value;

  static std::optional<Remark> Parse(const Line& line);
  std::string ToLine() const;
};
}

#endif
