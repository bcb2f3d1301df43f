#include "FiniteElementCF/Topology.h"

#include "Core/Model/Checks.h"
#include "FiniteElementCF/StoredBasis.h"
#include "FiniteElementCF/Vocabulary.h"
#include "NetCdf/IndexTable.h"

namespace flexmesh::finiteelementcf
{
using netcdf::Variable;

namespace
{
const Variable& FindFirstTopology(const netcdf::File& file)
{
  const Variable* first = nullptr;
  for (const Variable& variable : file.Variables())
  {
    if (variable.Has(Connectivity) && first != nullptr)
    {
      file.Warn(variable, "this topology is left out, since only the first one, ",
        Quote(first->Name), ", is read");
    }
    else if (variable.Has(Connectivity))
    {
      first = &variable;
    }
  }
  if (first == nullptr)
  {
    throw Error(file.Path(), ": expected a finite-element topology, but no variable has the ",
      "attribute ", Connectivity);
  }
  return *first;
}

const Shape& FindShape(const netcdf::File& file, const Variable& topology, const Variable& corners)
{
  const std::optional<double> dimension = topology.Number("dimensionality");
  if (dimension != 1.0 && dimension != 2.0 && dimension != 3.0)
  {
    file.Fail(topology, "expected a dimensionality of 1, 2 or 3, found ",
      dimension ? Concat(*dimension) : "none");
  }
  const auto rank = static_cast<int>(dimension.value_or(0));
  const std::size_t count = corners.Dimensions[1]->Length;
  const Shape* shape = Shape::Find(rank, count);
  if (shape == nullptr)
  {
    const char* const name = rank == 3 && count == 5 ? "pyramids"
      : rank == 3 && count == 6                      ? "wedges"
                                                     : "elements";
    file.Fail(corners, "expected lines, triangles, quadrilaterals, tetrahedra or hexahedra, found ",
      name, " with ", count, " corners and a dimensionality of ", rank);
  }
  return *shape;
}

/// A table in which no row may be short, as all elements have one shape.
class FullTable
{
public:
  FullTable(const netcdf::File& file, const Variable& table, const netcdf::Dimension* elements,
    Index count, const char* what)
    : Indices(file, table, elements)
    , Stored(file, table, elements)
    , Start(this->Indices.StatedStart().value_or(0))
    , Count(count)
    , What(what)
  {
    const std::vector<double> fills = table.MissingValues();
    this->IsPlain = table.Kind == netcdf::Type::Int && this->Start == 0 &&
      std::none_of(fills.begin(), fills.end(), [](double fill) { return fill >= 0; });
  }

  Index Rows() const { return this->Indices.Rows(); }
  int Width() const { return this->Indices.Width(); }

  Buffer<Index> operator()(const Selection& rows) const
  {
    if (this->IsPlain)
    {
      Buffer<Index> entries = this->Stored.ReadStored(0, rows).As<Index>();
      if (AreBelow(this->Count, entries))
      {
        return entries;
      }
    }
    Buffer<Index> entries = this->Indices.Read(rows, this->Start, this->Count, this->What);
    if (!AreBelow(this->Count, entries))
    {
      this->RefusePadding(
        rows, std::find(entries.begin(), entries.end(), NoIndex) - entries.begin());
    }
    return entries;
  }

private:
  [[noreturn]] void RefusePadding(const Selection& rows, std::size_t position) const
  {
    const Index row = List(rows)[position / this->Width()];
    const auto numbers = this->Stored.ReadStored(0, Range{ row, row + 1 }).As<double>();
    this->Stored.GetFile().Fail(this->Stored.GetVariable(), "row ", row,
      ": expected an index, found the missing or negative number ",
      numbers[position % this->Width()]);
  }

  netcdf::IndexTable Indices;
  netcdf::Tuples Stored;
  Index Start;
  Index Count;
  const char* What;
  /// Whether the numbers can be used as they are stored.
  bool IsPlain = false;
};
}

Topology::Topology(netcdf::File file)
  : Source(std::move(file))
  , Dummy(&FindFirstTopology(this->Source))
  , Corners(&RequireNamed(this->Source, *this->Dummy, Connectivity))
{
  if (this->Corners->Dimensions.size() != 2)
  {
    this->Source.Fail(
      *this->Corners, "expected a table of elements by corners, found ", this->Corners->Shape());
  }
  this->Elements = this->Corners->Dimensions[0];
  this->Element = &FindShape(this->Source, *this->Dummy, *this->Corners);
}

Table Topology::ReadTable(const Variable& table, Index count, const char* what) const
{
  const FullTable stored(this->Source, table, this->Elements, count, what);
  if (static_cast<std::uint64_t>(stored.Rows()) * stored.Width() > LargestIndex)
  {
    this->Source.Fail(
      table, "found ", table.Shape(), ", and the limit is ", LargestIndex, " numbers");
  }
  return { table.Name, stored.Rows(), stored.Width(), stored };
}

Table Topology::Vertices() const
{
  return this->ReadTable(*this->Corners, LargestIndex, "possible vertices");
}

const Variable& Topology::TableOf(const Variable& field) const
{
  return RequireNamed(this->Source, field, "function_space");
}

Index Topology::CountDofs(const Variable& table) const
{
  const Table dofs = this->ReadTable(table, LargestIndex, "possible degrees of freedom");
  Index count = 0;
  for (const Range block : dofs.Blocks())
  {
    const Buffer<Index> entries = dofs.Read(block);
    count = std::max(count, *std::max_element(entries.begin(), entries.end()) + 1);
  }
  return count;
}

SpacePointer Topology::GetSpace(const Variable& table, Index dofCount)
{
  SpacePointer& space = this->Spaces[{ &table, dofCount }];
  if (!space)
  {
    const Table dofs = this->ReadTable(table, dofCount, "degrees of freedom");
    space = std::make_shared<FunctionSpace>(
      FunctionSpace{ dofs, dofCount, ReadBasis(this->Source, table, *this->Element, dofs.Width) });
  }
  return space;
}

SpacePointer Topology::GetVertexSpace(Index vertexCount)
{
  SpacePointer& space = this->Spaces[{ nullptr, vertexCount }];
  if (!space)
  {
    space = std::make_shared<FunctionSpace>(
      FunctionSpace{ this->ReadTable(*this->Corners, vertexCount, "vertices"), vertexCount,
        Basis::Lagrange(*this->Element, 1, this->Element->Nodes(1)) });
  }
  return space;
}
}
