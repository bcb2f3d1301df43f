#ifndef flexmesh_mike_Dfs_h
#define flexmesh_mike_Dfs_h

#include "Core/Files/ByteOrder.h"

#include <string_view>
#include <type_traits>

/**
 * The framing of DHI's DFS container. After a preamble come blocks, which hold records:
 *
 *     block  = 0xFE, uint16 tag, records, 0xFF
 *     record = uint8 type, int32 count, values
 *
 * Each time step is a block, followed by one bare record for each dynamic item.
 */
namespace flexmesh::mike::dfs
{
constexpr ByteOrder Order = ByteOrder::Little;
constexpr std::string_view Signature = "DHI_DFS_";
constexpr std::size_t PreambleSize = 130;
constexpr std::uint8_t BlockBegin = 0xFE;
constexpr std::uint8_t BlockEnd = 0xFF;
constexpr std::size_t RecordHeadSize = 5;

/// The block that begins a step. On a non-equidistant axis it holds the time.
constexpr std::size_t BareStepBlockSize = 4;
constexpr std::size_t TimedStepBlockSize = BareStepBlockSize + RecordHeadSize + sizeof(double);

constexpr std::int16_t EquidistantFile = 1;
constexpr std::int16_t NonEquidistantFile = 4;

constexpr float UsualDeletedFloat = 1e-35F;
constexpr double UsualDeletedDouble = -1e-255;
constexpr std::int32_t UsualDeletedInteger = 2147483647;

enum class Tag : std::uint16_t
{
  Header = 10000,
  Title = 10001,
  Application = 10002,
  ApplicationVersion = 10003,
  FileType = 10004,
  Statistics = 10005,
  DeletedFloat = 10006,
  DeletedDouble = 10007,
  DeletedByte = 10008,
  DeletedInt = 10009,
  DeletedUnsignedInt = 10010,
  Projection = 10011,
  DataType = 10012,
  Compression = 10013,
  TimeAxis = 20000,
  EquidistantTime = 20051,
  NonEquidistantTime = 20052,
  EquidistantCalendar = 20053,
  NonEquidistantCalendar = 20054,
  DynamicItems = 30000,
  ItemCount = 30001,
  Item = 30005,
  ValueType = 30006,
  SingleValueAxis = 31051,
  LineAxis = 31052,
  StaticItems = 40000,
  StaticValues = 40001,
  DynamicData = 50000,
  TimeStep = 50001,
  CustomBlock = 60000
};

enum class Type : std::uint8_t
{
  Float = 1,
  Double,
  Byte,
  Int,
  UnsignedInt,
  Short,
  UnsignedShort
};

constexpr bool IsType(std::int32_t number)
{
  return number >= static_cast<int>(Type::Float) && number <= static_cast<int>(Type::UnsignedShort);
}

/// Calls `visit` with a zero of the C++ type.
template <typename Visitor>
auto VisitType(Type type, Visitor visit)
{
  switch (type)
  {
    case Type::Float:
      return visit(0.0F);
    case Type::Double:
      return visit(0.0);
    case Type::Byte:
      return visit(std::uint8_t{ 0 });
    case Type::Int:
      return visit(std::int32_t{ 0 });
    case Type::UnsignedInt:
      return visit(std::uint32_t{ 0 });
    case Type::Short:
      return visit(std::int16_t{ 0 });
    default:
      return visit(std::uint16_t{ 0 });
  }
}

template <typename T>
Type TypeOf()
{
  auto type = Type::Float;
  while (!VisitType(type, [](auto zero) { return std::is_same_v<decltype(zero), T>; }))
  {
    type = static_cast<Type>(static_cast<int>(type) + 1);
  }
  return type;
}

inline std::size_t SizeOf(Type type)
{
  return VisitType(type, [](auto zero) { return sizeof(zero); });
}
}

#endif
