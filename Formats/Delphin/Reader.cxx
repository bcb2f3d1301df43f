#include "Delphin/Reader.h"

#include "Core/Reading/Group.h"
#include "Delphin/Notes.h"
#include "Delphin/Parts.h"
#include "Delphin/Signature.h"

namespace flexmesh::delphin
{
namespace
{
/// A geometry, which may be absent, and some outputs on it.
struct Run
{
  SharedConstruction Geometry;
  std::vector<Quantity> Quantities;
  bool StartsWithSides = false;
};

void AddOutput(Run& run, const Input& input, const StoredHeader& header)
{
  if (run.Geometry && header.GeoFileHash != 0)
  {
    run.Geometry->StartHash();
  }
  const auto file = std::make_shared<const DataFile>(input, header, run.Geometry.get());
  if (file->Seconds().empty())
  {
    input.GetContext().Warn(input.Path() + ": the file has no steps yet");
    return;
  }
  run.Quantities.push_back({ ArrayNameOf(input.Path(), header), file, run.Geometry, nullptr });
}

/// A fault in a file of this run is an Error. A file that may be of another run is left out.
void AddIfOfRun(Run& run, const std::string& path, Context& context)
{
  std::optional<StoredHeader> header;
  try
  {
    const Input input(path, context);
    header = ReadDataHeader(input);
    if (NamesGeometry(path, *header, run.Geometry->Path()))
    {
      AddOutput(run, input, *header);
    }
  }
  catch (const Error& error)
  {
    if (header && !HashDiffers(*header, *run.Geometry))
    {
      throw;
    }
    context.Warn(Concat(error.what(), "; the file is left out",
      header ? ", since its hash is that of another geometry" : ""));
  }
}

Run OpenGeometry(const std::string& path, Context& context)
{
  Run run{ std::make_shared<const Construction>(path, context), {} };
  for (const std::string& candidate : DataFilesBeside(path))
  {
    AddIfOfRun(run, candidate, context);
  }
  return run;
}

/// Empty for an output that needs none and names none.
std::string GeometryPathOf(const Input& input, const DataHeader& header)
{
  if (header.GeoFile.empty())
  {
    if (header.IsOnCells())
    {
      throw Error(input.Path(), ": expected GEO_FILE for a ", KeywordOf(OutputTypes, header.Type),
        " output, found none");
    }
    return {};
  }
  const std::optional<std::string> found = FindGeometry(input.Path(), header);
  if (!found)
  {
    throw Error(input.Path(), ": expected the geometry file ", Quote(header.GeoFile),
      " in the same folder, but it is missing");
  }
  return *found;
}

/// Nothing unless all are data files of the same geometry.
std::optional<Run> OpenOutputs(const std::vector<std::string>& paths, Context& context)
{
  std::vector<std::pair<Input, StoredHeader>> outputs;
  std::set<std::string> geometries;
  for (const std::string& path : paths)
  {
    const Input input(path, context);
    if (ReadSignature(input).IsGeometry)
    {
      return std::nullopt;
    }
    outputs.emplace_back(input, ReadDataHeader(input));
    geometries.insert(GeometryPathOf(input, outputs.back().second));
  }
  if (geometries.size() != 1)
  {
    return std::nullopt;
  }
  const std::string& geometry = *geometries.begin();
  Run run{ geometry.empty() ? nullptr : std::make_shared<const Construction>(geometry, context), {},
    true };
  for (const auto& [input, header] : outputs)
  {
    AddOutput(run, input, header);
    run.StartsWithSides &= header.Type == OutputType::Flux;
  }
  return run;
}

/// Whether the files are stretches of time of one and the same output.
bool FollowEachOther(const std::vector<Quantity>& quantities)
{
  const auto breaksOff = [](const Quantity& a, const Quantity& b)
  {
    const auto kind = [](const DataHeader& h)
    { return std::tie(h.Type, h.Quantity, h.InSpace, h.InTime, h.ValueUnit); };
    const auto start = [](const Quantity& q)
    { return std::pair(q.Header().StartYear, q.File->Seconds().front()); };
    return kind(a.Header()) != kind(b.Header()) || start(a) == start(b) ||
      a.File->ReadIndices() != b.File->ReadIndices();
  };
  return quantities.size() > 1 &&
    std::adjacent_find(quantities.begin(), quantities.end(), breaksOff) == quantities.end();
}

Attributes NotesOf(const Run& run)
{
  Attributes notes;
  const Grid& grid = run.Geometry->GetGrid();
  NoteMaterials(run.Geometry->Materials(), notes);
  notes[notes::ElementCount] = Concat(run.Geometry->ElementCount());
  if (grid.Dimension() == 2)
  {
    notes[notes::Thickness] = Concat(grid.Sizes(AxisZ).front());
  }
  const auto finest = std::min_element(run.Quantities.begin(), run.Quantities.end(),
    [](const Quantity& a, const Quantity& b)
    { return SecondsIn(a.Header().TimeUnit) < SecondsIn(b.Header().TimeUnit); });
  if (finest != run.Quantities.end())
  {
    notes[notes::TimeUnit] = finest->Header().TimeUnit;
  }
  return notes;
}

Catalog MakeCatalog(Run run, Context& context, const std::optional<Revolution>& revolution)
{
  Catalog catalog;
  catalog.Times = JoinTimes(run.Quantities, context);
  if (!run.Geometry)
  {
    catalog.Parts.push_back(MakeEmptyPart(run.Quantities));
    return catalog;
  }
  catalog.Notes = NotesOf(run);
  std::vector<Part>& parts = catalog.Parts;
  parts.push_back(MakeElements(run.Geometry, run.Quantities));
  if (run.Geometry->SideCount() > 0)
  {
    parts.insert(
      run.StartsWithSides ? parts.begin() : parts.end(), MakeSides(run.Geometry, run.Quantities));
  }
  const Grid& grid = run.Geometry->GetGrid();
  if (revolution && grid.IsRotationSymmetric())
  {
    std::transform(parts.begin(), parts.end(), parts.begin(),
      [&](const Part& section) { return Revolve(section, grid, *revolution); });
  }
  else if (revolution)
  {
    context.Warn(
      run.Geometry->Path() + ": the grid is not rotation-symmetric, so it is not revolved");
  }
  return catalog;
}
}

Catalog OpenDelphin(
  const std::string& path, Context& context, const std::optional<Revolution>& revolution)
{
  const std::optional<Run> output = OpenOutputs({ path }, context);
  return MakeCatalog(output ? *output : OpenGeometry(path, context), context, revolution);
}

Catalog OpenDelphinGroup(const std::vector<std::string>& paths, Context& context,
  const std::optional<Revolution>& revolution)
{
  const std::optional<Run> outputs = OpenOutputs(paths, context);
  if (!outputs)
  {
    return OpenGroup(paths, context,
      [&](const std::string& path, Context&) { return OpenDelphin(path, context, revolution); });
  }
  if (!FollowEachOther(outputs->Quantities))
  {
    return MakeCatalog(*outputs, context, revolution);
  }
  std::map<std::string, Run> stretches;
  std::vector<std::string> withSteps;
  for (Quantity quantity : outputs->Quantities)
  {
    quantity.Name = outputs->Quantities.front().Name;
    withSteps.push_back(quantity.File->Path());
    stretches[withSteps.back()] = { outputs->Geometry, { quantity }, outputs->StartsWithSides };
  }
  return OpenGroup(withSteps, context,
    [&](const std::string& path, Context&)
    { return MakeCatalog(stretches.at(path), context, revolution); });
}
}
