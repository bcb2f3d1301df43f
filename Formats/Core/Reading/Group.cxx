#include "Core/Reading/Group.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Reading/Piece.h"
#include "Core/Reading/Series.h"
#include "Core/Reading/Subdomains.h"

namespace flexmesh
{
namespace
{
template <typename T>
void Mix(std::size_t& hash, const Buffer<T>& values)
{
  const std::string_view bytes(
    reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
  hash = hash * 1000003 ^ std::hash<std::string_view>()(bytes);
}

/// Hashes of the default part: all of it but z, and z.
std::pair<std::size_t, std::size_t> Fingerprint(const Catalog& catalog)
{
  const Part& part = catalog.GetPart({});
  const Geometry geometry = part.Open();
  const Field* ids = part.Find(Association::Cell, arrays::ElementId);
  std::size_t plan = geometry.PointCount;
  std::size_t heights = 0;
  ForEachStretch(geometry, { 0, geometry.CellCount },
    [&](Index first, const Cells& cells)
    {
      Mix(plan, cells.Points);
      if (ids != nullptr)
      {
        Mix(plan, ids->Read(0, Range{ first, first + cells.Size() }).As<std::int64_t>());
      }
    });
  ForEachStretch({ 0, geometry.Moves ? 0 : geometry.PointCount },
    [&](Range range)
    {
      const Values points(geometry.ReadPoints(0, range), 3);
      for (const int axis : { 0, 1, 2 })
      {
        Mix(axis == 2 ? heights : plan, points.Component(axis).As<double>());
      }
    });
  return { plan, heights };
}
}

Catalog OpenGroup(const std::vector<std::string>& paths, Context& context, const OpenFile& open)
{
  if (paths.size() == 1)
  {
    return open(paths.front(), context);
  }
  std::vector<std::string> sorted = paths;
  std::sort(sorted.begin(), sorted.end(), NaturalLess);

  struct Run
  {
    std::vector<Member> Files;
    std::set<std::size_t> Heights;
  };
  std::vector<Run> runs;
  std::map<std::size_t, std::size_t> runOfPlan;
  for (const std::string& path : sorted)
  {
    Member member{ path, open(path, context) };
    const auto [plan, heights] = Fingerprint(member.Contents);
    context.DropCaches();
    const std::size_t run = runOfPlan.emplace(plan, runs.size()).first->second;
    runs.resize(runOfPlan.size());
    runs[run].Files.push_back(std::move(member));
    runs[run].Heights.insert(heights);
  }

  std::vector<Member> meshes;
  for (Run& run : runs)
  {
    const std::string path = run.Files.front().Path;
    meshes.push_back({ path, JoinSeries(std::move(run.Files), run.Heights.size() > 1, context) });
  }
  return JoinSubdomains(std::move(meshes), context);
}
}
