#ifndef flexmesh_sms_DataSet_h
#define flexmesh_sms_DataSet_h

#include "Core/Files/Input.h"
#include "Core/Model/Calendar.h"
#include "Core/Model/Values.h"

/// What SMS's three kinds of result file have in common, before it is laid on a mesh.
namespace flexmesh::sms
{
constexpr double SecondsPerHour = 3600;

/// What a file says about where its values belong.
enum class Location
{
  Unstated,
  Nodes,
  Elements,
  /// Only its name suggests so.
  ProbablyElements
};

struct StoredStep
{
  /// In the set's own unit.
  double Time = 0;
  /// Where the values are, and the flags if any apply: an offset in the file, or a row.
  std::uint64_t ValuesAt = 0;
  std::optional<std::uint64_t> FlagsAt;
};

/// One quantity over time.
struct DataSet
{
  std::string Name;
  std::string Unit;
  /// The file and the place in it, to start a message with.
  std::string Place;
  Location Where = Location::Unstated;
  bool IsVector = false;
  Index ValueCount = 0;
  Index FlagCount = 0;
  /// The value that stands for none.
  std::optional<double> Null;

  std::vector<StoredStep> Steps;
  double SecondsPerUnit = SecondsPerHour;
  bool HasFloatTimes = false;
  std::optional<Instant> Reference;
  /// Holds at every time, as maximums do.
  bool IsSummary = false;

  /// The selected values as stored. A vector has two or three components.
  std::function<Values(const StoredStep&, const Selection&)> ReadValues;
  /// The selected flags at this FlagsAt, as 0 or 1.
  std::function<Buffer<std::uint8_t>(std::uint64_t, const Selection&)> ReadFlags;

  bool HasFlags() const;
  double SecondsOf(const StoredStep& step) const;
};

/// The seconds in a unit, given as a word in any case, as the start of one, or as a code.
std::optional<double> ParseTimeUnit(std::string_view text);

/// Nothing for a number that is no date, such as the 0 that stands for none.
std::optional<Instant> FromJulianDay(double day);
double ToJulianDay(const Instant& instant);

/// Makes sets of their own from the steps of .dat files whose times are TUFLOW's codes for
/// maximums and the like, and drops sets without steps. It is an Error if none is left.
std::vector<DataSet> SeparateSummaries(std::vector<DataSet> sets, const Input& source);

/// Any number but 0 marks an active element.
template <typename T>
Buffer<std::uint8_t> ToFlags(const Buffer<T>& numbers)
{
  Buffer<std::uint8_t> flags(numbers.size());
  std::transform(numbers.begin(), numbers.end(), flags.begin(), [](T flag) { return flag != 0; });
  return flags;
}
}

#endif
