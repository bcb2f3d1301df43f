#ifndef flexmesh_PerSelection_h
#define flexmesh_PerSelection_h

#include "Core/Model/Selection.h"

#include <optional>

namespace flexmesh
{
/// What is worked out for a selection, kept while step after step asks for the same one.
/// It is only as large as a rank's share, so unlike a Cached value it need not be dropped.
template <typename T>
class PerSelection
{
public:
  explicit PerSelection(std::function<T(const Selection&)> make)
    : Make(std::move(make))
  {
  }

  const T& For(const Selection& which) const
  {
    std::optional<std::pair<Selection, T>>& last = *this->Last;
    if (!last || last->first.Runs() != which.Runs())
    {
      return last.emplace(which, this->Make(which)).second;
    }
    return last->second;
  }

private:
  std::function<T(const Selection&)> Make;
  std::shared_ptr<std::optional<std::pair<Selection, T>>> Last =
    std::make_shared<std::optional<std::pair<Selection, T>>>();
};
}

#endif
