#include "Delphin/DataHeader.h"

#include "Core/Text/LineReader.h"
#include "Core/Text/TextWriter.h"
#include "Delphin/Signature.h"

#include <ctime>

namespace flexmesh::delphin
{
namespace
{
std::string ListOf(const Keywords& keywords)
{
  return Concat(keywords[0], ", ", keywords[1], " or ", keywords[2]);
}

/// A line of the form `KEYWORD = value`.
class Entry
{
public:
  explicit Entry(const Line& line)
    : Source(line)
    , Equals(line.Whole().find('='))
  {
    if (this->Equals == std::string_view::npos)
    {
      line.Fail("expected KEYWORD = value up to INDICES, found ", Quote(Trim(line.Whole())));
    }
  }

  std::string_view Keyword() const { return Trim(this->Source.Whole().substr(0, this->Equals)); }
  Offset ValueBegin() const { return this->Source.Begin() + this->Equals + 1; }
  std::string Text() const { return ToUtf8(this->Value()); }

  template <typename Enum>
  Enum Choice(const Keywords& keywords) const
  {
    const std::optional<int> found = FindKeyword(keywords, this->Value());
    if (!found)
    {
      this->Expected(ListOf(keywords));
    }
    return static_cast<Enum>(*found);
  }

  /// The specification shows a hash in hexadecimal, and Delphin writes it in decimal.
  template <typename T>
  T Number(T absent) const
  {
    std::string_view digits = this->Value();
    const bool isHexadecimal = EqualNoCase(digits.substr(0, 2), "0x");
    digits.remove_prefix(isHexadecimal ? 2 : 0);
    const char* const last = digits.data() + digits.size();
    T number = absent;
    const auto [end, failure] =
      std::from_chars(digits.data(), last, number, isHexadecimal ? 16 : 10);
    if (!digits.empty() && (failure != std::errc() || end != last))
    {
      this->Expected("an integer of 32 bits");
    }
    return number;
  }

private:
  std::string_view Value() const { return Trim(this->Source.Whole().substr(this->Equals + 1)); }

  [[noreturn]] void Expected(const std::string& what) const
  {
    this->Source.Fail(
      "expected ", what, " for ", this->Keyword(), ", found ", Quote(this->Value()));
  }

  Line Source;
  std::size_t Equals;
};

using H = StoredHeader&;
using E = const Entry&;

constexpr std::array<std::pair<const char*, void (*)(H, E)>, 11> EntryReaders = { {
  { "TYPE", [](H h, E e) { h.Type = e.Choice<OutputType>(OutputTypes); } },
  { "PROJECT_FILE", [](H h, E e) { h.ProjectFile = e.Text(); } },
  { "GEO_FILE", [](H h, E e) { h.GeoFile = e.Text(); } },
  { "GEO_FILE_HASH", [](H h, E e) { h.GeoFileHash = e.Number(std::uint32_t{ 0 }); } },
  { "QUANTITY", [](H h, E e) { h.Quantity = e.Text(); } },
  { "QUANTITY_KW", [](H h, E e) { h.QuantityKeyword = e.Text(); } },
  { "SPACE_TYPE", [](H h, E e) { h.InSpace = e.Choice<SpaceType>(SpaceTypes); } },
  { "TIME_TYPE", [](H h, E e) { h.InTime = e.Choice<TimeType>(TimeTypes); } },
  { "VALUE_UNIT", [](H h, E e) { h.ValueUnit = e.Text(); } },
  { "TIME_UNIT",
    [](H h, E e)
    {
      h.TimeUnit = e.Text();
      h.TimeUnitBegin = e.ValueBegin();
    } },
  { "START_YEAR", [](H h, E e) { h.StartYear = e.Number(NoStartYear); } },
} };

/// Where the line after the one with this byte begins.
Offset SkipLine(const TextFile& file, Offset at)
{
  constexpr std::size_t BlockSize = std::size_t{ 16 } << 10;
  for (Offset first = at; first < file.End(); first += BlockSize)
  {
    if (const std::size_t end = file.Bytes().Peek(first, BlockSize).find('\n'); end < BlockSize)
    {
      return first + end + 1;
    }
  }
  throw Error(file.Place(at), ": expected the rest of the header, but the file ends");
}

/// The line of INDICES may be megabytes long, so only its start is taken, into `start`.
Line NextHeaderLine(LineReader& lines, std::string& start)
{
  constexpr std::size_t StartSize = 32;
  start = lines.GetFile().Bytes().Peek(lines.Position(), StartSize);
  if (Trim(start.substr(0, start.find('='))) == "INDICES" && start.find('=') < start.find('\n'))
  {
    return { lines.GetFile(), start, lines.Position() };
  }
  const Line line = lines.Expect("INDICES");
  if (!line.IsTerminated())
  {
    line.Fail("expected the rest of the header, but the file ends");
  }
  return line;
}

StoredHeader ReadTextHeader(const TextFile& file)
{
  StoredHeader header;
  LineReader lines(file);
  lines.Expect("the signature");
  bool hasType = false;
  for (std::string start; header.StepsBegin == 0;)
  {
    const Entry entry(NextHeaderLine(lines, start));
    hasType |= EqualNoCase(entry.Keyword(), "TYPE");
    for (const auto& [keyword, read] : EntryReaders)
    {
      if (EqualNoCase(entry.Keyword(), keyword))
      {
        read(header, entry);
      }
    }
    if (EqualNoCase(entry.Keyword(), "INDICES"))
    {
      header.IndicesBegin = entry.ValueBegin();
      header.StepsBegin = SkipLine(file, header.IndicesBegin);
    }
  }
  if (!hasType)
  {
    throw Error(file.Place(header.IndicesBegin), ": expected TYPE before INDICES, found none");
  }
  return header;
}

template <typename Enum>
Enum ReadChoice(BinaryReader& reader, const Keywords& keywords, const char* what)
{
  const auto value = reader.Read<std::uint32_t>(what);
  if (value >= keywords.size())
  {
    reader.Fail("expected 0, 1 or 2 (", ListOf(keywords), ") for ", what, ", found ", value);
  }
  return static_cast<Enum>(value);
}

StoredHeader ReadBinaryHeader(const Input& input)
{
  BinaryReader reader(input, Order, SignatureSize);
  StoredHeader header;
  header.IsBinary = true;
  header.StepsBegin = reader.Read<std::uint32_t>("the offset of the first step");
  const auto valueCount = reader.Read<std::uint32_t>("the number of values");
  header.Type = ReadChoice<OutputType>(reader, OutputTypes, "TYPE");
  header.ProjectFile = ReadString(reader, "PROJECT_FILE");
  header.GeoFile = ReadString(reader, "GEO_FILE");
  header.GeoFileHash = reader.Read<std::uint32_t>("GEO_FILE_HASH");
  reader.Read<std::int64_t>("CREATED");
  header.Quantity = ReadString(reader, "QUANTITY");
  header.QuantityKeyword = ReadString(reader, "QUANTITY_KW");
  header.InSpace = ReadChoice<SpaceType>(reader, SpaceTypes, "SPACE_TYPE");
  header.InTime = ReadChoice<TimeType>(reader, TimeTypes, "TIME_TYPE");
  header.ValueUnit = ReadString(reader, "VALUE_UNIT");
  header.TimeUnitBegin = reader.Position();
  header.TimeUnit = ReadString(reader, "TIME_UNIT");
  header.StartYear = reader.Read<std::int32_t>("START_YEAR");
  header.IndicesBegin = reader.Position();
  const auto indexCount = reader.Read<std::uint32_t>("the number of INDICES");
  reader.Skip(indexCount, sizeof(std::uint32_t), "INDICES");
  if (header.StepsBegin != reader.Position() || valueCount != header.CountValues(indexCount))
  {
    throw Error(input.Place(SignatureSize), ": expected steps of ", header.CountValues(indexCount),
      " values from byte ", reader.Position(), ", as the header implies, found ", valueCount,
      " values from byte ", header.StepsBegin);
  }
  return header;
}

void WriteTextHeader(Output& output, const DataHeader& header, const Buffer<std::uint32_t>& indices)
{
  const auto start = [&](std::string keyword)
  {
    constexpr std::size_t KeywordWidth = 14;
    keyword.resize(KeywordWidth, ' ');
    output.Write(keyword + '=');
  };
  const auto write = [&](const char* keyword, const auto& value)
  {
    start(keyword);
    output.Write(Concat(' ', Trim(OneLine(Concat(value))), '\n'));
  };
  const std::time_t now = std::time(nullptr);
  write("TYPE", KeywordOf(OutputTypes, header.Type));
  write("PROJECT_FILE", header.ProjectFile);
  write("CREATED", std::ctime(&now));
  write("GEO_FILE", header.GeoFile);
  write("GEO_FILE_HASH", header.GeoFileHash);
  write("QUANTITY", header.Quantity);
  write("QUANTITY_KW", header.QuantityKeyword);
  write("SPACE_TYPE", KeywordOf(SpaceTypes, header.InSpace));
  write("TIME_TYPE", KeywordOf(TimeTypes, header.InTime));
  write("VALUE_UNIT", header.ValueUnit);
  write("TIME_UNIT", header.TimeUnit);
  write("START_YEAR", header.StartYear);
  start("INDICES");
  WriteEach(
    output, indices.size(), [&](TextWriter& text, std::size_t at) { text << ' ' << indices[at]; });
  output.Write("\n\n");
}

void WriteBinaryHeader(
  Output& output, const DataHeader& header, const Buffer<std::uint32_t>& indices)
{
  WriteUnsigned(output, 0);
  WriteUnsigned(output, header.CountValues(indices.size()));
  output.WriteValue(header.Type, Order);
  WriteString(output, header.ProjectFile);
  WriteString(output, header.GeoFile);
  WriteUnsigned(output, header.GeoFileHash);
  output.WriteValue<std::int64_t>(std::time(nullptr), Order);
  WriteString(output, header.Quantity);
  WriteString(output, header.QuantityKeyword);
  output.WriteValue(header.InSpace, Order);
  output.WriteValue(header.InTime, Order);
  WriteString(output, header.ValueUnit);
  WriteString(output, header.TimeUnit);
  output.WriteValue(header.StartYear, Order);
  WriteVector(output, indices);
  std::string stepsBegin(sizeof(std::uint32_t), '\0');
  Store(stepsBegin.data(), ToIndex(output.Position(), "bytes in the header"), Order);
  output.Overwrite(SignatureSize, stepsBegin);
}
}

std::optional<int> FindKeyword(const Keywords& keywords, std::string_view word)
{
  const auto* const found = std::find_if(keywords.begin(), keywords.end(),
    [word](const char* keyword) { return EqualNoCase(word, keyword); });
  return found == keywords.end() ? std::nullopt : std::optional<int>(found - keywords.begin());
}

std::optional<double> SecondsIn(std::string_view timeUnit)
{
  constexpr std::array<std::pair<std::string_view, double>, 6> Units = { { { "ms", 0.001 },
    { "s", 1 }, { "min", 60 }, { "h", 3600 }, { "d", SecondsPerDay }, { "a", SecondsInYear } } };
  for (const auto& [name, seconds] : Units)
  {
    if (name == timeUnit)
    {
      return seconds;
    }
  }
  return std::nullopt;
}

StoredHeader ReadDataHeader(const Input& input)
{
  const Signature signature = ReadSignature(input);
  if (signature.IsGeometry)
  {
    throw Error(input.Place(0), ": expected a data file, found a geometry file");
  }
  return signature.IsBinary ? ReadBinaryHeader(input) : ReadTextHeader(TextFile(input));
}

void WriteDataHeader(
  Output& output, const DataHeader& header, const Buffer<std::uint32_t>& indices, bool isBinary)
{
  output.Write(Encode({ false, isBinary }));
  (isBinary ? WriteBinaryHeader : WriteTextHeader)(output, header, indices);
}
}
