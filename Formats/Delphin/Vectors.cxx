#include "Delphin/Vectors.h"

#include "Core/Model/PerSelection.h"

#include <cmath>

namespace flexmesh::delphin
{
namespace
{
bool AreAlike(const Quantity& a, const Quantity& b)
{
  return a.Header().Type == b.Header().Type && a.Unit() == b.Unit() && *a.RunSteps == *b.RunSteps &&
    (a.Header().Type == OutputType::Flux || a.File->ReadIndices() == b.File->ReadIndices());
}

/// "Air velocity" for "Air velocity X", "x-Air velocity" or "Air velocity (x)".
std::string WithoutLetter(std::string_view label, std::size_t letter)
{
  const std::string_view before = label.substr(0, letter);
  const std::string_view after = label.substr(letter + 1);
  const std::string_view head = before.substr(0, before.find_last_not_of(" _-.,([") + 1);
  const std::string_view tail =
    after.substr(std::min(after.find_first_not_of(" _-.,)]"), after.size()));
  const std::string name = Concat(head, head.empty() || tail.empty() ? "" : " ", tail);
  return name.empty() ? "Vector" : name;
}

using ByLabel = std::multimap<std::string, const Quantity*>;

/// The set that begins with `first`, if this letter of its label is the axis.
ComponentSet Complete(
  const ByLabel& candidates, const Quantity& first, std::string label, std::size_t letter)
{
  ComponentSet set{ WithoutLetter(label, letter), { &first } };
  while (set.Members.size() < 3)
  {
    ++label[letter];
    if (candidates.count(label) != 1 || !AreAlike(first, *candidates.find(label)->second))
    {
      break;
    }
    set.Members.push_back(candidates.find(label)->second);
  }
  return set;
}

/// Moves the sets that these labels reveal from `candidates` to `sets`.
void FindByLabel(std::set<const Quantity*>& candidates,
  const std::function<std::string(const Quantity&)>& labelOf, std::vector<ComponentSet>& sets)
{
  constexpr std::size_t LongestLabel = 256;
  ByLabel byLabel;
  for (const Quantity* quantity : candidates)
  {
    byLabel.emplace(labelOf(*quantity), quantity);
  }
  for (const auto& [label, first] : byLabel)
  {
    for (std::size_t letter = label.find_first_of("Xx");
         letter < LongestLabel && candidates.count(first) == 1 && byLabel.count(label) == 1;
         letter = label.find_first_of("Xx", letter + 1))
    {
      const ComponentSet set = Complete(byLabel, *first, label, letter);
      if (set.Members.size() > 1)
      {
        sets.push_back(set);
        std::for_each(set.Members.begin(), set.Members.end(),
          [&](const Quantity* member) { candidates.erase(member); });
      }
    }
  }
}

/// How the values of a FLUX file reach some elements.
struct Incidence
{
  /// The values on their sides.
  Selection Needed;
  /// For each axis, the positions among those of the values on each element's lower and upper side.
  std::vector<Buffer<Index>> Positions;
  /// On the boundary, Delphin counts flow into the construction as positive. That is against the
  /// axis, or -1, on a side that has no element above it.
  Buffer<std::int8_t> Signs;
};

/// The positions in `sides` of the lower and the upper side of each element on one axis.
Buffer<Index> MatchSides(
  const Construction& construction, const Buffer<std::uint32_t>& sides, int axis)
{
  const Table& table = construction.Sides();
  // There may be far more grid points than sides, so they are ranked rather than used as indices.
  IndexSet taken(construction.GetGrid().PointCount());
  Buffer<Index> sideCorners(sides.size(), NoIndex);
  for (std::size_t position = 0; position < sides.size(); ++position)
  {
    if (table.Kinds[sides[position]] == axis)
    {
      sideCorners[position] = table.Corners[sides[position]];
      taken.Insert(sideCorners[position]);
    }
  }
  Buffer<Index> positionOfRank(sides.size());
  const Buffer<Index> ranks = taken.Renumber(sideCorners);
  for (std::size_t position = 0; position < sides.size(); ++position)
  {
    if (ranks[position] != NoIndex)
    {
      positionOfRank[ranks[position]] = static_cast<Index>(position);
    }
  }
  Buffer<Index> wanted;
  wanted.Reserve(std::size_t{ 2 } * construction.ElementCount());
  for (const Index lower : construction.Elements().Corners)
  {
    for (const Index corner : { lower, lower + construction.GetGrid().Stride(axis) })
    {
      wanted.Append(taken.Contains(corner) ? corner : NoIndex);
    }
  }
  Buffer<Index> positions = taken.Renumber(wanted);
  std::transform(positions.begin(), positions.end(), positions.begin(),
    [&](Index rank) { return rank == NoIndex ? NoIndex : positionOfRank[rank]; });
  return positions;
}

Incidence FindIncidence(
  const Construction& construction, const DataFile& file, const Selection& which)
{
  const Buffer<std::uint32_t> sides = file.ReadIndices();
  Buffer<std::int8_t> signs(sides.size(), -1);
  IndexSet needed(file.ValueCount());
  std::vector<Buffer<Index>> selected;
  for (int axis = 0; axis < construction.GetGrid().Dimension(); ++axis)
  {
    const Buffer<Index> positions = MatchSides(construction, sides, axis);
    for (std::size_t lower = 0; lower < positions.size(); lower += 2)
    {
      if (positions[lower] != NoIndex)
      {
        signs[positions[lower]] = 1;
      }
    }
    needed.Insert(selected.emplace_back(Select(positions, which, 2)));
  }
  std::transform(selected.begin(), selected.end(), selected.begin(),
    [&](const Buffer<Index>& positions) { return needed.Renumber(positions); });
  const Selection members = needed.Members();
  return { members, selected, Select(signs, members) };
}

/// Adds to the components of the elements, and counts the sides that did.
void AddFluxes(const Buffer<double>& values, const Incidence& incidence, Buffer<double>& sums,
  Buffer<std::uint8_t>& counts)
{
  for (std::size_t axis = 0; axis < incidence.Positions.size(); ++axis)
  {
    const Buffer<Index>& positions = incidence.Positions[axis];
    for (std::size_t side = 0; side < positions.size(); ++side)
    {
      const Index position = positions[side];
      if (position != NoIndex && !std::isnan(values[position]))
      {
        const std::size_t component = side / 2 * 3 + axis;
        sums[component] += incidence.Signs[position] * values[position];
        ++counts[component];
      }
    }
  }
}

void Average(Buffer<double>& sums, const Buffer<std::uint8_t>& counts)
{
  for (std::size_t first = 0; first < sums.size(); first += 3)
  {
    const bool hasAny = counts[first] + counts[first + 1] + counts[first + 2] > 0;
    for (std::size_t at = first; at < first + 3; ++at)
    {
      sums[at] = hasAny ? sums[at] / std::max<int>(counts[at], 1) : Missing;
    }
  }
}
}

std::vector<ComponentSet> FindComponents(const std::vector<Quantity>& quantities)
{
  std::set<const Quantity*> candidates;
  for (const Quantity& quantity : quantities)
  {
    if (quantity.Header().IsOnCells())
    {
      candidates.insert(&quantity);
    }
  }
  std::vector<ComponentSet> sets;
  FindByLabel(
    candidates, [](const Quantity& quantity) { return quantity.Name; }, sets);
  FindByLabel(
    candidates, [](const Quantity& quantity) { return quantity.Header().QuantityKeyword; }, sets);
  return sets;
}

Field FluxVector(const ComponentSet& fluxes, const SharedConstruction& construction)
{
  std::vector<std::pair<Quantity, PerSelection<Incidence>>> sources;
  for (const Quantity* flux : fluxes.Members)
  {
    sources.emplace_back(*flux,
      [construction, file = flux->File](const Selection& which)
      { return FindIncidence(*construction, *file, which); });
  }
  Field field = Field::Changing(fluxes.Name, Association::Cell,
    [sources](Step step, const Selection& which)
    {
      Buffer<double> sums(std::size_t{ 3 } * which.Size(), 0);
      Buffer<std::uint8_t> counts(sums.size(), 0);
      for (const auto& [flux, incidences] : sources)
      {
        const Incidence& incidence = incidences.For(which);
        AddFluxes(flux.Read(step, incidence.Needed), incidence, sums, counts);
      }
      Average(sums, counts);
      return Values(sums, 3);
    });
  field.Unit = fluxes.Members.front()->Unit();
  field.IsVector = true;
  return field;
}
}
