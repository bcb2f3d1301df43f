#include "LibMesh/FromFrame.h"

#include "Core/Base/Error.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Writing/Conform.h"
#include "LibMesh/Notes.h"

#include <array>

namespace flexmesh::libmesh
{
namespace
{
Buffer<std::int32_t> TakeCellCodes(Frame& frame, const char* name, Context& context)
{
  return frame.Find(Association::Cell, name) != nullptr
    ? TakeCodes(frame, Association::Cell, name, 0, context)
    : Buffer<std::int32_t>();
}

/// On one level, an element and its children would lie on top of each other.
void DropParents(Frame& frame, Context& context)
{
  Buffer<std::int32_t> parents = TakeCellCodes(frame, arrays::ParentNumber, context).Clone();
  const Array* const numbers = frame.Find(Association::Cell, arrays::ElementNumber);
  if (parents.empty() || numbers == nullptr || numbers->Data.IsText())
  {
    return;
  }
  std::sort(parents.begin(), parents.end());
  const Buffer<std::int32_t> own = numbers->Data.Component(0).As<std::int32_t>();
  Selection kept;
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    if (!std::binary_search(parents.begin(), parents.end(), own[cell]))
    {
      kept.Add(cell);
    }
  }
  if (kept.Size() < frame.CellCount())
  {
    context.Warn(Concat(frame.CellCount() - kept.Size(),
      " refined elements are left out, and their children are written"));
    frame.GatherCellArrays(List(kept));
    frame.Topology = frame.Topology.Select(kept);
  }
}

/// The usual element type for each number of a VTK cell; null if there is none.
std::array<const ElementType*, 256> UsualTypes()
{
  std::array<const ElementType*, 256> types{};
  for (const ElementType& type : ElementTypes())
  {
    types[static_cast<std::size_t>(type.Cell)] = UsualTypeFor(type.Cell);
  }
  return types;
}

/// A mesh of several dimensions stays whole unless it has cells that libMesh lacks.
void Conform(Frame& frame, Context& context)
{
  const auto usual = UsualTypes();
  if (std::all_of(frame.Topology.Types.begin(), frame.Topology.Types.end(),
        [&](CellType cell) { return usual[static_cast<std::size_t>(cell)] != nullptr; }))
  {
    return;
  }
  std::vector<CellType> allowed;
  for (const ElementType* type : usual)
  {
    if (type != nullptr)
    {
      allowed.push_back(type->Cell);
    }
  }
  ConformCells(frame, allowed, "libMesh", context);
}

/// `ElementType` tells a shell from a plain triangle, for one.
Buffer<std::uint8_t> TakeTypes(Frame& frame, Context& context)
{
  const auto usual = UsualTypes();
  const CellType* const cells = frame.Topology.Types.data();
  Buffer<std::uint8_t> types = Tabulate<std::uint8_t>(Range{ 0, frame.CellCount() },
    [&](Index cell) { return usual[static_cast<std::size_t>(cells[cell])]->Number; });
  const Buffer<std::int32_t> stated = TakeCellCodes(frame, arrays::ElementType, context);
  std::map<std::string, std::string> changes;
  for (std::size_t cell = 0; cell < stated.size(); ++cell)
  {
    const ElementType* const type = FindType(stated[cell]);
    if (type == nullptr || type->Cell != cells[cell])
    {
      continue;
    }
    if (type->Nodes == static_cast<int>(type->Order.size()))
    {
      types[cell] = type->Number;
    }
    else
    {
      changes.try_emplace(type->Name, FindType(types[cell])->Name);
    }
  }
  for (const auto& [from, to] : changes)
  {
    context.Warn(
      Concat(from, " elements are written as ", to, ": VTK's cell lacks their other nodes"));
  }
  return types;
}

/// libMesh refuses a solid that is inside out, as those of a mirrored mesh are.
void SetNodes(Mesh& mesh, const Cells& cells)
{
  mesh.Offsets = cells.Offsets;
  mesh.Nodes = cells.Points;
  const std::vector<const ElementType*> types = mesh.TypesPresent();
  if (std::all_of(types.begin(), types.end(),
        [](const ElementType* type) { return type->IsVtkOrder() && type->Form->Dimension < 3; }))
  {
    return;
  }
  mesh.Nodes = Buffer<Index>(cells.Points.size());
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    const ElementType& type = mesh.TypeOf(cell);
    std::array<Index, MostNodes> points{};
    std::copy_n(cells[cell].begin(), type.Nodes, points.begin());
    if (type.Form->Dimension == 3 && type.Nodes == type.Form->Corners &&
      IsInsideOut(mesh.Points, type.Cell, cells[cell]))
    {
      Mirror(type.Cell, points.data(), type.Nodes);
    }
    for (int point = 0; point < type.Nodes; ++point)
    {
      mesh.Nodes[cells.Offsets[cell] + type.Order[point]] = points[point];
    }
  }
}

void CheckGeometry(const Frame& frame, const Mesh& mesh)
{
  if (frame.CellCount() == 0)
  {
    throw Error("expected a mesh with cells, found none");
  }
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    const ElementType& type = mesh.TypeOf(cell);
    if (frame.Topology[cell].size() != type.Nodes)
    {
      throw Error("expected ", type.Nodes, " points for cell ", cell, " (", type.Name, "), found ",
        frame.Topology[cell].size());
    }
  }
  RequireFinitePoints(frame);
}

Buffer<std::int32_t> TakeSubdomains(Frame& frame, Context& context)
{
  constexpr std::int32_t LargestUsualId = 65534;
  const char* const name = frame.Find(Association::Cell, arrays::SubdomainId) != nullptr
    ? arrays::SubdomainId
    : arrays::MaterialId;
  Buffer<std::int32_t> ids = TakeCodes(frame, Association::Cell, name, 0, context);
  const auto [lowest, highest] = std::minmax_element(ids.begin(), ids.end());
  if (*lowest < 0)
  {
    throw Error("expected subdomain ids from 0 in ", name, ", found ", *lowest);
  }
  if (*highest > LargestUsualId)
  {
    context.Warn(Concat("subdomain id ", *highest, " is above ", LargestUsualId,
      ", which a default build of libMesh cannot read"));
  }
  return ids;
}

/// The boundary codes of other formats become node sets.
void TakeBoundaryCodes(Frame& frame, Mesh& mesh, Context& context)
{
  if (frame.Find(Association::Point, arrays::BoundaryCode) == nullptr)
  {
    return;
  }
  const Buffer<std::int32_t> codes =
    TakeCodes(frame, Association::Point, arrays::BoundaryCode, 0, context);
  for (Index node = 0; node < mesh.NodeCount(); ++node)
  {
    if (codes[node] != 0)
    {
      mesh.NodeSets.Append(NodeRow{ node, codes[node] });
    }
  }
}

template <typename Row>
void WarnOfUnusualIds(const Buffer<Row>& rows, Context& context)
{
  constexpr std::int32_t Reserved = -123;
  const Row* const row = std::find_if(rows.begin(), rows.end(),
    [](const Row& each)
    { return static_cast<std::int16_t>(each.Id) != each.Id || each.Id == Reserved; });
  if (row != rows.end())
  {
    context.Warn(Concat("a default build of libMesh cannot read the boundary id ", row->Id));
  }
}
}

Mesh MeshFromFrame(Frame frame, Context& context)
{
  DropParents(frame, context);
  Conform(frame, context);
  Mesh mesh;
  mesh.Points = frame.Points;
  mesh.Types = TakeTypes(frame, context);
  mesh.LevelEnds = { frame.CellCount() };
  CheckGeometry(frame, mesh);
  SetNodes(mesh, frame.Topology);
  mesh.Subdomains = TakeSubdomains(frame, context);
  RestoreNamesAndSets(frame, mesh, context);
  TakeBoundaryCodes(frame, mesh, context);
  WarnOfUnusualIds(mesh.SideSets, context);
  WarnOfUnusualIds(mesh.NodeSets, context);

  const Buffer<std::int32_t> levels = TakeCellCodes(frame, arrays::Level, context);
  if (std::any_of(levels.begin(), levels.end(), [](std::int32_t level) { return level > 0; }))
  {
    context.Warn("the refined mesh is written as one level, so a solver will take any hanging "
                 "nodes for cracks");
  }
  if (!frame.Map.Projection.empty())
  {
    context.Warn("the projection is left out: a libMesh mesh has none");
  }
  LeaveOut(
    frame, [](const Array&) { return true; }, "a libMesh mesh holds no values", context);
  return mesh;
}
}
