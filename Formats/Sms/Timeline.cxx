#include "Sms/Timeline.h"

#include <cmath>

namespace flexmesh::sms
{
namespace
{
/// Times that differ by this share are the same, since some files hold them as float32.
constexpr double Tolerance = 1e-6;

/// But for seconds since 1990 that is ten minutes, which times in double precision do tell apart.
constexpr double WidestFineGap = 1;

void SortSteps(DataSet& set, Context& context)
{
  std::vector<StoredStep>& steps = set.Steps;
  std::reverse(steps.begin(), steps.end());
  std::stable_sort(steps.begin(), steps.end(),
    [](const StoredStep& left, const StoredStep& right) { return left.Time < right.Time; });
  const auto end = std::unique(steps.begin(), steps.end(),
    [&](const StoredStep& left, const StoredStep& right)
    { return set.SecondsOf(left) == set.SecondsOf(right); });
  if (end != steps.end())
  {
    context.Warn(Concat(set.Place, ": ", steps.end() - end, " steps of ", Quote(set.Name),
      " are left out, since later ones have the same times"));
    steps.erase(end, steps.end());
  }
}
}

Timeline::Timeline(const std::vector<DataSet*>& sets, Context& context)
{
  bool anyChanges = false;
  bool areCoarse = false;
  for (DataSet* const set : sets)
  {
    SortSteps(*set, context);
    anyChanges |= set->Steps.size() > 1;
    areCoarse |= set->HasFloatTimes;
    this->Times.Reference = this->Times.Reference ? this->Times.Reference : set->Reference;
  }
  for (const DataSet* const set : sets)
  {
    const double shift = set->Reference && this->Times.Reference
      ? set->Reference->SecondsSince(*this->Times.Reference)
      : 0;
    std::vector<double>& seconds = this->SecondsOfSets.emplace_back();
    for (const StoredStep& step : set->Steps)
    {
      seconds.push_back(set->SecondsOf(step) + shift);
      if (!std::isfinite(seconds.back()))
      {
        throw Error(set->Place, ": expected a time that can be told in seconds, found ", step.Time);
      }
    }
    if (seconds.size() > 1 || (!anyChanges && !set->IsSummary))
    {
      this->Merge(seconds, areCoarse);
    }
  }
}

/// Moves each time onto one that the axis has, if that is near, and adds the others to it.
void Timeline::Merge(std::vector<double>& seconds, bool areCoarse)
{
  std::vector<double>& axis = this->Times.Seconds;
  const std::vector<double> own = seconds;
  for (std::size_t step = 0; step < own.size() && !axis.empty(); ++step)
  {
    double reach = Tolerance * std::abs(own[step]);
    reach = areCoarse ? reach : std::min(reach, WidestFineGap);
    // Two steps of one set must stay two.
    reach = step == 0 ? reach : std::min(reach, (own[step] - own[step - 1]) / 4);
    reach = step + 1 == own.size() ? reach : std::min(reach, (own[step + 1] - own[step]) / 4);
    auto near = std::lower_bound(axis.begin(), axis.end(), own[step]);
    if (near == axis.end() || (near != axis.begin() && own[step] - near[-1] < *near - own[step]))
    {
      --near;
    }
    seconds[step] = std::abs(*near - own[step]) <= reach ? *near : own[step];
  }
  const auto added = axis.insert(axis.end(), seconds.begin(), seconds.end());
  std::inplace_merge(axis.begin(), added, axis.end());
  axis.erase(std::unique(axis.begin(), axis.end()), axis.end());
}

std::function<std::size_t(Step)> Timeline::StepsOf(std::size_t set) const
{
  // The steps of the axis at which the set's second, third... step takes over.
  std::vector<Step> changes;
  const std::vector<double>& seconds = this->SecondsOfSets[set];
  for (std::size_t step = 1; step < seconds.size(); ++step)
  {
    changes.push_back(this->Times.StepAt(seconds[step]).value_or(0));
  }
  return [changes = std::move(changes)](Step step) -> std::size_t
  { return std::upper_bound(changes.begin(), changes.end(), step) - changes.begin(); };
}
}
