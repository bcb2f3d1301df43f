#ifndef flexmesh_mike_DfsHeader_h
#define flexmesh_mike_DfsHeader_h

#include "Core/Files/Input.h"
#include "Core/Model/Selection.h"
#include "Mike/Dfs.h"
#include "Mike/Eum.h"

/// Reads all of a DFS file that comes before its first step, passing over the values of static
/// items. It does not know what the items mean, and refuses compressed files.
namespace flexmesh::mike::dfs
{
/// Where some values are stored.
struct Record
{
  Offset Start = 0;
  Type Kind = Type::Float;
  Index Count = 0;

  Offset Bytes() const { return Offset{ SizeOf(this->Kind) } * this->Count; }
};

struct Item
{
  std::string Name;
  eum::Quantity Quantity;
  /// Instantaneous (0), or one of four kinds of sum and mean over time.
  std::int32_t ValueType = 0;
  /// A dynamic item has no Start, as it is stored once in every step.
  Record Data;
  /// Where the item is defined.
  Offset Definition = 0;
};

struct TemporalAxis
{
  bool IsEquidistant = true;
  /// The date and the time; empty without a calendar.
  std::string Start;
  double SecondsPerUnit = 1;
  double First = 0;
  double Interval = 0;
  std::int32_t Count = 0;
};

struct Header
{
  std::string Title;
  std::string Projection;
  std::int32_t DataType = 0;
  std::map<Type, double> DeleteValues;
  TemporalAxis Time;
  std::map<std::string, Record> CustomBlocks;
  std::vector<Item> DynamicItems;
  std::vector<Item> StaticItems;
  Offset FirstStep = 0;
};

Header ReadHeader(const Input& input);
}

#endif
