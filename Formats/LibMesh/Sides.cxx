#include "LibMesh/Sides.h"

#include "Core/Base/Error.h"

#include <numeric>
#include <set>

namespace flexmesh::libmesh
{
namespace
{
/// Bounds the sides that inheritance may make, for each element of the mesh.
constexpr std::size_t MostSidesPerElement = 64;

/// The children of every element, in the order of the file, which is that of their numbers.
class Tree
{
public:
  explicit Tree(const Buffer<Index>& parents)
    : Starts(parents.size() + 2, 0)
    , Children(parents.size())
  {
    for (const Index parent : parents)
    {
      this->Starts[parent + 2] += parent != NoIndex ? 1 : 0;
    }
    std::partial_sum(this->Starts.begin(), this->Starts.end(), this->Starts.begin());
    for (std::size_t child = 0; child < parents.size(); ++child)
    {
      if (parents[child] != NoIndex)
      {
        this->Children[this->Starts[parents[child] + 1]++] = static_cast<Index>(child);
      }
    }
  }

  CellPoints ChildrenOf(Index parent) const
  {
    return { this->Children.data() + this->Starts[parent],
      this->Starts[parent + 1] - this->Starts[parent] };
  }

private:
  Buffer<Index> Starts;
  Buffer<Index> Children;
};

std::set<Index> TriangleOf(const Mesh& mesh, Index element, int side)
{
  const Locals& locals = mesh.TypeOf(element).Form->Sides[side];
  const Index* const nodes = mesh.NodesOf(element);
  return { nodes[locals[0]], nodes[locals[1]], nodes[locals[2]] };
}

/// The inner child of a tetrahedron whose side lies between those of the three corner children.
const Index* FindMiddleChild(
  const Mesh& mesh, const SideRow& row, CellPoints children, const std::vector<Index>& atCorners)
{
  std::set<Index> middle;
  for (const Index child : atCorners)
  {
    middle.merge(TriangleOf(mesh, child, row.Side));
  }
  for (const Index corner : TriangleOf(mesh, row.Element, row.Side))
  {
    middle.erase(corner);
  }
  return std::find_if(children.begin() + 4, children.end(),
    [&](Index child) { return TriangleOf(mesh, child, row.Side) == middle; });
}

/// Each of them touches the side with its own side of that number. None if they cannot be told.
std::vector<Index> ChildrenOnSide(const Mesh& mesh, const SideRow& row, CellPoints children)
{
  const Shape& shape = *mesh.TypeOf(row.Element).Form;
  if (static_cast<std::size_t>(children.size()) != shape.Children ||
    std::any_of(children.begin(), children.end(),
      [&](Index child) { return mesh.TypeOf(child).Form != &shape; }))
  {
    return {};
  }
  std::vector<Index> found;
  for (const int number : shape.ChildrenOnSide[row.Side])
  {
    found.push_back(children[number]);
  }
  if (IsTetrahedron(shape))
  {
    const Index* const middle = FindMiddleChild(mesh, row, children, found);
    if (middle == children.end())
    {
      return {};
    }
    found.push_back(*middle);
  }
  return found;
}
}

Buffer<SideRow> InheritSides(const Mesh& mesh, const std::string& path, Context& context)
{
  if (mesh.Parents.empty() || mesh.SideSets.empty())
  {
    return mesh.SideSets;
  }
  const Tree tree(mesh.Parents);
  const std::size_t limit = std::min<std::size_t>(
    mesh.SideSets.size() + MostSidesPerElement * mesh.Types.size(), LargestIndex);
  Buffer<SideRow> sides;
  std::vector<SideRow> pending(mesh.SideSets.begin(), mesh.SideSets.end());
  std::reverse(pending.begin(), pending.end());
  std::size_t undivided = 0;
  while (!pending.empty())
  {
    const SideRow row = pending.back();
    pending.pop_back();
    const CellPoints children = tree.ChildrenOf(row.Element);
    const std::vector<Index> heirs =
      children.size() > 0 ? ChildrenOnSide(mesh, row, children) : std::vector<Index>();
    std::for_each(heirs.rbegin(), heirs.rend(),
      [&](Index heir) {
        pending.push_back({ heir, row.Side, row.Id });
      });
    if (heirs.empty())
    {
      undivided += children.size() > 0 ? 1 : 0;
      sides.Append(row);
    }
    if (sides.size() > limit)
    {
      throw Error(path, ": expected at most ", limit, " sides in the side sets of ",
        mesh.Types.size(), " elements, found more");
    }
  }
  if (undivided > 0)
  {
    context.Warn(Concat(path, ": ", undivided,
      " boundary sides stay on their refined elements, whose children follow no known pattern"));
  }
  return sides;
}

Cells SideCells(const Mesh& mesh, const Buffer<SideRow>& sides, Range which)
{
  Cells cells;
  std::vector<Index> points;
  for (Index index = which.Begin; index < which.End; ++index)
  {
    const SideRow& row = sides[index];
    const ElementType& type = mesh.TypeOf(row.Element);
    points.clear();
    for (const int local : type.Side(row.Side))
    {
      points.push_back(mesh.NodesOf(row.Element)[local]);
    }
    cells.Add(
      type.SideCell(row.Side), CellPoints(points.data(), static_cast<Index>(points.size())));
  }
  return cells;
}
}
