#include "Mike/DfsuReader.h"

#include "Core/Base/Limits.h"
#include "Core/Reading/Group.h"
#include "Mike/Boundary.h"
#include "Mike/Columns.h"
#include "Mike/Notes.h"
#include "Mike/Vectors.h"

#include <charconv>

namespace flexmesh::mike
{
namespace
{
using SharedFile = std::shared_ptr<const DfsuFile>;

enum class Site
{
  Nodes,
  Elements,
  Faces
};

/// A dynamic item, and what it has its values on.
struct Result
{
  std::size_t Item = 0;
  Site On = Site::Elements;
  int Components = 1;
};

void Describe(Field& field, const dfs::Item& item)
{
  field.Unit = eum::SymbolOf(item.Quantity.Unit);
  field.Notes = { { notes::EumType, Concat(item.Quantity.Type) },
    { notes::EumUnit, Concat(item.Quantity.Unit) } };
  if (item.ValueType != 0)
  {
    field.Notes[notes::ValueType] = Concat(item.ValueType);
  }
}

Field StaticField(
  const SharedFile& file, const char* name, Association where, const dfs::Item& item)
{
  return Field::Constant(name, where, Role::Structure,
    [file, record = item.Data](const Selection& which)
    { return file->Container->Read(record, which); });
}

Values ReadAll(const DfsuFile& file, const dfs::Item& item)
{
  return file.Container->Read(item.Data, Range{ 0, item.Data.Count });
}

void AddSpectralAxis(
  Part& part, const DfsuFile& file, const char* name, const std::optional<dfs::Item>& axis)
{
  if (axis)
  {
    Field field = Field::Global(name, Role::Structure, ReadAll(file, *axis));
    Describe(field, *axis);
    part.Add(std::move(field));
  }
}

/// "0.055 Hz" and so on; one empty label for an absent axis.
std::vector<std::string> LabelsOf(const DfsuFile& file, const std::optional<dfs::Item>& axis)
{
  if (!axis)
  {
    return { "" };
  }
  std::vector<std::string> labels;
  for (const double value : ReadAll(file, *axis).As<double>())
  {
    std::array<char, 32> digits{};
    char* const end =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, 4).ptr;
    labels.push_back(
      Concat(std::string(digits.data(), end), ' ', eum::SymbolOf(axis->Quantity.Unit)));
  }
  return labels;
}

std::vector<std::string> NameSpectralComponents(const DfsuFile& file)
{
  const std::vector<std::string> frequencies = LabelsOf(file, file.Frequencies);
  std::vector<std::string> names;
  for (const std::string& direction : LabelsOf(file, file.Directions))
  {
    for (const std::string& frequency : frequencies)
    {
      names.push_back(
        Concat(frequency, frequency.empty() || direction.empty() ? "" : ", ", direction));
    }
  }
  return names;
}

/// The specification contradicts itself on type 2000, so the item's length has the last word.
Result Situate(const DfsuFile& file, std::size_t index)
{
  const dfs::Item& item = file.Container->GetHeader().DynamicItems[index];
  const std::string place = file.Container->GetInput().Place(item.Definition);
  const Sizes& n = file.Counts;
  const bool spectra = file.Type == DataType::NodeSpectra || file.Type == DataType::ElementSpectra;
  const std::int64_t width =
    spectra ? std::int64_t{ std::max(n.Frequencies, 1) } * std::max(n.Directions, 1) : 1;
  if (width > limits::Components)
  {
    throw Error(
      place, ": found spectra of ", width, " values, and the limit is ", limits::Components);
  }
  const bool onNodes = file.Type == DataType::Nodes || file.Type == DataType::NodeSpectra;
  const Site usual = onNodes ? Site::Nodes : file.Faces ? Site::Faces : Site::Elements;
  const std::map<Site, std::int64_t> lengths = { { Site::Nodes, width * n.Nodes },
    { Site::Elements, width * n.Elements }, { Site::Faces, n.Faces } };
  for (const Site site : { usual, Site::Elements, Site::Nodes })
  {
    if (item.Data.Count == lengths.at(site))
    {
      return { index, site, static_cast<int>(width) };
    }
  }
  throw Error(place, ": expected ", lengths.at(usual), " values in item ", Quote(item.Name),
    ", found ", item.Data.Count);
}

/// The file has all places for one frequency and direction, and then all for the next.
template <typename T>
Values ReadSpectra(
  const dfs::File& file, dfs::Record record, std::size_t width, const Selection& which)
{
  // Several components at a time, so that each visit to a tuple fills a cache line.
  constexpr std::size_t Batch = 16;
  const std::size_t tuples = which.Size();
  Buffer<T> spectra(tuples * width);
  record.Count /= static_cast<Index>(width);
  for (std::size_t first = 0; first < width; first += Batch)
  {
    std::vector<Buffer<T>> batch(std::min(Batch, width - first));
    for (Buffer<T>& component : batch)
    {
      component = file.ReadResults(record, which).As<T>();
      record.Start += record.Bytes();
    }
    for (std::size_t tuple = 0; tuple < tuples; ++tuple)
    {
      std::transform(batch.begin(), batch.end(), &spectra[tuple * width + first],
        [tuple](const Buffer<T>& component) { return component[tuple]; });
    }
  }
  return { spectra, static_cast<int>(width) };
}

template <typename T>
Values ReadResult(const dfs::File& file, const Result& result, Step step, const Selection& which)
{
  const std::size_t width = result.Components;
  const auto record = file.Locate(result.Item, step);
  if (!record)
  {
    return { Buffer<T>(width * which.Size(), static_cast<T>(Missing)), result.Components };
  }
  return width == 1 ? file.ReadResults(*record, which)
                    : ReadSpectra<T>(file, *record, width, which);
}

Field ResultField(const SharedFile& file, const Result& result)
{
  const dfs::Item& item = file->Container->GetHeader().DynamicItems[result.Item];
  const auto read = item.Data.Kind == dfs::Type::Float ? ReadResult<float> : ReadResult<double>;
  Field field =
    Field::Changing(item.Name, result.On == Site::Nodes ? Association::Point : Association::Cell,
      [file, result, read](Step step, const Selection& which)
      { return read(*file->Container, result, step, which); });
  Describe(field, item);
  if (result.Components > 1)
  {
    field.ComponentNames = NameSpectralComponents(*file);
  }
  return field;
}

/// Comes last, so that an item with the name of a standard array is the one to be renamed.
void AddResults(Part& part, const SharedFile& file, Site cells)
{
  const std::size_t items = file->Container->GetHeader().DynamicItems.size();
  for (std::size_t item = file->HasZItem() ? 1 : 0; item < items; ++item)
  {
    const Result result = Situate(*file, item);
    if (!file->Container->GetTimes().Seconds.empty() &&
      (result.On == cells || result.On == Site::Nodes))
    {
      part.Add(ResultField(file, result));
    }
  }
  AddVectors(part);
}

Part StartPart(const char* name, const SharedFile& file)
{
  Part part;
  part.Name = name;
  part.Add(StaticField(file, arrays::NodeId, Association::Point, file->NodeIds));
  part.Add(StaticField(file, arrays::BoundaryCode, Association::Point, file->Codes));
  Field elevation = Field::Changing(arrays::Elevation, Association::Point,
    [file](Step step, const Selection& which) { return file->ReadZ(step, which); });
  elevation.Purpose = Role::Elevation;
  elevation.ChangesWithTime = file->HasZItem();
  elevation.Unit = eum::SymbolOf(file->ZUnit);
  part.Add(std::move(elevation));
  AddSpectralAxis(part, *file, arrays::Frequency, file->Frequencies);
  AddSpectralAxis(part, *file, arrays::Direction, file->Directions);
  return part;
}

Geometry NodesOf(const SharedFile& file)
{
  Geometry geometry;
  geometry.PointCount = file->Counts.Nodes;
  geometry.ReadPoints = [file](Step step, const Selection& which)
  { return file->ReadPoints(step, which); };
  geometry.Moves = file->HasZItem();
  return geometry;
}

Part MakeElements(const SharedFile& file, const std::optional<Columns>& columns)
{
  Part part = StartPart("Elements", file);
  part.Add(StaticField(file, arrays::ElementId, Association::Cell, file->ElementIds));
  Geometry geometry = NodesOf(file);
  geometry.CellCount = file->Counts.Elements;
  geometry.ReadCells = [file](Range range) { return file->ReadCells(range); };
  if (columns)
  {
    geometry.NextCut = [columns](Index element) { return columns->NextFoot(element); };
    part.Add(Field::Constant(arrays::Layer, Association::Cell, Role::Structure,
      [columns](const Selection& which) { return columns->ReadLayers(which); }));
  }
  part.Open = [geometry] { return geometry; };
  AddResults(part, file, Site::Elements);
  return part;
}

Part MakeFaces(const SharedFile& file)
{
  Part part = StartPart("Faces", file);
  part.Add(StaticField(file, arrays::FaceId, Association::Cell, *file->FaceIds));
  Geometry geometry = NodesOf(file);
  geometry.CellCount = file->Counts.Faces;
  geometry.ReadCells = [file](Range range) { return file->Faces->Read(range); };
  geometry.KeepsUnusedPoints = false;
  part.Open = [geometry] { return geometry; };
  AddResults(part, file, Site::Faces);
  return part;
}

Attributes NotesOn(const DfsuFile& file)
{
  const dfs::Header& header = file.Container->GetHeader();
  const std::vector<double>& times = file.Container->GetTimes().Seconds;
  return { { notes::Projection, file.Map.Projection }, { notes::Title, header.Title },
    { notes::DataType, Concat(header.DataType) },
    { notes::Dimension, Concat(file.Counts.Dimension) },
    { notes::Layers, Concat(file.Counts.Layers) },
    { notes::SigmaLayers, Concat(file.Counts.SigmaLayers) },
    { notes::PointSpectrum, file.IsPointSpectrum() ? "1" : "0" },
    { notes::FirstTime, Concat(times.empty() ? 0 : times.front()) },
    { notes::MapUnit, Concat(file.X.Quantity.Unit) } };
}

Catalog OpenOne(const std::string& path, Context& context)
{
  const auto file = std::make_shared<const DfsuFile>(path, context);
  const auto columns = file->Counts.Layers > 0 ? std::optional(Columns(file)) : std::nullopt;
  Catalog catalog{ { MakeElements(file, columns) }, file->Container->GetTimes(), file->Map,
    NotesOn(*file) };
  if (columns)
  {
    catalog.Parts.push_back(columns->MakePart(Columns::End::Surface, catalog.Parts.front()));
    catalog.Parts.push_back(columns->MakePart(Columns::End::Bottom, catalog.Parts.front()));
  }
  if (file->Faces)
  {
    catalog.Parts.push_back(MakeFaces(file));
  }
  return catalog;
}
}

Catalog OpenDfsu(const std::vector<std::string>& paths, Context& context)
{
  Catalog catalog = OpenGroup(paths, context, OpenOne);
  const auto noted = [&](const char* key) { return notes::Number(catalog.Notes, key).value_or(0); };
  const bool layered = noted(notes::Layers) > 0;
  // A sigma-z bottom is stepped, so only the surface has the outline of the horizontal mesh.
  if (noted(notes::Dimension) == (layered ? 3 : 2) && noted(notes::PointSpectrum) == 0)
  {
    AddBoundary(catalog, layered ? "Surface" : "Elements");
  }
  return catalog;
}
}
