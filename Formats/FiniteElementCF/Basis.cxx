#include "FiniteElementCF/Basis.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/Values.h"
#include "Core/Text/Numbers.h"

#include <cmath>

namespace flexmesh::finiteelementcf
{
namespace
{
/// Weights this close to 0 are left out, or one missing value would spread over its elements.
/// Those this close to 1 are 1, so that a value at a node is the file's to the last bit.
constexpr double RoundingError = 1e-12;

double Clean(double weight)
{
  if (!std::isfinite(weight))
  {
    return Missing;
  }
  const double nearest = weight > 0.5 ? 1 : 0;
  return std::abs(weight - nearest) < RoundingError ? nearest : weight;
}

/// Multiplies by the polynomial that is 1 where `coordinate` is steps / degree, and 0 at the nodes
/// before that.
void AppendFactors(std::string& formula, const std::string& coordinate, int steps, int degree)
{
  for (int step = 0; step < steps; ++step)
  {
    formula += formula.empty() ? "" : "*";
    if (step == 0)
    {
      formula += degree == 1 ? coordinate : Concat(degree, "*", coordinate);
    }
    else
    {
      formula += Concat("(", degree, "*", coordinate, "-", step, ")/", step + 1);
    }
  }
}

std::string LagrangeFormula(const Shape& shape, int degree, const Node& node)
{
  std::string formula;
  if (shape.IsSimplex())
  {
    const std::vector<int> weights = shape.CornerWeights(node, degree);
    for (int corner = 0; corner < shape.Corners; ++corner)
    {
      AppendFactors(formula, Concat("xi[", corner, "]"), weights[corner], degree);
    }
  }
  else
  {
    for (int axis = 0; axis < shape.Dimension; ++axis)
    {
      AppendFactors(formula, Concat("xi[", axis, "]"), node[axis], degree);
      AppendFactors(formula, Concat("(1-xi[", axis, "])"), degree - node[axis], degree);
    }
  }
  return formula.empty() ? "1" : formula;
}
}

bool Tabulation::IsNodal() const
{
  return this->Components == 1 &&
    std::all_of(this->Rows.begin(), this->Rows.end(),
      [](const auto& row) { return row.size() == 1 && row[0].Weight == 1; });
}

bool Tabulation::IsIdentity() const
{
  int node = 0;
  return this->IsNodal() &&
    std::all_of(this->Rows.begin(), this->Rows.end(),
      [&](const auto& row) { return row[0].Function == node++; });
}

Basis::Basis(const Shape& shape, LocalCoordinates system, const std::vector<std::string>& formulas,
  int components)
  : Element(&shape)
  , System(system)
  , Width(components)
{
  for (const std::string& text : formulas)
  {
    try
    {
      this->Formulas.emplace_back(text, shape.CountCoordinates(system));
    }
    catch (const Error& error)
    {
      throw Error("function ", this->CountFunctions(), ": ", error.what());
    }
  }
  this->ExactDegree = this->FindDegree();
}

Basis Basis::Lagrange(const Shape& shape, int degree, const std::vector<Node>& nodes)
{
  return { shape, shape.UsualCoordinates(), LagrangeFormulas(shape, degree, nodes) };
}

std::optional<int> Basis::FindDegree() const
{
  // The weight of a box's corner is linear along every axis.
  const bool byAxis = !this->Element->IsSimplex() && this->System == LocalCoordinates::Cartesian;
  const int coordinates = this->Element->CountCoordinates(this->System);
  double highest = 0;
  for (int axis = 0; axis < (byAxis ? coordinates : 1); ++axis)
  {
    std::vector<bool> counts(coordinates, !byAxis);
    counts[axis] = true;
    for (const Formula& formula : this->Formulas)
    {
      const std::optional<double> degree = formula.Degree(counts);
      if (!degree || *degree > HighestDegree)
      {
        return std::nullopt;
      }
      highest = std::max(highest, *degree);
    }
  }
  return static_cast<int>(highest);
}

Tabulation Basis::Tabulate(int degree) const
{
  // A vector in the plane gets a third component of 0.
  Tabulation table{ this->Width == 2 ? 3 : this->Width, {} };
  for (const Node& node : this->Element->Nodes(degree))
  {
    const std::vector<double> xi = this->Element->Locate(node, degree, this->System);
    const std::size_t first = table.Rows.size();
    table.Rows.resize(first + table.Components);
    for (int formula = 0; formula < static_cast<int>(this->Formulas.size()); ++formula)
    {
      if (const double weight = Clean(this->Formulas[formula].Evaluate(xi)); weight != 0)
      {
        table.Rows[first + formula % this->Width].push_back({ formula / this->Width, weight });
      }
    }
  }
  return table;
}

std::optional<int> ParseStandardName(std::string_view name)
{
  std::string digits = ToLower(Trim(name));
  if (!StartsWith(digits, "p") && !StartsWith(digits, "q"))
  {
    return std::nullopt;
  }
  digits.erase(0, 1);
  if (EndsWith(digits, "dg"))
  {
    digits.resize(digits.size() - (EndsWith(digits, "_dg") ? 3 : 2));
  }
  if (digits.empty() || digits.size() > 2 ||
    digits.find_first_not_of("0123456789") != std::string::npos)
  {
    return std::nullopt;
  }
  return static_cast<int>(ParseInteger(digits).value_or(0));
}

std::vector<std::string> LagrangeFormulas(
  const Shape& shape, int degree, const std::vector<Node>& nodes)
{
  std::vector<std::string> formulas;
  formulas.reserve(nodes.size());
  for (const Node& node : nodes)
  {
    formulas.push_back(LagrangeFormula(shape, degree, node));
  }
  return formulas;
}
}
