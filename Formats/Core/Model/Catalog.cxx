#include "Core/Model/Catalog.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/PerSelection.h"

namespace flexmesh
{
std::optional<Step> TimeAxis::StepAt(double seconds) const
{
  const auto after = std::upper_bound(this->Seconds.begin(), this->Seconds.end(), seconds);
  if (after == this->Seconds.begin())
  {
    return std::nullopt;
  }
  return after - this->Seconds.begin() - 1;
}

Field Field::Constant(
  std::string name, Association where, Role purpose, std::function<Values(const Selection&)> read)
{
  Field field;
  field.Name = std::move(name);
  field.Where = where;
  field.Purpose = purpose;
  field.Read = [read = std::move(read)](Step, const Selection& which) { return read(which); };
  return field;
}

Field Field::Changing(std::string name, Association where, Reader read)
{
  Field field;
  field.Name = std::move(name);
  field.Where = where;
  field.ChangesWithTime = true;
  field.Read = std::move(read);
  return field;
}

Field Field::Global(std::string name, Role purpose, Values values)
{
  return Constant(std::move(name), Association::Global, purpose,
    [values = std::move(values)](const Selection&) { return values; });
}

std::string Part::Add(Field field)
{
  // VTK takes an empty name for none, and the ghost array's name for the ghost array.
  const std::string stem = Trim(field.Name).empty() ? "Unnamed" : OneLine(ToUtf8(field.Name));
  field.Name = stem;
  while (this->Find(field.Where, field.Name) != nullptr || field.Name == "vtkGhostType")
  {
    field.Name =
      Concat(stem, " (", ++this->Repeats[Concat(static_cast<int>(field.Where), stem)] + 1, ')');
  }
  this->Positions[{ field.Where, field.Name }] = this->List.size();
  this->List.push_back(std::move(field));
  return this->List.back().Name;
}

void Part::AddVector(
  std::string name, Association where, const std::vector<std::string>& components)
{
  Field vector;
  vector.Name = std::move(name);
  vector.Where = where;
  vector.IsVector = true;
  vector.JoinedFrom = components;
  vector.Unit = this->Find(where, components.front())->Unit;
  for (const std::string& component : components)
  {
    vector.ChangesWithTime |= this->Find(where, component)->ChangesWithTime;
  }
  this->Add(std::move(vector));
}

const Field* Part::Find(Association where, const std::string& name) const
{
  const auto found = this->Positions.find({ where, name });
  return found == this->Positions.end() ? nullptr : &this->List[found->second];
}

const Part& Catalog::GetPart(const std::string& name) const
{
  std::vector<std::string> known;
  for (const Part& part : this->Parts)
  {
    if (name.empty() || part.Name == name)
    {
      return part;
    }
    known.push_back(part.Name);
  }
  throw Error("there is no part ", Quote(name), "; the parts are ", QuoteAll(known));
}

Field Remap(Field field, std::function<Buffer<Index>()> sources)
{
  if (!field.Read)
  {
    return field;
  }
  // A rank keeps its share of the sources for the next step, since it lets go of the whole.
  const auto select = [sources = std::move(sources)](const Selection& which)
  { return Select(sources(), which); };
  field.Read = [read = std::move(field.Read), select, changes = field.ChangesWithTime,
                 shares = PerSelection<Buffer<Index>>(select)](Step step, const Selection& which)
  {
    return ReadGathered(changes ? shares.For(which) : select(which),
      [&](const Selection& wanted) { return read(step, wanted); });
  };
  return field;
}
}
