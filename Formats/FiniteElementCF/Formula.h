#ifndef flexmesh_finiteelementcf_Formula_h
#define flexmesh_finiteelementcf_Formula_h

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace flexmesh::finiteelementcf
{
/**
 * One basis function, as arithmetic on the local coordinates `xi[k]`:
 *
 *     sum     = product { ("+" | "-") product }
 *     product = signed { ("*" | "/") signed }
 *     signed  = ("+" | "-") signed | power
 *     power   = atom [ ("^" | "**") signed ]
 *     atom    = number | "xi[" digits "]" | "(" sum ")"
 *
 * There are no named functions or constants. Parentheses, signs and exponents may nest DeepestLevel
 * (100) levels deep; the length of a sum or a product is free.
 */
class Formula
{
public:
  static constexpr int DeepestLevel = 100;

  /// `xi[0]` up to `xi[coordinates - 1]` exist. An Error quotes the text and gives the column.
  Formula(std::string_view text, int coordinates);

  double Evaluate(const std::vector<double>& xi) const;

  /// The degree that the formula has as written, in the coordinates for which `counts` is true.
  /// Nothing if it is no polynomial in them.
  std::optional<double> Degree(const std::vector<bool>& counts) const;

private:
  class Parser;

  enum class Operation : std::uint8_t
  {
    Number,
    Coordinate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise
  };

  struct Instruction
  {
    Operation Does;
    int Coordinate = 0;
    double Number = 0;
  };

  static double Apply(Operation operation, double left, double right);

  /// In postfix order. Whatever has no `xi` in it has been worked out to one Number.
  std::vector<Instruction> Program;
};
}

#endif
