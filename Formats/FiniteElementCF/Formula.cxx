#include "FiniteElementCF/Formula.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace flexmesh::finiteelementcf
{
namespace
{

}

class Formula::Parser
{
public:
  Parser(std::string_view text, int coordinates)
    : Text(text)
    , Coordinates(coordinates)
  {
  }

  std::vector<Instruction> Parse()
  {
    this->Sum();
    if (!this->Rest().empty())
    {
      this->Fail("an operator");
    }
    return std::move(this->Program);
  }

private:
  void Sum()
  {
    this->Product();
    for (bool adds; (adds = this->Accept("+")) || this->Accept("-");)
    {
      this->Product();
      this->Emit(adds ? Operation::Add : Operation::Subtract);
    }
  }

  void Product()
  {
    this->Signed();
    for (bool multiplies; (multiplies = this->Accept("*")) || this->Accept("/");)
    {
      this->Signed();
      this->Emit(multiplies ? Operation::Multiply : Operation::Divide);
    }
  }

  /// Every recursion of the grammar passes through here.
  void Signed()
  {
    if (this->Level++ > DeepestLevel)
    {
      throw Error(Quote(this->Text), " is nested more than ", DeepestLevel, " levels deep");
    }
    if (this->Accept("-"))
    {
      this->Signed();
      this->Program.push_back({ Operation::Number, 0, -1 });
      this->Emit(Operation::Multiply);
    }
    else if (this->Accept("+"))
    {
      this->Signed();
    }
    else
    {
      this->Power();
    }
    --this->Level;
  }

  void Power()
  {
    this->Atom();
    if (this->Accept("^") || this->Accept("**"))
    {
      this->Signed();
      this->Emit(Operation::Raise);
    }
  }

  void Atom()
  {
    if (this->Accept("("))
    {
      this->Sum();
      this->Expect(")");
    }
    else if (this->Accept("xi"))
    {
      this->Expect("[");
      this->Coordinate();
      this->Expect("]");
    }
    else
    {
      this->Number();
    }
  }

  void Coordinate()
  {
    const std::string_view rest = this->Rest();
    const std::string_view digits = rest.substr(0, SkipDigits(rest, 0));
    const auto coordinate = ParseInteger(digits);
    if (!coordinate)
    {
      this->Fail("the number of a local coordinate");
    }
    if (*coordinate >= this->Coordinates)
    {
      throw Error(Quote(this->Text), " uses xi[", *coordinate,
        "], but the element's last local coordinate is xi[", this->Coordinates - 1, "]");
    }
    this->Program.push_back({ Operation::Coordinate, static_cast<int>(*coordinate) });
    this->Position += digits.size();
  }

  /// The number is cut out first, since Fortran's `1.5-3` is a difference here.
  void Number()
  {
    const std::string_view rest = this->Rest();
    const auto isOneOf = [&](std::size_t position, std::string_view characters)
    { return position < rest.size() && characters.find(rest[position]) != std::string_view::npos; };
    std::size_t end = SkipDigits(rest, 0);
    if (isOneOf(end, "."))
    {
      end = SkipDigits(rest, end + 1);
    }
    if (isOneOf(end, "eEdD"))
    {
      end = SkipDigits(rest, end + (isOneOf(end + 1, "+-") ? 2 : 1));
    }
    const auto number = ParseReal(rest.substr(0, end));
    if (!number)
    {
      this->Fail("a number, xi[k] or \"(\"");
    }
    this->Program.push_back({ Operation::Number, 0, *number });
    this->Position += end;
  }

  void Emit(Operation operation)
  {
    Instruction& left = this->Program[this->Program.size() - 2];
    const Instruction& right = this->Program.back();
    if (left.Does == Operation::Number && right.Does == Operation::Number)
    {
      left.Number = Apply(operation, left.Number, right.Number);
      this->Program.pop_back();
    }
    else
    {
      this->Program.push_back({ operation });
    }
  }

  static std::size_t SkipDigits(std::string_view text, std::size_t start)
  {
    return std::find_if_not(text.begin() + start, text.end(), IsDigit) - text.begin();
  }

  /// The text from the next character that is not blank.
  std::string_view Rest()
  {
    while (this->Position < this->Text.size() && IsBlank(this->Text[this->Position]))
    {
      ++this->Position;
    }
    return this->Text.substr(this->Position);
  }

  bool Accept(std::string_view token)
  {
    const bool found = StartsWith(this->Rest(), token);
    this->Position += found ? token.size() : 0;
    return found;
  }

  void Expect(std::string_view token)
  {
    if (!this->Accept(token))
    {
      this->Fail(Quote(token));
    }
  }

  [[noreturn]] void Fail(std::string_view expected)
  {
    const std::string_view rest = this->Rest();
    throw Error("expected ", expected, " at column ", this->Position + 1, " of ", Quote(this->Text),
      ", found ", rest.empty() ? "its end" : Quote(rest));
  }

  std::string_view Text;
  int Coordinates;
  std::size_t Position = 0;
  int Level = 0;
  std::vector<Instruction> Program;
};

Formula::Formula(std::string_view text, int coordinates)
  : Program(Parser(text, coordinates).Parse())
{
}

double Formula::Apply(Operation operation, double left, double right)
{
  switch (operation)
  {
    case Operation::Add:
      return left + right;
    case Operation::Subtract:
      return left - right;
    case Operation::Multiply:
      return left * right;
    case Operation::Divide:
      return left / right;
    default:
      return std::pow(left, right);
  }
}

double Formula::Evaluate(const std::vector<double>& xi) const
{
  // At each level a term, a factor and a base can wait for their other operand.
  std::array<double, 3 * (DeepestLevel + 2)> stack;
  std::size_t size = 0;
  for (const Instruction& instruction : this->Program)
  {
    if (instruction.Does == Operation::Number)
    {
      stack[size++] = instruction.Number;
    }
    else if (instruction.Does == Operation::Coordinate)
    {
      stack[size++] = xi[instruction.Coordinate];
    }
    else
    {
      --size;
      stack[size - 1] = Apply(instruction.Does, stack[size - 1], stack[size]);
    }
  }
  return stack[0];
}

std::optional<double> Formula::Degree(const std::vector<bool>& counts) const
{
  std::vector<double> degrees;
  for (auto next = this->Program.begin(); next != this->Program.end(); ++next)
  {
    if (next->Does == Operation::Number || next->Does == Operation::Coordinate)
    {
      degrees.push_back(next->Does == Operation::Coordinate && counts[next->Coordinate] ? 1 : 0);
      continue;
    }
    const double right = degrees.back();
    degrees.pop_back();
    double& left = degrees.back();
    const bool byNumber = next[-1].Does == Operation::Number;
    const double number = next[-1].Number;
    switch (next->Does)
    {
      case Operation::Multiply:
        left += right;
        break;
      case Operation::Divide:
        if (!byNumber)
        {
          return std::nullopt;
        }
        break;
      case Operation::Raise:
        if (!byNumber || number < 0 || number != std::floor(number))
        {
          return std::nullopt;
        }
        left *= number;
        break;
      default:
        left = std::max(left, right);
    }
    if (!std::isfinite(left))
    {
      return std::nullopt;
    }
  }
  return degrees.back();
}
}
