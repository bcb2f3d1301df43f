#include "Delphin/Columns.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "Core/Writing/Conform.h"
#include "Delphin/Notes.h"

#include <numeric>

namespace flexmesh::delphin
{
namespace
{
/// A component is a file, so an array as wide as a spectrum would flood the folder.
constexpr int MostComponents = 64;

void LeaveOutUnfit(Frame& frame, Context& context)
{
  LeaveOut(
    frame, [](const Array& array) { return array.Data.IsText(); },
    "Delphin's outputs hold numbers only", context);
  LeaveOut(
    frame,
    [](const Array& array)
    { return array.Where == Association::Point && array.Purpose == Role::Structure; },
    "Delphin has no ids or codes on points", context);
  LeaveOut(
    frame,
    [](const Array& array)
    {
      return array.Where == Association::Global &&
        (array.Data.Tuples() != 1 || array.Data.Components() > limits::Components);
    },
    "Delphin holds field data of one tuple only", context);
  LeaveOut(
    frame,
    [](const Array& array)
    { return array.Where != Association::Global && array.Data.Components() > MostComponents; },
    Concat("each component would be a file, and the limit is ", MostComponents), context);
}

Column MakeColumn(const Array& array, const std::string& name, const ColumnOptions& options)
{
  Column column{ array.Where, array.Name, 0,
    { {}, name, RecallQuantity(array.Notes), options.IsBinary, {} } };
  DataHeader& header = column.Plan.Header;
  const bool hasOwnQuantity = !header.Quantity.empty() && name == array.Name;
  header.Quantity = CutUtf8(hasOwnQuantity ? header.Quantity : name, LongestName);
  header.ValueUnit = Trim(array.Unit).empty() ? "---" : CutUtf8(array.Unit, LongestUnit);
  return column;
}

/// A vector's files differ in X, Y and Z only, which is how readers put it together again.
void AddCellColumns(const Array& array, const ColumnOptions& options, std::vector<Column>& columns)
{
  const int count = array.Data.Components();
  const bool isLabelled = array.ComponentNames.size() == static_cast<std::size_t>(count);
  const bool isVector = count == 3 && (array.IsVector || !isLabelled);
  for (int component = 0; component < count; ++component)
  {
    const std::string label = isVector ? Concat("XYZ"[component])
      : isLabelled                     ? array.ComponentNames[component]
                                       : Concat(component + 1);
    Column column =
      MakeColumn(array, count == 1 ? array.Name : Concat(array.Name, ' ', label), options);
    column.Component = isVector ? options.Axes[component] : component;
    column.Plan.Header.Type = OutputType::Field;
    column.Plan.Header.InSpace = SpaceType::Single;
    column.Plan.LeavesOutMissing = !options.IsBinary || array.Notes.count(notes::Partial) != 0;
    columns.push_back(std::move(column));
  }
}

/// A mean or an integral stays one while the elements that went into it are known.
bool RestoreSummary(const Array& array, Index elementCount, DataPlan& plan)
{
  if (plan.Header.Type != OutputType::Field || plan.Header.InSpace == SpaceType::Single ||
    array.Data.Components() != 1)
  {
    return false;
  }
  plan.Indices = ExpandIndices(Lookup(array.Notes, notes::Indices), elementCount);
  return !plan.Indices.empty() &&
    *std::max_element(plan.Indices.begin(), plan.Indices.end()) <
    static_cast<std::uint32_t>(elementCount);
}

void MakeReference(const Array& array, DataPlan& plan)
{
  const std::size_t count = array.Data.Components();
  plan.Indices = plan.Header.Type == OutputType::Reference
    ? ExpandIndices(Lookup(array.Notes, notes::Indices), count)
    : Buffer<std::uint32_t>();
  if (plan.Indices.size() != count)
  {
    plan.Indices = Buffer<std::uint32_t>(count);
    std::iota(plan.Indices.begin(), plan.Indices.end(), 1);
  }
  plan.Header.Type = OutputType::Reference;
  plan.Header.InSpace = SpaceType::Single;
  if (count == 1 && array.ComponentNames.empty())
  {
    return;
  }
  plan.Header.Quantity.clear();
  for (std::size_t component = 0; component < count; ++component)
  {
    std::string label = array.ComponentNames.size() == count
      ? array.ComponentNames[component]
      : Concat(array.Name, ' ', component + 1);
    std::replace(label.begin(), label.end(), '|', '/');
    plan.Header.Quantity += Concat(component > 0 ? " | " : "", label);
  }
}
}

Buffer<double> Column::ValuesIn(const Frame& frame) const
{
  const Array* const array = frame.Find(this->Where, this->ArrayName);
  if (array == nullptr || array->Data.Components() <= this->Component)
  {
    throw Error("expected ", Quote(this->Plan.Name), " in every step, but one lacks it");
  }
  if (this->Where == Association::Global)
  {
    return array->Data.As<double>();
  }
  const Values values =
    array->Data.Components() == 1 ? array->Data : array->Data.Component(this->Component);
  return this->Where == Association::Cell
    ? values.As<double>()
    : AverageOverCells(values.As<double>(), frame.Topology).As<double>();
}

std::vector<Column> PlanColumns(Frame frame, const ColumnOptions& options, Context& context)
{
  LeaveOutUnfit(frame, context);
  std::vector<Column> columns;
  std::vector<std::string> averaged;
  for (const Array& array : frame.Arrays)
  {
    if (array.Where == Association::Point)
    {
      averaged.push_back(array.Name);
    }
    if (array.Where != Association::Global)
    {
      AddCellColumns(array, options, columns);
      continue;
    }
    DataPlan& plan = columns.emplace_back(MakeColumn(array, array.Name, options)).Plan;
    if (!options.KeepsElements || !RestoreSummary(array, frame.CellCount(), plan))
    {
      MakeReference(array, plan);
    }
  }
  if (!averaged.empty())
  {
    context.Warn(Concat("Delphin has values in elements only, so these point arrays are averaged ",
      "over each cell: ", QuoteAll(averaged)));
  }
  return columns;
}
}
