#include "Delphin/Construction.h"

#include "Core/Base/Threads.h"
#include "Delphin/Hash.h"
#include "Delphin/Signature.h"

#include <cmath>

namespace flexmesh::delphin
{
namespace
{
GeometryFile OpenGeometryFile(const Input& input)
{
  const Signature signature = ReadSignature(input);
  if (!signature.IsGeometry)
  {
    throw Error(input.Place(0), ": expected a geometry file, found a data file");
  }
  return signature.IsBinary ? OpenBinaryGeometry(input) : OpenTextGeometry(input);
}

/// Reads one chunk after another into the same memory.
class ChunkReader
{
public:
  explicit ChunkReader(Centres centres)
    : Wanted(centres)
  {
  }

  const Buffer<Record>& Read(const Input& input, const StoredTable& table, const Chunk& chunk)
  {
    this->Bytes.Resize(chunk.End - chunk.Begin);
    this->Records.Resize(chunk.Records.Size());
    input.Read(chunk.Begin, this->Bytes.size(), this->Bytes.data());
    table.Decode(
      chunk, { this->Bytes.data(), this->Bytes.size() }, this->Wanted, this->Records.data());
    return this->Records;
  }

private:
  Centres Wanted;
  Buffer<char> Bytes;
  Buffer<Record> Records;
};

/// Judged by the first two elements that lie in different layers.
bool LayersFall(const GeometryFile& file)
{
  if (file.Sizes[AxisZ].size() == 1)
  {
    return false;
  }
  ChunkReader reader(Centres::Read);
  std::optional<Record> first;
  for (const Chunk& chunk : file.Elements.Chunks)
  {
    for (const Record& record : reader.Read(file.Bytes, file.Elements, chunk))
    {
      first = first.value_or(record);
      if (record.Position[AxisZ] != first->Position[AxisZ])
      {
        return record.Position[AxisZ] > first->Position[AxisZ]
          ? record.Centre[AxisZ] < first->Centre[AxisZ]
          : record.Centre[AxisZ] > first->Centre[AxisZ];
      }
    }
  }
  return false;
}

void CheckSizes(const std::vector<double>& sizes, int axis)
{
  if (sizes.empty())
  {
    throw Error("expected ", SizeNames[axis], ", found none");
  }
  const bool isRotation = axis == AxisZ && sizes == std::vector<double>{ 0 };
  double sum = 0;
  for (const double size : sizes)
  {
    sum += size;
    if (!isRotation && !(size > 0 && std::isfinite(sum)))
    {
      throw Error("expected positive, finite ", SizeNames[axis], ", found ", size);
    }
  }
}

std::shared_future<std::uint32_t> HashAside(const Input& input)
{
  const std::launch anyThread = std::launch::async | std::launch::deferred;
  return std::async(CountWorkers() > 1 ? anyThread : std::launch::deferred, HashGeometry, input);
}

/// The row that holds `y`, or the grid line that is nearest to it.
Index FindRow(const std::vector<double>& lines, double y, bool isLine)
{
  const auto above = std::upper_bound(lines.begin() + 1, lines.end() - 1, y);
  const auto row = static_cast<Index>(above - lines.begin() - 1);
  return isLine && above[0] - y < y - above[-1] ? row + 1 : row;
}

/// Checks the records of one table, and finds their places in the grid.
class Locator
{
public:
  Locator(const GeometryFile& file, const Grid& grid, std::array<bool, 3> falls, bool isSides)
    : File(file)
    , Lattice(grid)
    , Counts{ grid.Count(AxisX), grid.Count(AxisY), grid.Count(AxisZ) }
    , Falls(falls)
    , IsSides(isSides)
    , Kinds(isSides ? grid.Dimension() : ToIndex(file.Materials.size(), "materials"))
  {
  }

  /// Nothing states how version 6 counts the rows of sides, but its y is known to point up.
  Centres Needs() const
  {
    return this->IsSides && this->Falls[AxisY] ? Centres::Read : Centres::Skip;
  }

  Index CornerOf(const Record& record, Index number) const
  {
    if (record.Number != static_cast<std::uint32_t>(number))
    {
      this->Refuse(record, this->IsSides ? "a side" : "an element", number, number, record.Number);
    }
    if (record.Kind >= static_cast<std::uint32_t>(this->Kinds))
    {
      this->Refuse(
        record, this->IsSides ? "a direction" : "a material", 0, this->Kinds - 1, record.Kind);
    }
    GridPosition at = { this->Along(record, AxisX), this->Along(record, AxisY),
      this->Along(record, AxisZ) };
    if (this->Needs() == Centres::Read && std::isfinite(record.Centre[AxisY]))
    {
      at[AxisY] = FindRow(this->Lattice.Lines(AxisY), record.Centre[AxisY], record.Kind == AxisY);
    }
    return this->Lattice.PointAt(at);
  }

private:
  Index Along(const Record& record, int axis) const
  {
    // Along its normal, a side lies on a grid line, and there is one more of those.
    const bool isNormal = this->IsSides && static_cast<int>(record.Kind) == axis;
    const Index last = this->Counts[axis] - (isNormal ? 0 : 1);
    if (record.Position[axis] > static_cast<std::uint32_t>(last))
    {
      this->Refuse(record, PositionNames[axis], 0, last, record.Position[axis]);
    }
    const auto stored = static_cast<Index>(record.Position[axis]);
    return this->Falls[axis] ? last - stored : stored;
  }

  [[noreturn]] void Refuse(
    const Record& record, const char* what, Index lowest, Index highest, std::uint32_t found) const
  {
    throw Error(this->File.Place(record.Begin), ": expected ", what,
      lowest == highest ? Concat(" numbered ", lowest) : Concat(" from ", lowest, " to ", highest),
      ", found ", found);
  }

  const GeometryFile& File;
  const Grid& Lattice;
  GridPosition Counts;
  std::array<bool, 3> Falls;
  bool IsSides;
  Index Kinds;
};
}

Construction::Construction(const std::string& path, Context& context)
  : Source(path, context)
  , File(OpenGeometryFile(this->Source))
  , Falls{ false, ReadSignature(this->Source).MajorVersion == 6, LayersFall(this->File) }
  , Lattice(this->MakeGrid())
  , ElementTable(context, [this] { return this->ReadTable(this->File.Elements, false); })
  , SideTable(context, [this] { return this->ReadTable(this->File.Sides, true); })
  , FileHash([this] { return HashAside(this->Source); })
{
}

Grid Construction::MakeGrid() const
{
  GridSizes sizes = this->File.Sizes;
  try
  {
    for (const int axis : { AxisX, AxisY, AxisZ })
    {
      CheckSizes(sizes[axis], axis);
      if (this->Falls[axis])
      {
        std::reverse(sizes[axis].begin(), sizes[axis].end());
      }
    }
    return Grid(std::move(sizes));
  }
  catch (const Error& error)
  {
    throw Error(this->File.Place(this->File.GridBegin), ": ", error.what());
  }
}

Table Construction::ReadTable(const StoredTable& stored, bool isSides) const
{
  const Locator locator(this->File, this->Lattice, this->Falls, isSides);
  Table table{ Buffer<Index>(stored.Count()), Buffer<Index>(stored.Count()) };
  std::vector<ChunkReader> readers(CountWorkers(), ChunkReader(locator.Needs()));
  RunTasks(stored.Chunks.size(),
    [&](Task& task)
    {
      const Chunk& chunk = stored.Chunks[task.Number()];
      Index number = chunk.Records.Begin;
      this->GetContext().Progress(static_cast<double>(number) / stored.Count());
      for (const Record& record : readers[task.Worker()].Read(this->File.Bytes, stored, chunk))
      {
        table.Corners[number] = locator.CornerOf(record, number);
        table.Kinds[number++] = static_cast<Index>(record.Kind);
      }
    });
  return table;
}
}
