#include "Mike/DfsuWriter.h"

#include "Core/Text/Numbers.h"
#include "Core/Writing/Conform.h"
#include "Mike/DfsWriter.h"
#include "Mike/DfsuItems.h"
#include "Mike/FromFrame.h"
#include "Mike/Notes.h"

#include <cmath>

namespace flexmesh::mike
{
namespace
{
constexpr eum::Quantity Codes{ eum::IntegerCode, eum::IntegerUnit };

/// The start that the file states, and the frames' time at that moment.
struct Clock
{
  std::optional<Instant> Start;
  double Origin = 0;
};

/// DHI's tools take the start for the time of the first step, so it is moved there, unless the
/// input is a file that had them apart.
Clock SetClock(const Frame& frame, Context& context)
{
  const Instant epoch = Instant::FromCivil({}).value();
  const double first = frame.Seconds.value_or(0);
  const auto firstRead = ParseReal(Lookup(frame.Notes, notes::FirstTime));
  if (!frame.Reference)
  {
    if (frame.Seconds && !firstRead)
    {
      context.Warn(
        Concat("the data has no calendar, which DHI's tools need, so time 0 is written as ",
          epoch.ToIso()));
    }
    return { frame.Seconds && firstRead ? std::nullopt : std::optional(epoch), 0 };
  }
  const double origin = first == firstRead ? 0 : first;
  const auto moment = frame.Reference->Plus(origin);
  const auto start = moment ? moment->In(Calendar::ProlepticGregorian) : std::nullopt;
  if (!start || start->ToCivil().Year < 1 || start->ToCivil().Year > 9999)
  {
    throw Error("expected a Gregorian date in the years 1 to 9999, found ", first, " s after ",
      frame.Reference->ToIso());
  }
  if (!frame.Reference->IsReal())
  {
    context.Warn(Concat(
      "MIKE has only the Gregorian calendar, so dates after the first may differ from those of ",
      Quote(NameOf(frame.Reference->GetCalendar()))));
  }
  const double fraction = std::fmod(start->ToCivil().Second, 1);
  return { start->Plus(-fraction), origin - fraction };
}

/// The mesh can hold the bed of the first step only, so one that changes stays an array too.
Frame WithBedLevel(const Frame& frame)
{
  Frame raised = frame;
  RaiseToBedLevel(raised);
  for (const Array& array : frame.Arrays)
  {
    if (frame.Seconds && array.ChangesWithTime && raised.Find(array.Where, array.Name) == nullptr)
    {
      raised.Arrays.push_back(array);
    }
  }
  return raised;
}

std::vector<std::int32_t> CustomBlockOf(
  const DfsuLayout& layout, const std::optional<SpectralAxes>& axes)
{
  const auto nodes = static_cast<Index>(layout.Table.NodeIds.size());
  const Index elements = layout.Table.Elements.Size();
  if (!axes)
  {
    return { nodes, elements, layout.Dimension, layout.Layers, layout.SigmaLayers };
  }
  const auto count = [](const std::optional<Array>& axis)
  { return axis ? static_cast<Index>(axis->Data.Tuples()) : 0; };
  return { nodes, elements, layout.Dimension, 0, count(axes->Frequencies),
    count(axes->Directions) };
}

eum::Quantity MapQuantityOf(const Frame& frame)
{
  if (frame.Map.IsGeographic)
  {
    return { eum::LatLong, eum::Degree };
  }
  const eum::Code unit = notes::Number(frame.Notes, notes::MapUnit).value_or(eum::Metre);
  return { eum::MapCoordinate, eum::MetresIn(unit) ? unit : eum::Metre };
}

void WriteMesh(dfs::Writer& file, const Mesh& mesh, eum::Quantity map, eum::Code zUnit)
{
  const Cells& cells = mesh.Elements;
  const auto nodes = static_cast<Index>(mesh.NodeIds.size());
  const auto along = [&](std::size_t axis)
  { return [&mesh, axis](std::size_t node) { return mesh.Points[3 * node + axis]; }; };
  file.WriteStatic("Node id", Codes, mesh.NodeIds);
  file.WriteStatic<double>("X-coord", map, nodes, along(0));
  file.WriteStatic<double>("Y-coord", map, nodes, along(1));
  file.WriteStatic<float>("Z-coord", { eum::Geometry3D, zUnit }, nodes, along(2));
  file.WriteStatic("Code", Codes, mesh.Codes);
  file.WriteStatic("Element id", Codes, mesh.ElementIds);
  std::array<Index, UINT8_MAX + 1> codes{};
  for (const ElementType& type : ElementTypes)
  {
    codes[static_cast<std::size_t>(type.Cell)] = type.Code;
  }
  file.WriteStatic<Index>("Element type", Codes, cells.Size(),
    [&](Index cell) { return codes[static_cast<std::size_t>(cells.Types[cell])]; });
  file.WriteStatic<Index>(
    "No of nodes", Codes, cells.Size(), [&](Index cell) { return cells[cell].size(); });
  file.WriteStatic<Index>("Connectivity", Codes, cells.Offsets[cells.Size()],
    [&](Index corner) { return cells.Points[corner] + 1; });
}

void WriteAxes(dfs::Writer& file, const SpectralAxes& axes, Context& context)
{
  if (axes.Frequencies)
  {
    const eum::Code unit = QuantityOf(*axes.Frequencies, context).Unit;
    const bool isHertz = unit == eum::UndefinedUnit || unit == eum::Hertz;
    file.WriteStatic("Frequency",
      { isHertz ? eum::Frequency : eum::UndefinedType, isHertz ? eum::Hertz : unit },
      axes.Frequencies->Data.As<float>());
  }
  if (axes.Directions)
  {
    const eum::Code unit = QuantityOf(*axes.Directions, context).Unit;
    const bool isAngle = unit == eum::Radian || unit == eum::Degree;
    file.WriteStatic("Direction", { isAngle ? eum::WaveDirection : eum::UndefinedType, unit },
      axes.Directions->Data.As<float>());
  }
}

class DfsuSink : public Sink
{
public:
  DfsuSink(Output& output, Context& context)
    : Destination(output)
    , Owner(context)
  {
  }

  void Write(Frame frame) override
  {
    if (!this->File)
    {
      this->FirstPoints = frame.Points;
      this->Begin(WithBedLevel(frame));
    }
    if (this->HaveMoved(frame.Points))
    {
      this->Owner.Warn("the points move, which only the z of a layered .dfsu file can, so they "
                       "keep the places of the first step");
    }
    this->File->BeginStep(frame.Seconds.value_or(0) - this->Origin);
    for (std::size_t item = 0; item < this->Items->Definitions().size(); ++item)
    {
      this->File->WriteDynamic(this->Items->ValuesOf(item, frame));
    }
  }

  void Finish() override
  {
    if (!this->File->Finish())
    {
      this->Owner.Warn("the time steps are uneven, which mikeio reads but MIKE Zero does not");
    }
  }

private:
  void Begin(Frame frame)
  {
    Context& context = this->Owner;
    const bool isPlot = IsPointSpectrum(frame);
    const DfsuLayout& layout = this->Layout.emplace(frame, isPlot, context);
    const eum::Code zUnit = ZUnitOf(frame, context);
    const DfsuItems& items = this->Items.emplace(frame, layout, zUnit, context);
    const auto axes = items.AreSpectral() ? std::optional(SpectralAxes(frame)) : std::nullopt;
    const Clock clock = SetClock(frame, context);
    this->Origin = clock.Origin;

    // The plot of a point spectrum claims to be geographic, and DHI's tools expect that.
    frame.Map.IsGeographic |= isPlot && frame.Map.Projection == GeographicProjection;
    dfs::Writer& file = this->File.emplace(this->Destination,
      dfs::Writer::Contents{ Lookup(frame.Notes, notes::Title), ProjectionOf(frame, context),
        static_cast<std::int32_t>(items.GetDataType()), clock.Start, CustomBlockName,
        CustomBlockOf(layout, axes), items.Definitions() });
    WriteMesh(file, layout.Table, MapQuantityOf(frame), zUnit);
    if (axes)
    {
      WriteAxes(file, *axes, context);
    }
  }

  bool HaveMoved(const Buffer<double>& points) const
  {
    if (points == this->FirstPoints)
    {
      return false;
    }
    bool moved = this->Layout->Layers == 0 || points.size() != this->FirstPoints.size();
    for (std::size_t x = 0; !moved && x < points.size(); x += 3)
    {
      moved = points[x] != this->FirstPoints[x] || points[x + 1] != this->FirstPoints[x + 1];
    }
    return moved;
  }

  Output& Destination;
  Context& Owner;
  Buffer<double> FirstPoints;
  double Origin = 0;
  std::optional<DfsuLayout> Layout;
  std::optional<DfsuItems> Items;
  std::optional<dfs::Writer> File;
};
}

std::unique_ptr<Sink> MakeDfsuSink(const std::string& path, Transaction& transaction)
{
  return std::make_unique<DfsuSink>(transaction.Create(path), transaction.GetContext());
}
}
