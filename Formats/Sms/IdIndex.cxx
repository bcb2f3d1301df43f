#include "Sms/IdIndex.h"

#include "Core/Base/Vectorised.h"
#include "Core/Model/Checks.h"

#include <numeric>

namespace flexmesh::sms
{
namespace
{
/// A table may have this many entries for each id.
constexpr std::uint64_t SparsestTable = 4;

std::uint64_t Distance(Id from, Id to)
{
  return static_cast<std::uint64_t>(to) - static_cast<std::uint64_t>(from);
}
}

IdIndex::IdIndex(Buffer<Id> ids)
  : Labels(std::move(ids))
{
  const Buffer<Id>& labels = this->Labels;
  if (labels.empty())
  {
    return;
  }
  const bool rises = RiseStrictly(labels);
  if (!rises && !std::is_sorted(labels.begin(), labels.end()))
  {
    this->Order.Resize(labels.size());
    std::iota(this->Order.begin(), this->Order.end(), 0);
    std::stable_sort(this->Order.begin(), this->Order.end(),
      [&](Index left, Index right) { return labels[left] < labels[right]; });
  }
  this->Lowest = labels[this->AtRank(0)];
  this->Highest = labels[this->AtRank(this->Size() - 1)];
  const std::uint64_t span = Distance(this->Lowest, this->Highest);
  this->IsConsecutive = rises && span == labels.size() - 1;
  if (!this->IsConsecutive && span < SparsestTable * labels.size())
  {
    this->MakeTable();
  }
}

void IdIndex::MakeTable()
{
  this->Table = Buffer<Index>(Distance(this->Lowest, this->Highest) + 1, NoIndex);
  for (Index position = this->Size() - 1; position >= 0; --position)
  {
    this->Table[this->Labels[position] - this->Lowest] = position;
  }
}

Index IdIndex::Search(Id id) const
{
  if (!this->Table.empty())
  {
    return this->Table[id - this->Lowest];
  }
  const Index rank = this->RankOf(id);
  return rank < this->Size() && this->Labels[this->AtRank(rank)] == id ? this->AtRank(rank)
                                                                       : NoIndex;
}

Index IdIndex::RankOf(Id id) const
{
  if (this->IsAscending())
  {
    return static_cast<Index>(
      std::lower_bound(this->Labels.begin(), this->Labels.end(), id) - this->Labels.begin());
  }
  const auto isSmaller = [&](Index position) { return this->Labels[position] < id; };
  return static_cast<Index>(
    std::partition_point(this->Order.begin(), this->Order.end(), isSmaller) - this->Order.begin());
}

FLEXMESH_VECTORISED bool IdIndex::TryShift(Index* ids, std::size_t count) const
{
  if (!this->IsConsecutive || this->Lowest < 0 || this->Highest > LargestIndex)
  {
    return false;
  }
  // Without a branch, so that the compiler can take many at once.
  const auto lowest = static_cast<Index>(this->Lowest);
  const auto highest = static_cast<Index>(this->Highest);
  int unknown = 0;
  std::for_each_n(ids, count,
    [&](Index id) { unknown |= static_cast<int>(id < lowest) | static_cast<int>(id > highest); });
  if (unknown == 0)
  {
    std::for_each_n(ids, count, [lowest](Index& id) { id -= lowest; });
  }
  return unknown == 0;
}

std::vector<Index> IdIndex::FindAll(Id id) const
{
  std::vector<Index> positions;
  for (Index rank = this->RankOf(id); rank < this->Size() && this->Labels[this->AtRank(rank)] == id;
       ++rank)
  {
    positions.push_back(this->AtRank(rank));
  }
  return positions;
}

std::optional<Index> IdIndex::FindRepeat() const
{
  for (Index rank = 1; !this->IsConsecutive && rank < this->Size(); ++rank)
  {
    if (this->Labels[this->AtRank(rank)] == this->Labels[this->AtRank(rank - 1)])
    {
      return this->AtRank(rank);
    }
  }
  return std::nullopt;
}
}
