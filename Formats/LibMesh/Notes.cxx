#include "LibMesh/Notes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <array>

namespace flexmesh::libmesh
{
namespace
{
using Key = std::int64_t;

constexpr const char* SideTable = "SideSets";
constexpr const char* NodeTable = "NodeSets";
constexpr const char* OtherSetsNote = "libmesh.OtherSetRows";

/// The id follows each of these keys.
constexpr std::array<std::pair<std::string_view, NameMap Mesh::*>, 3> NameNotes{ {
  { "libmesh.SubdomainName.", &Mesh::SubdomainNames },
  { "libmesh.SideSetName.", &Mesh::SideSetNames },
  { "libmesh.NodeSetName.", &Mesh::NodeSetNames },
} };

/// Sums of keys are exact in a double, which is what filters compute with.
constexpr Key KeyMask = (Key{ 1 } << 48) - 1;

/// Each step can be undone, so no two nodes have the same key.
Key KeyOfNode(Index node)
{
  std::uint64_t bits = static_cast<std::uint64_t>(node) + 1;
  for (const std::uint64_t odd : { 0x9e3779b97f4bU, 0xbf58476d1ce5U })
  {
    bits = bits * odd & KeyMask;
    bits ^= bits >> 24;
  }
  return static_cast<Key>(bits);
}

template <typename KeyOf>
Key KeyOfSide(const Mesh& mesh, Index element, std::size_t side, KeyOf keyOf)
{
  const Shape& shape = *mesh.TypeOf(element).Form;
  Key sum = 0;
  for (const int local : shape.Sides[side])
  {
    sum += local < shape.Corners ? keyOf(mesh.NodesOf(element)[local]) & KeyMask : 0;
  }
  return sum;
}

/// Empty if the frame has no such array of numbers.
Buffer<Key> TakeKeys(Frame& frame, Association where, const char* name, int components)
{
  const Array* const array = frame.Find(where, name);
  if (array == nullptr || array->Data.IsText() || array->Data.Components() != components)
  {
    return {};
  }
  Buffer<Key> keys = array->Data.As<Key>();
  frame.Take(where, name);
  return keys;
}

/// Finds the rows of a table by its first column.
class Table
{
public:
  Table(Buffer<Key> values, std::size_t columns)
    : Entries(std::move(values))
    , Filter(1 << FilterBits)
  {
    for (std::size_t at = 0; at < this->Entries.size(); at += columns)
    {
      this->Rows.emplace(this->Entries[at], &this->Entries[at]);
      this->Filter.Insert(Bucket(this->Entries[at]));
    }
  }

  bool IsEmpty() const { return this->Rows.empty(); }

  template <typename Visit>
  void ForEachRow(Key key, Visit visit) const
  {
    if (this->Filter.Contains(Bucket(key)))
    {
      const auto [first, last] = this->Rows.equal_range(key);
      std::for_each(first, last, [&](const auto& entry) { visit(entry.second); });
    }
  }

private:
  /// Few elements are on the boundary, and the filter spares the others a search.
  static constexpr int FilterBits = 22;
  static Index Bucket(Key key) { return static_cast<Index>(key & ((1 << FilterBits) - 1)); }

  Buffer<Key> Entries;
  std::multimap<Key, const Key*> Rows;
  IndexSet Filter;
};

void RestoreSides(const Table& table, const Buffer<Key>& elements, const Buffer<Key>& nodes,
  Mesh& mesh, Context& context)
{
  std::map<const Key*, bool> found;
  for (Index element = 0; element < mesh.ElementCount(); ++element)
  {
    table.ForEachRow(elements[element],
      [&](const Key* row)
      {
        bool& kept = found[row];
        for (std::size_t side = 0; side < mesh.TypeOf(element).Form->Sides.size(); ++side)
        {
          if (KeyOfSide(mesh, element, side, [&](Index node) { return nodes[node]; }) == row[1])
          {
            mesh.SideSets.Append(SideRow{
              element, static_cast<std::int32_t>(side), static_cast<std::int32_t>(row[2]) });
            kept = true;
            return;
          }
        }
      });
  }
  const auto lost =
    std::count_if(found.begin(), found.end(), [](const auto& row) { return !row.second; });
  if (lost > 0)
  {
    context.Warn(
      Concat(lost, " sides are left out of the side sets, because a filter has cut them"));
  }
}

void RestoreNames(const Attributes& notes, Mesh& mesh)
{
  for (const auto& [key, name] : notes)
  {
    for (const auto& [prefix, names] : NameNotes)
    {
      const auto id =
        StartsWith(key, prefix) ? ParseInteger(key.substr(prefix.size())) : std::nullopt;
      if (id && !name.empty())
      {
        (mesh.*names)[static_cast<std::int32_t>(*id)] = name;
      }
    }
  }
}

Field TableField(const char* name, std::vector<std::string> columns, const Buffer<Key>& entries)
{
  Field field = Field::Global(name, Role::Structure, { entries, static_cast<int>(columns.size()) });
  field.ComponentNames = std::move(columns);
  return field;
}
}

Attributes NotesOf(const Mesh& mesh)
{
  Attributes notes;
  for (const auto& [prefix, names] : NameNotes)
  {
    for (const auto& [id, name] : mesh.*names)
    {
      notes[Concat(prefix, id)] = name;
    }
  }
  if (mesh.OtherSetRows > 0)
  {
    notes[OtherSetsNote] = Concat(mesh.OtherSetRows);
  }
  return notes;
}

std::vector<Field> SetFields(const Cached<Mesh>& mesh, const Cached<Buffer<SideRow>>& sides)
{
  Buffer<Key> sideRows;
  for (const SideRow& row : *sides)
  {
    sideRows.Append(
      Buffer<Key>{ row.Element, KeyOfSide(*mesh, row.Element, row.Side, KeyOfNode), row.Id });
  }
  Buffer<Key> nodeRows;
  for (const NodeRow& row : mesh->NodeSets)
  {
    nodeRows.Append(Buffer<Key>{ KeyOfNode(row.Node), row.Id });
  }
  std::vector<Field> fields;
  if (!sideRows.empty())
  {
    fields.push_back(TableField(SideTable, { "ElementNumber", "SideKey", "BoundaryId" }, sideRows));
  }
  if (!nodeRows.empty())
  {
    fields.push_back(TableField(NodeTable, { "NodeKey", "BoundaryId" }, nodeRows));
  }
  if (!fields.empty())
  {
    fields.push_back(Field::Constant(arrays::NodeKey, Association::Point, Role::Structure,
      [](const Selection& which)
      { return Tabulate<Key>(which, [](Index node) { return KeyOfNode(node); }); }));
  }
  return fields;
}

void RestoreNamesAndSets(Frame& frame, Mesh& mesh, Context& context)
{
  RestoreNames(frame.Notes, mesh);
  if (frame.Notes.count(OtherSetsNote) > 0)
  {
    context.Warn("the edge sets and shell face sets of the original file are left out");
  }
  const Table sides(TakeKeys(frame, Association::Global, SideTable, 3), 3);
  const Table nodes(TakeKeys(frame, Association::Global, NodeTable, 2), 2);
  const Buffer<Key> nodeKeys = TakeKeys(frame, Association::Point, arrays::NodeKey, 1);
  const Buffer<Key> elements = TakeKeys(frame, Association::Cell, arrays::ElementNumber, 1);
  if (!nodeKeys.empty() && !elements.empty())
  {
    RestoreSides(sides, elements, nodeKeys, mesh, context);
  }
  else if (!sides.IsEmpty())
  {
    context.Warn("the side sets are left out, as they need the arrays NodeKey and ElementNumber");
  }
  if (nodeKeys.empty() && !nodes.IsEmpty())
  {
    context.Warn("the node sets are left out, as they need the array NodeKey");
  }
  for (std::size_t node = 0; node < nodeKeys.size(); ++node)
  {
    nodes.ForEachRow(nodeKeys[node],
      [&](const Key* row) {
        mesh.NodeSets.Append(
          NodeRow{ static_cast<Index>(node), static_cast<std::int32_t>(row[1]) });
      });
  }
}
}
