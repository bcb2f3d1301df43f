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

inline Index Construction::Check(
  const Record& record, const char* what, std::uint32_t value, Index count) const
{
  if (value >= static_cast<std::uint32_t>(count))
  {
    throw Error(this->File.Place(record.Begin), ": expected ", what, " from 0 to ", count - 1,
      ", found ", value);
  }
  return static_cast<Index>(value);
}

inline GridPosition Construction::Locate(const Record& record, std::optional<int> normal) const
{
  constexpr std::array<const char*, 3> Names = { "a column", "a row", "a layer" };
  GridPosition at{};
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    // Along its normal, a side lies on a grid line.
    const Index count = this->Lattice.Count(axis) + (normal == axis ? 1 : 0);
    const Index stored = this->Check(record, Names[axis], record.Position[axis], count);
    at[axis] = this->Falls[axis] ? count - 1 - stored : stored;
  }
  // Nothing states how version 6 counts the rows of sides, but its y is known to point up.
  if (normal && this->Falls[AxisY] && std::isfinite(record.Centre[AxisY]))
  {
    at[AxisY] = FindRow(this->Lattice.Lines(AxisY), record.Centre[AxisY], normal == AxisY);
  }
  return at;
}

Table Construction::ReadTable(const StoredTable& stored, bool isSides) const
{
  const char* const kindName = isSides ? "a direction" : "a material";
  const Index kinds =
    isSides ? this->Lattice.Dimension() : ToIndex(this->Materials().size(), "materials");
  Table table{ Buffer<Index>(stored.Count()), Buffer<Index>(stored.Count()) };
  std::vector<ChunkReader> readers(
    CountWorkers(), ChunkReader(isSides && this->Falls[AxisY] ? Centres::Read : Centres::Skip));
  RunTasks(stored.Chunks.size(),
    [&](Task& task)
    {
      const Chunk& chunk = stored.Chunks[task.Number()];
      Index number = chunk.Records.Begin;
      this->GetContext().Progress(static_cast<double>(number) / stored.Count());
      for (const Record& record : readers[task.Worker()].Read(this->File.Bytes, stored, chunk))
      {
        if (record.Number != static_cast<std::uint32_t>(number))
        {
          throw Error(this->File.Place(record.Begin), ": expected ", isSides ? "side " : "element ",
            number, ", found number ", record.Number);
        }
        const Index kind = this->Check(record, kindName, record.Kind, kinds);
        table.Kinds[number] = kind;
        table.Corners[number++] = this->Lattice.PointAt(
          this->Locate(record, isSides ? std::optional<int>(kind) : std::nullopt));
      }
    });
  return table;
}
}
