#ifndef flexmesh_mike_Vocabulary_h
#define flexmesh_mike_Vocabulary_h

#include "Core/Model/ArrayNames.h"
#include "Core/Model/Cells.h"
#include "Core/Model/FieldInfo.h"
#include "Mike/Eum.h"

#include <array>

/// What the readers and the writers of `.mesh` and `.dfsu` files agree on.
namespace flexmesh::mike
{
namespace arrays
{
using namespace flexmesh::arrays;
constexpr const char* FaceId = "FaceId";
constexpr const char* Layer = "Layer";
constexpr const char* Frequency = "Frequency";
constexpr const char* Direction = "Direction";
}

constexpr std::int32_t LandCode = 1;
constexpr const char* CustomBlockName = "MIKE_FM";
constexpr const char* GeographicProjection = "LONG/LAT";

/// What the dynamic items of a `.dfsu` file have their values on.
enum class DataType : std::int32_t
{
  Nodes = 2000,
  Elements,
  NodeSpectra,
  ElementSpectra,
  Faces
};

struct ElementType
{
  std::int32_t Code;
  CellType Cell;
  Index Nodes;
  int Dimension;
};

/// The specification numbers further types, but gives no order for their nodes.
inline constexpr std::array<ElementType, 5> ElementTypes = { {
  { 11, CellType::Line, 2, 1 },
  { 21, CellType::Triangle, 3, 2 },
  { 25, CellType::Quad, 4, 2 },
  { 32, CellType::Wedge, 6, 3 },
  { 33, CellType::Hexahedron, 8, 3 },
} };

/// No two types have the same number of nodes. Null if none has this many.
constexpr const ElementType* ElementTypeWith(Index nodes)
{
  for (const ElementType& type : ElementTypes)
  {
    if (type.Nodes == nodes)
    {
      return &type;
    }
  }
  return nullptr;
}

/// Whether the first half of one element's nodes is the second half of the other's. The
/// quadrilaterals of a vertical profile go round, so there that half is reversed.
inline bool LiesOn(CellPoints upper, CellPoints lower)
{
  if (upper.size() != lower.size())
  {
    return false;
  }
  return upper.size() == 4
    ? upper[0] == lower[3] && upper[1] == lower[2]
    : std::equal(lower.begin() + lower.size() / 2, lower.end(), upper.begin());
}

/// A whole mesh, in the columns that both formats have.
struct Mesh
{
  Buffer<std::int32_t> NodeIds;
  Buffer<double> Points;
  Buffer<std::int32_t> Codes;
  Buffer<std::int32_t> ElementIds;
  Cells Elements;
};

Space SpaceOf(const std::string& projection, eum::Code zUnit);
}

#endif
