#include "Sms/Reader.h"

#include "Core/Files/Paths.h"
#include "Core/Model/ArrayNames.h"
#include "Sms/MeshReader.h"
#include "Sms/ModelFields.h"
#include "Sms/Notes.h"
#include "Sms/ResultFields.h"
#include "Sms/ResultFiles.h"
#include "Sms/Xmdf.h"

#include <filesystem>

namespace flexmesh::sms
{
namespace
{
/// A field of values that the mesh has at hand: `get(mesh)` gives their Buffer.
template <typename Get>
Field Column(const std::string& name, Association where, const Cached<Mesh>& mesh, Get get)
{
  return Field::Constant(name, where, Role::Structure,
    [mesh, get](const Selection& which) -> Values { return Select(get(*mesh), which); });
}

/// Both parts have all nodes of the mesh. `getCells(mesh)` gives the cells.
template <typename GetCells>
Part MakePart(std::string name, const Cached<Mesh>& mesh, bool keepsUnusedPoints, GetCells getCells)
{
  Geometry shape;
  shape.PointCount = mesh->Nodes.Size();
  shape.CellCount = getCells(*mesh).Size();
  shape.KeepsUnusedPoints = keepsUnusedPoints;
  shape.ReadCells = [mesh, getCells](Range range) { return getCells(*mesh).Select(range); };
  shape.ReadPoints = [mesh](Step, const Selection& which)
  { return Select(mesh->Points, which, 3); };

  Part part;
  part.Name = std::move(name);
  part.Open = [shape] { return shape; };
  part.Add(
    Column(arrays::NodeId, Association::Point, mesh, [](const Mesh& m) { return m.Nodes.Ids(); }));
  part.Add(Field::Constant(arrays::Elevation, Association::Point, Role::Elevation,
    [mesh](const Selection& which) { return Values(mesh->Points, 3).Select(which).Component(2); }));
  return part;
}

Part MakeElements(const Cached<Mesh>& mesh)
{
  constexpr Association Cell = Association::Cell;
  Part part = MakePart("Elements", mesh, true, [](const Mesh& m) { return m.Topology; });
  part.Add(Column(arrays::ElementId, Cell, mesh, [](const Mesh& m) { return m.Elements.Ids(); }));
  if (!mesh->Materials.empty())
  {
    part.Add(Column(arrays::MaterialId, Cell, mesh, [](const Mesh& m) { return m.Materials; }));
  }
  for (std::size_t column = 0; column < mesh->Columns.size(); ++column)
  {
    part.Add(Column(MaterialColumnName(column), Cell, mesh,
      [column](const Mesh& m) { return m.Columns[column]; }));
  }
  return part;
}

Part MakeNodeStrings(const Cached<Mesh>& mesh)
{
  Cells lines;
  Buffer<std::int32_t> numbers;
  std::vector<std::string> names;
  for (const NodeString& string : mesh->Strings)
  {
    lines.Add(
      CellType::PolyLine, { string.Points.data(), static_cast<Index>(string.Points.size()) });
    numbers.Append(static_cast<std::int32_t>(string.Number));
    names.push_back(string.Name);
  }
  Part part = MakePart("Node strings", mesh, false, [lines](const Mesh&) { return lines; });
  const auto add = [&](const char* name, Role purpose, const Values& values)
  {
    part.Add(Field::Constant(name, Association::Cell, purpose,
      [values](const Selection& which) { return values.Select(which); }));
  };
  add("NodeStringId", Role::Structure, numbers);
  if (std::any_of(
        names.begin(), names.end(), [](const std::string& name) { return !name.empty(); }))
  {
    add("NodeStringName", Role::Derived, Values(names));
  }
  return part;
}

/// The mesh and the results that a file stands for. No results means that none are named.
SuperFile ListFiles(const std::string& path, Context& context)
{
  const Input input(path, context);
  const FileKind kind = KindOf(input);
  if (kind == FileKind::Super)
  {
    SuperFile listed = ReadSuperFile(input);
    if (!listed.Mesh)
    {
      throw Error(path, ": expected a MESH2D card that names the mesh, found none");
    }
    return listed;
  }
  return kind == FileKind::Other ? SuperFile{ path, {} }
                                 : SuperFile{ FindMeshOf(path, context), { path } };
}

/// All sets of a file are added, or none.
void AddSets(const Input& input, const Mesh& mesh, std::vector<FittedSet>& sets)
{
  std::vector<FittedSet> added;
  for (DataSet& set : OpenResults(input))
  {
    added.push_back(Fit(std::move(set), mesh));
  }
  std::move(added.begin(), added.end(), std::back_inserter(sets));
}

std::vector<FittedSet> OpenListed(
  const std::vector<std::string>& paths, const Mesh& mesh, Context& context)
{
  std::vector<FittedSet> sets;
  std::set<std::filesystem::path> opened;
  for (const std::string& listed : paths)
  {
    const Input input(listed, context);
    for (const std::string& path :
      KindOf(input) == FileKind::Super ? ReadSuperFile(input).Results : std::vector{ listed })
    {
      if (opened.insert(std::filesystem::absolute(path).lexically_normal()).second)
      {
        AddSets(Input(path, context), mesh, sets);
      }
    }
  }
  return sets;
}

bool IsOutdated(const Input& result, const Mesh& mesh)
{
  const Lazy<std::string> fingerprint([&] { return Fingerprint(result); });
  return std::any_of(mesh.Remarks.begin(), mesh.Remarks.end(),
    [&](const Remark& remark)
    { return remark.Key == OutdatedRemark && remark.Value == *fingerprint; });
}

std::vector<FittedSet> OpenBeside(const std::string& meshPath, const Mesh& mesh, Context& context)
{
  std::vector<FittedSet> sets;
  for (const std::string& path : Neighbours(meshPath, true).ResultsOf(meshPath))
  {
    try
    {
      const Input input(path, context);
      if (IsOutdated(input, mesh))
      {
        throw Error(path,
          ": it was there before the mesh was written, and is read only if listed in ResultFiles");
      }
      AddSets(input, mesh, sets);
    }
    catch (const Error& error)
    {
      context.Warn(Concat(error.what(), "; the file is skipped"));
    }
  }
  return sets;
}
}

Catalog OpenSms(
  const std::string& path, Context& context, const std::vector<std::string>& resultFiles)
{
  SuperFile files = ListFiles(path, context);
  files.Results.insert(files.Results.end(), resultFiles.begin(), resultFiles.end());
  const Input input(files.Mesh.value_or(path), context);
  const Cached<Mesh> mesh(context, [input] { return ReadMesh(TextFile(input, CommentMark)); });

  Catalog catalog;
  catalog.Parts = { MakeElements(mesh), MakeNodeStrings(mesh) };
  Part& elements = catalog.Parts.front();
  Part& strings = catalog.Parts.back();
  catalog.Map = ToSpace(mesh->Remarks);
  Carry(*mesh, catalog);
  if (!mesh->ModelCards.empty())
  {
    const auto model =
      std::make_shared<const Model>(ReadModel(TextFile(input, CommentMark), *mesh));
    AddModelFields(model, mesh, input, elements, strings);
  }
  catalog.Times = AddResultFields(files.Results.empty() ? OpenBeside(input.Path(), *mesh, context)
                                                        : OpenListed(files.Results, *mesh, context),
    mesh, context, elements, strings);
  return catalog;
}

bool MayBeSmsFile(const std::string& path, Context& context)
{
  const std::string extension = ExtensionOf(path);
  if (extension == ".2dm" || extension == ".3dm" || extension == ".xmdf")
  {
    return true;
  }
  const Input input(path, context);
  const FileKind kind = KindOf(input);
  return kind == FileKind::Hdf5 ? HasXmdfSets(input) : kind != FileKind::Other;
}
}
