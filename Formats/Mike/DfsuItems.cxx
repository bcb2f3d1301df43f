#include "Mike/DfsuItems.h"

#include "Core/Base/Strings.h"
#include "Core/Writing/Conform.h"
#include "Mike/Notes.h"
#include "Mike/Vectors.h"

namespace flexmesh::mike
{
namespace
{
/// Where a unit leaves no doubt about the quantity. The undefined type takes any unit.
const std::map<eum::Code, eum::Code> TypesOfUnits = { { 1800, 100001 }, { 2800, 100006 },
  { 2801, 100006 }, { 6200, 100024 } };

std::optional<Array> FindAxis(const Frame& frame, const char* name)
{
  const Array* axis = frame.Find(Association::Global, name);
  const bool usable = axis != nullptr && axis->Data.IsScalar() && axis->Data.Tuples() > 0;
  return usable ? std::optional(*axis) : std::nullopt;
}

bool WasReadAs(const Frame& frame, DataType type)
{
  return notes::Number(frame.Notes, notes::DataType) == static_cast<std::int32_t>(type);
}

bool IsVector(const Array& array)
{
  return array.Data.Components() == 3 && (array.IsVector || array.ComponentNames.empty());
}

std::string NameOf(const Array& array, int component)
{
  if (array.Data.Components() == 1)
  {
    return array.Name;
  }
  if (IsVector(array))
  {
    return ComponentName(array.Name, component);
  }
  const bool named = static_cast<std::size_t>(component) < array.ComponentNames.size();
  return Concat(array.Name, ' ', named ? array.ComponentNames[component] : Concat(component + 1));
}

/// All places for one component, and then all for the next.
Buffer<float> Transpose(const Values& spectra)
{
  constexpr std::size_t Tile = 64;
  const Buffer<float> tuples = spectra.As<float>();
  const std::size_t places = spectra.Tuples();
  const std::size_t width = spectra.Components();
  Buffer<float> stored(tuples.size());
  for (std::size_t first = 0; first < places; first += Tile)
  {
    for (std::size_t component = 0; component < width; ++component)
    {
      for (std::size_t place = first; place < std::min(first + Tile, places); ++place)
      {
        stored[component * places + place] = tuples[place * width + component];
      }
    }
  }
  return stored;
}
}

SpectralAxes::SpectralAxes(const Frame& frame)
  : Frequencies(FindAxis(frame, arrays::Frequency))
  , Directions(FindAxis(frame, arrays::Direction))
{
}

std::size_t SpectralAxes::Width() const
{
  return (this->Frequencies ? this->Frequencies->Data.Tuples() : 1) *
    (this->Directions ? this->Directions->Data.Tuples() : 1);
}

eum::Quantity QuantityOf(const Array& array, Context& context)
{
  const auto readType = notes::Number(array.Notes, notes::EumType);
  const auto readUnit = notes::Number(array.Notes, notes::EumUnit);
  if (readType && readUnit && (array.Unit.empty() || array.Unit == eum::SymbolOf(*readUnit)))
  {
    return { *readType, *readUnit };
  }
  const auto unit = eum::ParseUnit(array.Unit);
  if (!unit)
  {
    context.Warn(Concat("the unit ", Quote(array.Unit), " of ", Quote(array.Name),
      " is left out, as no code of MIKE's is known for it"));
  }
  if (unit.value_or(eum::UndefinedUnit) == eum::UndefinedUnit)
  {
    return {};
  }
  const auto implied = TypesOfUnits.find(*unit);
  return { implied == TypesOfUnits.end() ? eum::UndefinedType : implied->second, *unit };
}

bool IsPointSpectrum(const Frame& frame)
{
  const SpectralAxes axes(frame);
  return notes::Number(frame.Notes, notes::PointSpectrum) == 1 && axes.Exist() &&
    axes.Width() == static_cast<std::size_t>(frame.CellCount());
}

DfsuItems::DfsuItems(Frame frame, const DfsuLayout& layout, eum::Code zUnit, Context& context)
  : Layout(layout)
{
  this->ChooseType(frame, context);
  if (layout.Layers > 0)
  {
    this->Add(
      { "Z coordinate", { eum::Geometry3D, zUnit }, 0, {} }, { {}, Association::Point, 2, false });
  }
  std::vector<std::string> averaged;
  for (const Array& array : frame.Arrays)
  {
    this->AddArray(array, context);
    if (this->Sources.back().IsAveraged)
    {
      averaged.push_back(array.Name);
    }
  }
  if (!averaged.empty())
  {
    context.Warn(Concat("averaged the point arrays ", QuoteAll(averaged),
      " over each element, as DHI's tools read only values on elements"));
  }
  // A mesh without results gets the item that DHI's Mesh Generator gives it.
  if (this->Items.empty())
  {
    this->Add(
      { "Bathymetry", { eum::Bathymetry, zUnit }, 0, {} }, { {}, Association::Point, 2, true });
  }
}

/// Leaves only the arrays that a file of that type can hold.
void DfsuItems::ChooseType(Frame& frame, Context& context)
{
  const SpectralAxes axes(frame);
  const bool wasSpectral =
    WasReadAs(frame, DataType::NodeSpectra) || WasReadAs(frame, DataType::ElementSpectra);
  const auto isOnPoints = [](const Array& array) { return array.Where == Association::Point; };
  const auto isSpectrum = [&](const Array& array)
  {
    return array.Where != Association::Global && !array.Data.IsText() &&
      static_cast<std::size_t>(array.Data.Components()) == axes.Width();
  };
  const auto has = [&](const auto& matches)
  { return std::any_of(frame.Arrays.begin(), frame.Arrays.end(), matches); };

  const bool spectra = axes.Exist() && this->Layout.Layers == 0 &&
    (wasSpectral || axes.Width() > 1) && has(isSpectrum);
  this->Spectral = spectra || (IsPointSpectrum(frame) && this->Layout.Layers == 0);
  if (this->Spectral)
  {
    frame.Take(Association::Global, arrays::Frequency);
    frame.Take(Association::Global, arrays::Direction);
  }
  LeaveOut(
    frame,
    [](const Array& array) { return array.Where == Association::Global || array.Data.IsText(); },
    "a .dfsu file holds only numbers on nodes or elements", context);
  if (spectra)
  {
    LeaveOut(frame, std::not_fn(isSpectrum), "a spectral .dfsu file holds only spectra", context);
  }
  const bool onPoints = has(isOnPoints) && !has(std::not_fn(isOnPoints));
  if (spectra)
  {
    this->Type =
      onPoints && this->Layout.Dimension == 1 ? DataType::NodeSpectra : DataType::ElementSpectra;
  }
  else if (onPoints && !this->Spectral && WasReadAs(frame, DataType::Nodes))
  {
    this->Type = DataType::Nodes;
  }
}

bool DfsuItems::AreOnNodes() const
{
  return this->Type == DataType::Nodes || this->Type == DataType::NodeSpectra;
}

void DfsuItems::AddArray(const Array& array, Context& context)
{
  const std::int32_t valueType =
    std::min(notes::Number(array.Notes, notes::ValueType).value_or(0), 4);
  dfs::Item item{ array.Name, QuantityOf(array, context), valueType, {} };
  Source source{ array.Name, array.Where, {},
    array.Where == Association::Point && !this->AreOnNodes() };
  if (this->Type == DataType::NodeSpectra || this->Type == DataType::ElementSpectra)
  {
    this->Add(item, source, array.Data.Components());
    return;
  }
  for (int component = 0; component < array.Data.Components(); ++component)
  {
    item.Name = NameOf(array, component);
    if (IsVector(array) && item.Quantity.Unit == eum::MetrePerSecond)
    {
      item.Quantity.Type = eum::UVelocity + component;
    }
    source.Component = component;
    this->Add(item, source);
  }
}

void DfsuItems::Add(dfs::Item item, Source source, std::size_t width)
{
  // A point array and a cell array may share a name, which mikeio does not allow of items.
  item.Name =
    FreeName(item.Name, [&](const std::string& name) { return this->Names.insert(name).second; });
  const Mesh& mesh = this->Layout.Table;
  const bool onNodes = source.Where == Association::Point && !source.IsAveraged;
  item.Data.Count =
    ToIndex(width * (onNodes ? mesh.NodeIds : mesh.ElementIds).size(), "values in one item");
  this->Items.push_back(std::move(item));
  this->Sources.push_back(std::move(source));
}

Buffer<float> DfsuItems::ValuesOf(std::size_t item, const Frame& frame) const
{
  const Source& source = this->Sources[item];
  if (const Mesh& mesh = this->Layout.Table; !source.Name && source.IsAveraged)
  {
    return AverageOverCells(Values(mesh.Points, 3).Component(2), mesh.Elements).As<float>();
  }
  Values values =
    source.Name ? frame.Find(source.Where, *source.Name)->Data : Values(frame.Points, 3);
  if (source.Component && values.Components() > 1)
  {
    values = values.Component(*source.Component);
  }
  values = this->Layout.Arrange(values, source.Where);
  if (source.IsAveraged)
  {
    values = AverageOverCells(values, this->Layout.Table.Elements);
  }
  return values.Components() > 1 ? Transpose(values) : values.As<float>();
}
}
