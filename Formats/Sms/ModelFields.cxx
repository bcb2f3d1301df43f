#include "Sms/ModelFields.h"

#include "Core/Model/ArrayNames.h"
#include "Sms/Notes.h"

namespace flexmesh::sms
{
namespace
{
/// A line of text defines an array as large as the mesh, so their number needs a bound.
constexpr std::size_t MostMeshArrays = 500;

/// The key in ParameterSet::Holders of each selected tuple.
using ReadKeys = std::function<Buffer<Id>(const Selection&)>;

/// A set of parameters with the tuples that it is shown on. It keeps its model alive.
struct Placed
{
  std::shared_ptr<const ParameterSet> Set;
  Association Where;
  std::vector<Part*> Parts;
  ReadKeys Keys;
};

bool IsNumeric(const Parameter& parameter)
{
  return parameter.Type != ParameterType::Text && parameter.Type != ParameterType::Option &&
    parameter.Type != ParameterType::Curve;
}

bool NamesCurves(const Parameter& parameter)
{
  return std::any_of(parameter.Assigned.begin(), parameter.Assigned.end(),
    [](const auto& assigned) { return !assigned.second.Text.empty(); });
}

/// `value(key)` for each key. It is asked once for a run of equal keys, as materials come in.
template <typename T, typename Value>
Buffer<T> MapKeys(const Buffer<Id>& keys, Value value)
{
  Buffer<T> values(keys.size());
  for (std::size_t at = 0; at < keys.size(); ++at)
  {
    values[at] = at > 0 && keys[at] == keys[at - 1] ? values[at - 1] : value(keys[at]);
  }
  return values;
}

Values TextsOf(const Buffer<Id>& keys, const std::map<Id, std::string>& textOfKey)
{
  std::vector<std::string> texts;
  std::map<Id, Index> choices;
  for (const auto& [key, text] : textOfKey)
  {
    choices[key] = static_cast<Index>(texts.size());
    texts.push_back(text);
  }
  return { std::move(texts),
    MapKeys<Index>(keys,
      [&](Id key)
      {
        const auto found = choices.find(key);
        return found == choices.end() ? NoIndex : found->second;
      }) };
}

Field TextField(
  std::string name, const Placed& place, std::function<std::map<Id, std::string>()> texts)
{
  return Field::Constant(std::move(name), place.Where, Role::Derived,
    [keys = place.Keys, texts = std::move(texts)](const Selection& which)
    { return TextsOf(keys(which), texts()); });
}

Field NumbersOf(const Placed& place, const Parameter& parameter)
{
  Field field = Field::Constant(Concat(place.Set->Name, ": ", parameter.Name), place.Where,
    Role::Structure,
    [set = place.Set, keys = place.Keys, &parameter](const Selection& which) -> Values
    {
      return MapKeys<double>(keys(which),
        [&](Id key) { return set->Holders.count(key) != 0 ? parameter.For(key).Number : Missing; });
    });
  field.Notes[FromModelNote] = "1";
  return field;
}

Field TextsOf(const Placed& place, const Parameter& parameter)
{
  return TextField(
    Concat(place.Set->Name, ": ", parameter.Name, IsNumeric(parameter) ? " curve" : ""), place,
    [set = place.Set, &parameter]
    {
      std::map<Id, std::string> texts;
      for (const Id holder : set->Holders)
      {
        texts[holder] = parameter.For(holder).Text;
      }
      return texts;
    });
}

class ModelFields
{
public:
  ModelFields(std::shared_ptr<const Model> model, Input source)
    : Contents(std::move(model))
    , Source(std::move(source))
  {
  }

  void PlaceGroups(const std::vector<Part*>& parts)
  {
    for (const auto& [id, group] : this->Contents->Groups)
    {
      this->Places.push_back({ { this->Contents, &group }, Association::Global, parts,
        [](const Selection&) { return Buffer<Id>{ 0 }; } });
    }
    for (const auto& [id, curve] : this->Contents->Curves)
    {
      Field field = Field::Global(curve.Name, Role::Structure, Values(curve.Points, 2));
      field.ComponentNames = { "X", "Y" };
      field.Notes[FromModelNote] = "1";
      this->Add(parts, field);
    }
    if (!this->Contents->Name.empty())
    {
      this->Add(parts,
        Field::Global("ModelName", Role::Derived, Values(std::vector{ this->Contents->Name })));
    }
  }

  void PlaceMaterials(const Cached<Mesh>& mesh, Part& elements)
  {
    const Placed place{ { this->Contents, &this->Contents->Materials }, Association::Cell,
      { &elements },
      [mesh](const Selection& which) { return Buffer<Id>::From(Select(mesh->Materials, which)); } };
    if (!this->Contents->MaterialNames.empty())
    {
      elements.Add(TextField(
        arrays::MaterialName, place, [model = this->Contents] { return model->MaterialNames; }));
    }
    this->Places.push_back(place);
  }

  void PlaceConditions(Entity kind, Association where, const std::vector<Part*>& parts)
  {
    std::map<Id, std::string> names;
    for (const auto& [key, condition] : this->Contents->Conditions)
    {
      if (key.first != kind || condition.Holders.empty())
      {
        continue;
      }
      this->Places.push_back({ { this->Contents, &condition }, where, parts, List<Id> });
      for (const Id holder : condition.Holders)
      {
        std::string& name = names[holder];
        name += Concat(name.empty() ? "" : ", ", condition.Name);
      }
    }
    if (!names.empty())
    {
      this->Add(parts, TextField("ConditionName", this->Places.back(), [names] { return names; }));
    }
  }

  /// Numbers come first, so that a text of the same name is the one to be renamed.
  void AddParameters()
  {
    for (const bool numbers : { true, false })
    {
      for (const Placed& place : this->Places)
      {
        for (const Parameter& parameter : place.Set->Parameters)
        {
          if (numbers ? IsNumeric(parameter) : !IsNumeric(parameter) || NamesCurves(parameter))
          {
            this->Add(
              place.Parts, numbers ? NumbersOf(place, parameter) : TextsOf(place, parameter));
          }
        }
      }
    }
  }

private:
  void Add(const std::vector<Part*>& parts, const Field& field)
  {
    if (field.Where != Association::Global && ++this->MeshArrays > MostMeshArrays)
    {
      this->Source.GetContext().Warn(Concat(this->Source.Path(), ": only the first ",
        MostMeshArrays, " parameters of materials and conditions become arrays"));
      return;
    }
    for (Part* const part : parts)
    {
      part->Add(field);
    }
  }

  std::shared_ptr<const Model> Contents;
  Input Source;
  std::vector<Placed> Places;
  std::size_t MeshArrays = 0;
};
}

void AddModelFields(const std::shared_ptr<const Model>& model, const Cached<Mesh>& mesh,
  const Input& source, Part& elements, Part& strings)
{
  ModelFields fields(model, source);
  fields.PlaceGroups({ &elements, &strings });
  if (!mesh->Materials.empty())
  {
    fields.PlaceMaterials(mesh, elements);
  }
  fields.PlaceConditions(Entity::Node, Association::Point, { &elements, &strings });
  fields.PlaceConditions(Entity::NodeString, Association::Cell, { &strings });
  fields.PlaceConditions(Entity::Element, Association::Cell, { &elements });
  fields.AddParameters();
}
}
