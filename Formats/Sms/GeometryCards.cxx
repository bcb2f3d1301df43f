#include "Sms/GeometryCards.h"

#include "Core/Model/Values.h"

#include <cmath>

namespace flexmesh::sms
{
namespace
{
template <typename T>
void Move(Buffer<T>& from, Buffer<T>& to, double stretchesLeft)
{
  // The first stretch with cards of a kind may have only a few, so the second one counts too.
  constexpr double Margin = 1.125;
  if (to.size() < 2 * from.size())
  {
    const double expected = static_cast<double>(from.size()) * (1 + Margin * stretchesLeft);
    to.Reserve(to.size() + static_cast<std::size_t>(expected));
  }
  to.Append(from);
  from.Resize(0);
}

/// Programs that hold all columns as reals write the material as one too.
std::int32_t ReadMaterial(Line& line)
{
  Id whole = 0;
  const bool isWhole = line.TryInteger(whole);
  if (isWhole && whole == static_cast<std::int32_t>(whole))
  {
    return static_cast<std::int32_t>(whole);
  }
  const double material = isWhole ? static_cast<double>(whole) : line.Finite("material id");
  if (material < INT32_MIN || material > INT32_MAX ||
    material != static_cast<std::int32_t>(material))
  {
    line.Fail("expected an integer of 32 bits for material id, found ", material);
  }
  return static_cast<std::int32_t>(material);
}
}

void Pad(Buffer<double>& column, std::size_t size)
{
  const std::size_t filled = column.size();
  column.Resize(size);
  std::fill(column.begin() + filled, column.end(), Missing);
}

void GeometryCards::ReadNode(Line& line)
{
  this->NodeIds.Append(line.Integer("node id"));
  this->Positions.Resize(this->Positions.size() + 3);
  line.Coordinates("node position", this->Positions.end() - 3);
  // TUFLOW appends columns of its own.
}

void GeometryCards::ReadElement(
  Line& line, const ElementCard& card, std::optional<int> materialColumns)
{
  this->ElementIds.Append(line.Integer("element id"));
  this->Types.Append(card.Type);

  std::array<Id, 9> ids;
  line.Integers<Id>("a node of the element", INT64_MIN, INT64_MAX, ids.data(), card.NodeCount);
  this->Nodes.Resize(this->Nodes.size() + card.NodeCount);
  Index* const points = this->Nodes.end() - card.NodeCount;
  bool areWide = false;
  for (int node = 0; node < card.NodeCount; ++node)
  {
    const bool fits = ids[node] >= 0 && ids[node] <= LargestIndex;
    points[card.PointOfNode[node]] = fits ? static_cast<Index>(ids[node]) : NoIndex;
    areWide |= !fits;
  }
  for (int point = 0; areWide && point < card.NodeCount; ++point)
  {
    if (points[point] == NoIndex)
    {
      const auto& order = card.PointOfNode;
      this->WideNodes.Append(ids[std::find(order.begin(), order.end(), point) - order.begin()]);
    }
  }

  const bool hasMaterial = !line.AtEnd();
  this->HasMaterials |= hasMaterial;
  this->Materials.Append(hasMaterial ? ReadMaterial(line) : 0);
  if (!line.AtEnd())
  {
    this->ReadColumns(line, materialColumns);
  }
}

void GeometryCards::ReadColumns(Line& line, std::optional<int> materialColumns)
{
  if (materialColumns)
  {
    for (int column = 0; column + 1 < *materialColumns && !line.AtEnd(); ++column)
    {
      this->SetColumn(column, line.Real("a material column"));
    }
  }
  // One undeclared column is BASEMENT's bed level. Several are TUFLOW's grid indices and codes.
  else if (double value = 0; line.TryReal(value) && line.AtEnd())
  {
    this->SetColumn(0, value);
  }
}

void GeometryCards::SetColumn(std::size_t column, double value)
{
  this->Columns.resize(std::max(this->Columns.size(), column + 1));
  Pad(this->Columns[column], this->Types.size() - 1);
  this->Columns[column].Append(value);
}

void GeometryCards::Take(GeometryCards& next, double stretchesLeft)
{
  this->Columns.resize(std::max(this->Columns.size(), next.Columns.size()));
  for (std::size_t column = 0; column < next.Columns.size(); ++column)
  {
    Pad(this->Columns[column], this->Types.size());
    Move(next.Columns[column], this->Columns[column], stretchesLeft);
  }
  Move(next.NodeIds, this->NodeIds, stretchesLeft);
  Move(next.Positions, this->Positions, stretchesLeft);
  Move(next.ElementIds, this->ElementIds, stretchesLeft);
  Move(next.Types, this->Types, stretchesLeft);
  Move(next.Nodes, this->Nodes, stretchesLeft);
  Move(next.WideNodes, this->WideNodes, 0);
  Move(next.Materials, this->Materials, stretchesLeft);
  this->HasMaterials |= next.HasMaterials;
}
}
