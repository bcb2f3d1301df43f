#include "LibMesh/Mesh.h"

#include <array>

namespace flexmesh::libmesh
{
Selection Mesh::ActiveElements() const
{
  if (this->Parents.empty())
  {
    return Range{ 0, this->ElementCount() };
  }
  IndexSet parents(this->ElementCount());
  for (const Index parent : this->Parents)
  {
    if (parent != NoIndex)
    {
      parents.Insert(parent);
    }
  }
  Selection active;
  for (Index element = 0; element < this->ElementCount(); ++element)
  {
    if (!parents.Contains(element))
    {
      active.Add(element);
    }
  }
  return active;
}

std::vector<const ElementType*> Mesh::TypesPresent() const
{
  std::array<bool, 256> seen{};
  const std::uint8_t* const first = this->Types.begin();
  const bool uniform = !this->Types.empty() && std::equal(first + 1, this->Types.end(), first);
  std::for_each(first, uniform ? first + 1 : this->Types.end(),
    [&](std::uint8_t number) { seen[number] = true; });
  std::vector<const ElementType*> present;
  for (const ElementType& type : ElementTypes())
  {
    if (seen[type.Number])
    {
      present.push_back(&type);
    }
  }
  return present;
}

Buffer<std::int32_t> Mesh::Levels(const Selection& elements) const
{
  Buffer<std::int32_t> levels(elements.Size());
  std::int32_t* next = levels.data();
  Index begin = 0;
  for (std::size_t level = 0; level < this->LevelEnds.size(); ++level)
  {
    const Index end = this->LevelEnds[level];
    next = std::fill_n(next, elements.Within({ begin, end }).Size(), level);
    begin = end;
  }
  return levels;
}

Cells Mesh::ToCells(const Selection& elements) const
{
  std::array<CellType, 256> cellOf{};
  bool inVtkOrder = true;
  const std::vector<const ElementType*> present = this->TypesPresent();
  for (const ElementType* type : present)
  {
    cellOf[type->Number] = type->Cell;
    inVtkOrder = inVtkOrder && type->IsVtkOrder();
  }
  Cells cells;
  const std::uint8_t* const types = this->Types.data();
  cells.Types = present.size() == 1
    ? Buffer<CellType>(elements.Size(), present.front()->Cell)
    : Tabulate<CellType>(elements, [&](Index element) { return cellOf[types[element]]; });
  if (inVtkOrder && elements.IsAll(this->Types.size()))
  {
    cells.Offsets = this->Offsets;
    cells.Points = this->Nodes;
    return cells;
  }
  cells.Offsets.Reserve(elements.Size() + std::size_t{ 1 });
  elements.ForEach(
    [&](Index element)
    {
      const auto size = static_cast<Index>(this->TypeOf(element).Order.size());
      cells.Offsets.Append(*(cells.Offsets.end() - 1) + size);
    });
  cells.Points.Resize(*(cells.Offsets.end() - 1));
  Index* next = cells.Points.data();
  elements.ForEach(
    [&](Index element)
    {
      const Index* const nodes = this->NodesOf(element);
      for (const int local : this->TypeOf(element).Order)
      {
        *next++ = nodes[local];
      }
    });
  return cells;
}

bool Mesh::IsSameAs(const Mesh& other) const
{
  return this->Points == other.Points && this->Types == other.Types && this->Nodes == other.Nodes &&
    this->Parents == other.Parents && this->Subdomains == other.Subdomains &&
    this->PLevels == other.PLevels;
}
}
