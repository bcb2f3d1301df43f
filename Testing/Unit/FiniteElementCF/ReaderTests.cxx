#include "FiniteElementCF/Reader.h"
#include "NetCdf/Writer.h"
#include "Support.h"

#include <gmock/gmock.h>

#include <cmath>

namespace flexmesh::finiteelementcf
{
namespace
{
using namespace flexmesh::testing;
using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::IsNan;
using ::testing::Pointwise;

using Lengths = std::vector<std::size_t>;

/// Starts as the unit square in two triangles, with coordinates by vertex. Dimensions of the same
/// length are the same dimension.
class FiniteElementReader : public ::testing::Test
{
protected:
  struct Stored
  {
    Lengths Shape;
    Values Content;
    Attributes Texts;
  };

  void AddTable(
    const std::string& name, std::size_t width, const Buffer<Index>& rows, Attributes texts)
  {
    this->Variables[name] = { { rows.size() / width, width }, rows, std::move(texts) };
  }

  void AddField(const std::string& name, const std::string& space, const Buffer<double>& values)
  {
    this->Variables[name] = { { values.size() }, values, { { "function_space", space } } };
  }

  void AddFormulas(const std::string& name, Lengths shape, std::vector<std::string> formulas)
  {
    shape.push_back(40);
    this->Variables[name] = { shape, Values(std::move(formulas)), {} };
  }

  std::string Save()
  {
    Transaction transaction(this->Work);
    netcdf::Writer file(transaction.Create(this->Folder.Path("test.nc")));
    std::map<std::size_t, netcdf::Writer::DimensionId> dimensions;
    std::vector<std::pair<netcdf::Writer::VariableId, Values>> contents;
    file.SetTexts(file.AddVariable("Mesh", netcdf::Type::Int, {}), this->Mesh);
    for (const auto& [name, stored] : this->Variables)
    {
      std::vector<netcdf::Writer::DimensionId> shape;
      for (const std::size_t length : stored.Shape)
      {
        if (dimensions.count(length) == 0)
        {
          dimensions[length] = file.AddDimension("n", length);
        }
        shape.push_back(dimensions[length]);
      }
      const netcdf::Type type = stored.Content.IsText() ? netcdf::Type::Char
        : stored.Content.IsReal()                       ? netcdf::Type::Double
                                                        : netcdf::Type::Int;
      contents.emplace_back(file.AddVariable(name, type, shape), stored.Content);
      file.SetTexts(contents.back().first, stored.Texts);
    }
    file.EndDefinitions();
    for (const auto& [variable, values] : contents)
    {
      std::vector<std::string> texts;
      for (std::size_t row = 0; values.IsText() && row < values.Tuples(); ++row)
      {
        texts.push_back(values.Text(row));
      }
      values.IsText() ? file.PutTexts(variable, texts) : file.Put(variable, values);
    }
    file.Close();
    transaction.Commit();
    return this->Folder.Path("test.nc");
  }

  Frame Read()
  {
    const Catalog catalog = OpenFiniteElementCF(this->Save(), this->Work);
    EXPECT_EQ(CheckPieces(catalog, this->Work, 3), "");
    return ReadFrame(catalog, this->Work);
  }

  std::string Refusal()
  {
    return ErrorOf([&] { ReadFrame(OpenFiniteElementCF(this->Save(), this->Work), this->Work); });
  }

  /// Expects the field `u` to be `exact(x, y)` at every point.
  static void ExpectField(const Frame& frame, double (*exact)(double, double))
  {
    std::vector<double> expected(frame.PointCount());
    for (std::size_t point = 0; point < expected.size(); ++point)
    {
      expected[point] = exact(frame.Points[3 * point], frame.Points[3 * point + 1]);
    }
    EXPECT_THAT(PointValues(frame, "u"), Pointwise(DoubleNear(1e-12), expected));
  }

  const Attributes P1{ { "standard_basis_functions", "P1" } };
  const Attributes P2{ { "standard_basis_functions", "P2" } };
  const Attributes ByFormula{ { "basis_functions_formula", "Basis" } };

  Scratch Folder;
  Context Work;
  Attributes Mesh{ { "dimensionality", "2" }, { "element_vertex_connectivity", "Corners" },
    { "vertex_coordinates", "x y" } };
  std::map<std::string, Stored> Variables{
    { "Corners", { { 2, 3 }, Buffer<Index>{ 0, 1, 2, 0, 2, 3 }, {} } },
    { "x", { { 4 }, Buffer<double>{ 0, 1, 1, 0 }, {} } },
    { "y", { { 4 }, Buffer<double>{ 0, 0, 1, 1 }, {} } },
  };
};

TEST_F(FiniteElementReader, DegreesOfFreedomNeedNotBeNumberedAsVertices)
{
  this->AddTable("S", 3, { 4, 3, 2, 4, 2, 1 }, { *this->P1.begin(), { "start_index", "1" } });
  this->AddField("u", "S", { 2, 3, 1, 0 });
  const Frame frame = this->Read();
  EXPECT_EQ(frame.PointCount(), 4);
  ExpectField(frame, [](double x, double y) { return x + 2 * y; });
}

TEST_F(FiniteElementReader, VerticesAreOnlyNames)
{
  this->AddTable("Corners", 3, { 2000000000, 7, 50, 2000000000, 50, 9 }, {});
  this->AddTable("S", 3, { 0, 1, 2, 0, 2, 3 }, this->P1);
  this->Variables["y"].Texts["function_space"] = "S";
  EXPECT_EQ(this->Read().Topology.Points, (Buffer<Index>{ 0, 1, 2, 0, 2, 3 }));
}

TEST_F(FiniteElementReader, ConstantFieldsBelongToCells)
{
  this->Variables["S"] = { { 2 }, Buffer<Index>{ 1, 0 }, { { "standard_basis_functions", "P0" } } };
  this->AddField("u", "S", { 5, 7 });
  EXPECT_THAT(NumbersOf(this->Read(), OnCells, "u"), ElementsAre(7, 5));
}

TEST_F(FiniteElementReader, AJumpGivesEveryCellItsOwnPoints)
{
  this->AddTable("S", 3, { 0, 1, 2, 0, 4, 3 }, this->P1);
  this->AddField("u", "S", { 10, 11, 12, 13, 14 });
  EXPECT_THAT(NumbersOf(this->Read(), OnPoints, "u"), ElementsAre(10, 11, 12, 10, 14, 13));
}

TEST_F(FiniteElementReader, CrouzeixRaviartSharesDofsButNoPoints)
{
  this->AddFormulas("Basis", { 3 }, { "1-2*xi[0]", "1-2*xi[1]", "1-2*xi[2]" });
  this->AddTable("S", 3, { 0, 1, 2, 3, 4, 1 }, this->ByFormula);
  this->AddField("u", "S", { 2, 1.5, 0.5, 2.5, 1 });
  const Frame frame = this->Read();
  EXPECT_EQ(frame.PointCount(), 6);
  ExpectField(frame, [](double x, double y) { return x + 2 * y; });
}

TEST_F(FiniteElementReader, ABubbleNeedsCubicCellsWhichSharePoints)
{
  this->AddFormulas("Basis", { 4 }, { "xi[0]", "xi[1]", "xi[2]", "27*xi[0]*xi[1]*xi[2]" });
  this->AddTable("S", 4, { 0, 1, 2, 4, 0, 2, 3, 5 }, this->ByFormula);
  this->AddField("u", "S", { 0, 1, 1, 0, 2, 0 });
  const Frame frame = this->Read();
  EXPECT_EQ(frame.Topology.Types[0], CellType::LagrangeTriangle);
  EXPECT_EQ(frame.PointCount(), 16);
  ExpectField(
    frame, [](double x, double y) { return x + 54 * (1 - x) * std::max(x - y, 0.0) * y; });
}

TEST_F(FiniteElementReader, DofLocationsGiveTheOrder)
{
  this->AddTable("S", 6, { 4, 5, 6, 0, 1, 2, 6, 7, 8, 0, 2, 3 },
    { *this->P2.begin(), { "dof_locations", "Where" } });
  this->Variables["Where"] = { { 6, 2 }, Buffer<double>{ .5, 0, .5, .5, 0, .5, 0, 0, 1, 0, 0, 1 },
    {} };
  this->AddField("u", "S", { 0, 0, 1, 0, 0, 0.5, 0.25, 0.5, 0 });
  const Frame frame = this->Read();
  EXPECT_EQ(frame.PointCount(), 9);
  ExpectField(frame, [](double x, double y) { return x * y; });

  this->Variables["Where"].Content.As<double>()[0] = 0.4;
  EXPECT_THAT(this->Refusal(), AllOf(HasSubstr("\"Where\": row 0"), HasSubstr("0.4")));
}

TEST_F(FiniteElementReader, AMissingValueStaysWhereItCounts)
{
  this->AddTable("Q", 6, { 0, 1, 2, 4, 5, 6, 0, 2, 3, 6, 7, 8 }, this->P2);
  this->AddField("q", "Q", Buffer<double>(9, 0));
  this->AddTable("S", 3, { 0, 1, 2, 0, 2, 3 }, this->P1);
  this->AddField("u", "S", { 2, -9, 4, 6 });
  this->Variables["u"].Texts["missing_value"] = "-9";
  EXPECT_THAT(NumbersOf(this->Read(), OnPoints, "u"),
    ElementsAre(2, IsNan(), 4, IsNan(), IsNan(), 3, 6, 5, 4));
}

TEST_F(FiniteElementReader, ComponentsMayComeFirst)
{
  this->AddTable("S", 3, { 0, 1, 2, 0, 2, 3 }, this->P1);
  this->AddField("u", "S", { 1, 2, 3, 4, 5, 6, 7, 8 });
  this->Variables["u"].Shape = { 2, 4 };
  EXPECT_THAT(NumbersOf(this->Read(), OnPoints, "u"), ElementsAre(1, 5, 2, 6, 3, 7, 4, 8));
}

TEST_F(FiniteElementReader, VectorFunctionsGiveThreeComponents)
{
  this->AddFormulas("Basis", { 2, 2 }, { "1", "0", "1", "-1" });
  this->Variables["Basis"].Texts["data_dimension"] = "2";
  this->AddTable("S", 2, { 0, 1, 2, 3 }, this->ByFormula);
  this->AddField("u", "S", { 1, 2, 3, 4 });
  const Frame frame = this->Read();
  EXPECT_TRUE(frame.Find(OnCells, "u")->IsVector);
  EXPECT_THAT(CellValues(frame, "u"), ElementsAre(3, -2, 0, 7, -4, 0));
}

TEST_F(FiniteElementReader, ASelectedVectorBringsTheSpacesOfItsComponents)
{
  this->AddTable("S", 3, { 0, 1, 2, 3, 4, 5 }, this->P1);
  this->AddField("wind_x", "S", { 1, 2, 3, 4, 5, 6 });
  this->AddField("wind_y", "S", Buffer<double>(6, 9));
  Request request;
  request.IsSelected = [](const FieldInfo& field) { return field.Name == "wind"; };
  FrameReader reader(OpenFiniteElementCF(this->Save(), this->Work, request.IsSelected), this->Work);
  EXPECT_THAT(NumbersOf(reader.Read(request), OnPoints, "wind"),
    ElementsAre(1, 9, 0, 2, 9, 0, 3, 9, 0, 4, 9, 0, 5, 9, 0, 6, 9, 0));
}

TEST_F(FiniteElementReader, TurnsSolidsTheRightWayOut)
{
  this->Mesh["dimensionality"] = "3";
  this->Mesh["vertex_coordinates"] = "x y z";
  this->AddTable("Corners", 4, { 0, 1, 3, 2 }, {});
  this->Variables["z"] = { { 4 }, Buffer<double>{ 0, 0, -1, 0 }, {} };
  this->AddTable("S", 10, { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 }, this->P2);
  this->AddField("u", "S", { 0, 0, 0, 1, 0, 0.25, 0, 0.25, 0.5, 0.5 });
  const Frame frame = this->Read();
  const Index* cell = frame.Topology[0].begin();
  EXPECT_FALSE(IsInsideOut(frame.Points, CellType::Tetra, { cell, 4 }));
  EXPECT_EQ(frame.Points[3 * cell[4] + 1], 0.5) << "the middle of the first edge";
  ExpectField(frame, [](double x, double y) { return x * y; });
}

TEST_F(FiniteElementReader, FindsAxesByNameBeforeAttributes)
{
  this->Mesh["vertex_coordinates"] = "LAT other";
  this->Variables["LAT"] = { { 4 }, Buffer<double>(4, 52), { { "standard_name", "longitude" } } };
  this->Variables["other"] = { { 4 }, Buffer<double>(4, 5), { { "units", "degrees_east" } } };
  const Frame frame = this->Read();
  EXPECT_EQ(Select(frame.Points, Range{ 0, 3 }), (Buffer<double>{ 5, 52, 0 }));
  EXPECT_TRUE(frame.Map.IsGeographic);

  this->Variables["LAT"].Content = Buffer<double>(4, 5.8e6);
  EXPECT_FALSE(this->Read().Map.IsGeographic);
}

TEST_F(FiniteElementReader, WarnsOfWhatItCannotShow)
{
  this->AddFormulas("Basis", { 1 }, { "1/(1+xi[0])" });
  this->AddTable("S", 1, { 0, 1 }, this->ByFormula);
  this->AddField("u", "S", { 1, 2 });
  this->AddTable("Edges", 1, { 0, 1, 2, 3, 4 }, this->P1);
  this->AddField("inflow", "Edges", Buffer<double>(5, 0));
  this->Variables["Second"] = { { 1 }, Buffer<Index>{ 0 }, this->Mesh };
  EXPECT_EQ(this->Read().Topology[0].size(), 15);
  EXPECT_THAT(this->Work.TakeWarnings(),
    ElementsAre(HasSubstr("\"Second\""), HasSubstr("\"inflow\""), HasSubstr("approximate")));
}

TEST_F(FiniteElementReader, RefusesFaultySpaces)
{
  this->AddField("u", "S", { 1, 2, 3, 4 });
  EXPECT_THAT(this->Refusal(), HasSubstr("function_space, found \"S\""));
  this->AddTable("S", 3, { 0, 1, 2, 0, 44, 3 }, this->P1);
  EXPECT_THAT(this->Refusal(), AllOf(HasSubstr("\"S\": row 1"), HasSubstr("44")));
  this->AddTable("S", 3, { 0, 1, 2, 0, -7, 3 }, this->P1);
  EXPECT_THAT(this->Refusal(), AllOf(HasSubstr("\"S\": row 1"), HasSubstr("-7")));
  this->AddTable("S", 3, { 0, 1, 2, 0, 2, 3 }, this->P2);
  EXPECT_THAT(this->Refusal(), HasSubstr("6 functions that \"P2\""));
  this->Variables["S"].Texts = { { "standard_basis_functions", "Morley" } };
  EXPECT_THAT(this->Refusal(), HasSubstr("\"Morley\""));
  this->Variables["S"].Texts = this->ByFormula;
  this->AddFormulas("Basis", { 3 }, { "xi[0]", "xi[1", "xi[2]" });
  EXPECT_THAT(this->Refusal(), HasSubstr("\"Basis\": function 1: expected \"]\""));
  this->AddFormulas("Basis", { 2 }, { "xi[0]", "xi[1]" });
  EXPECT_THAT(this->Refusal(), HasSubstr("2 functions of \"Basis\", found 3"));
}

TEST_F(FiniteElementReader, RefusesFaultyMeshes)
{
  this->AddTable("Corners", 3, { 0, 1, 2, 0, 2, 9 }, {});
  EXPECT_THAT(this->Refusal(), AllOf(HasSubstr("4 vertices"), HasSubstr("index 9")));
  this->AddTable("S", 1, { 0, 1 }, { { "standard_basis_functions", "P0" } });
  this->AddField("x", "S", { 0, 1 });
  EXPECT_THAT(this->Refusal(), HasSubstr("degree 1 or more"));
  this->Mesh["vertex_coordinates"] = "x why";
  EXPECT_THAT(this->Refusal(), HasSubstr("\"x why\""));
  this->Mesh["dimensionality"] = "3";
  this->AddTable("Corners", 6, { 0, 1, 2, 3, 4, 5 }, {});
  EXPECT_THAT(this->Refusal(), HasSubstr("wedges"));
  EXPECT_TRUE(IsFiniteElementCFFile(this->Save(), this->Work));
  this->Mesh.clear();
  EXPECT_FALSE(IsFiniteElementCFFile(this->Save(), this->Work));
}

TEST(FiniteElementSample, SplitsIntoPieces)
{
  Context context;
  const Catalog catalog = OpenFiniteElementCF(Sample("eddy_p2.nc"), context);
  EXPECT_EQ(catalog.Times.Seconds.size(), 6U);
  EXPECT_EQ(CheckPieces(catalog, context, 5), "");
  EXPECT_THAT(context.TakeWarnings(), IsEmpty());
}
}
}
