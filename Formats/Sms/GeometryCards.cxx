#include "Sms/GeometryCards.h"

#include "Core/Base/System.h"
#include "Core/Model/Values.h"

#include <cmath>
#include <mutex>

namespace flexmesh::sms
{
namespace
{

bool IsWide(Id id)
{
  return id < 0 || id > LargestIndex;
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

[[gnu::flatten]] std::vector<Line> GeometryCards::Read(
  const Lines& lines, std::optional<int> materialColumns)
{
  std::vector<Line> others;
  ForEachRowIn(lines,
    [&](Row& row)
    {
      // Nearly all lines are one of these, for which the compiler then knows the number of nodes.
      if (row.TryWord(ElementCards[0].Keyword))
      {
        this->ReadElement(row, ElementCards[0], materialColumns);
      }
      else if (row.TryWord(ElementCards[1].Keyword))
      {
        this->ReadElement(row, ElementCards[1], materialColumns);
      }
      else if (row.TryWord("ND"))
      {
        this->ReadNode(row);
      }
      else
      {
        this->ReadAnyCard(row, materialColumns, others);
      }
      return true;
    });
  return others;
}

[[gnu::noinline]] void GeometryCards::ReadAnyCard(
  Row row, std::optional<int> materialColumns, std::vector<Line>& others)
{
  const Row whole = row;
  const std::string_view word = row.Word();
  if (const ElementCard* const card = FindCard(ElementCards, word))
  {
    this->ReadElement(row, *card, materialColumns);
  }
  else if (IsCard(word, "ND"))
  {
    this->ReadNode(row);
  }
  else if (const Line line = whole.Rest(); !Trim(line.Whole()).empty())
  {
    others.push_back(line);
  }
}

void GeometryCards::ReadNode(Row& row)
{
  this->NodeIds.Append(row.Integer("node id"));
  row.Coordinates("node position", this->Positions.Extend(3));
  // TUFLOW appends columns of its own.
}

void GeometryCards::ReadElement(
  Row& row, const ElementCard& card, std::optional<int> materialColumns)
{
  this->ElementIds.Append(row.Integer("element id"));
  this->Types.Append(card.Type);

  const Row atNodes = row;
  Index* const points = this->Nodes.Extend(card.NodeCount);
  bool areWide = false;
  for (int node = 0; node < card.NodeCount; ++node)
  {
    const Id id = row.Integer("a node of the element");
    points[card.PointOfNode[node]] = static_cast<Index>(id);
    areWide |= IsWide(id);
  }
  if (areWide)
  {
    this->ReadWideNodes(atNodes.Rest(), card);
  }

  const Row atMaterial = row;
  const bool isPlain = row.AtShortInteger();
  this->Materials.Append(isPlain ? row.Integer32("material id") : 0);
  this->HasMaterials |= isPlain;
  if (!row.AtEnd())
  {
    this->ReadMaterials(atMaterial.Rest(), materialColumns);
  }
}

[[gnu::noinline]] void GeometryCards::ReadWideNodes(Line line, const ElementCard& card)
{
  std::array<Id, 9> ids{};
  for (int node = 0; node < card.NodeCount; ++node)
  {
    ids[card.PointOfNode[node]] = line.Integer("a node of the element");
  }
  Index* const points = this->Nodes.end() - card.NodeCount;
  for (int point = 0; point < card.NodeCount; ++point)
  {
    if (IsWide(ids[point]))
    {
      points[point] = NoIndex;
      this->WideNodes.Append(ids[point]);
    }
  }
}

[[gnu::noinline]] void GeometryCards::ReadMaterials(Line line, std::optional<int> materialColumns)
{
  this->HasMaterials = true;
  this->Materials.end()[-1] = ReadMaterial(line);
  this->ReadColumns(line, materialColumns);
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

template <typename T>
void CardCollector::Claim(Buffer<T>& from, Buffer<T>& to, double stretchesLeft, Copies& copies)
{
  // The first stretch with cards of a kind may have only a few, so the second one counts too.
  constexpr double Margin = 1.125;
  if (to.size() < 2 * from.size() || to.Room() < from.size())
  {
    const double expected = static_cast<double>(from.size()) * (1 + Margin * stretchesLeft);
    const std::unique_lock noCopies(this->Copying);
    to.Reserve(to.size() + std::max(static_cast<std::size_t>(expected), to.size() / 2));
  }
  const std::size_t room = to.Room();
  copies.emplace_back(
    [&from, room, place = to.Extend(from.size())]
    {
      std::copy(from.begin(), from.end(), place);
      system::PrepareNextPage(place, from.size() * sizeof(T), room * sizeof(T));
      from.Resize(0);
    });
}

void CardCollector::Take(
  GeometryCards& next, double stretchesLeft, Task& task, const std::function<void()>& alsoInOrder)
{
  // Only the places are handed out in order, since filling new pages would hold up other threads.
  Copies copies;
  std::shared_lock copying(this->Copying, std::defer_lock);
  task.InOrder(
    [&]
    {
      GeometryCards& all = this->All;
      all.Columns.resize(std::max(all.Columns.size(), next.Columns.size()));
      for (std::size_t column = 0; column < next.Columns.size(); ++column)
      {
        Pad(all.Columns[column], all.Types.size());
        all.Columns[column].Append(next.Columns[column]);
        next.Columns[column].Resize(0);
      }
      all.HasMaterials |= next.HasMaterials;
      this->Claim(next.NodeIds, all.NodeIds, stretchesLeft, copies);
      this->Claim(next.Positions, all.Positions, stretchesLeft, copies);
      this->Claim(next.ElementIds, all.ElementIds, stretchesLeft, copies);
      this->Claim(next.Types, all.Types, stretchesLeft, copies);
      this->Claim(next.Nodes, all.Nodes, stretchesLeft, copies);
      this->Claim(next.WideNodes, all.WideNodes, 0, copies);
      this->Claim(next.Materials, all.Materials, stretchesLeft, copies);
      alsoInOrder();
      copying.lock();
    });
  for (const auto& copy : copies)
  {
    copy();
  }
}
}
