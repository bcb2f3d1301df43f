#include "Core/Model/Selection.h"

#include "Core/Base/Error.h"

#include <bitset>
#include <cstring>

namespace flexmesh
{
namespace
{
/// Reading across a gap of this many bytes costs less than a further call.
constexpr std::size_t WidestGap = 2048;
constexpr std::size_t LongestJoinedRead = std::size_t{ 1 } << 20;

Index CountBits(std::uint64_t word)
{
  return static_cast<Index>(std::bitset<64>(word).count());
}
}

Index ToIndex(std::uint64_t count, const char* what)
{
  if (count > static_cast<std::uint64_t>(LargestIndex))
  {
    throw Error("found ", count, ' ', what, ", and the limit is ", LargestIndex);
  }
  return static_cast<Index>(count);
}

void Selection::Add(Range range)
{
  if (range.Size() <= 0)
  {
    return;
  }
  if (!this->Ranges.empty() && this->Ranges.back().End == range.Begin)
  {
    this->Ranges.back().End = range.End;
  }
  else
  {
    this->Ranges.push_back(range);
  }
  this->Count += range.Size();
}

bool Selection::IsAll(std::size_t count) const
{
  return static_cast<std::size_t>(this->Count) == count &&
    (count == 0 || this->Ranges.back().End == this->Count);
}

Selection Selection::Within(Range range) const
{
  Selection inside;
  auto run = std::partition_point(
    this->Ranges.begin(), this->Ranges.end(), [&](Range r) { return r.End <= range.Begin; });
  for (; run != this->Ranges.end() && run->Begin < range.End; ++run)
  {
    inside.Add({ std::max(run->Begin, range.Begin) - range.Begin,
      std::min(run->End, range.End) - range.Begin });
  }
  return inside;
}

Selection Selection::Pick(const Selection& positions) const
{
  Selection picked;
  Index passed = 0;
  for (const Range run : this->Ranges)
  {
    const Selection here = positions.Within({ passed, passed + run.Size() });
    for (const Range inside : here.Runs())
    {
      picked.Add({ run.Begin + inside.Begin, run.Begin + inside.End });
    }
    passed += run.Size();
  }
  return picked;
}

void detail::ReadSelected(const Selection& selection, std::size_t tupleBytes, char* bytes,
  const std::function<void(Range, char*)>& read)
{
  const std::vector<Range>& runs = selection.Runs();
  const auto bytesBetween = [&](Index begin, Index end) { return (end - begin) * tupleBytes; };
  Buffer<char> joined;
  for (auto first = runs.begin(); first != runs.end();)
  {
    auto last = first;
    while (last + 1 != runs.end() && bytesBetween(last->End, last[1].Begin) <= WidestGap &&
      bytesBetween(first->Begin, last[1].End) <= LongestJoinedRead)
    {
      ++last;
    }
    const Range span{ first->Begin, last->End };
    if (first == last)
    {
      read(span, bytes);
      bytes += bytesBetween(span.Begin, span.End);
      ++first;
      continue;
    }
    joined.Resize(bytesBetween(span.Begin, span.End));
    read(span, joined.data());
    for (; first <= last; ++first)
    {
      const std::size_t size = bytesBetween(first->Begin, first->End);
      std::memcpy(bytes, joined.data() + bytesBetween(span.Begin, first->Begin), size);
      bytes += size;
    }
  }
}

IndexSet::IndexSet(Index bound, const Buffer<Index>& members)
  : Words(bound / 64 + 1)
{
  this->Insert(members);
}

void IndexSet::Insert(const Buffer<Index>& indices)
{
  for (const Index index : indices)
  {
    if (index != NoIndex)
    {
      this->Insert(index);
    }
  }
}

Selection IndexSet::Members() const
{
  Selection members;
  for (std::size_t word = 0; word < this->Words.size(); ++word)
  {
    const auto first = static_cast<Index>(word * 64);
    if (this->Words[word] == ~std::uint64_t{ 0 })
    {
      members.Add({ first, first + 64 });
      continue;
    }
    for (std::uint64_t bits = this->Words[word]; bits != 0; bits &= bits - 1)
    {
      members.Add(first + CountBits(~bits & (bits - 1)));
    }
  }
  return members;
}

Buffer<Index> IndexSet::Renumber(const Buffer<Index>& indices) const
{
  Buffer<Index> positions = indices.Clone();
  this->RenumberInPlace(positions);
  return positions;
}

void IndexSet::RenumberInPlace(Buffer<Index>& indices) const
{
  std::vector<Index> membersBefore(this->Words.size());
  for (std::size_t word = 1; word < this->Words.size(); ++word)
  {
    membersBefore[word] = membersBefore[word - 1] + CountBits(this->Words[word - 1]);
  }
  std::transform(indices.begin(), indices.end(), indices.begin(),
    [&](Index index)
    {
      if (index == NoIndex)
      {
        return NoIndex;
      }
      const std::uint64_t below = (std::uint64_t{ 1 } << (index & 63)) - 1;
      return membersBefore[index >> 6] + CountBits(this->Words[index >> 6] & below);
    });
}
}
