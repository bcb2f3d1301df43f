#include "Mike/DfsuFile.h"

#include "Core/Base/Threads.h"
#include "Core/Model/Checks.h"

#include <cmath>

namespace flexmesh::mike
{
namespace
{
constexpr std::size_t NodesPerTask = std::size_t{ 1 } << 14;

/// Hands out the static items by position, since their names differ from one program to another.
class StaticItems
{
public:
  explicit StaticItems(const dfs::File& file)
    : File(file)
  {
  }

  /// NoIndex allows any count.
  const dfs::Item& Numbers(const char* what, Index count)
  {
    const dfs::Header& header = this->File.GetHeader();
    if (this->Taken == header.StaticItems.size())
    {
      throw Error(this->File.GetInput().Place(header.FirstStep),
        ": expected a static item with the ", what, ", but there are only ", this->Taken);
    }
    const dfs::Item& item = header.StaticItems[this->Taken++];
    if (count != NoIndex && item.Data.Count != count)
    {
      throw Error(this->Place(item), ": expected ", count, ' ', what, ", found ", item.Data.Count);
    }
    return item;
  }

  const dfs::Item& Integers(const char* what, Index count)
  {
    const dfs::Item& item = this->Numbers(what, count);
    if (item.Data.Kind != dfs::Type::Int)
    {
      throw Error(this->Place(item), ": expected 32-bit integers for the ", what, ", found type ",
        static_cast<int>(item.Data.Kind));
    }
    return item;
  }

  void WarnOfRest() const
  {
    const std::vector<dfs::Item>& items = this->File.GetHeader().StaticItems;
    for (std::size_t at = this->Taken; at < items.size(); ++at)
    {
      this->File.Warn(items[at].Definition,
        Concat("static item ", Quote(items[at].Name), " is no part of the mesh, and is ignored"));
    }
  }

private:
  std::string Place(const dfs::Item& item) const
  {
    return this->File.GetInput().Place(item.Definition);
  }

  const dfs::File& File;
  std::size_t Taken = 0;
};

/// Takes from `spare` wherever a value is NaN or infinite.
Values Patch(const Values& values, const Buffer<double>& spare)
{
  Buffer<double> patched = values.As<double>().Clone();
  std::transform(patched.begin(), patched.end(), spare.begin(), patched.begin(),
    [](double value, double other) { return std::isfinite(value) ? value : other; });
  return values.Holds<float>() ? Values(Values(patched).As<float>()) : Values(patched);
}

/// Stores values as one coordinate of consecutive points.
void Scatter(const Values& values, double* coordinate)
{
  values.Visit(
    [&](const auto& numbers)
    {
      ParallelFor(numbers.size(),
        [&](std::size_t begin, std::size_t end)
        {
          for (std::size_t at = begin; at < end; ++at)
          {
            coordinate[3 * at] = static_cast<double>(numbers[at]);
          }
        });
    });
}
}

DfsuFile::DfsuFile(const std::string& path, Context& context)
{
  const Input input(path, context);
  dfs::Header header = dfs::ReadHeader(input);
  this->ReadSizes(input, header);
  this->Container = std::make_shared<dfs::File>(input, std::move(header));
  this->AssignStaticItems();

  const dfs::Header& head = this->Container->GetHeader();
  const eum::Code unit = (this->HasZItem() ? head.DynamicItems.front() : this->Z).Quantity.Unit;
  this->ZUnit = unit == eum::UndefinedUnit ? eum::Metre : unit;
  this->Map = SpaceOf(head.Projection, this->ZUnit);
  this->Map.IsGeographic &= !this->IsPointSpectrum();
}

void DfsuFile::ReadSizes(const Input& input, const dfs::Header& header)
{
  const auto found = header.CustomBlocks.find(CustomBlockName);
  if (found == header.CustomBlocks.end())
  {
    throw Error(input.Place(header.FirstStep),
      ": not a flexible mesh file: expected the custom block ", CustomBlockName,
      ", found none; .dfs0 to .dfs3 files are not read");
  }
  const dfs::Record& block = found->second;
  const std::string place = input.Place(block.Start);
  this->Type = static_cast<DataType>(header.DataType);
  if (this->Type < DataType::Nodes || this->Type > DataType::Faces)
  {
    throw Error(place, ": expected a data type from 2000 to 2004, found ", header.DataType);
  }
  const Index fewest = this->Type > DataType::Elements ? 6 : 4;
  if (block.Kind != dfs::Type::Int || block.Count < fewest || block.Count > 6)
  {
    throw Error(place, ": expected ", fewest == 6 ? "6" : "4 to 6",
      " integers in the custom block, found ", block.Count, " values of type ",
      static_cast<int>(block.Kind));
  }
  const auto n = ReadStored<Index>(input, block.Start, dfs::Order, Range{ 0, block.Count });
  if (const Index least = *std::min_element(n.begin(), n.end()); least < 0)
  {
    throw Error(place, ": expected counts in the custom block, found ", least);
  }
  if (this->Type == DataType::Faces)
  {
    this->Counts = { n[0], n[1], n[2], n[3], n[4], n[5], 0, 0 };
  }
  else if (n.size() == 6)
  {
    this->Counts = { n[0], n[1], 0, n[2], 0, 0, n[4], n[5] };
  }
  else
  {
    this->Counts = { n[0], n[1], 0, n[2], n[3], n[n.size() - 1], 0, 0 };
  }
  if (this->Counts.Nodes == 0 || this->Counts.Elements == 0)
  {
    throw Error(place, ": expected a mesh, found ", n[0], " nodes and ", n[1], " elements");
  }
  if (this->Counts.Dimension < 1 || this->Counts.Dimension > 3)
  {
    throw Error(place, ": expected a dimension from 1 to 3, found ", this->Counts.Dimension);
  }
}

void DfsuFile::AssignStaticItems()
{
  const Sizes& n = this->Counts;
  StaticItems items(*this->Container);
  this->NodeIds = items.Integers("node ids", n.Nodes);
  this->X = items.Numbers("x coordinates", n.Nodes);
  this->Y = items.Numbers("y coordinates", n.Nodes);
  this->Z = items.Numbers("z coordinates", n.Nodes);
  this->Codes = items.Integers("boundary codes", n.Nodes);
  this->ElementIds = items.Integers("element ids", n.Elements);
  const ElementTable::Records elements{ items.Integers("element types", n.Elements).Data,
    items.Integers("numbers of nodes in the elements", n.Elements).Data,
    items.Integers("elements' nodes", NoIndex).Data };
  this->Elements.emplace(this->Container, elements, n.Nodes, n.Dimension);
  if (this->Type == DataType::Faces)
  {
    this->FaceIds = items.Integers("face ids", n.Faces);
    const ElementTable::Records faces{ std::nullopt,
      items.Integers("numbers of nodes in the faces", n.Faces).Data,
      items.Integers("faces' nodes", NoIndex).Data };
    this->Faces.emplace(this->Container, faces, n.Nodes, std::max(n.Dimension - 1, 1));
  }
  if (n.Frequencies > 0)
  {
    this->Frequencies = items.Numbers("frequencies", n.Frequencies);
  }
  if (n.Directions > 0)
  {
    this->Directions = items.Numbers("directions", n.Directions);
  }
  items.WarnOfRest();
}

bool DfsuFile::IsPointSpectrum() const
{
  return this->Type == DataType::Elements && this->IsSpectral();
}

bool DfsuFile::HasZItem() const
{
  const std::vector<dfs::Item>& items = this->Container->GetHeader().DynamicItems;
  return this->Counts.Layers > 0 && !items.empty() &&
    items.front().Data.Count == this->Counts.Nodes;
}

Values DfsuFile::ReadStaticZ(const Selection& which) const
{
  Values z = this->Container->Read(this->Z.Data, which);
  if (AreFinite(z))
  {
    return z;
  }
  this->Container->Warn(this->Z.Data.Start, "some nodes have no number for z, and are put at 0");
  return Patch(z, Buffer<double>(which.Size(), 0));
}

Values DfsuFile::ReadZ(Step step, const Selection& which) const
{
  const bool moves = this->HasZItem() && !this->Container->GetTimes().Seconds.empty();
  const auto record = moves ? this->Container->Locate(0, step) : std::nullopt;
  if (!record)
  {
    return this->ReadStaticZ(which);
  }
  const Values z = this->Container->ReadResults(*record, which);
  return AreFinite(z) ? z : Patch(z, this->ReadStaticZ(which).As<double>());
}

/// Leaves z unset.
Buffer<double> DfsuFile::ReadPlan(const Selection& which) const
{
  const auto readAxis = [&](const dfs::Item& axis, Range nodes, double* coordinate)
  {
    const Values values = this->Container->Read(axis.Data, nodes);
    if (!AreFinite(values))
    {
      throw Error(this->Container->GetInput().Place(axis.Data.Start),
        ": expected finite numbers in ", Quote(axis.Name), ", found NaN or infinity");
    }
    Scatter(values, coordinate);
  };
  return ReadSelected<double>(which, 3,
    [&](Range range, double* xyz)
    {
      ParallelFor(
        range.Size(),
        [&](std::size_t begin, std::size_t end)
        {
          const Range block = range.Part(begin, end);
          readAxis(this->X, block, xyz + 3 * begin);
          readAxis(this->Y, block, xyz + 3 * begin + 1);
        },
        NodesPerTask);
    });
}

Buffer<double> DfsuFile::ReadPoints(Step step, const Selection& which) const
{
  Buffer<double> xyz = this->ReadPlan(which);
  if (!xyz.empty())
  {
    Scatter(this->ReadZ(step, which), xyz.data() + 2);
  }
  return xyz;
}

Cells DfsuFile::ReadCells(Range range) const
{
  Cells cells = this->Elements->Read(range);
  if (this->Counts.Dimension == 3)
  {
    this->TurnSolids(cells);
  }
  return cells;
}

/// The base in plan decides, since a dry column has no height. It is the same all up a column.
void DfsuFile::TurnSolids(Cells& cells) const
{
  Cells bases;
  std::vector<Index> feet;
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    if (cell == 0 || !LiesOn(cells[cell], cells[cell - 1]))
    {
      const CellPoints base(cells[cell].begin(), cells[cell].size() / 2);
      bases.Add(CellType::Polygon, base);
      feet.push_back(cell);
    }
  }
  feet.push_back(cells.Size());
  const IndexSet used(this->Counts.Nodes, bases.Points);
  bases.Points = used.Renumber(bases.Points);
  const Buffer<double> plan = this->ReadPlan(used.Members());
  for (Index column = 0; column < bases.Size(); ++column)
  {
    const bool clockwise = IsClockwise(plan, bases[column], this->Map.IsGeographic);
    for (Index cell = feet[column]; cell < feet[column + 1]; ++cell)
    {
      if (clockwise != (cells.Types[cell] == CellType::Wedge))
      {
        Mirror(cells.Types[cell], &cells.Points[cells.Offsets[cell]], cells[cell].size());
      }
    }
  }
}
}
