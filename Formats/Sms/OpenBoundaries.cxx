#include "Sms/OpenBoundaries.h"

namespace flexmesh::sms
{
namespace
{
constexpr std::int32_t LandCode = 1;

/// From the start to the end of each edge that only one cell has and whose ends share an open code.
std::multimap<Index, Index> FindOpenEdges(const Cells& cells, const Buffer<std::int32_t>& codes)
{
  std::map<std::pair<Index, Index>, int> uses;
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    if (cells.Types[cell] != CellType::Triangle && cells.Types[cell] != CellType::Quad)
    {
      continue;
    }
    const CellPoints corners = cells[cell];
    Index from = corners[corners.size() - 1];
    for (const Index to : corners)
    {
      if (codes[from] > LandCode && codes[from] == codes[to])
      {
        ++uses[{ from, to }];
      }
      from = to;
    }
  }
  std::multimap<Index, Index> edges;
  for (const auto& [edge, count] : uses)
  {
    if (count == 1 && uses.count({ edge.second, edge.first }) == 0)
    {
      edges.insert(edge);
    }
  }
  return edges;
}

/// Takes the edges that follow each other from this point on.
Buffer<Index> Follow(std::multimap<Index, Index>& edges, Index start)
{
  Buffer<Index> points{ start };
  for (auto edge = edges.find(start); edge != edges.end(); edge = edges.find(points.end()[-1]))
  {
    points.Append(edge->second);
    edges.erase(edge);
  }
  return points;
}
}

std::vector<NodeString> TraceOpenBoundaries(const Cells& cells, const Buffer<std::int32_t>& codes)
{
  std::multimap<Index, Index> edges = FindOpenEdges(cells, codes);
  std::set<Index> starts;
  for (const auto& [from, to] : edges)
  {
    starts.insert(from);
  }
  for (const auto& [from, to] : edges)
  {
    starts.erase(to);
  }
  std::vector<NodeString> strings;
  while (!edges.empty())
  {
    // What is left after the stretches that have a start are rings.
    const Index start =
      starts.empty() ? edges.begin()->first : starts.extract(starts.begin()).value();
    strings.push_back({ 0, std::nullopt, Concat("code_", codes[start]), Follow(edges, start) });
  }
  std::stable_sort(strings.begin(), strings.end(),
    [&](const NodeString& left, const NodeString& right)
    { return codes[left.Points[0]] < codes[right.Points[0]]; });
  return strings;
}
}
