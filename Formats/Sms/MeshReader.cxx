#include "Sms/MeshReader.h"

#include "Core/Text/LineReader.h"
#include "Core/Text/TextBlocks.h"
#include "Sms/GeometryCards.h"

namespace flexmesh::sms
{
namespace
{
constexpr std::string_view MaterialCountCard = "NUM_MATERIALS_PER_ELEM";
constexpr std::array<std::string_view, 3> BlockStarts = { "BEGPARAMDEF", "BEG2DMBC", "BEGCURVE" };
constexpr std::array<std::string_view, 3> BlockEnds = { "ENDPARAMDEF", "END2DMBC", "ENDCURVE" };
constexpr std::array<std::string_view, 4> SolidCards = { "E4T", "E5P", "E6W", "E8H" };

template <typename Keywords>
bool IsAnyOf(std::string_view word, const Keywords& keywords)
{
  return std::any_of(keywords.begin(), keywords.end(),
    [&](std::string_view keyword) { return IsCard(word, keyword); });
}

bool IsNodeCard(std::string_view word)
{
  return IsCard(word, "ND");
}

bool IsElementCard(std::string_view word)
{
  return FindCard(ElementCards, word) != nullptr;
}

int ReadMaterialCount(Line& line)
{
  return line.Integer("the number of material columns", 0, MostMaterialColumns);
}

/// Checks the first card, and returns the number of material columns if that precedes the geometry.
std::optional<int> ReadHeader(const TextFile& file)
{
  LineReader lines(file);
  Line line = lines.Expect("MESH2D, the first card of a 2DM mesh");
  std::string_view word = line.Word();
  if (!IsCard(word, "MESH2D"))
  {
    line.Fail("expected MESH2D, the first card of a 2DM mesh, found ", Quote(word));
  }
  while (!IsNodeCard(word) && !IsElementCard(word) && lines.Next(line))
  {
    word = line.Word();
    if (IsCard(word, MaterialCountCard))
    {
      return ReadMaterialCount(line);
    }
  }
  return std::nullopt;
}

/// Reads the file again, since keeping the place of every card would slow down every good file.
std::string PlaceOfCard(const TextFile& file, bool (*isOfKind)(std::string_view), Index number)
{
  LineReader lines(file);
  Line line;
  while (lines.Next(line) && !(isOfKind(line.Word()) && number-- == 0))
  {
  }
  return file.Place(line.Begin());
}

class MeshReader
{
public:
  MeshReader(TextFile file, std::optional<int> materialColumns)
    : File(std::move(file))
    , MaterialColumns(materialColumns)
  {
  }

  void ReadCards()
  {
    CardCollector collector;
    std::vector<GeometryCards> stretches(CountWorkers());
    ForEachBlock(this->File, this->File.Begin(), this->File.End(),
      [&](Lines lines, Task& task)
      { this->ReadBlock(lines, task, stretches[task.Worker()], collector); });
    this->Cards = collector.Cards();
  }

  /// What the first NUM_MATERIALS_PER_ELEM card says, wherever it is.
  std::optional<int> DeclaredColumns() const { return this->Declared; }

  Mesh Finish()
  {
    ToIndex(this->Cards.Positions.size() / 3, "nodes");
    ToIndex(this->Cards.Nodes.size(), "nodes of elements");
    this->FinishNodes();
    this->FinishElements();
    this->Result.Strings = this->Strings.Finish(this->File, this->Result.Nodes);
    return std::move(this->Result);
  }

private:
  void ReadBlock(Lines lines, Task& task, GeometryCards& stretch, CardCollector& collector)
  {
    const auto size = static_cast<double>(std::max<std::size_t>(lines.Remainder().size(), 1));
    std::vector<Line> others = stretch.Read(lines, this->MaterialColumns);
    collector.Take(stretch, static_cast<double>(this->File.End() - lines.Position()) / size, task,
      [&]
      {
        for (Line& line : others)
        {
          this->ReadOtherCard(line);
        }
      });
  }

  void ReadOtherCard(Line& line)
  {
    const std::string_view word = line.Word();
    if (auto remark = Remark::Parse(line))
    {
      this->Result.Remarks.push_back(std::move(*remark));
    }
    else if (IsCard(word, "NS"))
    {
      this->Strings.Read(line);
    }
    else if (IsCard(word, "MESHNAME"))
    {
      this->Result.Name = ReadName(line);
    }
    else if (IsCard(word, MaterialCountCard))
    {
      this->Declared = this->Declared.value_or(ReadMaterialCount(line));
    }
    else if (IsAnyOf(word, SolidCards))
    {
      this->File.Bytes().GetContext().Warn(Concat(this->File.Bytes().Path(), ": the ", Quote(word),
        " elements are left out, since 3D meshes are not read"));
    }
    else if (this->InBlock || IsAnyOf(word, BlockStarts))
    {
      this->InBlock = !IsAnyOf(word, BlockEnds);
      this->Result.ModelCards.push_back({ std::string(Trim(line.Whole())), line.Begin() });
    }
  }

  void FinishNodes()
  {
    this->Result.Points = this->Cards.Positions;
    this->Result.Nodes = IdIndex(this->Cards.NodeIds);
    if (const auto repeat = this->Result.Nodes.FindRepeat())
    {
      throw Error(PlaceOfCard(this->File, IsNodeCard, *repeat), ": expected a new node id, found ",
        this->Cards.NodeIds[*repeat], " again");
    }
  }

  void FinishElements()
  {
    Cells& cells = this->Result.Topology;
    cells.Types = this->Cards.Types;
    cells.Offsets.Resize(cells.Types.size() + 1);
    std::array<Index, UINT8_MAX + 1> sizes{};
    for (const ElementCard& card : ElementCards)
    {
      sizes[static_cast<std::size_t>(card.Type)] = card.NodeCount;
    }
    Index offset = 0;
    std::transform(cells.Types.begin(), cells.Types.end(), cells.Offsets.begin() + 1,
      [&](CellType type) { return offset += sizes[static_cast<std::size_t>(type)]; });
    cells.Points = this->Cards.Nodes;
    this->FindPoints(cells);

    this->Result.Elements = IdIndex(this->Cards.ElementIds);
    if (this->Cards.HasMaterials)
    {
      this->Result.Materials = this->Cards.Materials;
    }
    for (Buffer<double>& column : this->Cards.Columns)
    {
      Pad(column, cells.Types.size());
      this->Result.Columns.push_back(column);
    }
  }

  /// Replaces each node id with that node's position.
  void FindPoints(Cells& cells) const
  {
    const auto find = [&](std::size_t begin, std::size_t end)
    {
      if (this->Result.Nodes.TryShift(cells.Points.data() + begin, end - begin))
      {
        return;
      }
      const Id* wide = this->Cards.WideNodes.data();
      for (std::size_t entry = begin; entry < end; ++entry)
      {
        const Id id = cells.Points[entry] == NoIndex ? *wide++ : cells.Points[entry];
        cells.Points[entry] = this->Result.Nodes.Find(id);
        if (cells.Points[entry] == NoIndex)
        {
          this->RefuseNode(cells, static_cast<Index>(entry), id);
        }
      }
    };
    if (this->Cards.WideNodes.empty())
    {
      ParallelFor(cells.Points.size(), find);
    }
    else
    {
      find(0, cells.Points.size());
    }
  }

  [[noreturn]] void RefuseNode(const Cells& cells, Index entry, Id id) const
  {
    const Index* const next = std::upper_bound(cells.Offsets.begin(), cells.Offsets.end(), entry);
    const auto cell = static_cast<Index>(next - cells.Offsets.begin() - 1);
    throw Error(PlaceOfCard(this->File, IsElementCard, cell), ": element ",
      this->Cards.ElementIds[cell], " names node ", id, ", which no ND card defines");
  }

  TextFile File;
  std::optional<int> MaterialColumns;
  std::optional<int> Declared;
  GeometryCards Cards;
  NodeStringReader Strings;
  bool InBlock = false;
  Mesh Result;
};
}

Mesh ReadMesh(const TextFile& file)
{
  const std::optional<int> columns = ReadHeader(file);
  MeshReader reader(file, columns);
  reader.ReadCards();
  if (reader.DeclaredColumns() != columns)
  {
    // The declaration came after the elements that it is about.
    reader = MeshReader(file, reader.DeclaredColumns());
    reader.ReadCards();
  }
  return reader.Finish();
}
}
