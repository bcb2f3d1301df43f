#include "Sms/FromFrame.h"

#include "Core/Model/ArrayNames.h"
#include "Core/Writing/Conform.h"
#include "Sms/Model.h"
#include "Sms/Notes.h"
#include "Sms/OpenBoundaries.h"

namespace flexmesh::sms
{
namespace
{
/// Follows the cells through ConformCells(). No array from VTK has a NUL in its name.
constexpr std::string_view SourceArray{ "\0source", 7 };

bool IsScalar(const Array* array)
{
  return array != nullptr && array->Data.IsScalar();
}

class MeshConverter
{
public:
  MeshConverter(Frame& frame, Context& context)
    : Source(frame)
    , Owner(context)
    , Passed(TakeCarried(frame, context))
  {
  }

  ConvertedMesh Convert()
  {
    this->TakeNodes();
    const bool showsOwnStrings = this->TakePolylines();
    this->TakeElements();
    this->TakeMaterials();
    if (!showsOwnStrings)
    {
      this->RestoreStrings();
    }
    this->AddOpenBoundaries();
    this->RestoreModel();
    this->Result.Name = this->Passed.MeshName;
    this->Result.Remarks = ToRemarks(this->Source.Map);
    return { std::move(this->Result), this->SourceCells, this->Passed.IsWindows1252 };
  }

private:
  /// Empty if the frame has no such array.
  Buffer<Id> PeekIds(Association where, const char* name) const
  {
    const Array* const array = this->Source.Find(where, name);
    return IsScalar(array) ? array->Data.As<Id>() : Buffer<Id>();
  }

  void TakeNodes()
  {
    RaiseToBedLevel(this->Source);
    RequireFinitePoints(this->Source);
    this->Result.Points = this->Source.Points;
    const Buffer<Id> given = this->PeekIds(Association::Point, arrays::NodeId);
    this->Result.Nodes =
      IdIndex(TakeIds(this->Source, Association::Point, arrays::NodeId, 0, INT64_MAX, this->Owner));
    this->KeepsNodeIds = given == this->Result.Nodes.Ids();
  }

  /// Returns whether they are the reader's node strings, which need not be restored then.
  bool TakePolylines()
  {
    const Cells cells = this->Source.Topology;
    this->SourceCells = List(Range{ 0, cells.Size() });
    if (std::find(cells.Types.begin(), cells.Types.end(), CellType::PolyLine) == cells.Types.end())
    {
      return false;
    }
    const Buffer<Id> numbers = this->PeekIds(Association::Cell, "NodeStringId");
    this->Source.Take(Association::Cell, "NodeStringId");
    const Values names =
      this->Source.Take(Association::Cell, "NodeStringName").value_or(Array()).Data;
    std::map<Id, const NodeString*> headers;
    for (const CarriedString& string : this->Passed.Strings)
    {
      headers[string.Header.Number] = &string.Header;
    }
    Selection elements;
    for (Index cell = 0; cell < cells.Size(); ++cell)
    {
      if (cells.Types[cell] != CellType::PolyLine)
      {
        elements.Add(cell);
      }
      else if (cells[cell].size() > 0)
      {
        const auto header = numbers.empty() ? headers.end() : headers.find(numbers[cell]);
        NodeString string = header == headers.end() ? NodeString() : *header->second;
        string.Name = names.IsText() ? names.Text(cell) : string.Name;
        string.Points = Buffer<Index>::From(cells[cell]);
        this->Result.Strings.push_back(std::move(string));
      }
    }
    this->SourceCells = List(elements);
    this->Source.Topology = cells.Select(elements);
    this->Source.GatherCellArrays(this->SourceCells);
    return !numbers.empty();
  }

  void TakeElements()
  {
    Array sources;
    sources.Name = SourceArray;
    sources.Where = Association::Cell;
    sources.Data = this->SourceCells;
    this->Source.Arrays.push_back(sources);
    std::vector<CellType> types(ElementCards.size());
    std::transform(ElementCards.begin(), ElementCards.end(), types.begin(),
      [](const ElementCard& card) { return card.Type; });
    ConformCells(this->Source, types, "a 2DM mesh", this->Owner);
    this->SourceCells =
      this->Source.Take(Association::Cell, SourceArray).value_or(sources).Data.As<Index>();

    // The format asks for this, but TUFLOW's own meshes are not so, and stay as they were.
    if (!this->Passed.IsFrom2dm)
    {
      MakeCounterClockwise(this->Source);
    }
    this->Result.Topology = this->Source.Topology;
    this->GivenElementIds = this->PeekIds(Association::Cell, arrays::ElementId);
    this->Result.Elements = IdIndex(
      TakeIds(this->Source, Association::Cell, arrays::ElementId, 0, INT64_MAX, this->Owner));
  }

  void TakeMaterials()
  {
    this->Result.Materials =
      TakeCodes(this->Source, Association::Cell, arrays::MaterialId, 1, this->Owner);
    for (std::size_t column = 0; column + 1 < MostMaterialColumns; ++column)
    {
      const Array* const array = this->Source.Find(Association::Cell, MaterialColumnName(column));
      if (!IsScalar(array))
      {
        return;
      }
      this->Result.Columns.push_back(array->Data.As<double>());
      this->Source.Take(Association::Cell, MaterialColumnName(column));
    }
  }

  using PointsByPlace = std::map<std::pair<double, double>, Index>;

  /// The points at the places that carried strings pass through.
  PointsByPlace FindPlaces() const
  {
    PointsByPlace places;
    for (const CarriedString& string : this->Passed.Strings)
    {
      for (std::size_t at = 0; at < string.Positions.size(); at += 2)
      {
        places[{ string.Positions[at], string.Positions[at + 1] }] = NoIndex;
      }
    }
    const Buffer<double>& xyz = this->Result.Points;
    for (std::size_t at = 0; !places.empty() && at < xyz.size(); at += 3)
    {
      if (const auto place = places.find({ xyz[at], xyz[at + 1] }); place != places.end())
      {
        place->second = static_cast<Index>(at / 3);
      }
    }
    return places;
  }

  void RestoreStrings()
  {
    PointsByPlace places = this->KeepsNodeIds ? PointsByPlace() : this->FindPlaces();
    std::vector<NodeString> restored;
    for (const CarriedString& carried : this->Passed.Strings)
    {
      NodeString string = carried.Header;
      for (std::size_t node = 0; node < carried.NodeIds.size(); ++node)
      {
        string.Points.Append(this->KeepsNodeIds
            ? this->Result.Nodes.Find(carried.NodeIds[node])
            : places[{ carried.Positions[2 * node], carried.Positions[2 * node + 1] }]);
      }
      if (string.Points.empty() ||
        std::count(string.Points.begin(), string.Points.end(), NoIndex) > 0)
      {
        this->Owner.Warn(
          Concat("node string ", string.Key(), string.Name.empty() ? "" : ' ' + Quote(string.Name),
            " is left out, since the input lacks some of its nodes"));
      }
      else
      {
        restored.push_back(std::move(string));
      }
    }
    this->Result.Strings.insert(this->Result.Strings.begin(), restored.begin(), restored.end());
  }

  void AddOpenBoundaries()
  {
    const Array* const codes = this->Source.Find(Association::Point, arrays::BoundaryCode);
    if (this->Result.Strings.empty() && IsScalar(codes))
    {
      this->Result.Strings =
        TraceOpenBoundaries(this->Result.Topology, codes->Data.As<std::int32_t>());
    }
  }

  /// Numbers the strings as they will be read, and returns the new key for each old one.
  std::map<Id, Id> RenumberStrings()
  {
    std::vector<NodeString> before;
    for (const CarriedString& string : this->Passed.Strings)
    {
      before.push_back(string.Header);
    }
    std::vector<NodeString>& strings = this->Result.Strings;
    std::map<Id, Index> positionOfNumber;
    for (Index position = 0; position < static_cast<Index>(strings.size()); ++position)
    {
      positionOfNumber.emplace(std::exchange(strings[position].Number, position + 1), position);
    }
    const std::map<Id, Index> after = IndexByKey(strings);
    std::map<Id, Id> keys;
    for (const auto& [key, old] : IndexByKey(before))
    {
      const auto now = positionOfNumber.find(before[old].Number);
      if (now != positionOfNumber.end() && after.at(strings[now->second].Key()) == now->second)
      {
        keys.emplace(key, strings[now->second].Key());
      }
    }
    return keys;
  }

  /// What the node, string or element with an old id is called now. An element may have been split.
  std::vector<Id> Successors(
    Entity kind, Id id, const std::map<Id, Id>& strings, const IdIndex& elements) const
  {
    std::vector<Id> ids;
    if (kind == Entity::Node && this->KeepsNodeIds && this->Result.Nodes.Find(id) != NoIndex)
    {
      ids.push_back(id);
    }
    if (const auto found = strings.find(id); kind == Entity::NodeString && found != strings.end())
    {
      ids.push_back(found->second);
    }
    for (const Index element :
      kind == Entity::Element ? elements.FindAll(id) : std::vector<Index>())
    {
      ids.push_back(this->Result.Elements.Ids()[element]);
    }
    return ids;
  }

  void RestoreModel()
  {
    const std::map<Id, Id> strings = this->RenumberStrings();
    const IdIndex elements(this->Passed.ModelCards.empty() ? Buffer<Id>() : this->GivenElementIds);
    std::size_t lost = 0;
    for (const std::string& card : this->Passed.ModelCards)
    {
      const std::vector<std::string> words = SplitWords(card);
      const bool assigns = words.size() > 2 && IsCard(words[0], "BC_VAL");
      const std::optional<Entity> kind = assigns ? ParseEntity(words[1]) : std::nullopt;
      const std::optional<Id> id = assigns ? ParseInteger(words[2]) : std::nullopt;
      if (!kind || !id)
      {
        this->Result.ModelCards.push_back({ card });
        continue;
      }
      // Nothing before the id has a digit or a sign.
      const std::size_t at = card.find(words[2]);
      const std::vector<Id> successors = this->Successors(*kind, *id, strings, elements);
      for (const Id successor : successors)
      {
        this->Result.ModelCards.push_back(
          { std::string(card).replace(at, words[2].size(), Concat(successor)) });
      }
      lost += successors.empty() ? 1 : 0;
    }
    if (lost > 0)
    {
      this->Owner.Warn(Concat(lost, " of the BC_VAL cards ", lost == 1 ? "is" : "are",
        " left out: their nodes, node strings or elements are gone, or have lost their ids"));
    }
  }

  Frame& Source;
  Context& Owner;
  Carried Passed;
  Mesh Result;
  Buffer<Index> SourceCells;
  Buffer<Id> GivenElementIds;
  bool KeepsNodeIds = false;
};
}

ConvertedMesh MeshFromFrame(Frame& frame, Context& context)
{
  return MeshConverter(frame, context).Convert();
}
}
