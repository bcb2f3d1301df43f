#include "Sms/Fit.h"

namespace flexmesh::sms
{
namespace
{

std::optional<Layout> FindLayout(Index count, const Mesh& mesh, const std::vector<bool>& tries)
{
  for (const bool onElements : tries)
  {
    const IdIndex& ids = onElements ? mesh.Elements : mesh.Nodes;
    if (count == ids.Size())
    {
      return Layout{ onElements, ids.IsAscending() ? Order::Position : Order::Rank };
    }
    if (count > ids.Size() && ids.Size() > 0 && ids.Smallest() >= 0 &&
      count - 1 == ids.Largest() - ids.FirstRowId())
    {
      return Layout{ onElements, Order::EveryId };
    }
  }
  return std::nullopt;
}

/// Whether to try the elements or the nodes, in turn.
std::vector<bool> TriesFor(Location where)
{
  switch (where)
  {
    case Location::Nodes:
      return { false };
    case Location::Elements:
      return { true };
    case Location::ProbablyElements:
      return { true, false };
    default:
      return { false, true };
  }
}
}

FittedSet Fit(DataSet set, const Mesh& mesh)
{
  const auto refusal = [&](Index count, const char* what)
  {
    return Error(set.Place, ": ", Quote(set.Name), " has ", count, what,
      " in a step, but the mesh has ", mesh.Nodes.Size(), " nodes and ", mesh.Elements.Size(),
      " elements");
  };
  const std::optional<Layout> values = FindLayout(set.ValueCount, mesh, TriesFor(set.Where));
  if (!values)
  {
    throw refusal(set.ValueCount, set.Where == Location::Elements ? " element values" : " values");
  }
  std::optional<Layout> flags;
  if (set.HasFlags())
  {
    flags = FindLayout(set.FlagCount, mesh, TriesFor(Location::ProbablyElements));
    if (!flags)
    {
      throw refusal(set.FlagCount, " activity flags");
    }
  }
  return { std::move(set), *values, flags };
}

Buffer<Index> FindSources(Layout layout, const Mesh& mesh, const Selection& which)
{
  const IdIndex& ids = layout.OnElements ? mesh.Elements : mesh.Nodes;
  if (layout.By == Order::EveryId)
  {
    return Tabulate<Index>(
      which, [&](Index position) { return ids.Ids()[position] - ids.FirstRowId(); });
  }
  Buffer<Index> ranks(ids.Size());
  for (Index rank = 0; rank < ids.Size(); ++rank)
  {
    ranks[ids.AtRank(rank)] = rank;
  }
  return Select(ranks, which);
}
}
