#ifndef flexmesh_mike_DfsWriter_h
#define flexmesh_mike_DfsWriter_h

#include "Core/Files/Output.h"
#include "Core/Model/Calendar.h"
#include "Core/Reading/Piece.h"
#include "Mike/DfsHeader.h"

namespace flexmesh::mike::dfs
{
/**
 * Writes a DFS file from front to back: the static items, and then step by step the dynamic ones,
 * which are floats. It does not know what they mean. The time axis is equidistant if the times
 * turn out to be.
 */
class Writer
{
public:
  struct Contents
  {
    std::string Title;
    std::string Projection;
    std::int32_t DataType = 0;
    /// In whole seconds. Without it the axis has no calendar.
    std::optional<Instant> Start;
    std::string CustomBlockName;
    std::vector<std::int32_t> CustomBlock;
    std::vector<Item> DynamicItems;
  };

  Writer(Output& output, Contents contents);

  /// Writes `value(index)` for each index below `count`.
  template <typename T, typename Value>
  void WriteStatic(const char* name, eum::Quantity quantity, Index count, Value value)
  {
    this->BeginStatic({ name, quantity, 0, { 0, TypeOf<T>(), count } });
    ForEachStretch({ 0, count },
      [&](Range stretch)
      {
        const Buffer<T> values = Tabulate<T>(stretch, value);
        this->File.WriteArray(values.data(), values.size(), Order);
      });
    this->File.WriteValue(BlockEnd, Order);
  }

  template <typename T>
  void WriteStatic(const char* name, eum::Quantity quantity, const Buffer<T>& values)
  {
    this->WriteStatic<T>(name, quantity, static_cast<Index>(values.size()),
      [&](Index index) { return values[index]; });
  }

  void BeginStep(double seconds);

  /// The next item of this step. NaN becomes the delete value.
  void WriteDynamic(const Buffer<float>& values);

  /// Fills in the time axis and the statistics. Returns whether the steps are equidistant.
  bool Finish();

private:
  struct Statistics
  {
    float Highest = -std::numeric_limits<float>::infinity();
    float Lowest = std::numeric_limits<float>::infinity();
    std::uint64_t Deleted = 0;

    /// Returns whether any of these is NaN.
    bool Include(const float* values, std::size_t count);
  };

  void BeginStatic(const Item& item);
  std::string EncodeHeader(bool equidistant) const;
  std::string EncodeTimeAxis(bool equidistant) const;
  double MeanInterval() const;
  bool IsEquidistant() const;
  void InsertTimes();

  Output& File;
  Contents Head;
  std::vector<Statistics> Ranges;
  std::vector<double> Times;
  Offset FirstStep = 0;
  std::size_t NextItem = 0;
};
}

#endif
