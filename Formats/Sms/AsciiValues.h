#ifndef flexmesh_sms_AsciiValues_h
#define flexmesh_sms_AsciiValues_h

#include "Core/Text/Line.h"
#include "Sms/DataSet.h"

/// The bulk of a text .dat file: rows of numbers, one for each node or element, between its cards.
namespace flexmesh::sms
{
/// The keys of the Remarks that follow a set: its unit, its type of number if that is not double,
/// and that it belongs to no time.
constexpr const char* UnitRemark = "Unit";
constexpr const char* TypeRemark = "Type";
constexpr const char* SteadyRemark = "Steady";

/// BASEMENT and QGIS mark values on elements by this in the file's name.
constexpr std::string_view ElementsMark = "_els";
bool IsNamedForElements(const std::string& path);

const char* NameOfType(const Values& values);
Values ToNamedType(const Values& values, std::string_view type);

/// Calls `visit` for each card and comment in turn, with the number of rows since the one before.
/// Returns the number of rows after the last. Rows are only counted, on several threads.
std::size_t ForEachCard(const TextFile& file, const std::function<void(std::size_t, Line&)>& visit);

/// The number of fields in the row at `begin`.
int CountColumns(const TextFile& file, Offset begin);

/// Whether the last of the `rows` from `begin` to the end of the file has lost its end. A missing
/// line end is a sign of that only if an end card is missing too, or if all other rows are longer.
bool EndsInsideRow(const TextFile& file, Offset begin, std::size_t rows, bool expectsEndCard);

/// Parses the rows of one set. In a step, the flags precede the values.
struct AsciiValues
{
  TextFile File;
  Index ValueCount;
  Index FlagCount;
  bool IsVector;

  Values ReadValues(const StoredStep& step) const;
  Buffer<std::uint8_t> ReadFlags(Offset begin) const;
};
}

#endif
