#include "Sms/Xmdf.h"

#include "Core/Base/LibraryLock.h"
#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"
#include "Sms/Hdf5File.h"

#include <array>
#include <cmath>

namespace flexmesh::sms
{
namespace
{
/// TUFLOW's folders of sets that hold for the whole run.
struct SummaryFolder
{
  std::string_view Name;
  /// Whether its sets are named like those of the time series.
  bool IsSuffix;
};

constexpr std::array<SummaryFolder, 5> SummaryFolders = { {
  { "Maximums", true },
  { "Minimums", true },
  { "Final", true },
  { "Times", false },
  { "Fixed", false },
} };

/// "a/b/c" gives "a/b" and "c".
std::pair<std::string, std::string> SplitPath(const std::string& path)
{
  const std::size_t slash = path.rfind('/');
  return { path.substr(0, slash == std::string::npos ? 0 : slash), path.substr(slash + 1) };
}

/// Reads the stretch that holds all selected columns at once, as a row is commonly one packed
/// chunk.
Values ReadRow(const Input& input, const std::string& dataset, std::uint64_t row,
  const Selection& which, std::optional<int> width)
{
  const Range hull =
    which.Runs().empty() ? Range() : Range{ which.Runs().front().Begin, which.Runs().back().End };
  Hdf5File::Shape start = { row, static_cast<std::uint64_t>(hull.Begin) };
  Hdf5File::Shape count = { 1, static_cast<std::uint64_t>(hull.Size()) };
  if (width)
  {
    start.push_back(0);
    count.push_back(*width);
  }
  return Hdf5File(input)
    .Read(dataset, start, count)
    .Visit([&](const auto& numbers) { return Values(numbers, width.value_or(1)); })
    .Select(which.Within(hull));
}

class XmdfReader
{
public:
  explicit XmdfReader(const Input& input)
    : Source(input)
    , File(input)
    , Paths(this->File.ListPaths())
    , Known(this->Paths.begin(), this->Paths.end())
  {
  }

  std::vector<std::string> FindSets() const
  {
    std::vector<std::string> groups;
    for (const std::string& path : this->Paths)
    {
      const auto [group, name] = SplitPath(path);
      if (name == "Values" && this->Has(path) && this->Has(group + "/Times"))
      {
        groups.push_back(group);
      }
    }
    return groups;
  }

  std::vector<DataSet> ReadSets() const
  {
    std::vector<DataSet> sets;
    for (const std::string& group : this->FindSets())
    {
      if (DataSet set = this->ReadSet(group); !set.Steps.empty())
      {
        sets.push_back(std::move(set));
      }
    }
    return sets;
  }

private:
  DataSet ReadSet(const std::string& group) const
  {
    DataSet set;
    set.Place = this->File.Place(group);
    ReadName(group, set);
    this->ReadAttributes(group, set);
    const std::uint64_t valueRows = this->ReadValueShape(group + "/Values", set);
    const std::uint64_t flagRows =
      this->Has(group + "/Active") ? this->ReadFlagShape(group + "/Active", set) : 0;
    this->ReadTimes(group + "/Times", valueRows, flagRows, set);
    const std::string null = group + "/PROPERTIES/nullvalue";
    if (this->Has(null))
    {
      const std::size_t rank = this->File.ShapeOf(null).size();
      set.Null =
        this->File.Read(null, Hdf5File::Shape(rank, 0), Hdf5File::Shape(rank, 1)).As<double>()[0];
    }
    return set;
  }

  bool Has(const std::string& dataset) const
  {
    return this->Known.count(dataset) != 0 && this->File.IsDataset(dataset);
  }

  [[noreturn]] void RefuseShape(const std::string& dataset, const char* expected) const
  {
    std::string found;
    for (const std::uint64_t size : this->File.ShapeOf(dataset))
    {
      found += Concat(found.empty() ? "" : ", ", size);
    }
    throw Error(
      this->File.Place(dataset), ": expected the shape ", expected, ", found [", found, ']');
  }

  static void ReadName(const std::string& group, DataSet& set)
  {
    const auto [parent, name] = SplitPath(group);
    set.Name = ToUtf8(Trim(name));
    for (const SummaryFolder& folder : SummaryFolders)
    {
      if (EqualNoCase(SplitPath(parent).second, folder.Name))
      {
        set.IsSummary = true;
        set.Name += folder.IsSuffix ? Concat('/', folder.Name) : "";
      }
    }
  }

  void ReadAttributes(const std::string& group, DataSet& set) const
  {
    const std::string unit = this->File.ReadAttribute(group, "DatasetUnits").value_or("");
    set.Unit = unit == "-" || EqualNoCase(unit, "None") ? "" : unit;

    const std::string timeUnit = this->File.ReadAttribute(group, "TimeUnits").value_or("");
    const std::optional<double> seconds = ParseTimeUnit(timeUnit);
    if (!seconds && !timeUnit.empty() && !EqualNoCase(timeUnit, "None"))
    {
      throw Error(set.Place, ": expected TimeUnits of Seconds, Minutes, Hours or Days, found ",
        Quote(timeUnit));
    }
    set.SecondsPerUnit = seconds.value_or(SecondsPerHour);

    const std::string reference = this->File.ReadAttribute(group, "Reftime").value_or("");
    const std::optional<double> day = ParseReal(reference);
    set.Reference = day ? FromJulianDay(*day) : Instant::Parse(reference);
  }

  /// These two return the number of steps.
  std::uint64_t ReadValueShape(const std::string& dataset, DataSet& set) const
  {
    const Hdf5File::Shape shape = this->File.ShapeOf(dataset);
    const bool hasWidth = shape.size() == 3 && shape[2] >= 1 && shape[2] <= 3;
    if ((shape.size() != 2 && !hasWidth) || shape[1] > LargestIndex)
    {
      this->RefuseShape(dataset, "[steps, values] or [steps, values, 2 or 3]");
    }
    const auto width = hasWidth ? std::optional<int>(shape[2]) : std::nullopt;
    set.ValueCount = static_cast<Index>(shape[1]);
    set.IsVector = width > 1;
    set.ReadValues = [input = this->Source, dataset, width](
                       const StoredStep& step, const Selection& which)
    { return ReadRow(input, dataset, step.ValuesAt, which, width); };
    return shape[0];
  }

  std::uint64_t ReadFlagShape(const std::string& dataset, DataSet& set) const
  {
    const Hdf5File::Shape shape = this->File.ShapeOf(dataset);
    if (shape.size() != 2 || shape[1] > LargestIndex)
    {
      this->RefuseShape(dataset, "[steps, elements]");
    }
    set.FlagCount = static_cast<Index>(shape[1]);
    set.ReadFlags = [input = this->Source, dataset](std::uint64_t row, const Selection& which)
    {
      return ReadRow(input, dataset, row, which, std::nullopt)
        .Visit([](const auto& numbers) { return ToFlags(numbers); });
    };
    return shape[1] == 0 ? 0 : shape[0];
  }

  void ReadTimes(
    const std::string& dataset, std::uint64_t valueRows, std::uint64_t flagRows, DataSet& set) const
  {
    const Hdf5File::Shape shape = this->File.ShapeOf(dataset);
    if (shape.size() != 1)
    {
      this->RefuseShape(dataset, "[steps]");
    }
    const auto [steps, most] =
      std::minmax({ shape[0], valueRows, flagRows > 0 ? flagRows : valueRows });
    if (steps > this->Source.Size())
    {
      throw Error(set.Place, ": found ", steps, " steps, which a file of ", this->Source.Size(),
        " bytes cannot hold");
    }
    if (steps < most)
    {
      this->Source.GetContext().Warn(Concat(set.Place, ": the data set ends inside a step; the ",
        steps, " whole steps before it are read"));
    }
    const Values stored = this->File.Read(dataset, { 0 }, { steps });
    set.HasFloatTimes = stored.Holds<float>();
    for (const double time : stored.As<double>())
    {
      if (!std::isfinite(time))
      {
        throw Error(this->File.Place(dataset), ": expected a time, found ", time);
      }
      const std::uint64_t row = set.Steps.size();
      set.Steps.push_back({ time, row, flagRows > 0 ? std::optional(row) : std::nullopt });
    }
    set.IsSummary = set.IsSummary && steps == 1;
  }

  Input Source;
  Hdf5File File;
  std::vector<std::string> Paths;
  std::set<std::string> Known;
};
}

bool HasXmdfSets(const Input& input)
{
  return LibraryLock::Rehearsed(
    input.Path(), [&] { return !XmdfReader(input).FindSets().empty(); });
}

std::vector<DataSet> OpenXmdf(const Input& input)
{
  std::vector<DataSet> sets =
    LibraryLock::Rehearsed(input.Path(), [&] { return XmdfReader(input).ReadSets(); });
  if (sets.empty())
  {
    throw Error(input.Path(), ": expected an XMDF data set, found no group with Times and Values");
  }
  return sets;
}
}
