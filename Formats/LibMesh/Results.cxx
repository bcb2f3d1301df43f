#include "LibMesh/Results.h"

#include "Core/Base/Strings.h"
#include "Core/Model/PerSelection.h"
#include "LibMesh/Recipe.h"

namespace flexmesh::libmesh
{
namespace
{
using Meaning = Family::Meaning;

std::string Describe(const Variable& variable)
{
  const std::string name = FamilyOf(variable.Family).Name;
  return Concat(Quote(variable.Name), " (",
    name.empty() ? Concat("family ", variable.Family) : name, ", order ", variable.Order, ')');
}

/// The files of one run, which all have the same variables.
class Series
{
public:
  Series(std::vector<std::string> paths, Cached<Mesh> mesh, ValueOrder order, Context& context)
    : Paths(std::move(paths))
    , Grid(std::move(mesh))
    , Owner(context)
    , Current(context, [] { return std::make_shared<Loaded>(); })
  {
    SolutionFile first(this->Paths.front(), context);
    this->Systems = first.Systems();
    this->Interleaved = first.IsInterleaved();
    for (std::size_t system = 0; system < this->Systems.size(); ++system)
    {
      this->Survey(system);
      this->Layouts.emplace_back(context,
        [this, system, order]
        { return LayOut(*this->Grid, this->Systems[system], this->Interleaved, order); });
    }
    first.CheckFirstLength(this->Expected);
    for (Step step = 1; step < this->Paths.size(); ++step)
    {
      this->Open(step).CheckFirstLength(this->Expected);
    }
  }

  Series(const Series&) = delete;
  Series& operator=(const Series&) = delete;

  struct Shown
  {
    std::size_t InSystem;
    std::size_t Position;
    Association Where;
  };

  const std::vector<Shown>& ShownVariables() const { return this->List; }
  const System& SystemOf(const Shown& shown) const { return this->Systems[shown.InSystem]; }

  const Variable& VariableOf(const Shown& shown) const
  {
    return this->SystemOf(shown).Variables[shown.Position];
  }

  Recipe MakeRecipe(const Shown& shown, const Selection& which) const
  {
    const Slots& slots = (*this->Layouts[shown.InSystem])[shown.Position];
    if (shown.Where == Association::Global)
    {
      return Recipe::ForScalars(slots);
    }
    const auto make = shown.Where == Association::Point ? Recipe::ForNodes : Recipe::ForElements;
    return make(*this->Grid, this->VariableOf(shown), slots, which);
  }

  SolutionFile& FileAt(Step step) const
  {
    Loaded& loaded = **this->Current;
    if (loaded.At != step)
    {
      loaded = {};
      loaded.File.emplace(this->Open(step)).FindVectors(this->Expected);
      loaded.At = step;
    }
    return *loaded.File;
  }

private:
  struct Loaded
  {
    std::optional<Step> At;
    std::optional<SolutionFile> File;
  };

  /// Works out the length of a system, and which of its variables can be shown.
  void Survey(std::size_t index)
  {
    const System& system = this->Systems[index];
    std::uint64_t length = 0;
    std::vector<int> orders;
    for (const Variable& variable : system.Variables)
    {
      const std::optional<Slots> slots = CountValues(*this->Grid, variable);
      if (!slots)
      {
        this->SkipSystem(system, variable);
        this->Expected.emplace_back();
        return;
      }
      length += slots->Total();
      orders.push_back(slots->HighestOrder);
    }
    this->Expected.emplace_back(length);
    for (std::size_t position = 0; position < orders.size(); ++position)
    {
      if (const auto where = this->PlaceOf(system.Variables[position], orders[position]))
      {
        this->List.push_back({ index, position, *where });
      }
    }
  }

  void SkipSystem(const System& system, const Variable& cause) const
  {
    std::vector<std::string> names;
    names.reserve(system.Variables.size());
    for (const Variable& variable : system.Variables)
    {
      names.push_back(variable.Name);
    }
    this->Owner.Warn(Concat(this->Paths.front(), ": system ", Quote(system.Name), " with ",
      QuoteAll(names), " is not shown: it is not known where the values of ", Describe(cause),
      " lie on this mesh"));
  }

  std::optional<Association> PlaceOf(const Variable& variable, int highestOrder) const
  {
    const auto warn = [&](const char* fate)
    { this->Owner.Warn(Concat(this->Paths.front(), ": variable ", Describe(variable), fate)); };
    const Meaning meaning = FamilyOf(variable.Family).Values;
    if (meaning == Meaning::Other || (meaning == Meaning::Polynomial && highestOrder > 0))
    {
      warn(" is not shown: it is stored as coefficients, not as values");
      return std::nullopt;
    }
    if (meaning == Meaning::Discontinuous)
    {
      warn(" is shown as the mean of each element's values");
    }
    if (meaning == Meaning::Scalar)
    {
      return Association::Global;
    }
    return meaning == Meaning::Nodal ? Association::Point : Association::Cell;
  }

  SolutionFile Open(Step step) const
  {
    SolutionFile file(this->Paths[step], this->Owner);
    if (file.Systems() != this->Systems || file.IsInterleaved() != this->Interleaved)
    {
      throw Error(this->Paths[step], ": expected the systems, variables and version of ",
        this->Paths.front(), ", found others");
    }
    return file;
  }

  std::vector<std::string> Paths;
  Cached<Mesh> Grid;
  Context& Owner;
  std::vector<System> Systems;
  bool Interleaved = false;
  Lengths Expected;
  std::vector<Shown> List;
  std::vector<Cached<std::vector<Slots>>> Layouts;
  Cached<std::shared_ptr<Loaded>> Current;
};
}

std::vector<Field> OpenResults(const std::vector<std::string>& paths, const Cached<Mesh>& mesh,
  ValueOrder order, Context& context)
{
  const auto series = std::make_shared<const Series>(paths, mesh, order, context);
  std::map<std::string, int> uses;
  for (const Series::Shown& shown : series->ShownVariables())
  {
    ++uses[series->VariableOf(shown).Name];
  }
  std::vector<Field> fields;
  for (const Series::Shown& shown : series->ShownVariables())
  {
    const Variable& variable = series->VariableOf(shown);
    const std::string prefix = uses[variable.Name] > 1 ? series->SystemOf(shown).Name + ' ' : "";
    const PerSelection<Recipe> recipes(
      [series, shown](const Selection& which) { return series->MakeRecipe(shown, which); });
    Field field = Field::Changing(prefix + variable.Name, shown.Where,
      [series, shown, recipes](Step step, const Selection& which)
      {
        // The file comes first, since the lengths in it vouch for the size of the layout.
        SolutionFile& file = series->FileAt(step);
        const Recipe& recipe = recipes.For(which);
        return recipe.Apply(file.ReadVector(shown.InSystem, recipe.Pages()));
      });
    field.IsVector = FamilyOf(variable.Family).IsVector;
    fields.push_back(std::move(field));
  }
  return fields;
}

void JoinComponents(Part& part)
{
  const std::vector<Field> fields = part.Fields();
  for (const Field& field : fields)
  {
    if (field.Where == Association::Global || !EndsWith(ToLower(field.Name), "x"))
    {
      continue;
    }
    std::vector<std::string> components;
    for (std::string name = field.Name; components.size() < 3; ++name.back())
    {
      const Field* const component = part.Find(field.Where, name);
      if (component == nullptr || component->IsVector || component->Purpose != Role::Result)
      {
        break;
      }
      components.push_back(name);
    }
    const std::size_t stem = field.Name.find_last_not_of("_ -", field.Name.size() - 2) + 1;
    if (components.size() > 1 && field.Name.size() > 1 && stem > 0)
    {
      part.AddVector(field.Name.substr(0, stem), field.Where, components);
    }
  }
}
}
