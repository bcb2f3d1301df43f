#include "Mike/DfsHeader.h"

#include "Core/Base/Strings.h"
#include "Core/Files/BinaryReader.h"

namespace flexmesh::mike::dfs
{
namespace
{
class HeaderReader
{
public:
  explicit HeaderReader(const Input& input)
    : Bytes(input, Order)
  {
  }

  Header Read()
  {
    this->ReadPreamble();
    for (Tag tag = Tag::Header; tag != Tag::DynamicData;)
    {
      tag = this->BeginBlock();
      this->ReadBlock(tag);
      this->EndBlock();
    }
    this->CheckComplete();
    this->Result.FirstStep = this->Bytes.Position();
    return this->Result;
  }

private:
  void ReadPreamble()
  {
    const std::string found = this->Bytes.GetInput().Peek(0, Signature.size());
    if (found != Signature)
    {
      this->Bytes.Fail("not a DFS file: expected ", Quote(Signature), ", found ", Quote(found));
    }
    this->Bytes.Skip(PreambleSize, 1, "the preamble");
  }

  Tag BeginBlock()
  {
    const auto mark = this->Bytes.Read<std::uint8_t>("the header");
    if (mark != BlockBegin)
    {
      this->Bytes.Fail("expected ", BlockBegin, " to begin a block, found ", mark);
    }
    return static_cast<Tag>(this->Bytes.Read<std::uint16_t>("a block's tag"));
  }

  /// Passes over the records that were not needed.
  void EndBlock()
  {
    while (this->Bytes.Read<std::uint8_t>("a block") != BlockEnd)
    {
      this->Bytes.Seek(this->Bytes.Position() - 1);
      this->SkipRecord("a record");
    }
  }

  Type ToType(std::int32_t number, const char* what) const
  {
    if (!IsType(number))
    {
      this->Bytes.Fail("expected a type from 1 to 7 for ", what, ", found ", number);
    }
    return static_cast<Type>(number);
  }

  Index ToCount(std::int32_t number, const char* what) const
  {
    if (number < 0 || number > LargestIndex)
    {
      this->Bytes.Fail("expected the number of values of ", what, ", found ", number);
    }
    return number;
  }

  /// Stops in front of the values.
  Record BeginRecord(const char* what)
  {
    const Type type = this->ToType(this->Bytes.Read<std::uint8_t>(what), what);
    const Index count = this->ToCount(this->Bytes.Read<std::int32_t>(what), what);
    this->Bytes.Require(count, SizeOf(type), what);
    return { this->Bytes.Position(), type, count };
  }

  Index ExpectRecord(Type type, Index fewest, const char* what)
  {
    const Record record = this->BeginRecord(what);
    if (record.Kind != type || record.Count < fewest)
    {
      this->Bytes.Fail("expected ", fewest, " or more values of type ", static_cast<int>(type),
        " for ", what, ", found ", record.Count, " of type ", static_cast<int>(record.Kind));
    }
    return record.Count;
  }

  Record SkipRecord(const char* what)
  {
    const Record record = this->BeginRecord(what);
    this->Bytes.Skip(record.Bytes(), 1, what);
    return record;
  }

  template <typename T>
  Buffer<T> Numbers(Type type, Index fewest, const char* what)
  {
    return this->Bytes.ReadArray<T>(this->ExpectRecord(type, fewest, what), what);
  }

  std::int32_t Integer(const char* what)
  {
    return this->Numbers<std::int32_t>(Type::Int, 1, what)[0];
  }

  std::string Text(const char* what)
  {
    const std::string bytes = this->Bytes.ReadBytes(this->ExpectRecord(Type::Byte, 0, what), what);
    return ToUtf8(bytes.substr(0, bytes.find('\0')));
  }

  void ReadBlock(Tag tag)
  {
    switch (tag)
    {
      case Tag::Title:
        this->Result.Title = this->Text("the title");
        break;
      case Tag::FileType:
        this->ReadFileType();
        break;
      case Tag::DataType:
        this->Result.DataType = this->Integer("the data type");
        break;
      case Tag::Compression:
        this->ReadCompression();
        break;
      case Tag::DeletedFloat:
        this->ReadDeleteValue<float>(Type::Float);
        break;
      case Tag::DeletedDouble:
        this->ReadDeleteValue<double>(Type::Double);
        break;
      case Tag::DeletedInt:
        this->ReadDeleteValue<std::int32_t>(Type::Int);
        break;
      case Tag::DeletedUnsignedInt:
        this->ReadDeleteValue<std::uint32_t>(Type::UnsignedInt);
        break;
      case Tag::Projection:
        this->Result.Projection = this->Text("the projection");
        break;
      case Tag::EquidistantTime:
      case Tag::NonEquidistantTime:
      case Tag::EquidistantCalendar:
      case Tag::NonEquidistantCalendar:
        this->ReadTimeAxis(tag);
        break;
      case Tag::ItemCount:
        this->DeclaredItems = this->Integer("the number of items");
        break;
      case Tag::Item:
        this->ReadItem();
        break;
      case Tag::ValueType:
        this->CurrentItem().ValueType = this->Integer("an item's value type");
        break;
      case Tag::SingleValueAxis:
        this->ReadLength(1);
        break;
      case Tag::LineAxis:
        this->ReadLength(this->Numbers<std::int32_t>(Type::Int, 2, "an item's axis")[1]);
        break;
      case Tag::CustomBlock:
        this->ReadCustomBlock();
        break;
      case Tag::StaticItems:
        this->InStaticItems = true;
        break;
      case Tag::StaticValues:
        this->ReadStaticValues();
        break;
      default:
        break;
    }
  }

  void ReadFileType()
  {
    const auto type = this->Numbers<std::int16_t>(Type::Short, 1, "the file type")[0];
    if (type != EquidistantFile && type != NonEquidistantFile)
    {
      this->Bytes.Fail("expected file type 1 or 4, with every item at every step, found ", type);
    }
  }

  void ReadCompression()
  {
    if (this->Integer("the compression flag") != 0)
    {
      this->Bytes.Fail("the file is marked as compressed, which a flexible mesh file never is");
    }
  }

  template <typename T>
  void ReadDeleteValue(Type type)
  {
    this->Result.DeleteValues[type] = this->Numbers<T>(type, 1, "a delete value")[0];
  }

  void ReadTimeAxis(Tag tag)
  {
    TemporalAxis& axis = this->Result.Time;
    axis.IsEquidistant = tag == Tag::EquidistantTime || tag == Tag::EquidistantCalendar;
    if (tag == Tag::EquidistantCalendar || tag == Tag::NonEquidistantCalendar)
    {
      axis.Start = this->Text("the start date") + ' ';
      axis.Start += this->Text("the start time");
    }
    const eum::Code unit = this->Integer("the time unit");
    const auto seconds = eum::SecondsIn(unit);
    if (!seconds)
    {
      this->Bytes.Fail("expected a unit of time from 1400 to 1406, found ", unit);
    }
    axis.SecondsPerUnit = *seconds;
    const auto times = this->Numbers<double>(Type::Double, 2, "the first time and the interval");
    axis.First = times[0];
    axis.Interval = times[1];
    axis.Count = this->Integer("the number of steps");
    this->HasTimeAxis = true;
  }

  std::vector<Item>& Items()
  {
    return this->InStaticItems ? this->Result.StaticItems : this->Result.DynamicItems;
  }

  Item& CurrentItem()
  {
    if (this->Items().empty())
    {
      this->Bytes.Fail("expected an item's definition, found a block that belongs after one");
    }
    return this->Items().back();
  }

  void ReadItem()
  {
    Item& item = this->Items().emplace_back();
    item.Definition = this->Bytes.Position();
    item.Quantity.Type = this->Integer("an item's EUM type");
    item.Name = this->Text("an item's name");
    item.Quantity.Unit = this->Integer("an item's unit");
    item.Data.Kind = this->ToType(this->Integer("an item's type"), "an item");
  }

  void ReadLength(std::int32_t length)
  {
    if (!this->InStaticItems)
    {
      this->CurrentItem().Data.Count = this->ToCount(length, "an item");
    }
  }

  void ReadCustomBlock()
  {
    const std::string name = this->Text("a custom block's name");
    this->Result.CustomBlocks.emplace(name, this->SkipRecord("a custom block"));
  }

  void ReadStaticValues()
  {
    if (!this->InStaticItems)
    {
      this->Bytes.Fail("expected a dynamic item, found the values of a static one");
    }
    Item& item = this->CurrentItem();
    item.Data = this->SkipRecord(Concat("static item ", Quote(item.Name)).c_str());
  }

  void CheckComplete() const
  {
    if (!this->HasTimeAxis)
    {
      this->Bytes.Fail("expected a time axis before the dynamic data, found none");
    }
    if (this->DeclaredItems != static_cast<std::int64_t>(this->Result.DynamicItems.size()))
    {
      this->Bytes.Fail("expected ", this->DeclaredItems, " dynamic items as declared, found ",
        this->Result.DynamicItems.size());
    }
  }

  BinaryReader Bytes;
  Header Result;
  std::int32_t DeclaredItems = 0;
  bool HasTimeAxis = false;
  bool InStaticItems = false;
};
}

Header ReadHeader(const Input& input)
{
  return HeaderReader(input).Read();
}
}
