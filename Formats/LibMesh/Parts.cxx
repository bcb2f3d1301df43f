#include "LibMesh/Parts.h"

#include "LibMesh/Notes.h"
#include "LibMesh/Results.h"
#include "LibMesh/Sides.h"

namespace flexmesh::libmesh
{
namespace
{
using Fields = std::vector<Field>;
using ReadIds = std::function<Buffer<std::int32_t>(const Selection&)>;

Field CellField(std::string name, std::function<Values(const Selection&)> read)
{
  return Field::Constant(std::move(name), Association::Cell, Role::Structure, std::move(read));
}

/// Adds the ids, and their names if there are any.
void AddIds(Fields& fields, const char* idArray, const char* nameArray, const NameMap& names,
  const ReadIds& read)
{
  fields.push_back(CellField(idArray, read));
  if (names.empty())
  {
    return;
  }
  fields.push_back(Field::Constant(nameArray, Association::Cell, Role::Derived,
    [names, read](const Selection& which)
    {
      std::vector<std::string> texts;
      std::map<std::int32_t, Index> positions;
      for (const auto& [id, name] : names)
      {
        positions[id] = static_cast<Index>(texts.size());
        texts.push_back(name);
      }
      Buffer<Index> choices = read(which).Clone();
      for (Index& choice : choices)
      {
        const auto found = positions.find(choice);
        choice = found == positions.end() ? NoIndex : found->second;
      }
      return Values(std::move(texts), choices);
    }));
}

void AddExtraIntegers(
  Fields& fields, const Cached<Mesh>& mesh, ExtraIntegers Mesh::*kind, Association where)
{
  const std::size_t count = ((*mesh).*kind).Names.size();
  for (std::size_t column = 0; column < count; ++column)
  {
    fields.push_back(Field::Constant(((*mesh).*kind).Names[column], where, Role::Structure,
      [=](const Selection& which)
      {
        const Buffer<std::int64_t>& tuples = ((*mesh).*kind).Tuples;
        return Tabulate<std::int64_t>(which,
          [&](Index item)
          {
            // All bits set stands for no value, in whichever width.
            const std::int64_t value = tuples[item * count + column];
            return value == UINT32_MAX ? -1 : value;
          });
      }));
  }
}

/// Whether the VTK cells alone do not tell the types of the elements.
bool HasUnusualTypes(const Mesh& mesh)
{
  const std::vector<const ElementType*> types = mesh.TypesPresent();
  return std::any_of(types.begin(), types.end(),
    [](const ElementType* type) { return UsualTypeFor(type->Cell) != type; });
}

Fields MeshFields(const Cached<Mesh>& mesh)
{
  Fields fields;
  AddIds(fields, arrays::SubdomainId, "SubdomainName", mesh->SubdomainNames,
    [mesh](const Selection& which)
    {
      return mesh->Subdomains.empty() ? Buffer<std::int32_t>(which.Size(), 0)
                                      : Select(mesh->Subdomains, which);
    });
  fields.push_back(
    CellField(arrays::Level, [mesh](const Selection& which) { return mesh->Levels(which); }));
  if (!mesh->Parents.empty() || !mesh->SideSets.empty())
  {
    fields.push_back(
      CellField(arrays::ElementNumber, [](const Selection& which) { return List(which); }));
  }
  for (const auto& [name, column] :
    { std::pair{ "ProcessorId", &Mesh::Partitions }, std::pair{ "PLevel", &Mesh::PLevels } })
  {
    if (!((*mesh).*column).empty())
    {
      fields.push_back(CellField(name,
        [mesh, column = column](const Selection& which)
        { return Select((*mesh).*column, which); }));
    }
  }
  if (HasUnusualTypes(*mesh))
  {
    fields.push_back(CellField(arrays::ElementType,
      [mesh](const Selection& which)
      { return Buffer<std::int32_t>::From(Select(mesh->Types, which)); }));
  }
  AddExtraIntegers(fields, mesh, &Mesh::ElementIntegers, Association::Cell);
  AddExtraIntegers(fields, mesh, &Mesh::NodeIntegers, Association::Point);
  return fields;
}

Fields operator+(Fields first, const Fields& second)
{
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// For a part whose cell i is, or belongs to, element `elements()[i]`.
Fields OnElements(Fields fields, const std::function<Buffer<Index>()>& elements)
{
  for (Field& field : fields)
  {
    if (field.Where == Association::Cell)
    {
      field = Remap(field, elements);
    }
  }
  return fields;
}

Part MakePart(const char* name, const Cached<Mesh>& mesh, Index cellCount,
  std::function<Cells(Range)> readCells, const Fields& fields, bool keepsUnusedPoints = false)
{
  Geometry geometry;
  geometry.PointCount = mesh->NodeCount();
  geometry.CellCount = cellCount;
  geometry.ReadCells = std::move(readCells);
  geometry.ReadPoints = [mesh](Step, const Selection& which)
  { return Select(mesh->Points, which, 3); };
  geometry.KeepsUnusedPoints = keepsUnusedPoints;
  Part part;
  part.Name = name;
  part.Open = [geometry] { return geometry; };
  for (const Field& field : fields)
  {
    part.Add(field);
  }
  JoinComponents(part);
  return part;
}

Part ActivePart(const Cached<Mesh>& mesh, const Fields& fields, Context& context)
{
  if (mesh->Parents.empty())
  {
    return MakePart(
      "Elements", mesh, mesh->ElementCount(), [mesh](Range cells) { return mesh->ToCells(cells); },
      fields, true);
  }
  const Cached<Buffer<Index>> active(context, [mesh] { return List(mesh->ActiveElements()); });
  const auto readCells = [mesh, active](Range cells)
  {
    Selection elements;
    std::for_each(active->begin() + cells.Begin, active->begin() + cells.End,
      [&](Index element) { elements.Add(element); });
    return mesh->ToCells(elements);
  };
  return MakePart("Elements", mesh, static_cast<Index>(active->size()), readCells,
    OnElements(fields, [active] { return *active; }), true);
}

Part AllLevelsPart(const Cached<Mesh>& mesh, Fields fields)
{
  fields.push_back(CellField(arrays::ParentNumber,
    [mesh](const Selection& which)
    {
      return mesh->Parents.empty() ? Buffer<Index>(which.Size(), NoIndex)
                                   : Select(mesh->Parents, which);
    }));
  return MakePart(
    "All levels", mesh, mesh->ElementCount(), [mesh](Range cells) { return mesh->ToCells(cells); },
    fields);
}

/// One column of the selected rows of a set.
template <typename Row>
Buffer<std::int32_t> ColumnOf(
  const Buffer<Row>& rows, std::int32_t Row::*column, const Selection& which)
{
  return Tabulate<std::int32_t>(which, [&](Index row) { return rows[row].*column; });
}

Part SidesPart(
  const Cached<Mesh>& mesh, const Cached<Buffer<SideRow>>& sides, const Fields& inherited)
{
  const Range all{ 0, static_cast<Index>(sides->size()) };
  Fields fields;
  AddIds(fields, "BoundaryId", "BoundaryName", mesh->SideSetNames,
    [sides](const Selection& which) { return ColumnOf(*sides, &SideRow::Id, which); });
  return MakePart(
    "Sides", mesh, all.End, [mesh, sides](Range cells) { return SideCells(*mesh, *sides, cells); },
    fields +
      OnElements(inherited, [sides, all] { return ColumnOf(*sides, &SideRow::Element, all); }));
}

Part NodeSetsPart(const Cached<Mesh>& mesh, const Fields& results)
{
  Fields fields;
  AddIds(fields, "BoundaryId", "BoundaryName", mesh->NodeSetNames,
    [mesh](const Selection& which) { return ColumnOf(mesh->NodeSets, &NodeRow::Id, which); });
  std::copy_if(results.begin(), results.end(), std::back_inserter(fields),
    [](const Field& field) { return field.Where != Association::Cell; });
  const auto readCells = [mesh](Range cells)
  { return Cells::Uniform(CellType::Vertex, 1, ColumnOf(mesh->NodeSets, &NodeRow::Node, cells)); };
  return MakePart("Node sets", mesh, static_cast<Index>(mesh->NodeSets.size()), readCells, fields);
}
}

std::vector<Part> MakeParts(
  const Cached<Mesh>& mesh, const Fields& results, const std::string& path, Context& context)
{
  const Cached<Buffer<SideRow>> sides(
    context, [mesh, path, &context] { return InheritSides(*mesh, path, context); });
  const Fields own = MeshFields(mesh);
  const Fields all = own + SetFields(mesh, sides) + results;
  Fields onSides;
  std::copy_if(own.begin(), own.end(), std::back_inserter(onSides),
    [](const Field& field) { return field.Name != arrays::ElementType; });
  return { ActivePart(mesh, all, context), AllLevelsPart(mesh, all),
    SidesPart(mesh, sides, onSides + results), NodeSetsPart(mesh, results) };
}
}
