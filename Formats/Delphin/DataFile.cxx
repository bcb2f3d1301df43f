#include "Delphin/DataFile.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Core/Model/Values.h"
#include "Delphin/Notes.h"

#include <cmath>
#include <numeric>

namespace flexmesh::delphin
{
namespace
{
/// Takes off the rounding error of the product, so that 1.1 h and 66 min are the same time.
double ToSeconds(double time, double secondsInUnit)
{
  const double seconds = time * secondsInUnit;
  const double rounded = std::round(seconds * 1000) / 1000;
  const double noise = 2 * std::numeric_limits<double>::epsilon() * std::abs(seconds);
  return secondsInUnit != 1 && std::abs(rounded - seconds) <= noise ? rounded : seconds;
}

std::uint32_t HighestOf(const Buffer<std::uint32_t>& indices)
{
  return std::accumulate(indices.begin(), indices.end(), std::uint32_t{ 0 },
    [](std::uint32_t a, std::uint32_t b) { return std::max(a, b); });
}

/// GEO_FILE without any folder, as the file is always beside the data.
std::string GeoFileName(const DataHeader& header)
{
  return header.GeoFile.substr(header.GeoFile.find_last_of("/\\") + 1);
}
}

DataFile::DataFile(const Input& input, StoredHeader header, const Construction* construction)
  : FilePath(input.Path())
  , Head(std::move(header))
  , Body((this->Head.IsBinary ? OpenBinaryBody : OpenTextBody)(input, this->Head))
{
  const std::optional<double> secondsInUnit = SecondsIn(this->Head.TimeUnit);
  if (!secondsInUnit)
  {
    throw Error(this->Body->Place(this->Head.TimeUnitBegin),
      ": expected ms, s, min, h, d or a for TIME_UNIT, found ", Quote(this->Head.TimeUnit));
  }
  const Buffer<std::uint32_t> indices = this->Body->ReadIndices();
  this->IndexCount = indices.size();
  this->HighestIndex = HighestOf(indices);
  this->Count = ToIndex(this->Head.CountValues(indices.size()), "INDICES");
  const Index most = this->Head.IsOnCells() ? LargestIndex : limits::Components;
  if (this->Count < 1 || this->Count > most)
  {
    throw Error(this->Body->Place(this->Head.IndicesBegin), ": expected from 1 to ", most,
      " INDICES, found ", this->Count);
  }
  if (construction != nullptr && this->Head.Type != OutputType::Reference)
  {
    this->CheckIndices(indices, *construction);
  }
  if (!this->Head.IsOnCells())
  {
    this->Brief = AbridgeIndices(indices);
  }
  this->Steps = this->Body->FindSteps(this->Count);
  this->OrderSteps(*secondsInUnit, input.GetContext());
}

void DataFile::CheckIndices(const Buffer<std::uint32_t>& indices, const Construction& construction)
{
  const bool isFlux = this->Head.Type == OutputType::Flux;
  const char* const what = isFlux ? "side" : "element";
  const Index count = isFlux ? construction.SideCount() : construction.ElementCount();
  const auto place = [&] { return this->Body->Place(this->Head.IndicesBegin); };
  std::size_t inOrder = 0;
  while (inOrder < indices.size() && indices[inOrder] == inOrder)
  {
    ++inOrder;
  }
  this->IsWhole = inOrder == indices.size() && inOrder == static_cast<std::size_t>(count);
  if (this->IsWhole)
  {
    return;
  }
  IndexSet seen(count);
  std::optional<Index> repeated;
  for (const std::uint32_t index : indices)
  {
    if (index >= static_cast<std::uint32_t>(count))
    {
      throw Error(place(), ": INDICES has ", what, ' ', index, ", but ",
        Quote(FileNameOf(construction.Path())), " has ", count, ' ', what, "s, numbered from 0");
    }
    const auto cell = static_cast<Index>(index);
    repeated = seen.Contains(cell) ? cell : repeated;
    seen.Insert(cell);
  }
  if (repeated && this->Head.IsOnCells())
  {
    construction.GetContext().Warn(Concat(
      place(), ": INDICES has ", what, ' ', *repeated, " more than once; its last value counts"));
  }
}

void DataFile::OrderSteps(double secondsInUnit, Context& context)
{
  std::vector<StoredStep>& steps = this->Steps;
  for (StoredStep& step : steps)
  {
    if (!std::isfinite(step.Time * secondsInUnit))
    {
      throw Error(this->Body->Place(step.Begin), ": expected a finite time, found ", step.Time);
    }
    step.Time = ToSeconds(step.Time, secondsInUnit);
  }
  const auto isEarlier = [](const StoredStep& a, const StoredStep& b) { return a.Time < b.Time; };
  const auto restart = std::adjacent_find(steps.begin(), steps.end(), std::not_fn(isEarlier));
  if (restart != steps.end())
  {
    context.Warn(Concat(this->Body->Place(restart[1].Begin), ": time does not increase, as after ",
      "a restart; the steps are sorted, and of a repeated time the last one counts"));
    std::stable_sort(steps.begin(), steps.end(), isEarlier);
    const auto kept = std::unique(steps.rbegin(), steps.rend(),
      [](const StoredStep& a, const StoredStep& b) { return a.Time == b.Time; });
    steps.erase(steps.begin(), kept.base());
  }
  this->Times.resize(steps.size());
  std::transform(steps.begin(), steps.end(), this->Times.begin(),
    [](const StoredStep& step) { return step.Time; });
}

Buffer<std::uint32_t> DataFile::ReadIndices() const
{
  Buffer<std::uint32_t> indices = this->Body->ReadIndices();
  if (indices.size() != this->IndexCount || HighestOf(indices) != this->HighestIndex)
  {
    throw Error(this->Body->Place(this->Head.IndicesBegin), ": the file changed while it was read");
  }
  return indices;
}

Buffer<double> DataFile::ReadStep(std::optional<Step> step, const Selection& which) const
{
  return step ? this->Body->ReadValues(this->Steps[*step], which)
              : Buffer<double>(which.Size(), Missing);
}

std::optional<std::string> FindGeometry(const std::string& dataPath, const DataHeader& header)
{
  const std::string name = GeoFileName(header);
  const std::optional<std::string> found = FindBeside(dataPath, name);
  // An archive from Windows may have been unpacked with its names left in that code page.
  return found ? found : FindBeside(dataPath, ToWindows1252(name).value_or(name));
}

std::vector<std::string> DataFilesBeside(const std::string& geometryPath)
{
  std::vector<std::string> paths = FilesBeside(geometryPath);
  const auto isOther = [](const std::string& path)
  { return ExtensionOf(path) != ".d6o" && ExtensionOf(path) != ".d6b"; };
  paths.erase(std::remove_if(paths.begin(), paths.end(), isOther), paths.end());
  return paths;
}

bool NamesGeometry(
  const std::string& dataPath, const DataHeader& header, const std::string& geometryPath)
{
  const std::string name = FileNameOf(geometryPath);
  return EqualNoCase(GeoFileName(header), ToUtf8(name)) &&
    FileNameOf(FindGeometry(dataPath, header).value_or(name)) == name;
}
}
