#include "Core/Model/Checks.h"

#include "Core/Base/Threads.h"
#include "Core/Base/Vectorised.h"

#include <atomic>
#include <cmath>

namespace flexmesh
{
namespace
{
/// Without a branch, so that the compiler can take many at once.
template <typename Holds>
FLEXMESH_VECTORISED bool HoldsFrom(std::size_t begin, std::size_t end, Holds holds)
{
  std::uint32_t failures = 0;
  for (; begin < end; ++begin)
  {
    failures += holds(begin) ? 0 : 1;
  }
  return failures == 0;
}

template <typename Holds>
bool HoldsForAll(std::size_t count, Holds holds)
{
  std::atomic<bool> all{ true };
  ParallelFor(count,
    [&](std::size_t begin, std::size_t end)
    {
      if (all && !HoldsFrom(begin, end, holds))
      {
        all = false;
      }
    });
  return all;
}
}

bool AreFinite(const Values& values)
{
  return values.Visit(
    [](const auto& numbers)
    {
      return HoldsForAll(numbers.size(),
        [first = numbers.data()](std::size_t at) { return std::isfinite(first[at]); });
    });
}

bool RiseStrictly(const Values& values)
{
  return values.Visit(
    [](const auto& numbers)
    {
      return HoldsForAll(numbers.empty() ? 0 : numbers.size() - 1,
        [first = numbers.data()](std::size_t at) { return first[at] < first[at + 1]; });
    });
}

bool AreBelow(Index bound, const Buffer<Index>& indices)
{
  // As unsigned numbers, negative ones are huge.
  return HoldsForAll(indices.size(),
    [first = indices.data(), limit = static_cast<std::uint32_t>(bound)](std::size_t at)
    { return static_cast<std::uint32_t>(first[at]) < limit; });
}
}
