#include "Sms/Model.h"

namespace flexmesh::sms
{
namespace
{
class ModelReader
{
public:
  ModelReader(const TextFile& file, const Mesh& mesh)
    : File(file)
    , Source(mesh)
    , Strings(IndexByKey(mesh.Strings))
  {
    this->Result.Materials.Name = "Material";
  }

  Model Read()
  {
    // Values name curves that come after them.
    this->ReadCards({
      { "GM", &ModelReader::ReadModelName },
      { "BEG2DMBC", &ModelReader::BeginValues },
      { "END2DMBC", &ModelReader::EndValues },
      { "GP", &ModelReader::ReadGroup },
      { "GP_DEF", &ModelReader::DefineGlobal },
      { "BC", &ModelReader::ReadCondition },
      { "BC_DEF", &ModelReader::DefineForCondition },
      { "MAT", &ModelReader::ReadMaterial },
      { "MAT_DEF", &ModelReader::DefineForMaterials },
      { "XYS", &ModelReader::ReadCurve },
    });
    this->ReadCards({
      { "GP_VAL", &ModelReader::AssignGlobal },
      { "MAT_VAL", &ModelReader::AssignToMaterial },
      { "BC_VAL", &ModelReader::AssignCondition },
    });
    return std::move(this->Result);
  }

private:
  struct Card
  {
    std::string_view Keyword;
    void (ModelReader::*Read)(Line&);
  };

  void ReadCards(const std::vector<Card>& cards)
  {
    for (this->Next = 0; this->Next < this->Source.ModelCards.size();)
    {
      Line line = this->LineAt(this->Next++);
      if (const Card* const card = FindCard(cards, line.Word()))
      {
        try
        {
          (this->*card->Read)(line);
        }
        catch (const Error& error)
        {
          this->File.Bytes().GetContext().Warn(
            Concat(error.what(), "; this ", card->Keyword, " card is skipped"));
        }
      }
    }
  }

  Line LineAt(std::size_t position) const
  {
    const ModelCard& card = this->Source.ModelCards[position];
    return { this->File, card.Text, card.Start };
  }

  void ReadModelName(Line& line) { this->Result.Name = ReadName(line); }
  void BeginValues(Line& /*line*/) { this->AmongValues = true; }
  void EndValues(Line& /*line*/) { this->AmongValues = false; }

  void ReadGroup(Line& line)
  {
    // Among the values, GP is the older form's assignment.
    if (!this->AmongValues)
    {
      ParameterSet& group = this->Result.Groups[line.Integer("group id")];
      group.Name = ReadName(line);
      group.Holders = { 0 };
    }
  }

  void ReadCondition(Line& line)
  {
    this->CurrentKind.reset();
    const auto kind = static_cast<Entity>(line.Integer("the kind of entity", 0, 2));
    std::string name = ReadName(line);
    this->Result.Conditions[{ kind, line.Integer("condition id") }].Name = std::move(name);
    this->CurrentKind = kind;
  }

  void ReadMaterial(Line& line)
  {
    const Id id = line.Integer("material id");
    this->Result.MaterialNames[id] = ReadName(line);
    this->Result.Materials.Holders.insert(id);
  }

  void ReadCurve(Line& line)
  {
    const Id id = line.Integer("curve id");
    const Id count = line.Integer("the number of points");
    const std::string name = ReadName(line);
    Curve curve{ Concat("Curve ", id, name.empty() ? "" : ": ", name), {} };
    for (; this->Next < this->Source.ModelCards.size(); ++this->Next)
    {
      Line point = this->LineAt(this->Next);
      if (double x = 0; point.TryReal(x))
      {
        curve.Points.Append(x);
        curve.Points.Append(point.Real("the y of a curve's point"));
      }
      else if (!point.AtEnd())
      {
        break;
      }
    }
    if (static_cast<Id>(curve.Points.size() / 2) != count)
    {
      line.Fail("expected ", count, " points of curve ", id, ", found ", curve.Points.size() / 2);
    }
    this->Result.Curves[id] = std::move(curve);
  }

  void DefineGlobal(Line& line)
  {
    const Id group = line.Integer("group id");
    Define(line, this->GetGroup(line, group), group);
  }

  void DefineForMaterials(Line& line)
  {
    Define(line, this->Result.Materials, line.Integer("group id"));
  }

  void DefineForCondition(Line& line)
  {
    if (!this->CurrentKind)
    {
      line.Fail("expected a BC card before this one");
    }
    const Id condition = line.Integer("condition id");
    Define(line, this->GetCondition(line, *this->CurrentKind, condition), condition);
  }

  static void Define(Line& line, ParameterSet& set, Id owner)
  {
    const Id id = line.Integer("parameter id");
    Parameter parameter;
    parameter.Name = ReadName(line);
    parameter.Type = static_cast<ParameterType>(line.Integer("a parameter type", 0, 6));
    if (parameter.Type == ParameterType::Text || parameter.Type == ParameterType::Option)
    {
      parameter.Default.Text = line.Text();
    }
    else if (parameter.Type != ParameterType::Curve)
    {
      parameter.Default.Number = line.Real("the default");
    }
    if (parameter.Type == ParameterType::RealOrCurve)
    {
      line.Real("the minimum");
      line.Real("the maximum");
      parameter.Default.Number = IsCard(line.Word(), "CURVE") ? Missing : parameter.Default.Number;
    }
    if (!set.Positions.emplace(std::pair(owner, id), set.Parameters.size()).second)
    {
      line.Fail("expected a new parameter id, found ", id, " again");
    }
    set.Parameters.push_back(std::move(parameter));
  }

  void AssignGlobal(Line& line)
  {
    const Id group = line.Integer("group id");
    this->Assign(line, this->GetGroup(line, group), group, 0);
  }

  void AssignToMaterial(Line& line)
  {
    const Id material = line.Integer("material id");
    if (this->Result.MaterialNames.count(material) == 0)
    {
      line.Fail("no MAT card defines material ", material);
    }
    this->Assign(line, this->Result.Materials, line.Integer("group id"), material);
  }

  void AssignCondition(Line& line)
  {
    const std::string_view letter = line.Word();
    const std::optional<Entity> kind = ParseEntity(letter);
    if (!kind)
    {
      line.Fail("expected N, S or E, found ", Quote(letter));
    }
    const Index holder = this->FindEntity(line, *kind, line.Integer("the entity's id"));
    const Id condition = line.Integer("condition id");
    this->Assign(line, this->GetCondition(line, *kind, condition), condition, holder);
  }

  void Assign(Line& line, ParameterSet& set, Id owner, Id holder) const
  {
    const Id id = line.Integer("parameter id");
    const auto position = set.Positions.find({ owner, id });
    if (position == set.Positions.end())
    {
      line.Fail(Quote(set.Name), " has no definition of parameter ", id);
    }
    Parameter& parameter = set.Parameters[position->second];
    parameter.Assigned[holder] = this->ReadSetting(line, parameter.Type);
    set.Holders.insert(holder);
  }

  Setting ReadSetting(Line& line, ParameterType type) const
  {
    if (type == ParameterType::Text || type == ParameterType::Option)
    {
      return { Missing, line.Text() };
    }
    Line ahead = line;
    const std::string_view form = ahead.Word();
    if (IsCard(form, "VALUE") || IsCard(form, "CURVE"))
    {
      line = ahead;
    }
    if (type != ParameterType::Curve && !IsCard(form, "CURVE"))
    {
      return { line.Real("the value"), {} };
    }
    const Id id = line.Integer("curve id");
    const auto curve = this->Result.Curves.find(id);
    if (curve != this->Result.Curves.end())
    {
      return { Missing, curve->second.Name };
    }
    return { Missing, id < 0 ? "" : Concat("Curve ", id) };
  }

  Index FindEntity(const Line& line, Entity kind, Id id) const
  {
    constexpr std::array<const char*, 3> Names = { "node", "node string", "element" };
    Index position = NoIndex;
    if (kind != Entity::NodeString)
    {
      position = (kind == Entity::Node ? this->Source.Nodes : this->Source.Elements).Find(id);
    }
    else if (const auto found = this->Strings.find(id); found != this->Strings.end())
    {
      position = found->second;
    }
    if (position == NoIndex)
    {
      line.Fail("the mesh has no ", Names[static_cast<std::size_t>(kind)], ' ', id);
    }
    return position;
  }

  ParameterSet& GetGroup(const Line& line, Id id)
  {
    const auto found = this->Result.Groups.find(id);
    if (found == this->Result.Groups.end())
    {
      line.Fail("no GP card defines group ", id);
    }
    return found->second;
  }

  ParameterSet& GetCondition(const Line& line, Entity kind, Id id)
  {
    const auto found = this->Result.Conditions.find({ kind, id });
    if (found == this->Result.Conditions.end())
    {
      line.Fail("no BC card defines condition ", id, " for this kind of entity");
    }
    return found->second;
  }

  const TextFile& File;
  const Mesh& Source;
  std::map<Id, Index> Strings;
  std::size_t Next = 0;
  bool AmongValues = false;
  std::optional<Entity> CurrentKind;
  Model Result;
};
}

const Setting& Parameter::For(Id holder) const
{
  const auto found = this->Assigned.find(holder);
  return found == this->Assigned.end() ? this->Default : found->second;
}

std::optional<Entity> ParseEntity(std::string_view letter)
{
  constexpr std::array<std::string_view, 3> Letters = { "N", "S", "E" };
  for (std::size_t kind = 0; kind < Letters.size(); ++kind)
  {
    if (IsCard(letter, Letters[kind]))
    {
      return static_cast<Entity>(kind);
    }
  }
  return std::nullopt;
}

Model ReadModel(const TextFile& file, const Mesh& mesh)
{
  return ModelReader(file, mesh).Read();
}
}
