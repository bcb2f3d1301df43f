#ifndef flexmesh_delphin_GeometryFile_h
#define flexmesh_delphin_GeometryFile_h

#include "Core/Files/Input.h"
#include "Delphin/Grid.h"

/// The tables of a `.g6a` or `.g6b` file, as stored. Construction checks the records against the
/// grid and turns them the right way up.
namespace flexmesh::delphin
{
/// A line of ELEMENT_GEOMETRY or SIDES_GEOMETRY.
struct Record
{
  Offset Begin = 0;
  std::array<double, 3> Centre{};
  std::uint32_t Number = 0;
  std::array<std::uint32_t, 3> Position{};
  /// Material or direction.
  std::uint32_t Kind = 0;
};

/// A binary record is the memory of Delphin's own struct, with padding after the number.
struct RecordLayout
{
  std::size_t Size;

  constexpr std::size_t Centre(int axis) const { return this->Size - 40 + 8 * axis; }
  constexpr std::size_t Position(int axis) const { return this->Size - 16 + 4 * axis; }
  constexpr std::size_t Kind() const { return this->Size - 4; }
};

constexpr RecordLayout PaddedRecord{ 48 };
/// What the specification describes.
constexpr RecordLayout PackedRecord{ 44 };

/// Some records in a row, few enough to stay in a core's cache.
struct Chunk
{
  Offset Begin = 0;
  Offset End = 0;
  Range Records;
};

/// In text, the centres cost more than all the rest, and are seldom needed.
enum class Centres
{
  Read,
  Skip
};

struct StoredTable
{
  std::vector<Chunk> Chunks;
  /// Fills in one record for each of the chunk's, from its bytes. Any thread may call it.
  std::function<void(const Chunk&, std::string_view, Centres, Record*)> Decode;

  Index Count() const { return this->Chunks.empty() ? 0 : this->Chunks.back().Records.End; }
};

struct GeometryFile
{
  /// What the chunks refer to.
  Input Bytes;
  /// The start of a message about this byte.
  std::function<std::string(Offset)> Place;
  std::vector<Material> Materials;
  GridSizes Sizes;
  Offset GridBegin = 0;
  StoredTable Elements;
  StoredTable Sides;
};

constexpr std::array<const char*, 3> PositionNames = { "a column", "a row", "a layer" };

/// What the three lines of GRID hold.
constexpr std::array<const char*, 3> SizeNames = { "column widths", "row heights",
  "layer thicknesses" };

GeometryFile OpenTextGeometry(const Input& input);
GeometryFile OpenBinaryGeometry(const Input& input);
}

#endif
