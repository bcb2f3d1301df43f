#include "Core/Reading/Members.h"

#include "Core/Base/Error.h"

namespace flexmesh
{
namespace
{
template <typename Key, typename Item>
class Matcher
{
public:
  void Add(const Key& key, const std::string& name, Item item)
  {
    const std::size_t position = this->Positions.emplace(key, this->Matches.size()).first->second;
    this->Matches.resize(this->Positions.size());
    this->Matches[position].first = name;
    this->Matches[position].second.push_back(std::move(item));
  }

  std::vector<std::vector<Item>> InAll(std::size_t count, const char* what, Context& context)
  {
    std::vector<std::vector<Item>> common;
    for (auto& [name, items] : this->Matches)
    {
      if (items.size() == count)
      {
        common.push_back(std::move(items));
      }
      else
      {
        context.Warn(Concat(
          "the ", what, ' ', Quote(name), " is left out, since some files of the group lack it"));
      }
    }
    return common;
  }

private:
  std::map<Key, std::size_t> Positions;
  std::vector<std::pair<std::string, std::vector<Item>>> Matches;
};
}

std::vector<PartInEach> CommonParts(const std::vector<Member>& members, Context& context)
{
  Matcher<std::string, const Part*> matcher;
  for (const Member& member : members)
  {
    for (const Part& part : member.Contents.Parts)
    {
      matcher.Add(part.Name, part.Name, &part);
    }
  }
  std::vector<PartInEach> common = matcher.InAll(members.size(), "part", context);
  if (common.empty())
  {
    throw Error(members.front().Path, ": the files of this group have no part in common");
  }
  return common;
}

std::vector<FieldInEach> CommonFields(const PartInEach& parts, Context& context)
{
  Matcher<std::pair<Association, std::string>, Field> matcher;
  for (const Part* part : parts)
  {
    for (const Field& field : part->Fields())
    {
      matcher.Add({ field.Where, field.Name }, field.Name, field);
    }
  }
  std::vector<FieldInEach> common = matcher.InAll(parts.size(), "array", context);
  for (const FieldInEach& fields : common)
  {
    for (const Field& field : fields)
    {
      if (field.Unit != fields.front().Unit || !field.Read != !fields.front().Read)
      {
        throw Error("the array ", Quote(field.Name),
          " differs in kind or unit between the files: ", Quote(fields.front().Unit), " and ",
          Quote(field.Unit));
      }
    }
  }
  return common;
}

std::vector<double> TimesFrom(const Member& origin, const Member& member)
{
  const std::optional<Instant>& zero = origin.Contents.Times.Reference;
  const std::optional<Instant>& own = member.Contents.Times.Reference;
  if (zero.has_value() != own.has_value() ||
    (zero && zero->GetCalendar() != own->GetCalendar() && !(zero->IsReal() && own->IsReal())))
  {
    throw Error(member.Path, ": its calendar is not that of ", origin.Path);
  }
  std::vector<double> times = member.Contents.Times.Seconds;
  for (double& time : times)
  {
    time += zero ? own->SecondsSince(*zero) : 0;
  }
  return times;
}
}
