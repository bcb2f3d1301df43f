#include "Core/Text/TextBlocks.h"
#include "Delphin/GeometryFile.h"

namespace flexmesh::delphin
{
namespace
{
/// Lines of one table within one block.
struct Stretch
{
  /// Set if the table begins here.
  std::optional<std::string> Name;
  Offset Begin = 0;
  Offset End = 0;
  std::size_t LineCount = 0;
};

struct TextTable
{
  Offset Begin = 0;
  std::vector<Chunk> Chunks;
};

bool TakeTableKeyword(Line& line)
{
  const char initial = line.Whole()[line.Position() - line.Begin()];
  return (initial == 'T' || initial == 't') && EqualNoCase(Line(line).Word(), "TABLE") &&
    !line.Word().empty();
}

std::vector<Stretch> FindStretches(Lines lines)
{
  const std::string_view text = lines.Remainder();
  if (const std::optional<std::size_t> rows = CountRows(text))
  {
    return { { std::nullopt, lines.Position(), lines.Position() + text.size(), *rows } };
  }
  std::vector<Stretch> stretches{ { std::nullopt, lines.Position() } };
  for (Line line; lines.Next(line);)
  {
    if (TakeTableKeyword(line))
    {
      stretches.push_back({ std::string(line.Word()), line.End() });
      continue;
    }
    stretches.back().End = line.End();
    ++stretches.back().LineCount;
  }
  return stretches;
}

/// Where the tables are. They may come in any order.
class TableIndex
{
public:
  explicit TableIndex(TextFile file)
    : File(std::move(file))
  {
    ForEachBlock(this->File, this->File.Begin(), this->File.End(),
      [this](Lines lines, Task& task)
      {
        const std::vector<Stretch> stretches = FindStretches(lines);
        task.InOrder(
          [&]
          {
            for (const Stretch& stretch : stretches)
            {
              this->Add(stretch);
            }
          });
      });
    if (!this->Preamble.Chunks.empty() && this->Preamble.Chunks.back().Records.End > 1)
    {
      throw Error(this->File.Place(this->File.Begin()),
        ": expected TABLE on the line after the signature, found other text");
    }
  }

  /// An empty table if there is none of that name.
  TextTable Take(const char* name)
  {
    auto found = this->Tables.extract(ToLower(name));
    return found ? std::move(found.mapped()) : TextTable{};
  }

  TextTable Require(const char* name)
  {
    TextTable table = this->Take(name);
    if (table.Chunks.empty())
    {
      throw Error(this->File.Place(table.Begin != 0 ? table.Begin : this->File.End()),
        ": expected the lines of TABLE ", name, ", found none");
    }
    return table;
  }

  void WarnOfTheRest() const
  {
    for (const auto& [name, table] : this->Tables)
    {
      this->File.Bytes().GetContext().Warn(
        Concat(this->File.Bytes().Path(), ": the unknown table ", Quote(name), " is passed over"));
    }
  }

private:
  void Add(const Stretch& stretch)
  {
    if (stretch.Name)
    {
      const auto [entry, isNew] =
        this->Tables.emplace(ToLower(*stretch.Name), TextTable{ stretch.Begin - 1, {} });
      if (!isNew)
      {
        throw Error(this->File.Place(stretch.Begin - 1), ": expected each table once, found ",
          Quote(*stretch.Name), " again");
      }
      this->Current = &entry->second;
    }
    if (stretch.LineCount > 0)
    {
      std::vector<Chunk>& chunks = this->Current->Chunks;
      const Index first = chunks.empty() ? 0 : chunks.back().Records.End;
      chunks.push_back({ stretch.Begin, stretch.End,
        { first, ToIndex(first + stretch.LineCount, "lines in a table") } });
    }
  }

  TextFile File;
  std::map<std::string, TextTable> Tables;
  TextTable Preamble;
  TextTable* Current = &this->Preamble;
};

void ForEachLineOf(
  const TextFile& file, const std::vector<Chunk>& chunks, const std::function<void(Line&)>& parse)
{
  for (const Chunk& chunk : chunks)
  {
    const std::string text = file.Bytes().Peek(chunk.Begin, chunk.End - chunk.Begin);
    Lines lines(file, text, chunk.Begin);
    for (Line line; lines.Next(line);)
    {
      parse(line);
    }
  }
}

Material ReadMaterial(Line& line)
{
  const std::uint32_t id = line.Integer("a material id", 0U, UINT32_MAX);
  const std::uint32_t colour = line.Integer("a colour", 0U, UINT32_MAX);
  // The specification quotes the name, and Delphin does not.
  std::string_view name = line.Rest();
  if (name.size() >= 2 && name.front() == '"' && name.back() == '"')
  {
    name = name.substr(1, name.size() - 2);
  }
  return { id, colour, ToUtf8(name) };
}

GridSizes ReadSizes(const TextFile& file, const TextTable& table)
{
  GridSizes sizes;
  if (const Index lines = table.Chunks.back().Records.End; lines != 3)
  {
    throw Error(file.Place(table.Begin), ": expected 3 lines in TABLE GRID, found ", lines);
  }
  int axis = AxisX;
  ForEachLineOf(file, table.Chunks,
    [&](Line& line)
    {
      while (axis <= AxisZ && !line.AtEnd())
      {
        sizes[axis].push_back(line.Real(SizeNames[axis]));
      }
      ++axis;
    });
  return sizes;
}

template <int Axes>
void ReadRecord(Row& row, Centres centres, const char* kind, Record& record)
{
  constexpr std::array<const char*, 3> Coordinates = { "x", "y", "z" };
  record.Begin = row.Position();
  record.Centre = {};
  record.Position = {};
  record.Number = row.Integer("the record's number", 0U, UINT32_MAX);
  for (int axis = 0; axis < Axes; ++axis)
  {
    if (centres == Centres::Read || !row.Skip())
    {
      record.Centre[axis] = row.Real(Coordinates[axis]);
    }
  }
  for (int axis = 0; axis < Axes; ++axis)
  {
    record.Position[axis] = row.Integer(PositionNames[axis], 0U, UINT32_MAX);
  }
  record.Kind = row.Integer(kind, 0U, UINT32_MAX);
  row.ExpectEnd(kind);
}

template <int Axes>
[[gnu::flatten]] void ReadRecords(
  const Lines& lines, Centres centres, const char* kind, Record* next, Record* end)
{
  ForEachRowIn(lines,
    [&](Row& row)
    {
      if (!row.AtEnd())
      {
        ReadRecord<Axes>(row, centres, kind, *next++);
      }
      return next != end;
    });
  if (next != end)
  {
    throw Error(lines.GetFile().Place(lines.Position()), ": the file changed while it was read");
  }
}

/// With one layer Delphin leaves out z and the layer, while the specification's examples have them.
int CountAxes(const TextFile& file, const std::vector<Chunk>& chunks, const GridSizes& sizes)
{
  constexpr int FullFields = 8;
  if (sizes[AxisZ].size() > 1 || chunks.empty())
  {
    return 3;
  }
  int fields = 0;
  ForEachRow(file, chunks.front().Begin, 1, "records",
    [&](Row& row, std::size_t)
    {
      while (fields < FullFields && row.Skip())
      {
        ++fields;
      }
    });
  return fields == FullFields ? 3 : 2;
}

StoredTable OpenTable(
  const TextFile& file, TextTable table, const GridSizes& sizes, const char* kind)
{
  const int axes = CountAxes(file, table.Chunks, sizes);
  return { std::move(table.Chunks),
    [file, axes, kind](const Chunk& chunk, std::string_view text, Centres centres, Record* records)
    {
      (axes == 3 ? ReadRecords<3> : ReadRecords<2>)({ file, text, chunk.Begin }, centres, kind,
        records, records + chunk.Records.Size());
    } };
}
}

GeometryFile OpenTextGeometry(const Input& input)
{
  const TextFile file(input, '#');
  TableIndex tables(file);
  std::vector<Material> materials;
  ForEachLineOf(file, tables.Require("MATERIALS").Chunks,
    [&](Line& line) { materials.push_back(ReadMaterial(line)); });
  const TextTable grid = tables.Require("GRID");
  const GridSizes sizes = ReadSizes(file, grid);
  StoredTable elements = OpenTable(file, tables.Require("ELEMENT_GEOMETRY"), sizes, "a material");
  StoredTable sides = OpenTable(file, tables.Take("SIDES_GEOMETRY"), sizes, "a direction");
  tables.WarnOfTheRest();
  return { file.Bytes(), [file](Offset offset) { return file.Place(offset); }, std::move(materials),
    sizes, grid.Begin, std::move(elements), std::move(sides) };
}
}
