#ifndef flexmesh_delphin_DataHeader_h
#define flexmesh_delphin_DataHeader_h

#include "Core/Files/Input.h"
#include "Core/Files/Output.h"
#include "Core/Model/Calendar.h"

#include <array>

/// The header of a `.d6o` or `.d6b` file, read and written. CREATED and unknown keywords are not
/// read.
namespace flexmesh::delphin
{
/// The values of these three are those of the binary form.
enum class OutputType : std::uint32_t
{
  /// On elements.
  Field,
  /// On sides.
  Flux,
  /// On neither.
  Reference
};

enum class SpaceType : std::uint32_t
{
  Single,
  Mean,
  Integral
};

enum class TimeType : std::uint32_t
{
  None,
  Mean,
  Integral
};

using Keywords = std::array<const char*, 3>;
constexpr Keywords OutputTypes = { "FIELD", "FLUX", "REFERENCE" };
constexpr Keywords SpaceTypes = { "SINGLE", "MEAN", "INTEGRAL" };
constexpr Keywords TimeTypes = { "NONE", "MEAN", "INTEGRAL" };

/// The position of a word among the keywords, in any case.
std::optional<int> FindKeyword(const Keywords& keywords, std::string_view word);

template <typename Enum>
const char* KeywordOf(const Keywords& keywords, Enum value)
{
  return keywords[static_cast<std::size_t>(value)];
}

/// Nothing for a name that is no TIME_UNIT.
std::optional<double> SecondsIn(std::string_view timeUnit);

/// In bytes, the most that Delphin's library reads.
constexpr std::size_t LongestName = 10000;
constexpr std::size_t LongestUnit = 100;

constexpr std::int32_t NoStartYear = -10000;
constexpr double SecondsInYear = 365.0 * SecondsPerDay;

struct DataHeader
{
  OutputType Type = OutputType::Field;
  std::string ProjectFile;
  std::string GeoFile;
  /// 0 for none.
  std::uint32_t GeoFileHash = 0;
  std::string Quantity;
  std::string QuantityKeyword;
  SpaceType InSpace = SpaceType::Single;
  TimeType InTime = TimeType::None;
  std::string ValueUnit;
  std::string TimeUnit;
  std::int32_t StartYear = NoStartYear;

  /// Whether each value belongs to one element or side.
  bool IsOnCells() const
  {
    return this->Type != OutputType::Reference && this->InSpace == SpaceType::Single;
  }

  /// For a mean or an integral, INDICES only lists what went into the one value.
  std::size_t CountValues(std::size_t indices) const
  {
    return this->Type == OutputType::Reference || this->IsOnCells() ? indices : 1;
  }
};

/// A header, and where the rest of its file is.
struct StoredHeader : DataHeader
{
  bool IsBinary = false;
  Offset TimeUnitBegin = 0;
  Offset IndicesBegin = 0;
  Offset StepsBegin = 0;
};

StoredHeader ReadDataHeader(const Input& input);

void WriteDataHeader(
  Output& output, const DataHeader& header, const Buffer<std::uint32_t>& indices, bool isBinary);
}

#endif
