#include "FiniteElementCF/Layout.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"
#include "FiniteElementCF/Sharing.h"

#include <atomic>

namespace flexmesh::finiteelementcf
{
namespace
{
bool Contains(const std::vector<SpacePointer>& spaces, const SpacePointer& space)
{
  return std::find(spaces.begin(), spaces.end(), space) != spaces.end();
}

std::vector<SpacePointer> WithoutRepeats(
  const std::vector<SpacePointer>& first, const std::vector<SpacePointer>& second = {})
{
  std::vector<SpacePointer> spaces;
  for (const auto* list : { &first, &second })
  {
    std::copy_if(list->begin(), list->end(), std::back_inserter(spaces),
      [&](const SpacePointer& space) { return !Contains(spaces, space); });
  }
  return spaces;
}
}

Layout::Layout(const Shape& shape, Table vertices, const std::vector<SpacePointer>& coordinates,
  const std::vector<SpacePointer>& fields, Context& context)
  : Element(shape)
  , Vertices(std::move(vertices))
  , Coordinates(WithoutRepeats(coordinates).size() == 1 ? coordinates.front() : nullptr)
  , Numbers(context, [this] { return this->Number(); })
{
  const std::vector<SpacePointer> spaces = WithoutRepeats(coordinates, fields);
  for (const SpacePointer& space : spaces)
  {
    if (space->Functions.Degree() > 0)
    {
      this->PointSpaces.push_back(space);
      this->CellDegree = std::max(this->CellDegree, space->Functions.Degree());
    }
  }
  this->Nodes = shape.CountNodes(this->CellDegree);
  this->PointCount =
    ToIndex(static_cast<std::uint64_t>(this->Vertices.Elements) * this->Nodes, "nodes of elements");

  if (this->CheckTables(spaces, context))
  {
    this->Kind = Points::Vertices;
    this->PointCount = coordinates.front()->DofCount;
  }
  else if (!this->Numbers->PointOfSlot.empty())
  {
    this->Kind = Points::Shared;
    this->PointCount = static_cast<Index>(this->Numbers->SlotOfPoint.size());
    this->FollowsCoordinates = this->Numbers->FollowsCoordinates;
  }
}

/// Returns whether every space of point values is the linear one on the vertices.
bool Layout::CheckTables(const std::vector<SpacePointer>& spaces, Context& context) const
{
  std::atomic<bool> onVertices = this->CellDegree == 1 &&
    std::all_of(this->PointSpaces.begin(), this->PointSpaces.end(),
      [&](const SpacePointer& space) {
        return space->DofCount == spaces.front()->DofCount && this->WeightsOf(space).IsIdentity();
      });
  const std::vector<Range> blocks = this->Vertices.Blocks();
  RunTasks(blocks.size(),
    [&](const Task& task)
    {
      const Range block = blocks[task.Number()];
      const Buffer<Index> vertices = this->Vertices.Read(block);
      for (const SpacePointer& space : spaces)
      {
        if (space->Dofs.Read(block) != vertices && space->Functions.Degree() > 0)
        {
          onVertices = false;
        }
      }
      context.Progress(0.5 * block.End / this->Vertices.Elements);
    });
  return onVertices;
}

Layout::Numbering Layout::Number() const
{
  Buffer<Index> firstSlots = FindFirstSlots(this->Element, this->CellDegree, this->Vertices);
  for (const SpacePointer& space : this->PointSpaces)
  {
    if (!IsContinuous(space->Dofs, this->WeightsOf(space), firstSlots))
    {
      return {};
    }
  }
  if (std::optional<Numbering> numbering = this->NumberAsCoordinates(firstSlots))
  {
    return *numbering;
  }
  Numbering numbering{ firstSlots, {}, false };
  numbering.SlotOfPoint.Reserve(firstSlots.size());
  for (Index slot = 0; slot < static_cast<Index>(firstSlots.size()); ++slot)
  {
    const Index first = firstSlots[slot];
    if (first == slot)
    {
      numbering.PointOfSlot[slot] = static_cast<Index>(numbering.SlotOfPoint.size());
      numbering.SlotOfPoint.Append(slot);
    }
    else
    {
      numbering.PointOfSlot[slot] = numbering.PointOfSlot[first];
    }
  }
  return numbering;
}

/// Keeps the file's numbers, if the coordinates have one degree of freedom for each node.
std::optional<Layout::Numbering> Layout::NumberAsCoordinates(const Buffer<Index>& firstSlots) const
{
  if (!this->Coordinates || !this->WeightsOf(this->Coordinates).IsNodal())
  {
    return std::nullopt;
  }
  const Table& table = this->Coordinates->Dofs;
  const Tabulation& weights = this->WeightsOf(this->Coordinates);
  Numbering numbering{ Buffer<Index>(firstSlots.size()),
    Buffer<Index>(this->Coordinates->DofCount, NoIndex), true };
  Index slot = 0;
  for (const Range block : table.Blocks())
  {
    const Buffer<Index> dofs = table.Read(block);
    for (const Index* row = dofs.begin(); row != dofs.end(); row += table.Width)
    {
      for (const std::vector<Term>& terms : weights.Rows)
      {
        const Index dof = row[terms[0].Function];
        Index& first = numbering.SlotOfPoint[dof];
        if (first != NoIndex && first != firstSlots[slot])
        {
          return std::nullopt;
        }
        first = firstSlots[slot];
        numbering.PointOfSlot[slot++] = dof;
      }
    }
  }
  return numbering;
}

const Tabulation& Layout::WeightsOf(const SpacePointer& space) const
{
  auto found = this->Weights.find(space);
  if (found == this->Weights.end())
  {
    const int degree = space->Functions.Degree() == 0 ? 0 : this->CellDegree;
    found = this->Weights.emplace(space, space->Functions.Tabulate(degree)).first;
  }
  return found->second;
}

Buffer<Index> Layout::ReadConnectivity(Range elements) const
{
  const Range slots{ elements.Begin * this->Nodes, elements.End * this->Nodes };
  switch (this->Kind)
  {
    case Points::Vertices:
      return this->PointSpaces.front()->Dofs.Read(elements);
    case Points::Shared:
      return Select(this->Numbers->PointOfSlot, slots);
    default:
      return List(slots);
  }
}

bool Layout::IsDirect(const SpacePointer& space) const
{
  return (this->Kind == Points::Vertices && Contains(this->PointSpaces, space)) ||
    (this->FollowsCoordinates && space == this->Coordinates);
}

Buffer<Index> Layout::SlotsOf(const FunctionSpace& space, const Selection& selection) const
{
  if (space.Functions.Degree() == 0 || this->Kind == Points::Own)
  {
    return List(selection);
  }
  return Select(this->Numbers->SlotOfPoint, selection);
}

Values Layout::Evaluate(
  const SpacePointer& space, const Selection& selection, const ReadCoefficients& read)
{
  if (this->IsDirect(space))
  {
    return read(selection);
  }
  if (space->Functions.Degree() > 0 && !Contains(this->PointSpaces, space))
  {
    throw Error("the function space ", Quote(space->Dofs.Name),
      " was not selected when the cells were laid out");
  }
  auto prepared = this->Stencils.find(space);
  if (prepared == this->Stencils.end() || prepared->second.For.Runs() != selection.Runs())
  {
    Stencil stencil(*space, this->WeightsOf(space), this->SlotsOf(*space, selection));
    prepared =
      this->Stencils.insert_or_assign(space, Prepared{ selection, std::move(stencil) }).first;
  }
  return prepared->second.Rule.Apply(read);
}
}
