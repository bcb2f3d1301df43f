#include "Delphin/GeometryFile.h"
#include "Delphin/Signature.h"

namespace flexmesh::delphin
{
namespace
{
constexpr std::size_t CountSize = sizeof(std::uint32_t);

std::vector<Material> ReadMaterials(BinaryReader& reader)
{
  constexpr std::size_t SmallestMaterial = 12;
  const auto count = reader.Read<std::uint32_t>("the number of materials");
  reader.Require(count, SmallestMaterial, "materials");
  std::vector<Material> materials(count);
  for (Material& material : materials)
  {
    material.Id = reader.Read<std::uint32_t>("a material id");
    material.Colour = reader.Read<std::uint32_t>("a colour");
    material.Name = ReadString(reader, "a material name");
  }
  return materials;
}

GridSizes ReadSizes(BinaryReader& reader)
{
  GridSizes sizes;
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    const Buffer<double> stored = ReadVector<double>(reader, SizeNames[axis]);
    sizes[axis].assign(stored.begin(), stored.end());
  }
  // Rotation symmetry is stored as no thickness, or as the thickness 0.
  if (sizes[AxisZ].empty())
  {
    sizes[AxisZ] = { 0 };
  }
  return sizes;
}

/// Whether the two tables from `at` on end with the file, given this layout.
bool FillsFile(const Input& input, Offset at, RecordLayout layout)
{
  for (int table = 0; table < 2 && at + CountSize <= input.Size(); ++table)
  {
    at += CountSize + layout.Size * Load<std::uint32_t>(input.Peek(at, CountSize).data(), Order);
    if (table == 1)
    {
      return at == input.Size();
    }
  }
  return false;
}

Record DecodeRecord(const char* bytes, RecordLayout layout, Offset begin)
{
  Record record{ begin };
  record.Number = Load<std::uint32_t>(bytes, Order);
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    record.Centre[axis] = Load<double>(bytes + layout.Centre(axis), Order);
    record.Position[axis] = Load<std::uint32_t>(bytes + layout.Position(axis), Order);
  }
  record.Kind = Load<std::uint32_t>(bytes + layout.Kind(), Order);
  return record;
}

StoredTable OpenTable(BinaryReader& reader, RecordLayout layout, const char* what)
{
  constexpr Index ChunkSize = 4096;
  const auto stated = reader.Read<std::uint32_t>(what);
  const Offset begin = reader.Position();
  reader.Skip(stated, layout.Size, what);
  const Index count = ToIndex(stated, what);
  StoredTable table;
  while (table.Count() < count)
  {
    const Index first = table.Count();
    const Index last = first + std::min(ChunkSize, count - first);
    table.Chunks.push_back(
      { begin + first * layout.Size, begin + last * layout.Size, { first, last } });
  }
  table.Decode = [layout](const Chunk& chunk, std::string_view bytes, Centres, Record* records)
  {
    for (std::size_t at = 0; at < bytes.size(); at += layout.Size)
    {
      *records++ = DecodeRecord(&bytes[at], layout, chunk.Begin + at);
    }
  };
  return table;
}
}

GeometryFile OpenBinaryGeometry(const Input& input)
{
  BinaryReader reader(input, Order, SignatureSize);
  std::vector<Material> materials = ReadMaterials(reader);
  const Offset gridBegin = reader.Position();
  GridSizes sizes = ReadSizes(reader);
  const bool isPacked = !FillsFile(input, reader.Position(), PaddedRecord) &&
    FillsFile(input, reader.Position(), PackedRecord);
  const RecordLayout layout = isPacked ? PackedRecord : PaddedRecord;
  StoredTable elements = OpenTable(reader, layout, "elements");
  StoredTable sides = OpenTable(reader, layout, "sides");
  if (reader.Remaining() > 0)
  {
    throw Error(input.Place(reader.Position()),
      ": expected the file to end after the sides, found ", reader.Remaining(), " more bytes");
  }
  return { input, [input](Offset offset) { return input.Place(offset); }, std::move(materials),
    std::move(sizes), gridBegin, std::move(elements), std::move(sides) };
}
}
