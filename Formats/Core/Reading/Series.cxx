#include "Core/Reading/Series.h"

#include "Core/Base/Error.h"

namespace flexmesh
{
namespace
{
/// Which file has a step of the series.
class Schedule
{
public:
  void AddFile(Step first) { this->Firsts.push_back(first); }

  std::pair<std::size_t, Step> Find(Step step) const
  {
    const auto first = std::upper_bound(this->Firsts.begin(), this->Firsts.end(), step) - 1;
    return { first - this->Firsts.begin(), step - *first };
  }

private:
  std::vector<Step> Firsts;
};

void SortByStart(std::vector<Member>& members)
{
  std::map<double, Member> byStart;
  for (const Member& member : members)
  {
    const std::vector<double> times = TimesFrom(members.front(), member);
    if (times.empty())
    {
      throw Error(member.Path, ": it has the mesh of another file of the group, but no time steps");
    }
    if (const auto [other, isNew] = byStart.emplace(times.front(), member); !isNew)
    {
      throw Error(member.Path, ": it has the mesh and the start time of ", other->second.Path,
        ", so it is neither a subdomain nor a later run; open the files one by one");
    }
  }
  std::transform(byStart.begin(), byStart.end(), members.begin(),
    [](auto& entry) { return std::move(entry.second); });
}

Part JoinPart(
  const PartInEach& parts, const Schedule& schedule, bool heightsDiffer, Context& context)
{
  std::vector<Lazy<Geometry>> geometries;
  for (const Part* part : parts)
  {
    geometries.emplace_back(part->Open);
  }
  Part joined;
  joined.Name = parts.front()->Name;
  joined.OwnedCells = parts.front()->OwnedCells;
  joined.Open = [=, name = joined.Name]
  {
    Geometry geometry = *geometries.front();
    for (const Lazy<Geometry>& other : geometries)
    {
      if (other->PointCount != geometry.PointCount || other->CellCount != geometry.CellCount)
      {
        throw Error("the part ", Quote(name), " has ", geometry.CellCount,
          " cells in one file of the group and ", other->CellCount, " in another");
      }
    }
    geometry.Moves |= heightsDiffer;
    geometry.ReadPoints = [=](Step step, const Selection& which)
    {
      const auto [file, own] = schedule.Find(step);
      return geometries[file]->ReadPoints(own, which);
    };
    return geometry;
  };
  for (const FieldInEach& fields : CommonFields(parts, context))
  {
    Field field = fields.front();
    // What is constant within a file may still differ from one to the next.
    field.ChangesWithTime |= field.Purpose == Role::Result || field.Purpose == Role::Derived ||
      (field.Purpose == Role::Elevation && heightsDiffer);
    if (field.Read && field.ChangesWithTime)
    {
      field.Read = [=](Step step, const Selection& which)
      {
        const auto [file, own] = schedule.Find(step);
        return fields[file].Read(own, which);
      };
    }
    else if (field.Read)
    {
      field.Read = [read = field.Read](Step, const Selection& which) { return read(0, which); };
    }
    joined.Add(std::move(field));
  }
  return joined;
}
}

Catalog JoinSeries(std::vector<Member> members, bool heightsDiffer, Context& context)
{
  if (members.size() == 1)
  {
    return std::move(members.front().Contents);
  }
  SortByStart(members);
  Catalog joined = members.front().Contents;
  std::vector<double>& seconds = joined.Times.Seconds;
  seconds.clear();
  Schedule schedule;
  for (const Member& member : members)
  {
    const std::vector<double> times = TimesFrom(members.front(), member);
    const auto overlap = std::lower_bound(seconds.begin(), seconds.end(), times.front());
    // A restart begins with the last step of the run before it, which is no news.
    if (overlap != seconds.end() && seconds.back() != times.front())
    {
      context.Warn(Concat(member.Path, ": it starts before the previous file ends, and replaces ",
        seconds.end() - overlap, " of that one's time steps"));
    }
    seconds.erase(overlap, seconds.end());
    schedule.AddFile(seconds.size());
    seconds.insert(seconds.end(), times.begin(), times.end());
  }
  joined.Parts.clear();
  for (const PartInEach& parts : CommonParts(members, context))
  {
    joined.Parts.push_back(JoinPart(parts, schedule, heightsDiffer, context));
  }
  return joined;
}
}
