#include "Delphin/Quantity.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Delphin/Notes.h"

namespace flexmesh::delphin
{
namespace
{
/// Nothing without a calendar, or for a year that none can show.
std::optional<Instant> StartOf(const DataHeader& header)
{
  return header.StartYear == NoStartYear
    ? std::nullopt
    : Instant::FromCivil({ header.StartYear }, Calendar::NoLeap);
}

std::optional<Instant> EarliestStart(const std::vector<Quantity>& quantities, Context& context)
{
  std::optional<Instant> earliest;
  for (const Quantity& quantity : quantities)
  {
    const std::optional<Instant> start = StartOf(quantity.Header());
    if (start && (!earliest || start->SecondsSince(*earliest) < 0))
    {
      earliest = start;
    }
    if (!start && quantity.Header().StartYear != NoStartYear)
    {
      context.Warn(Concat(quantity.File->Path(), ": START_YEAR ", quantity.Header().StartYear,
        " lies outside the calendar, so the times have no dates"));
    }
  }
  return earliest;
}

std::vector<double> SecondsSince(const std::optional<Instant>& reference, const DataFile& file)
{
  const std::optional<Instant> start = StartOf(file.Header());
  const double shift = start && reference ? start->SecondsSince(*reference) : 0;
  std::vector<double> seconds = file.Seconds();
  std::for_each(seconds.begin(), seconds.end(), [shift](double& time) { time += shift; });
  return seconds;
}

Field Describe(const Quantity& quantity, Association where, Field::Reader read)
{
  Field field = Field::Changing(quantity.Name, where, std::move(read));
  field.Unit = quantity.Unit();
  NoteQuantity(quantity.Header(), field.Notes);
  return field;
}

/// For each element or side, the position of its value.
Buffer<Index> FindPositions(const DataFile& file, Index cellCount)
{
  Buffer<Index> positions(cellCount, NoIndex);
  const Buffer<std::uint32_t> indices = file.ReadIndices();
  for (Index position = 0; position < file.ValueCount(); ++position)
  {
    positions[indices[position]] = position;
  }
  return positions;
}

std::vector<std::string> SplitLabels(std::string_view labels)
{
  constexpr std::string_view Separator = " | ";
  std::vector<std::string> names;
  for (std::size_t begin = 0; begin <= labels.size();)
  {
    const std::size_t end = std::min(labels.find(Separator, begin), labels.size());
    names.push_back(OneLine(Trim(labels.substr(begin, end - begin))));
    begin = end + Separator.size();
  }
  return names;
}
}

std::string Quantity::Unit() const
{
  const std::string& unit = this->Header().ValueUnit;
  return unit == "---" || unit == "-" ? "" : unit;
}

Buffer<double> Quantity::Read(Step runStep, const Selection& which) const
{
  const auto after = std::upper_bound(this->RunSteps->begin(), this->RunSteps->end(), runStep);
  const Step reached = after - this->RunSteps->begin();
  Buffer<double> values =
    this->File->ReadStep(reached > 0 ? std::optional<Step>(reached - 1) : std::nullopt, which);
  if (this->Geometry && HashDiffers(this->Header(), *this->Geometry))
  {
    this->Geometry->GetContext().Warn(Concat(this->File->Path(), ": GEO_FILE_HASH is ",
      this->Header().GeoFileHash, ", but ", Quote(FileNameOf(this->Geometry->Path())),
      " has the hash ", this->Geometry->Hash(), "; the values may belong to another geometry"));
  }
  return values;
}

TimeAxis JoinTimes(std::vector<Quantity>& quantities, Context& context)
{
  TimeAxis axis{ {}, EarliestStart(quantities, context) };
  std::vector<double>& all = axis.Seconds;
  for (const Quantity& quantity : quantities)
  {
    const std::vector<double> own = SecondsSince(axis.Reference, *quantity.File);
    const auto added = all.insert(all.end(), own.begin(), own.end());
    std::inplace_merge(all.begin(), added, all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
  }
  for (Quantity& quantity : quantities)
  {
    std::vector<Step> runSteps;
    auto next = all.begin();
    for (const double time : SecondsSince(axis.Reference, *quantity.File))
    {
      next = std::find(next, all.end(), time);
      runSteps.push_back(next - all.begin());
    }
    quantity.RunSteps = std::make_shared<const std::vector<Step>>(std::move(runSteps));
  }
  return axis;
}

Field CellField(const Quantity& quantity)
{
  Field field = Describe(quantity, Association::Cell,
    [quantity](Step step, const Selection& which) { return quantity.Read(step, which); });
  if (quantity.File->CoversAllInOrder())
  {
    return field;
  }
  const Index count = quantity.Header().Type == OutputType::Flux
    ? quantity.Geometry->SideCount()
    : quantity.Geometry->ElementCount();
  if (quantity.File->ValueCount() < count)
  {
    field.Notes[notes::Partial] = "1";
  }
  return Remap(field, [file = quantity.File, count] { return FindPositions(*file, count); });
}

Field GlobalField(const Quantity& quantity)
{
  const Index count = quantity.File->ValueCount();
  Field field = Describe(quantity, Association::Global,
    [quantity, count](Step step, const Selection&) {
      return Values(quantity.Read(step, Range{ 0, count }), count);
    });
  field.Notes[notes::Indices] = quantity.File->BriefIndices();
  std::vector<std::string> labels = SplitLabels(quantity.Header().Quantity);
  if (quantity.Header().Type == OutputType::Reference &&
    labels.size() == static_cast<std::size_t>(count))
  {
    field.ComponentNames = std::move(labels);
  }
  return field;
}
}
