#ifndef flexmesh_sms_IdIndex_h
#define flexmesh_sms_IdIndex_h

#include "Core/Model/Selection.h"

#include <optional>

namespace flexmesh::sms
{
/// The label of a node, an element, a node string, a material or a parameter.
using Id = std::int64_t;

/// Finds positions by id. Ids may have gaps and any order; memory grows with their number only.
class IdIndex
{
public:
  IdIndex() = default;
  explicit IdIndex(Buffer<Id> ids);

  const Buffer<Id>& Ids() const { return this->Labels; }
  Index Size() const { return static_cast<Index>(this->Labels.size()); }

  /// Both are 0 if there are no ids.
  Id Smallest() const { return this->Lowest; }
  Id Largest() const { return this->Highest; }

  /// The id that the first row of a result file belongs to.
  Id FirstRowId() const { return this->Lowest == 0 ? 0 : 1; }

  /// Whether the ids never fall from one position to the next.
  bool IsAscending() const { return this->Order.empty(); }

  /// The position of the id that is number `rank` in ascending order.
  Index AtRank(Index rank) const { return this->Order.empty() ? rank : this->Order[rank]; }

  /// The first position that has this id; NoIndex if none has.
  Index Find(Id id) const
  {
    if (id < this->Lowest || id > this->Highest)
    {
      return NoIndex;
    }
    return this->IsConsecutive ? static_cast<Index>(id - this->Lowest) : this->Search(id);
  }

  /// Replaces ids with their positions, if all are known and one subtraction does it.
  bool TryShift(Index* ids, std::size_t count) const;

  std::vector<Index> FindAll(Id id) const;

  /// A position whose id an earlier one has too.
  std::optional<Index> FindRepeat() const;

private:
  void MakeTable();
  /// The number of smaller ids.
  Index RankOf(Id id) const;
  Index Search(Id id) const;

  Buffer<Id> Labels;
  Buffer<Index> Order;
  /// The position of each id from Lowest on, if gaps are few.
  Buffer<Index> Table;
  Id Lowest = 0;
  Id Highest = 0;
  bool IsConsecutive = false;
};
}

#endif
