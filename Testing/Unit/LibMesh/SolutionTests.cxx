#include "Draft.h"
#include "LibMesh/Families.h"
#include "LibMesh/MeshFile.h"
#include "LibMesh/Recipe.h"

#include <cmath>

namespace flexmesh::libmesh
{
namespace
{
using ::testing::DoubleNear;
using ::testing::IsNan;

enum FamilyNumber
{
  Lagrange = 0,
  Monomial = 2,
  L2Lagrange = 7,
  Clough = 21,
  Scalar = 31,
  LagrangeVec = 41
};

struct Declared
{
  std::string Name;
  int Order;
  int Family;
  std::vector<std::int64_t> Subdomains = {};
};

struct Solved
{
  std::string Name;
  std::vector<Declared> Variables;
  std::vector<double> Vector;
};

Draft MakeSolution(const std::vector<Solved>& systems, const std::string& version = "0.7.4")
{
  const auto count = [](const auto& items)
  { return std::vector{ static_cast<std::int64_t>(items.size()) }; };
  Draft draft;
  draft.Strings({ "libMesh-" + version }).Items(count(systems));
  for (const Solved& system : systems)
  {
    draft.Strings({ system.Name, "Basic" }).Items(count(system.Variables));
    for (const Declared& variable : system.Variables)
    {
      draft.Strings({ variable.Name });
      if (version != "0.7.0+")
      {
        draft.Items(count(variable.Subdomains)).Row(variable.Subdomains);
      }
      draft.Items({ variable.Order, variable.Family });
    }
    draft.Items({ 1 }).Strings({ "RHS Vector" });
  }
  for (const Solved& system : systems)
  {
    draft.Items(count(system.Vector)).Reals(system.Vector);
    draft.Items(count(system.Vector)).Reals(std::vector<double>(system.Vector.size(), -9));
  }
  return draft;
}

/// Two EDGE3 in subdomains 1 and 2. Their nodes lie at x = 0, 2, 4, 1, 3.
Draft Bar()
{
  return StartMesh(2, 5)
    .Items({ 2 })
    .Row({ 1, 1, 0, 1, 3 })
    .Row({ 1, 2, 1, 2, 4 })
    .Reals({ 0, 0, 0, 2, 0, 0, 4, 0, 0, 1, 0, 0, 3, 0, 0 })
    .Items({ 0 });
}

Draft Linear(double first)
{
  return MakeSolution({ { "s", { { "u", 1, Lagrange } }, { first, 2, 4 } } });
}

class LibMeshSolution : public LibMeshTest
{
protected:
  Frame Solve(const std::string& bytes, ValueOrder order = ValueOrder::File)
  {
    return testing::ReadFrame(
      this->Open({ this->MeshPath }, { this->Folder.Write("run.xda", bytes) }, order), this->Work);
  }

  std::string MeshPath = this->Folder.Write("run_mesh.xda", Bar().Text);
};

TEST(LibMeshCurve, KeysHaveTheTwoIrregularLevels)
{
  EXPECT_EQ(KeyOf({ 0xffffffff, 0, 0 }), HilbertKey(0xffffffff, 0xffffffffffffffff));
  EXPECT_EQ(KeyOf({ 0, 0xffffffff, 0 }), HilbertKey(0x2cb2cb2e, 0xb2cb2cb2cb2cb2cb));
  EXPECT_EQ(KeyOf({ 0x7fffffff, 0x7fffffff, 0 }), HilbertKey(0x134d34d1, 0x4d34d34d34d34d34));
  EXPECT_EQ(
    KeyOf({ 0x12345678, 0x9abcdef0, 0x0fedcba9 }), HilbertKey(0x20486987, 0x3e28f8dbbbc08c07));
}

TEST(LibMeshFamilies, NodesWithoutAValueTakeItFromTheirCorners)
{
  const auto weights = [](int type, int node, int order)
  { return InterpolateAt(*FindType(type), node, order); };
  EXPECT_EQ(weights(7, 7, 1), (Weights{ { 3, 0.5 }, { 0, 0.5 } }));
  EXPECT_EQ(weights(9, 6, 1), (Weights{ { 0, 0.5 }, { 2, 0.5 } }));
  EXPECT_EQ(weights(12, 25, 1), (Weights{ { 4, 0.25 }, { 5, 0.25 }, { 6, 0.25 }, { 7, 0.25 } }));
  EXPECT_EQ(weights(12, 26, 1).size(), 8);
  EXPECT_EQ(weights(2, 3, 1), (Weights{ { 1, 2.0 / 3 }, { 0, 1.0 / 3 } }));
  EXPECT_EQ(weights(33, 6, 2).back(), std::pair(5, 4.0 / 9));
}

TEST_F(LibMeshSolution, TheSampleFindsItsMeshAndItsValuesTheirPlaces)
{
  const Catalog catalog = this->Open({ Sample("lshape.xda") });
  const Frame frame = testing::ReadFrame(catalog, this->Work);
  const std::vector<double> u = PointValues(frame, "u");
  for (std::size_t point = 0; point < u.size(); ++point)
  {
    const double x = frame.Points[3 * point];
    const double y = frame.Points[3 * point + 1];
    const double angle = std::atan2(y, x) + (y < 0 ? 2 * std::acos(-1) : 0);
    ASSERT_NEAR(u[point], std::cbrt(x * x + y * y) * std::sin(2 * angle / 3), 1e-8);
  }
  const std::vector<double> slope = CellValues(frame, "slope");
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    const double* const low = &frame.Points[3 * frame.Topology[cell][0]];
    const double* const high = &frame.Points[3 * frame.Topology[cell][2]];
    const double radius = std::hypot(low[0] + high[0], low[1] + high[1]) / 2;
    ASSERT_NEAR(slope[cell], 2 / (3 * std::cbrt(radius)), 1e-8);
  }
  EXPECT_THAT(CellValues(testing::ReadFrame(catalog, this->Work, "All levels"), "slope"),
    ::testing::Contains(IsNan()));
  EXPECT_EQ(testing::CheckPieces(catalog, this->Work, 3), "");
}

TEST_F(LibMeshSolution, TheOrderIsAChoice)
{
  const Draft draft = MakeSolution({ { "s", { { "u", 2, Lagrange } }, { 0, 1, 2, 3, 4 } } });
  EXPECT_THAT(PointValues(this->Solve(draft.Text), "u"), ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(
    PointValues(this->Solve(draft.Text, ValueOrder::Hilbert), "u"), ElementsAre(0, 2, 4, 1, 3));
}

TEST_F(LibMeshSolution, VariablesAreInterleavedFromVersion074)
{
  const std::vector<Declared> variables{ { "k", 2, Scalar }, { "c", 0, Monomial },
    { "d_x", 1, Lagrange }, { "d_y", 1, Lagrange } };
  const Draft newer = MakeSolution({ { "s", variables, { 0, 10, 2, 12, 4, 14, 7, 8, 5, 6 } } });
  const Draft older =
    MakeSolution({ { "s", variables, { 7, 8, 0, 2, 4, 10, 12, 14, 5, 6 } } }, "0.7.0+");
  for (const std::string& bytes : { newer.Text, newer.Xdr, older.Text, older.Xdr })
  {
    const Frame frame = this->Solve(bytes);
    EXPECT_THAT(PointValues(frame, "d_y"), ElementsAre(10, 12, 14, 11, 13));
    EXPECT_THAT(CellValues(frame, "c"), ElementsAre(7, 8));
    EXPECT_THAT(NumbersOf(frame, OnWhole, "k"), ElementsAre(5, 6));
    EXPECT_THAT(frame.Find(OnPoints, "d")->JoinedFrom, ElementsAre("d_x", "d_y"));
  }
}

TEST_F(LibMeshSolution, AVariableIsMissingOutsideItsSubdomains)
{
  const Frame frame = this->Solve(MakeSolution(
    { { "a", { { "u", 1, Lagrange, { 2 } } }, { 2, 4 } },
      { "b", { { "u", 1, LagrangeVec } },
        { 1, 2, 3 } } }).Xdr);
  EXPECT_THAT(PointValues(frame, "a u"), ElementsAre(IsNan(), 2, 4, IsNan(), 3));
  EXPECT_THAT(
    PointValues(frame, "b u"), ElementsAre(1, 0, 0, 2, 0, 0, 3, 0, 0, 1.5, 0, 0, 2.5, 0, 0));
}

TEST_F(LibMeshSolution, WhatCannotBeShownIsNamed)
{
  const Frame frame = this->Solve(MakeSolution(
    { { "plate", { { "w", 3, Clough } }, { 1, 2 } },
      { "dg", { { "m", 1, Monomial }, { "l", 1, L2Lagrange } }, { 0, 0, 1, 2, 0, 0, 3, 5 } } })
                                    .Text);
  EXPECT_THAT(CellValues(frame, "l"), ElementsAre(DoubleNear(1.5, 1e-12), DoubleNear(4, 1e-12)));
  EXPECT_EQ(frame.Find(OnCells, "m"), nullptr);
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("\"w\" (family 21, order 3)"), HasSubstr("\"m\" (MONOMIAL, order 1)"),
      HasSubstr("the mean")));
}

TEST_F(LibMeshSolution, APieceReadsItsShareOfAStepAndNotTheMesh)
{
  constexpr int Nodes = 3 * SolutionFile::PageLength;
  Draft mesh = StartMesh(Nodes - 1, Nodes).Items({ Nodes - 1 });
  std::vector<double> places(std::size_t{ 3 } * Nodes);
  std::vector<double> values(Nodes);
  for (int node = 1; node < Nodes; ++node)
  {
    mesh.Row({ 0, 1, node - 1, node });
    places[std::size_t{ 3 } * node] = values[node] = node;
  }
  const std::string path = this->Folder.Write("long.xda", mesh.Reals(places).Items({ 0 }).Text);
  const std::string step = MakeSolution({ { "s", { { "u", 1, Lagrange } }, values } }).Xdr;
  const std::vector<std::string> files{ this->Folder.Write("1.xdr", step),
    this->Folder.Write("2.xdr", step) };

  FrameReader reader(this->Open({ path }, files, ValueOrder::File), this->Work);
  Request request;
  request.Share = { 3, 4, 0 };
  reader.Read(request);
  this->Folder.Write("long.xda", "gone");
  request.At = 1;
  const Frame piece = reader.Read(request);
  EXPECT_EQ(PointValues(piece, "u"), std::vector(values.end() - piece.PointCount(), values.end()));

  const Mesh whole = ReadMesh(this->Folder.Write("long.xda", mesh.Text), this->Work);
  const System system = SolutionFile(files[0], this->Work).Systems()[0];
  const Recipe recipe = Recipe::ForNodes(whole, system.Variables[0],
    LayOut(whole, system, true, ValueOrder::File)[0], Range{ Nodes - 9, Nodes });
  EXPECT_THAT(recipe.Pages().Runs(), ElementsAre(Range{ 2, 3 }));
}

TEST_F(LibMeshSolution, FilesAreStepsInNaturalOrder)
{
  const std::vector<std::string> files{ this->Folder.Write("run_10.xda", Linear(10).Text),
    this->Folder.Write("run_9.xda", Linear(9).Xdr) };
  for (const Catalog& catalog : { this->Open(files), this->Open({ this->MeshPath }, files) })
  {
    EXPECT_THAT(catalog.Times.Seconds, ElementsAre(0, 1));
    EXPECT_EQ(PointValues(testing::ReadFrame(catalog, this->Work, {}, 0), "u")[0], 9);
    EXPECT_EQ(PointValues(testing::ReadFrame(catalog, this->Work, {}, 1), "u")[0], 10);
  }
  this->Folder.Write("run_9_mesh.xda", Replaced(Bar().Text, "4 0 0", "5 0 0"));
  EXPECT_THAT(ErrorOf([&] { this->Open(files); }), HasSubstr("changing mesh"));
}

TEST_F(LibMeshSolution, WhatDoesNotFitIsRefused)
{
  const auto refusal = [&](const std::string& bytes)
  { return ErrorOf([&] { this->Solve(bytes); }); };
  EXPECT_THAT(refusal(MakeSolution({ { "s", { { "u", 2, Lagrange } }, { 1, 2 } } }).Xdr),
    HasSubstr("has 2 values, but the mesh needs 5"));
  EXPECT_THAT(refusal(Linear(0).Reals({ 1, 2, 3 }).Xdr), HasSubstr("complex"));
  EXPECT_THAT(refusal(Replaced(Linear(0).Text, "0.7.4", "0.7.4 parallel")), HasSubstr("parallel"));
  EXPECT_THAT(refusal(Bar().Text), HasSubstr("expected a solution, found a mesh"));
  const std::string alone = this->Folder.Write("alone.xda", Linear(0).Text);
  EXPECT_THAT(ErrorOf([&] { this->Open({ alone }); }), HasSubstr("\"alone_mesh.xda\""));
  const std::string other = this->Folder.Write("other.xda", Replaced(Linear(0).Text, "u\t", "v\t"));
  EXPECT_THAT(ErrorOf(
                [&] {
                  this->Open({ this->MeshPath }, { alone, other });
                }),
    HasSubstr("expected the systems, variables"));
}

TEST_F(LibMeshSolution, AFileCutAtAnyByteIsRefusedOrRight)
{
  EXPECT_TRUE(rc::check(
    [&](bool binary)
    {
      const std::string bytes = binary ? Linear(0.125).Xdr : Linear(0.125).Text;
      const std::string start = bytes.substr(0, AnyBelow(bytes.size()));
      Frame frame;
      if (ErrorOf([&] { frame = this->Solve(start); }).empty())
      {
        RC_ASSERT(PointValues(frame, "u") == std::vector<double>({ 0.125, 2, 4, 1.0625, 3 }));
      }
    }));
}
}
}
