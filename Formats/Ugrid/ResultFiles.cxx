#include "Ugrid/ResultFiles.h"

namespace flexmesh::ugrid
{
namespace
{
/// The steps of a quantity that one file holds.
struct Stretch
{
  std::shared_ptr<const TimeAxis> Times;
  Field::Reader Read;
};

bool Changes(const Results& results)
{
  return std::any_of(results.Quantities.begin(), results.Quantities.end(),
    [](const Quantity& quantity) { return quantity.Rows.ChangesWithTime; });
}

Results ReadResultFile(
  const std::string& path, const File& meshFile, const std::vector<Mesh>& meshes)
{
  Results results = FindResults(File(path, meshFile.GetContext()), meshFile, meshes);
  if (results.Quantities.empty())
  {
    std::vector<std::string> names;
    for (const Mesh& mesh : meshes)
    {
      for (const Mesh::Elements& elements : mesh.AtLocation)
      {
        if (elements.Along != nullptr)
        {
          names.push_back(elements.Along->Name);
        }
      }
    }
    throw Error(path, ": found no values along any of the mesh's dimensions, ", QuoteAll(names));
  }
  return results;
}

/// Counts the times of all files from the reference of the first, and returns their union.
TimeAxis JoinTimes(std::vector<Results>& files)
{
  TimeAxis joined;
  for (Results& file : files)
  {
    if (!Changes(file))
    {
      continue;
    }
    joined.Reference = joined.Reference ? joined.Reference : file.Times.Reference;
    const std::optional<Instant> own = file.Times.Reference
      ? file.Times.Reference->In(joined.Reference->GetCalendar())
      : std::nullopt;
    const double shift = own ? own->SecondsSince(*joined.Reference) : 0;
    for (double& seconds : file.Times.Seconds)
    {
      joined.Seconds.push_back(seconds += shift);
    }
  }
  std::sort(joined.Seconds.begin(), joined.Seconds.end());
  joined.Seconds.erase(
    std::unique(joined.Seconds.begin(), joined.Seconds.end()), joined.Seconds.end());
  return joined;
}

Field::Reader ReadStretches(std::vector<Stretch> stretches, std::shared_ptr<const TimeAxis> joined)
{
  return [stretches = std::move(stretches), joined = std::move(joined)](
           Step step, const Selection& which)
  {
    for (auto stretch = stretches.rbegin(); stretch != stretches.rend(); ++stretch)
    {
      if (const std::optional<Step> own = stretch->Times->StepAt(joined->Seconds[step]))
      {
        return stretch->Read(*own, which);
      }
    }
    return stretches.front().Read(0, {}).Gather(Buffer<Index>(which.Size(), NoIndex));
  };
}
}

Results ReadResults(const File& meshFile, const std::vector<Mesh>& meshes,
  const std::vector<std::string>& resultFiles)
{
  std::vector<Results> files{ FindResults(meshFile, meshFile, meshes) };
  if (resultFiles.empty())
  {
    return std::move(files.front());
  }
  for (const std::string& path : resultFiles)
  {
    files.push_back(ReadResultFile(path, meshFile, meshes));
  }
  Results all{ {}, JoinTimes(files) };
  const auto startOf = [](const Results& file)
  { return Changes(file) ? file.Times.Seconds.front() : std::numeric_limits<double>::lowest(); };
  std::stable_sort(files.begin(), files.end(),
    [&](const Results& left, const Results& right) { return startOf(left) < startOf(right); });

  std::map<std::tuple<std::string, std::size_t, Location, int>, std::size_t> latest;
  std::map<std::size_t, std::vector<Stretch>> stretches;
  for (const Results& file : files)
  {
    const auto times = std::make_shared<const TimeAxis>(file.Times);
    for (const Quantity& quantity : file.Quantities)
    {
      if (!quantity.Rows.ChangesWithTime)
      {
        all.Quantities.push_back(quantity);
        continue;
      }
      const auto [entry, isNew] = latest.try_emplace(
        { quantity.Rows.Name, quantity.OnMesh, quantity.Where, quantity.Components });
      // A restarted run may repeat its last step. Any further overlap is another run.
      const TimeAxis* before = isNew ? nullptr : stretches[entry->second].back().Times.get();
      if (isNew || times->Seconds.front() < before->Seconds.back() ||
        times->Seconds == before->Seconds)
      {
        entry->second = all.Quantities.size();
        all.Quantities.push_back(quantity);
      }
      stretches[entry->second].push_back({ times, quantity.Rows.Read });
    }
  }
  const auto joined = std::make_shared<const TimeAxis>(all.Times);
  for (auto& [position, list] : stretches)
  {
    all.Quantities[position].Rows.Read = ReadStretches(std::move(list), joined);
  }
  return all;
}
}
