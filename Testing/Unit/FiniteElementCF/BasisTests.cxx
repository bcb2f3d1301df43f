#include "FiniteElementCF/CellBasis.h"
#include "Support.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>

namespace flexmesh::finiteelementcf
{
namespace
{
using flexmesh::testing::ErrorOf;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

const Shape& Triangle = *Shape::Find(2, 3);
const Shape& Quadrilateral = *Shape::Find(2, 4);

std::string Repeat(const std::string& text, int count)
{
  std::string repeated;
  for (int i = 0; i < count; ++i)
  {
    repeated += text;
  }
  return repeated;
}

std::string RefusalOf(const std::string& text)
{
  return ErrorOf([&] { Formula(text, 3).Evaluate({ 0, 0, 0 }); });
}

TEST(Formula, FollowsTheGrammar)
{
  const std::pair<const char*, double> cases[] = { { "1 + 2*3", 7 }, { "-xi[1]^2", -9 },
    { "2^xi[1]^2", 512 }, { "xi[0] ** -1", 0.5 }, { "1/2", 0.5 }, { "8/xi[0]/xi[0]", 2 },
    { "1-xi[0]-xi[1]", -4 }, { ".5 + 0.4e1 + 1.", 5.5 }, { "1.5-3", -1.5 }, { "2*-+-xi[1]", 6 },
    { " ( xi [ 0 ] + 1 )\t*2 ", 6 } };
  for (const auto& [text, value] : cases)
  {
    EXPECT_DOUBLE_EQ(Formula(text, 2).Evaluate({ 2, 3 }), value) << text;
  }
}

TEST(Formula, SaysWhereItIsWrong)
{
  EXPECT_THAT(RefusalOf("2*(xi[0]"), AllOf(HasSubstr("\")\" at column 9"), HasSubstr("its end")));
  EXPECT_THAT(RefusalOf("2 xi[0]"), HasSubstr("an operator at column 3"));
  EXPECT_THAT(RefusalOf("sin(xi[0])"), HasSubstr("column 1"));
  EXPECT_THAT(RefusalOf("xi[3]"), HasSubstr("uses xi[3]"));
  for (const char* text :
    { "", "1+", "xi[-1]", "xi[99999999999999999999]", "nan", "1e", ".", "1,5" })
  {
    EXPECT_NE(RefusalOf(text), "") << text;
  }
}

TEST(Formula, LimitsDepthButNotLength)
{
  const auto nested = [](int depth)
  { return Repeat("1+xi[0]*(", depth) + "1" + Repeat(")", depth); };
  EXPECT_EQ(Formula(nested(Formula::DeepestLevel), 1).Evaluate({ 1 }), Formula::DeepestLevel + 1);
  EXPECT_THAT(RefusalOf(nested(Formula::DeepestLevel + 1)), HasSubstr("100 levels"));
  for (const char* opening : { "(", "-", "2^" })
  {
    EXPECT_THAT(RefusalOf(Repeat(opening, 100000) + "1"), HasSubstr("100 levels"));
  }
  EXPECT_EQ(Formula(Repeat("xi[0]+", 100000) + "0", 1).Evaluate({ 1 }), 100000);
}

TEST(Basis, TakesItsDegreeFromTheFormulas)
{
  const auto degree = [](const Shape& shape, const char* text)
  {
    const Basis basis(shape, shape.UsualCoordinates(), { text });
    return basis.IsExact() ? basis.Degree() : -basis.Degree();
  };
  EXPECT_EQ(degree(Triangle, "2^3"), 0);
  EXPECT_EQ(degree(Triangle, "1 - xi[0]/(1+1)"), 1);
  EXPECT_EQ(degree(Triangle, "27*xi[0]*xi[1]*xi[2]"), 3);
  EXPECT_EQ(degree(Triangle, "(xi[0]*xi[1])^(2+3)"), 10);
  EXPECT_EQ(degree(Quadrilateral, "xi[0]*xi[1]^2"), 2);
  for (const char* text :
    { "xi[0]^11", "1/xi[0]", "xi[0]^.5", "xi[0]^-1", "2^xi[0]", "xi[0]^(1/0)" })
  {
    EXPECT_EQ(degree(Triangle, text), -ApproximateDegree) << text;
  }
}

TEST(Basis, KnowsTheStandardNames)
{
  EXPECT_EQ(ParseStandardName("P0"), 0);
  EXPECT_EQ(ParseStandardName("P1DG"), 1);
  EXPECT_EQ(ParseStandardName("Q10_DG"), 10);
  for (const char* name : { "", "P", "PDG", "P-1", "P1+", "RT1", "P4294967297" })
  {
    EXPECT_FALSE(ParseStandardName(name)) << name;
  }
}

TEST(Shape, OrdersNodesAsVtkDoes)
{
  EXPECT_THAT(Triangle.Nodes(3),
    ElementsAre(Node{ 0, 0 }, Node{ 3, 0 }, Node{ 0, 3 }, Node{ 1, 0 }, Node{ 2, 0 }, Node{ 2, 1 },
      Node{ 1, 2 }, Node{ 0, 2 }, Node{ 0, 1 }, Node{ 1, 1 }));
  EXPECT_THAT(Quadrilateral.Nodes(2),
    ElementsAre(Node{ 0, 0 }, Node{ 2, 0 }, Node{ 2, 2 }, Node{ 0, 2 }, Node{ 1, 0 }, Node{ 2, 1 },
      Node{ 1, 2 }, Node{ 0, 1 }, Node{ 1, 1 }));
}

TEST(Basis, LagrangeFunctionsAreOneAtTheirOwnNodeOnly)
{
  for (const Shape* shape :
    { Shape::Find(1, 2), &Triangle, &Quadrilateral, Shape::Find(3, 4), Shape::Find(3, 8) })
  {
    for (int degree = 0; degree <= (shape->Corners == 8 ? 4 : HighestDegree); ++degree)
    {
      const Basis basis = Basis::Lagrange(*shape, degree, shape->Nodes(degree));
      EXPECT_EQ(basis.CountFunctions(), shape->CountNodes(degree));
      EXPECT_EQ(basis.Degree(), degree);
      EXPECT_TRUE(basis.Tabulate(degree).IsIdentity()) << shape->Name() << degree;
    }
  }
}

TEST(CellBasis, FunctionsAddUpToOne)
{
  const std::pair<CellType, Index> kinds[] = { { CellType::QuadraticQuad, 8 },
    { CellType::QuadraticHexahedron, 20 }, { CellType::QuadraticLinearQuad, 6 },
    { CellType::BiquadraticTriangle, 7 }, { CellType::CubicLine, 4 },
    { CellType::LagrangeTetra, 35 } };
  EXPECT_TRUE(rc::check(
    [&]
    {
      const auto [type, points] = kinds[*rc::gen::inRange<std::size_t>(0, std::size(kinds))];
      const CellBasis basis = CellBasis::Find(type, points).value_or(CellBasis());
      RC_ASSERT(static_cast<Index>(basis.Formulas.size()) == points);
      const auto step = rc::gen::inRange(0, 33);
      const std::vector<double> xi =
        basis.Element->Locate({ *step, basis.Element->Dimension > 1 ? *step : 0,
                                basis.Element->Dimension > 2 ? *step : 0 },
          100, basis.Element->UsualCoordinates());
      double sum = 0;
      for (const std::string& text : basis.Formulas)
      {
        sum += Formula(text, static_cast<int>(xi.size())).Evaluate(xi);
      }
      RC_ASSERT(std::abs(sum - 1) < 1e-12);
    }));
}
}
}
