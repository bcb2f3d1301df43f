#include "Mike/Columns.h"

namespace flexmesh::mike
{
namespace
{
constexpr Index ElementsAtOnce = Index{ 1 } << 17;
constexpr Index ColumnsAtOnce = Index{ 1 } << 13;

void AddFace(Cells& faces, CellPoints element, Columns::End end)
{
  const Index half = element.size() / 2;
  const bool top = end == Columns::End::Surface;
  if (top && half == 2)
  {
    faces.Add(CellType::Line, { element[3], element[2] });
    return;
  }
  faces.Add(half == 1 ? CellType::Vertex : ElementTypeWith(half)->Cell,
    CellPoints(element.begin() + (top ? half : 0), half));
}
}

Columns::Columns(std::shared_ptr<const DfsuFile> file)
  : File(std::move(file))
  , Found([source = this->File] { return FindStacks(*source); })
{
}

Columns::Stacks Columns::FindStacks(const DfsuFile& file)
{
  const Index count = file.Counts.Elements;
  Stacks stacks{ {}, file.Counts.Layers };
  for (Index element = 0; element < count;)
  {
    // Blocks overlap by one element, so that each can be compared with the one before.
    const Index first = std::max(element - 1, 0);
    const Cells cells =
      file.Elements->Read({ first, first + std::min(count - first, ElementsAtOnce) });
    for (; element < first + cells.Size(); ++element)
    {
      const CellPoints nodes = cells[element - first];
      if (nodes.size() % 2 != 0)
      {
        throw Error(file.Container->GetInput().Path(), ": element ", element + 1,
          " is a triangle, expected only quadrilaterals in a vertical profile");
      }
      if (element == 0 || !LiesOn(nodes, cells[element - first - 1]))
      {
        stacks.Feet.push_back(element);
      }
      stacks.Layers = std::max(stacks.Layers, element + 1 - stacks.Feet.back());
    }
  }
  stacks.Feet.push_back(count);
  return stacks;
}

Index Columns::NextFoot(Index element) const
{
  const std::vector<Index>& feet = this->Found->Feet;
  return *std::lower_bound(feet.begin(), feet.end() - 1, element);
}

Values Columns::ReadLayers(const Selection& elements) const
{
  const Stacks& stacks = *this->Found;
  auto nextFoot = stacks.Feet.begin();
  return Tabulate<std::int32_t>(elements,
    [&](Index element)
    {
      while (*nextFoot <= element)
      {
        ++nextFoot;
      }
      return stacks.Layers - (*nextFoot - element);
    });
}

Index Columns::ElementAt(End end, Index column) const
{
  const std::vector<Index>& feet = this->Found->Feet;
  return end == End::Bottom ? feet[column] : feet[column + 1] - 1;
}

Cells Columns::ReadFaces(End end, Range columns) const
{
  const std::vector<Index>& feet = this->Found->Feet;
  Cells faces;
  for (Index column = columns.Begin; column < columns.End;)
  {
    const Index stop = column + std::min(columns.End - column, ColumnsAtOnce);
    const Index first = feet[column];
    const Cells elements = this->File->Elements->Read({ first, feet[stop] });
    for (; column < stop; ++column)
    {
      AddFace(faces, elements[this->ElementAt(end, column) - first], end);
    }
  }
  return faces;
}

Part Columns::MakePart(End end, const Part& elements) const
{
  Part part;
  part.Name = end == End::Bottom ? "Bottom" : "Surface";
  part.Open = [*this, end, open = elements.Open]
  {
    Geometry geometry = open();
    geometry.CellCount = static_cast<Index>(this->Found->Feet.size() - 1);
    geometry.ReadCells = [*this, end](Range range) { return this->ReadFaces(end, range); };
    geometry.NextCut = nullptr;
    geometry.KeepsUnusedPoints = false;
    return geometry;
  };
  for (Field field : elements.Fields())
  {
    if (field.Where == Association::Cell && field.Read)
    {
      field.Read = [*this, end, read = field.Read](Step step, const Selection& columns)
      {
        Selection owners;
        columns.ForEach([&](Index column) { owners.Add(this->ElementAt(end, column)); });
        return read(step, owners);
      };
    }
    part.Add(std::move(field));
  }
  return part;
}
}
