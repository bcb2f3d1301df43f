#include "Mike/DfsWriter.h"

#include "Core/Base/Strings.h"

#include <cmath>

namespace flexmesh::mike::dfs
{
namespace
{
constexpr std::string_view Greeting =
  " MIKE Zero - this file contains binary data, do not edit  FOpenFileCreate\x1A";
constexpr std::size_t ValuesAtOnce = std::size_t{ 1 } << 16;

template <typename T>
std::string Encode(const std::vector<T>& values)
{
  std::string bytes(sizeof(T) * values.size(), '\0');
  for (std::size_t at = 0; at < values.size(); ++at)
  {
    Store(&bytes[sizeof(T) * at], values[at], Order);
  }
  return bytes;
}

std::string RecordHead(Type type, std::size_t count)
{
  return static_cast<char>(type) + Encode<std::int32_t>({ ToIndex(count, "values in one item") });
}

template <typename T>
std::string Numbers(const std::vector<T>& values)
{
  return RecordHead(TypeOf<T>(), values.size()) + Encode(values);
}

std::string Integer(std::int32_t value)
{
  return Numbers<std::int32_t>({ value });
}

/// What the code page lacks stays UTF-8, which our reader knows when it sees it.
std::string Text(const std::string& text)
{
  const std::string bytes = ToWindows1252(OneLine(text)).value_or(OneLine(text)) + '\0';
  return RecordHead(Type::Byte, bytes.size()) + bytes;
}

std::string BeginBlock(Tag tag)
{
  return static_cast<char>(BlockBegin) + Encode<Tag>({ tag });
}

std::string Block(Tag tag, const std::string& records = {})
{
  return BeginBlock(tag) + records + static_cast<char>(BlockEnd);
}

/// Its two time stamps get the start of the data, so that the same data gives the same file.
std::string Preamble(const CivilTime& time)
{
  const std::vector<int> fields = { time.Year, time.Month, time.Day, time.Hour, time.Minute,
    static_cast<int>(time.Second) };
  const std::string stamp = Encode(std::vector<std::int16_t>(fields.begin(), fields.end())) +
    Encode<std::int32_t>({ 104, 206 });
  return Concat(Signature, Greeting, stamp, stamp, Encode<std::int32_t>({ 0, 0 }));
}

/// `statistics` are the highest and the lowest value, and the number of deleted ones.
std::string Define(const Item& item, const std::vector<double>& statistics)
{
  const std::string unset = Numbers(std::vector<float>(3, -UsualDeletedFloat));
  return Block(Tag::Item,
           Integer(item.Quantity.Type) + Text(item.Name) + Integer(item.Quantity.Unit) +
             Integer(static_cast<std::int32_t>(item.Data.Kind)) + Numbers(statistics) + unset +
             unset) +
    Block(Tag::ValueType, Integer(item.ValueType)) +
    Block(Tag::LineAxis,
      Numbers<std::int32_t>({ eum::Metre, item.Data.Count }) + Numbers<float>({ 0, 1 }));
}

/// Orders the bits of negative floats as their values are ordered. It is its own inverse.
std::int32_t Straighten(std::int32_t bits)
{
  return bits < 0 ? bits ^ INT32_MAX : bits;
}

std::int32_t Rank(float value)
{
  return Straighten(Load<std::int32_t>(reinterpret_cast<const char*>(&value), ByteOrder::Native));
}

float FromRank(std::int32_t rank)
{
  const std::int32_t bits = Straighten(rank);
  return Load<float>(reinterpret_cast<const char*>(&bits), ByteOrder::Native);
}

std::string DeleteValues()
{
  return Block(Tag::DeletedFloat, Numbers<float>({ UsualDeletedFloat })) +
    Block(Tag::DeletedDouble, Numbers<double>({ UsualDeletedDouble })) +
    Block(Tag::DeletedByte, Numbers<std::uint8_t>({ 0 })) +
    Block(Tag::DeletedInt, Integer(UsualDeletedInteger)) +
    Block(
      Tag::DeletedUnsignedInt, Numbers<std::uint32_t>({ std::uint32_t{ UsualDeletedInteger } }));
}
}

Writer::Writer(Output& output, Contents contents)
  : File(output)
  , Head(std::move(contents))
  , Ranges(this->Head.DynamicItems.size())
{
  this->File.Write(this->EncodeHeader(true));
}

/// Has the same size whatever the steps and their values.
std::string Writer::EncodeHeader(bool equidistant) const
{
  const Contents& head = this->Head;
  std::string bytes = Preamble(head.Start ? head.Start->ToCivil() : CivilTime());
  bytes += Block(Tag::Header);
  bytes += Block(
    Tag::FileType, Numbers<std::int16_t>({ equidistant ? EquidistantFile : NonEquidistantFile }));
  bytes += Block(Tag::Title, Text(head.Title));
  bytes += Block(Tag::Application, Text("FlexMeshIO"));
  bytes += Block(Tag::ApplicationVersion, Integer(1));
  bytes += Block(Tag::DataType, Integer(head.DataType));
  bytes += Block(Tag::Compression, Integer(0));
  bytes += Block(Tag::Statistics, Integer(1));
  bytes += DeleteValues();
  bytes += Block(Tag::Projection, Text(head.Projection) + Numbers<double>({ 0, 0, 0 }));
  bytes += Block(Tag::TimeAxis) + this->EncodeTimeAxis(equidistant);
  bytes += Block(Tag::DynamicItems);
  bytes += Block(Tag::ItemCount, Integer(static_cast<std::int32_t>(head.DynamicItems.size())));
  for (std::size_t item = 0; item < head.DynamicItems.size(); ++item)
  {
    const Statistics& range = this->Ranges[item];
    const bool known = range.Lowest <= range.Highest;
    bytes += Define(head.DynamicItems[item],
      { known ? range.Highest : UsualDeletedDouble, known ? range.Lowest : UsualDeletedDouble,
        static_cast<double>(range.Deleted) });
  }
  bytes += Block(Tag::CustomBlock, Text(head.CustomBlockName) + Numbers(head.CustomBlock));
  return bytes + Block(Tag::StaticItems);
}

std::string Writer::EncodeTimeAxis(bool equidistant) const
{
  const double first = this->Times.empty() ? 0 : this->Times.front();
  const std::string axis = Integer(eum::Second) +
    Numbers<double>({ first, equidistant ? this->MeanInterval() : this->Times.back() - first }) +
    Numbers<std::int32_t>({ ToIndex(this->Times.size(), "time steps"), 0 });
  if (!this->Head.Start)
  {
    return Block(equidistant ? Tag::EquidistantTime : Tag::NonEquidistantTime, axis);
  }
  const std::string iso = this->Head.Start->ToIso();
  const std::size_t between = iso.find('T');
  return Block(equidistant ? Tag::EquidistantCalendar : Tag::NonEquidistantCalendar,
    Text(iso.substr(0, between)) + Text(iso.substr(between + 1)) + axis);
}

void Writer::BeginStatic(const Item& item)
{
  this->File.Write(Define(item, { 0, 0, 0 }));
  this->File.Write(BeginBlock(Tag::StaticValues) + RecordHead(item.Data.Kind, item.Data.Count));
}

void Writer::BeginStep(double seconds)
{
  if (this->Times.empty())
  {
    this->File.Write(Block(Tag::DynamicData));
    this->FirstStep = this->File.Position();
  }
  this->Times.push_back(seconds);
  this->File.Write(Block(Tag::TimeStep));
  this->NextItem = 0;
}

void Writer::WriteDynamic(const Buffer<float>& values)
{
  const Item& item = this->Head.DynamicItems[this->NextItem];
  if (values.size() != static_cast<std::size_t>(item.Data.Count))
  {
    throw Error("expected ", item.Data.Count, " values of ", Quote(item.Name),
      " at every step, found ", values.size());
  }
  this->File.Write(RecordHead(Type::Float, values.size()));
  Statistics& range = this->Ranges[this->NextItem++];
  Buffer<float> stored(std::min(values.size(), ValuesAtOnce));
  for (std::size_t first = 0; first < values.size(); first += stored.size())
  {
    const std::size_t count = std::min(stored.size(), values.size() - first);
    const float* block = &values[first];
    if (range.Include(block, count))
    {
      std::replace_copy_if(
        block, block + count, stored.begin(), [](float value) { return std::isnan(value); },
        UsualDeletedFloat);
      block = stored.data();
    }
    this->File.WriteArray(block, count, Order);
  }
}

bool Writer::Statistics::Include(const float* values, std::size_t count)
{
  // Compilers take many values at once only if these are compared as integers.
  std::int32_t highest = Rank(this->Highest);
  std::int32_t lowest = Rank(this->Lowest);
  std::uint32_t deleted = 0;
  for (std::size_t at = 0; at < count; ++at)
  {
    const std::int32_t missing = std::isnan(values[at]) ? -1 : 0;
    const std::int32_t known = Rank(values[at]) & ~missing;
    highest = std::max(highest, known | (missing & INT32_MIN));
    lowest = std::min(lowest, known | (missing & INT32_MAX));
    deleted -= missing;
  }
  *this = { FromRank(highest), FromRank(lowest), this->Deleted + deleted };
  return deleted > 0;
}

double Writer::MeanInterval() const
{
  return this->Times.size() < 2
    ? 1
    : (this->Times.back() - this->Times.front()) / static_cast<double>(this->Times.size() - 1);
}

bool Writer::IsEquidistant() const
{
  // Other formats round their times to the millisecond, or to a float.
  const double interval = this->MeanInterval();
  const double rounding =
    1e-3 + std::numeric_limits<float>::epsilon() * (this->Times.back() - this->Times.front());
  for (std::size_t step = 0; step < this->Times.size(); ++step)
  {
    const double even = this->Times.front() + static_cast<double>(step) * interval;
    if (std::abs(this->Times[step] - even) > std::min(rounding, 1e-3 * interval))
    {
      return false;
    }
  }
  return true;
}

/// Moves the steps apart, from the last one back, to make room for their times.
void Writer::InsertTimes()
{
  constexpr std::size_t Growth = TimedStepBlockSize - BareStepBlockSize;
  const std::size_t steps = this->Times.size();
  const Offset size = (this->File.Position() - this->FirstStep) / steps;
  this->File.Write(std::string(Growth * steps, '\0'));
  this->File.Flush();
  const system::File written(this->File.StagedPath(), system::File::Mode::Read, this->File.Path());
  std::string records(size - BareStepBlockSize, '\0');
  for (std::size_t step = steps; step-- > 0;)
  {
    const Offset from = this->FirstStep + step * size;
    if (written.Read(from + BareStepBlockSize, records.size(), records.data()) < records.size())
    {
      throw Error("the file was cut short while it was written");
    }
    const Offset to = from + step * Growth;
    this->File.Overwrite(to, Block(Tag::TimeStep, Numbers<double>({ this->Times[step] })));
    this->File.Overwrite(to + TimedStepBlockSize, records);
  }
}

bool Writer::Finish()
{
  const bool equidistant = this->IsEquidistant();
  if (!equidistant)
  {
    this->InsertTimes();
  }
  this->File.Overwrite(0, this->EncodeHeader(equidistant));
  return equidistant;
}
}
