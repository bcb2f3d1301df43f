#include "Sms/ResultFields.h"

#include "Core/Base/Threads.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Model/PerSelection.h"
#include "Sms/Timeline.h"

#include <numeric>

namespace flexmesh::sms
{
namespace
{
using ReadSelection = std::function<Values(const Selection&)>;

/// Spares the wet array a second reading of the step that was read just before.
Field::Reader KeepLastStep(Field::Reader read, Index count)
{
  struct Kept
  {
    std::optional<Step> At;
    Selection Which;
    Values Data;
  };
  return [read = std::move(read), count, kept = std::make_shared<Kept>()](
           Step step, const Selection& which)
  {
    if (kept->At == step && kept->Which.IsAll(count))
    {
      return kept->Data.Select(which);
    }
    if (kept->At != step || kept->Which.Runs() != which.Runs())
    {
      *kept = {};
      *kept = { step, which, read(step, which) };
    }
    return kept->Data;
  };
}

/// Some cells, with their points counted among the points that they use.
struct Patch
{
  Cells Topology;
  Selection Points;
};

Patch MakePatch(const Mesh& mesh, const Selection& which)
{
  Patch patch{ mesh.Topology.Select(which), Range{ 0, mesh.Nodes.Size() } };
  if (!which.IsAll(mesh.Topology.Size()))
  {
    const IndexSet used(mesh.Nodes.Size(), patch.Topology.Points);
    patch.Points = used.Members();
    patch.Topology.Points = used.Renumber(patch.Topology.Points);
  }
  return patch;
}

/// Turns the set's null into NaN, and gives a vector its third component.
template <typename T>
Values Complete(Buffer<T> stored, int width, const DataSet& set)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    if (set.Null)
    {
      // A null is declared with other digits than the values have.
      std::replace_if(
        stored.begin(), stored.end(),
        [null = static_cast<float>(*set.Null)](T value)
        { return static_cast<float>(value) == null; },
        static_cast<T>(Missing));
    }
  }
  if (width != 2)
  {
    return { stored, width };
  }
  Buffer<T> vectors(stored.size() / 2 * 3);
  for (std::size_t tuple = 0; tuple < stored.size() / 2; ++tuple)
  {
    vectors[3 * tuple] = stored[2 * tuple];
    vectors[3 * tuple + 1] = stored[2 * tuple + 1];
    vectors[3 * tuple + 2] = 0;
  }
  return { vectors, 3 };
}

/// The mean over each active cell's points, or with no `cells` each active cell's own value.
template <typename T>
Values OnWetCells(const Buffer<T>& values, const Buffer<std::uint8_t>& flags, const Cells* cells)
{
  Buffer<float> wet(flags.size());
  const auto meanOf = [&](CellPoints points)
  {
    double sum = 0;
    for (const Index point : points)
    {
      sum += values[point];
    }
    return sum / points.size();
  };
  ParallelFor(wet.size(),
    [&](std::size_t begin, std::size_t end)
    {
      for (auto cell = static_cast<Index>(begin); cell < static_cast<Index>(end); ++cell)
      {
        const double value = cells != nullptr ? meanOf((*cells)[cell]) : values[cell];
        wet[cell] = static_cast<float>(flags[cell] != 0 ? value : Missing);
      }
    });
  return wet;
}

class ResultFields
{
public:
  explicit ResultFields(const Cached<Mesh>& mesh)
    : Source(mesh)
    , Patches([mesh](const Selection& which) { return MakePatch(*mesh, which); })
  {
  }

  void Add(FittedSet fitted, const std::function<std::size_t(Step)>& stepOf, bool showsWet,
    Part& elements, Part& strings)
  {
    const auto set = std::make_shared<const DataSet>(std::move(fitted.Set));
    Field values = this->MakeValues(set, fitted.OfValues, stepOf);
    if (showsWet)
    {
      const IdIndex& ids =
        fitted.OfValues.OnElements ? this->Source->Elements : this->Source->Nodes;
      values.Read = KeepLastStep(values.Read, ids.Size());
    }
    values.Name = elements.Add(values);
    if (values.Where == Association::Point)
    {
      strings.Add(values);
    }
    if (!fitted.OfFlags)
    {
      return;
    }
    Field flags = Field::Changing(values.Name + ActiveSuffix, Association::Cell,
      this->MakeFlagReader(set, *fitted.OfFlags, stepOf));
    flags.Purpose = Role::Structure;
    flags.ChangesWithTime = values.ChangesWithTime;
    flags.Read = showsWet ? KeepLastStep(flags.Read, this->Source->Elements.Size()) : flags.Read;
    elements.Add(flags);
    if (showsWet)
    {
      elements.Add(this->MakeWet(values, flags));
    }
  }

private:
  /// Reads the selected nodes or elements, given a function that reads a result's own positions.
  using Arrange = std::function<Values(const Selection&, const ReadSelection&)>;

  Arrange ArrangeBy(Layout layout)
  {
    if (layout.By == Order::Position)
    {
      return [](const Selection& which, const ReadSelection& read) { return read(which); };
    }
    const auto find = [layout, mesh = this->Source](const Selection& which)
    { return FindSources(layout, *mesh, which); };
    return [sources = this->Sources.try_emplace(layout, find).first->second](const Selection& which,
             const ReadSelection& read) { return ReadGathered(sources.For(which), read); };
  }

  Field MakeValues(const std::shared_ptr<const DataSet>& set, Layout layout,
    const std::function<std::size_t(Step)>& stepOf)
  {
    Field field =
      Field::Changing(set->Name, layout.OnElements ? Association::Cell : Association::Point,
        [set, stepOf, arrange = this->ArrangeBy(layout)](Step step, const Selection& which)
        {
          const Values stored = arrange(which,
            [&](const Selection& wanted)
            { return set->ReadValues(set->Steps[stepOf(step)], wanted); });
          return stored.Visit(
            [&](const auto& numbers) { return Complete(numbers, stored.Components(), *set); });
        });
    field.Purpose = set->Name == arrays::BoundaryCode ? Role::Structure : Role::Result;
    field.ChangesWithTime = set->Steps.size() > 1;
    field.Unit = set->Unit;
    field.IsVector = set->IsVector;
    return field;
  }

  Field::Reader MakeFlagReader(const std::shared_ptr<const DataSet>& set, Layout layout,
    const std::function<std::size_t(Step)>& stepOf)
  {
    Field::Reader stored = [set, stepOf, arrange = this->ArrangeBy(layout)](
                             Step step, const Selection& which)
    {
      const std::optional<std::uint64_t> at = set->Steps[stepOf(step)].FlagsAt;
      return arrange(which,
        [&](const Selection& wanted) -> Values
        { return at ? set->ReadFlags(*at, wanted) : Buffer<std::uint8_t>(wanted.Size(), 1); });
    };
    if (layout.OnElements)
    {
      return stored;
    }
    return [stored, patches = this->Patches](Step step, const Selection& which) -> Values
    {
      const Patch& patch = patches.For(which);
      const auto flags = stored(step, patch.Points).As<std::uint8_t>();
      return Tabulate<std::uint8_t>(Range{ 0, which.Size() },
        [&](Index cell)
        {
          const CellPoints points = patch.Topology[cell];
          return std::all_of(
            points.begin(), points.end(), [&](Index point) { return flags[point] != 0; });
        });
    };
  }

  Field MakeWet(const Field& values, const Field& flags) const
  {
    Field wet = Field::Changing(values.Name + " wet", Association::Cell,
      [values, readFlags = flags.Read, patches = this->Patches](Step step, const Selection& which)
      {
        const auto active = readFlags(step, which).As<std::uint8_t>();
        const bool onPoints = values.Where == Association::Point;
        const Patch patch = onPoints ? patches.For(which) : Patch{ {}, which };
        return values.Read(step, patch.Points)
          .Visit([&](const auto& numbers)
            { return OnWetCells(numbers, active, onPoints ? &patch.Topology : nullptr); });
      });
    wet.Purpose = Role::Derived;
    wet.ChangesWithTime = values.ChangesWithTime;
    wet.Unit = values.Unit;
    wet.Notes[ColoursNote] = "1";
    return wet;
  }

  Cached<Mesh> Source;
  PerSelection<Patch> Patches;
  std::map<Layout, PerSelection<Buffer<Index>>> Sources;
};
}

TimeAxis AddResultFields(std::vector<FittedSet> sets, const Cached<Mesh>& mesh, Context& context,
  Part& elements, Part& strings)
{
  std::vector<DataSet*> inFileOrder;
  inFileOrder.reserve(sets.size());
  for (FittedSet& fitted : sets)
  {
    inFileOrder.push_back(&fitted.Set);
  }
  const Timeline timeline(inFileOrder, context);

  // The first result colours the mesh, so time series come before summaries.
  const auto rankOf = [&](std::size_t set) {
    return sets[set].Set.Steps.size() > 1 ? 0 : sets[set].Set.IsSummary ? 2 : 1;
  };
  std::vector<std::size_t> order(sets.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
    [&](std::size_t left, std::size_t right) { return rankOf(left) < rankOf(right); });
  const auto wet = std::find_if(order.begin(), order.end(),
    [&](std::size_t set) {
      return sets[set].OfFlags && !sets[set].Set.IsVector && rankOf(set) == rankOf(order.front());
    });

  ResultFields fields(mesh);
  for (auto set = order.begin(); set != order.end(); ++set)
  {
    fields.Add(std::move(sets[*set]), timeline.StepsOf(*set), set == wet, elements, strings);
  }
  return timeline.Axis();
}
}
