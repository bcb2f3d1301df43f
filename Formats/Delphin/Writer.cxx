#include "Delphin/Writer.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Text/Numbers.h"
#include "Core/Writing/Conform.h"
#include "Delphin/Clock.h"
#include "Delphin/Columns.h"
#include "Delphin/Destination.h"
#include "Delphin/GeometryWriter.h"
#include "Delphin/GridFit.h"
#include "Delphin/MaterialTable.h"
#include "Delphin/Notes.h"

#include <cmath>

namespace flexmesh::delphin
{
namespace
{
double ThicknessOf(const Frame& frame)
{
  const double noted = ParseReal(Lookup(frame.Notes, notes::Thickness)).value_or(1);
  return noted >= 0 && std::isfinite(noted) ? noted : 1;
}

/// The cell of each number, if the ids are the numbers from 0 in some order. Empty otherwise.
Buffer<Index> OrderByIds(const Values& ids)
{
  if (!ids.IsScalar())
  {
    return {};
  }
  const Buffer<Index> numbers = ids.As<Index>();
  const auto count = static_cast<Index>(numbers.size());
  Buffer<Index> cells(count, NoIndex);
  for (Index cell = 0; cell < count; ++cell)
  {
    if (numbers[cell] < 0 || numbers[cell] >= count || cells[numbers[cell]] != NoIndex)
    {
      return {};
    }
    cells[numbers[cell]] = cell;
  }
  return cells;
}

void WarnOfBinaryLimits(const Grid& grid, Index elementCount, Context& context)
{
  constexpr Index MostSizes = 10000;
  constexpr Index MostElements = 10000000;
  if (std::max({ grid.Count(AxisX), grid.Count(AxisY), grid.Count(AxisZ) }) > MostSizes ||
    elementCount > MostElements)
  {
    context.Warn(Concat("Delphin's own tools read a binary geometry of at most ", MostSizes,
      " cells along an axis and ", MostElements,
      " elements; the text form, .g6a, has no such limit"));
  }
}

class DelphinSink : public Sink
{
public:
  DelphinSink(const std::string& path, Transaction& transaction)
    : Files(transaction)
    , Owner(transaction.GetContext())
    , Folder(path, this->Owner)
  {
  }

  void Write(Frame frame) override
  {
    if (frame.CellCount() == 0)
    {
      throw Error("expected cells for the elements of a Delphin geometry, found none");
    }
    ConformCells(frame, { CellType::Line, CellType::Quad, CellType::Polygon, CellType::Hexahedron },
      "Delphin", this->Owner);
    if (!this->Times)
    {
      this->Times.emplace(frame, this->Owner);
      this->Begin(frame, *this->Times);
    }
    if (frame.Points != this->Points)
    {
      throw Error("the points move from step to step, and a Delphin grid cannot; turn off ",
        "WriteAllTimeSteps to write the current step");
    }
    this->WarnOfChangingMaterials(frame);
    const double time = this->Times->TimeOf(frame);
    for (auto& [column, writer] : this->Outputs)
    {
      const Buffer<double> values = column.ValuesIn(frame);
      writer.Write(time, column.Where == Association::Global ? values : this->InOrder(values));
    }
  }

  void Finish() override
  {
    std::set<std::string> written;
    std::vector<std::string> empty;
    for (const auto& [column, writer] : this->Outputs)
    {
      if (writer.HasBegun())
      {
        written.insert(writer.GetPlan().Path);
      }
      else
      {
        empty.push_back(column.Plan.Name);
      }
    }
    if (!empty.empty())
    {
      this->Owner.Warn("these arrays have no values, and are left out: " + QuoteAll(empty));
    }
    this->Folder.WarnOfStaleFiles(this->Hash, written);
  }

private:
  template <typename T>
  Buffer<T> InOrder(const Buffer<T>& ofCells) const
  {
    return this->CellOrder.empty() ? ofCells : Values(ofCells).Gather(this->CellOrder).As<T>();
  }

  void Begin(Frame frame, const Clock& clock)
  {
    this->Points = frame.Points;
    const FittedGrid fit = FitGrid(frame, ThicknessOf(frame), this->Owner);
    const bool keepsElements = this->TakeOrder(frame) &&
      Lookup(frame.Notes, notes::ElementCount) == Concat(frame.CellCount());
    this->WriteGeometryOf(frame, fit);
    if (!frame.Map.Projection.empty())
    {
      this->Owner.Warn("the projection is left out: Delphin has none");
    }
    const ColumnOptions options{ this->Folder.IsBinary(), fit.Axes, keepsElements };
    for (const Column& column : PlanColumns(frame, options, this->Owner))
    {
      DataPlan plan = column.Plan;
      plan.Path = this->Folder.ClaimDataPath(plan.Name);
      plan.Header.GeoFile = ToUtf8(FileNameOf(this->Folder.GeometryPath()));
      plan.Header.GeoFileHash = this->Hash;
      plan.Header.TimeUnit = clock.Unit();
      plan.Header.StartYear = clock.StartYear();
      this->Outputs.emplace_back(column, DataWriter(std::move(plan), this->Files));
    }
  }

  /// Returns whether the elements get the numbers of `ElementId`.
  bool TakeOrder(Frame& frame)
  {
    const std::optional<Array> ids = frame.Take(Association::Cell, arrays::ElementId);
    const Buffer<Index> order = ids ? OrderByIds(ids->Data) : Buffer<Index>();
    if (ids && order.empty())
    {
      this->Owner.Warn("\"ElementId\" is left out: Delphin numbers elements from 0 without gaps");
    }
    if (!std::is_sorted(order.begin(), order.end()))
    {
      this->CellOrder = order;
    }
    return !order.empty();
  }

  void WriteGeometryOf(Frame& frame, const FittedGrid& fit)
  {
    if (const Array* const ids = frame.Find(Association::Cell, arrays::MaterialId))
    {
      this->MaterialIds = ids->Data;
    }
    const MaterialTable table = TakeMaterials(frame, this->Owner);
    const Table elements{ this->InOrder(fit.Corners), this->InOrder(table.Choices) };
    if (const auto kept = this->Folder.HashOfKeptGeometry(table.Materials, fit.Lattice, elements))
    {
      this->Hash = *kept;
      return;
    }
    if (this->Folder.IsBinary())
    {
      WarnOfBinaryLimits(fit.Lattice, frame.CellCount(), this->Owner);
    }
    this->Hash = WriteGeometry(this->Files.Create(this->Folder.GeometryPath()), table.Materials,
      fit.Lattice, elements, this->Folder.IsBinary());
  }

  void WarnOfChangingMaterials(const Frame& frame) const
  {
    const Array* const ids = frame.Find(Association::Cell, arrays::MaterialId);
    if (ids != nullptr && ids->ChangesWithTime && !(ids->Data == this->MaterialIds))
    {
      this->Owner.Warn("\"MaterialId\" changes with time; that of the first step is written");
    }
  }

  Transaction& Files;
  Context& Owner;
  Destination Folder;
  std::optional<Clock> Times;
  Buffer<double> Points;
  Values MaterialIds;
  /// The cell of each element. Empty if they are in the same order.
  Buffer<Index> CellOrder;
  std::uint32_t Hash = 0;
  std::vector<std::pair<Column, DataWriter>> Outputs;
};
}

std::unique_ptr<Sink> MakeDelphinSink(const std::string& path, Transaction& transaction)
{
  return std::make_unique<DelphinSink>(path, transaction);
}
}
