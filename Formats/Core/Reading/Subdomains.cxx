#include "Core/Reading/Subdomains.h"

#include "Core/Base/Error.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Reading/Piece.h"

#include <array>
#include <cmath>
#include <cstring>
#include <unordered_map>

namespace flexmesh
{
namespace
{
/// An id, x, y and z, as bits.
using Key = std::array<std::int64_t, 4>;

struct HashKey
{
  std::size_t operator()(const Key& key) const
  {
    return std::hash<std::string_view>()({ reinterpret_cast<const char*>(&key), sizeof(key) });
  }
};

using VisitKey = std::function<void(Index, const Key&)>;

/// For each item whose key an item of an earlier file has: that item. `starts` has the first item
/// of each file, and the total. A first pass finds the few keys that may repeat, at two bytes an
/// item.
std::unordered_map<Index, Index> FindRepeats(
  const std::vector<Index>& starts, const std::function<void(const VisitKey&)>& forEachKey)
{
  const auto slots =
    static_cast<Index>(std::min<std::int64_t>(8LL * starts.back() + 1, LargestIndex));
  const auto slotOf = [&](const Key& key) { return static_cast<Index>(HashKey()(key) % slots); };
  IndexSet once(slots);
  IndexSet twice(slots);
  forEachKey([&](Index, const Key& key)
    { (once.Contains(slotOf(key)) ? twice : once).Insert(slotOf(key)); });

  std::unordered_map<Key, Index, HashKey> firsts;
  std::unordered_map<Index, Index> repeats;
  forEachKey(
    [&](Index item, const Key& key)
    {
      const Index first =
        twice.Contains(slotOf(key)) ? firsts.emplace(key, item).first->second : item;
      if (first != item && *std::upper_bound(starts.begin(), starts.end(), first) <= item)
      {
        repeats.emplace(item, first);
      }
    });
  return repeats;
}

/// One part of all files. Its points are those of one file after another; cells use the first of
/// the points that a seam repeats, and so the others drop out as unused.
class JoinedMesh
{
public:
  explicit JoinedMesh(const std::vector<Part>& parts)
  {
    for (const Part& part : parts)
    {
      this->Files.push_back(part.Open());
      this->PointStarts.push_back(ToIndex(
        static_cast<std::uint64_t>(this->PointStarts.back()) + this->Files.back().PointCount,
        "points"));
    }
    this->Repeats = FindRepeats(
      this->PointStarts, [&](const VisitKey& visit) { this->ForEachPoint(parts, visit); });
    this->OnSeam = IndexSet(this->PointStarts.back());
    for (const auto& [repeat, first] : this->Repeats)
    {
      this->OnSeam.Insert(repeat);
      this->OnSeam.Insert(first);
    }
    std::map<std::vector<Index>, std::size_t> seamCells;
    for (std::size_t file = 0; file < parts.size(); ++file)
    {
      this->Kept.push_back(
        parts[file].OwnedCells ? parts[file].OwnedCells() : this->NewCells(file, seamCells));
      this->CellStarts.push_back(ToIndex(
        static_cast<std::uint64_t>(this->CellStarts.back()) + this->Kept.back().Size(), "cells"));
    }
  }

  Index Count(Association where) const { return this->StartsOf(where).back(); }

  bool Moves() const { return this->Files.front().Moves; }

  /// Joins what `read(file, selection)` gives for each file that has some of the selection.
  Values Read(Association where, const Selection& which,
    const std::function<Values(std::size_t, const Selection&)>& read) const
  {
    std::vector<Values> parts;
    for (std::size_t file = 0; file < this->Files.size(); ++file)
    {
      const Selection own = this->InFile(where, file, which);
      if (own.Size() > 0)
      {
        parts.push_back(read(file, own));
      }
    }
    return parts.empty() ? read(0, {}) : Values::Concatenate(parts);
  }

  Buffer<double> ReadPoints(Step step, const Selection& which) const
  {
    return this
      ->Read(Association::Point, which,
        [&](std::size_t file, const Selection& own)
        { return Values(this->Files[file].ReadPoints(step, own), 3); })
      .As<double>();
  }

  Cells ReadCells(Range range) const
  {
    Cells cells;
    for (std::size_t file = 0; file < this->Files.size(); ++file)
    {
      const Selection own = this->InFile(Association::Cell, file, range);
      if (own.Size() > 0)
      {
        ForEachStretch(this->Files[file], { own.Runs().front().Begin, own.Runs().back().End },
          [&](Index first, const Cells& stretch)
          {
            cells.Append(
              this->Renumber(file, stretch.Select(own.Within({ first, first + stretch.Size() }))));
          });
      }
    }
    return cells;
  }

  Index NextCut(Index cell) const
  {
    const std::size_t file =
      std::upper_bound(this->CellStarts.begin(), this->CellStarts.end(), cell) -
      this->CellStarts.begin() - 1;
    const Geometry& geometry = this->Files[file];
    const Index start = this->CellStarts[file];
    return geometry.NextCut && this->Kept[file].IsAll(geometry.CellCount)
      ? start + geometry.NextCut(cell - start)
      : cell;
  }

private:
  const std::vector<Index>& StartsOf(Association where) const
  {
    return where == Association::Point ? this->PointStarts : this->CellStarts;
  }

  Selection InFile(Association where, std::size_t file, const Selection& which) const
  {
    const std::vector<Index>& starts = this->StartsOf(where);
    const Selection inside = which.Within({ starts[file], starts[file + 1] });
    return where == Association::Point || inside.Size() == 0 ? inside
                                                             : this->Kept[file].Pick(inside);
  }

  void ForEachPoint(const std::vector<Part>& parts, const VisitKey& visit) const
  {
    for (std::size_t file = 0; file < parts.size(); ++file)
    {
      const Field* field = parts[file].Find(Association::Point, arrays::NodeId);
      ForEachStretch({ 0, this->Files[file].PointCount },
        [&](Range range)
        {
          const Buffer<double> xyz = this->Files[file].ReadPoints(0, range);
          const auto ids = field ? field->Read(0, range).As<std::int64_t>()
                                 : Buffer<std::int64_t>(range.Size(), 0);
          for (Index point = 0; point < range.Size(); ++point)
          {
            // Two subdomains may have worked out the z of a moving node with other rounding.
            Key key{ ids[point] };
            std::memcpy(&key[1], &xyz[std::size_t{ 3 } * point], (field ? 2 : 3) * sizeof(double));
            visit(this->PointStarts[file] + range.Begin + point, key);
          }
        });
    }
  }

  Cells Renumber(std::size_t file, Cells cells) const
  {
    cells.Points = cells.Points.Clone();
    for (Index& point : cells.Points)
    {
      point += this->PointStarts[file];
      const auto repeat =
        this->OnSeam.Contains(point) ? this->Repeats.find(point) : this->Repeats.end();
      point = repeat == this->Repeats.end() ? point : repeat->second;
    }
    return cells;
  }

  /// The cells of a file that no earlier one has.
  Selection NewCells(std::size_t file, std::map<std::vector<Index>, std::size_t>& seamCells) const
  {
    const auto isNew = [&](CellPoints points)
    {
      if (!std::all_of(
            points.begin(), points.end(), [&](Index p) { return this->OnSeam.Contains(p); }))
      {
        return true;
      }
      std::vector<Index> sorted(points.begin(), points.end());
      std::sort(sorted.begin(), sorted.end());
      return seamCells.emplace(sorted, file).first->second == file;
    };
    Selection kept;
    ForEachStretch(this->Files[file], { 0, this->Files[file].CellCount },
      [&](Index first, const Cells& stretch)
      {
        const Cells cells = this->Renumber(file, stretch);
        for (Index cell = 0; cell < cells.Size(); ++cell)
        {
          if (isNew(cells[cell]))
          {
            kept.Add(first + cell);
          }
        }
      });
    return kept;
  }

  std::vector<Geometry> Files;
  std::vector<Selection> Kept;
  std::vector<Index> PointStarts{ 0 };
  std::vector<Index> CellStarts{ 0 };
  std::unordered_map<Index, Index> Repeats;
  IndexSet OnSeam{ 0 };
};

Part JoinPart(const PartInEach& parts, Context& context)
{
  std::vector<Part> copies;
  for (const Part* part : parts)
  {
    copies.push_back(*part);
  }
  const Lazy<JoinedMesh> mesh([copies] { return JoinedMesh(copies); });

  Part joined;
  joined.Name = parts.front()->Name;
  joined.Open = [mesh]
  {
    Geometry geometry;
    geometry.PointCount = mesh->Count(Association::Point);
    geometry.CellCount = mesh->Count(Association::Cell);
    geometry.ReadCells = [mesh](Range range) { return mesh->ReadCells(range); };
    geometry.ReadPoints = [mesh](Step step, const Selection& which)
    { return mesh->ReadPoints(step, which); };
    geometry.NextCut = [mesh](Index cell) { return mesh->NextCut(cell); };
    geometry.Moves = mesh->Moves();
    geometry.KeepsUnusedPoints = false;
    return geometry;
  };
  for (const FieldInEach& fields : CommonFields(parts, context))
  {
    Field field = fields.front();
    if (field.Read && field.Where != Association::Global)
    {
      field.Read = [mesh, fields](Step step, const Selection& which)
      {
        return mesh->Read(fields.front().Where, which,
          [&](std::size_t file, const Selection& own) { return fields[file].Read(step, own); });
      };
    }
    joined.Add(std::move(field));
  }
  return joined;
}

[[noreturn]] void Refuse(const std::vector<Member>& members, const std::string& reason)
{
  throw Error(members.front().Path, ": the ", members.size(),
    " meshes of this group differ, so they are not one time series, and they are not the "
    "subdomains of one run: ",
    reason, "; open the files one by one");
}

void CheckOwnership(const std::vector<Member>& members)
{
  if (std::all_of(members.begin(), members.end(),
        [](const Member& member) { return bool(member.Contents.GetPart({}).OwnedCells); }))
  {
    return;
  }
  std::vector<Index> starts{ 0 };
  for (const Member& member : members)
  {
    const Part& part = member.Contents.GetPart({});
    if (!part.Find(Association::Point, arrays::NodeId) ||
      !part.Find(Association::Cell, arrays::ElementId))
    {
      Refuse(members, "they do not say which cells each one owns");
    }
    starts.push_back(
      ToIndex(static_cast<std::uint64_t>(starts.back()) + part.Open().CellCount, "cells"));
  }
  const auto forEachId = [&](const VisitKey& visit)
  {
    for (std::size_t file = 0; file < members.size(); ++file)
    {
      const Field* ids =
        members[file].Contents.GetPart({}).Find(Association::Cell, arrays::ElementId);
      Index cell = starts[file];
      ForEachStretch({ 0, starts[file + 1] - starts[file] },
        [&](Range range)
        {
          for (const std::int64_t id : ids->Read(0, range).As<std::int64_t>())
          {
            visit(cell++, { id });
          }
        });
    }
  };
  if (const std::size_t count = FindRepeats(starts, forEachId).size(); count > 0)
  {
    Refuse(members, Concat(count, " element ids are repeated"));
  }
}

/// The steps that all have. Some ranks of a running model may be a step ahead.
std::size_t CountCommonSteps(const std::vector<Member>& members, Context& context)
{
  const std::vector<double>& first = members.front().Contents.Times.Seconds;
  std::size_t common = first.size();
  for (const Member& member : members)
  {
    const std::vector<double> times = TimesFrom(members.front(), member);
    common = std::min(common, times.size());
    if (!std::equal(times.begin(), times.begin() + common, first.begin(),
          [](double a, double b) { return std::abs(a - b) <= 1e-6; }))
    {
      Refuse(members, Concat("the times of ", member.Path, " differ"));
    }
    if (times.size() != first.size())
    {
      context.Warn(Concat(member.Path, ": it has ", times.size(), " time steps and ",
        members.front().Path, " has ", first.size(), "; only the common steps are shown"));
    }
  }
  return common;
}
}

Catalog JoinSubdomains(std::vector<Member> members, Context& context)
{
  if (members.size() == 1)
  {
    return std::move(members.front().Contents);
  }
  CheckOwnership(members);
  Catalog joined = members.front().Contents;
  joined.Times.Seconds.resize(CountCommonSteps(members, context));
  joined.Parts.clear();
  for (const PartInEach& parts : CommonParts(members, context))
  {
    joined.Parts.push_back(JoinPart(parts, context));
  }
  return joined;
}
}
