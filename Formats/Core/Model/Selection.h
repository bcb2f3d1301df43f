#ifndef flexmesh_Selection_h
#define flexmesh_Selection_h

#include "Core/Base/Buffer.h"

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

namespace flexmesh
{
/// The position of a point, a cell or an entry of a cell's points, from 0.
using Index = std::int32_t;
constexpr Index NoIndex = -1;
constexpr Index LargestIndex = std::numeric_limits<Index>::max() - 1;

/// Throws if there are more of `what` than an Index can count.
Index ToIndex(std::uint64_t count, const char* what);

/// The indices from Begin up to, but without, End.
struct Range
{
  Index Begin = 0;
  Index End = 0;

  Index Size() const { return this->End - this->Begin; }

  /// Some of these, counted from the beginning.
  Range Part(std::size_t begin, std::size_t end) const
  {
    return { this->Begin + static_cast<Index>(begin), this->Begin + static_cast<Index>(end) };
  }

  bool operator==(const Range& other) const
  {
    return this->Begin == other.Begin && this->End == other.End;
  }
};

/// Some points or cells, in rising order.
class Selection
{
public:
  Selection() = default;
  Selection(Range range) { this->Add(range); } // NOLINT(google-explicit-constructor)

  /// Must lie after all that was added before.
  void Add(Range range);
  void Add(Index index) { this->Add({ index, index + 1 }); }

  const std::vector<Range>& Runs() const { return this->Ranges; }
  Index Size() const { return this->Count; }

  /// Whether this is every index below `count`.
  bool IsAll(std::size_t count) const;

  /// The indices inside `range`, counted from its beginning.
  Selection Within(Range range) const;

  /// The indices at these positions among the selected ones.
  Selection Pick(const Selection& positions) const;

  template <typename Visit>
  void ForEach(Visit visit) const
  {
    for (const Range run : this->Ranges)
    {
      for (Index index = run.Begin; index < run.End; ++index)
      {
        visit(index);
      }
    }
  }

private:
  std::vector<Range> Ranges;
  Index Count = 0;
};

namespace detail
{
void ReadSelected(const Selection& selection, std::size_t tupleBytes, char* bytes,
  const std::function<void(Range, char*)>& read);
}

/// The selected tuples from a store that reads whole ranges, by `read(Range, T*)`. Runs that lie
/// close together are read as one.
template <typename T, typename Read>
Buffer<T> ReadSelected(const Selection& selection, int components, Read read)
{
  Buffer<T> values(static_cast<std::size_t>(selection.Size()) * components);
  detail::ReadSelected(selection, sizeof(T) * components, reinterpret_cast<char*>(values.data()),
    [&](Range range, char* bytes) { read(range, reinterpret_cast<T*>(bytes)); });
  return values;
}

/// The selected tuples of values in memory; the same buffer if all are selected.
template <typename T>
Buffer<T> Select(const Buffer<T>& values, const Selection& selection, int components = 1)
{
  const std::size_t width = components;
  if (selection.IsAll(values.size() / width))
  {
    return values;
  }
  Buffer<T> selected;
  selected.Reserve(selection.Size() * width);
  for (const Range run : selection.Runs())
  {
    selected.Append(values.data() + run.Begin * width, run.Size() * width);
  }
  return selected;
}

/// `value(index)` for each selected index.
template <typename T, typename Value>
Buffer<T> Tabulate(const Selection& selection, Value value)
{
  Buffer<T> values(selection.Size());
  T* next = values.data();
  selection.ForEach([&](Index index) { *next++ = static_cast<T>(value(index)); });
  return values;
}

/// The selected indices themselves.
template <typename T = Index>
Buffer<T> List(const Selection& selection)
{
  return Tabulate<T>(selection, [](Index index) { return index; });
}

/// A set of indices, at one bit for each possible member.
class IndexSet
{
public:
  explicit IndexSet(Index bound, const Buffer<Index>& members = {});

  /// NoIndex is passed over.
  void Insert(const Buffer<Index>& indices);
  void Insert(Index index) { this->Words[index >> 6] |= std::uint64_t{ 1 } << (index & 63); }
  bool Contains(Index index) const { return (this->Words[index >> 6] >> (index & 63) & 1) != 0; }

  Selection Members() const;

  /// Replaces each member in `indices` with its position among the members. NoIndex stays.
  Buffer<Index> Renumber(const Buffer<Index>& indices) const;
  void RenumberInPlace(Buffer<Index>& indices) const;

private:
  std::vector<std::uint64_t> Words;
};
}

#endif
