#include "Mike/Boundary.h"

#include "Core/Reading/Piece.h"
#include "Mike/Vocabulary.h"

namespace flexmesh::mike
{
namespace
{
/// Calls `visit(from, to, type, points)` for each edge of each cell.
template <typename Visit>
void ForEachEdge(const Geometry& mesh, Visit visit)
{
  ForEachStretch(mesh, { 0, mesh.CellCount },
    [&](Index, const Cells& cells)
    {
      for (Index cell = 0; cell < cells.Size(); ++cell)
      {
        const CellPoints points = cells[cell];
        for (Index corner = 0; corner < points.size(); ++corner)
        {
          const Index next = points[corner + 1 < points.size() ? corner + 1 : 0];
          if (points[corner] != next)
          {
            visit(points[corner], next, cells.Types[cell], points);
          }
        }
      }
    });
}

/// A different, well-mixed number for each node (the finaliser of SplitMix64).
std::uint64_t Scramble(Index node)
{
  std::uint64_t bits = static_cast<std::uint64_t>(node) + 1;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

/// Every edge at an inner node is used twice, so the marks of its neighbours cancel. That leaves
/// few edges to be compared, without a table of them all.
Outline FindCandidates(const Geometry& mesh)
{
  Buffer<std::uint64_t> marks(mesh.PointCount, 0);
  ForEachEdge(mesh,
    [&](Index from, Index to, CellType, CellPoints)
    {
      marks[from] ^= Scramble(to);
      marks[to] ^= Scramble(from);
    });
  Outline candidates;
  ForEachEdge(mesh,
    [&](Index from, Index to, CellType type, CellPoints owner)
    {
      if (marks[from] != 0 && marks[to] != 0)
      {
        candidates.Ends.Append(from);
        candidates.Ends.Append(to);
        candidates.Owners.Add(type, owner);
      }
    });
  return candidates;
}

struct Faces
{
  Cells Lines;
  Buffer<std::int32_t> Codes;
};

Faces FindFaces(const Part& part, bool geographic)
{
  const Geometry geometry = part.Open();
  Outline outline = FindOutline(geometry);
  const IndexSet used(geometry.PointCount, outline.Owners.Points);
  outline.Owners.Points = used.Renumber(outline.Owners.Points);
  const Buffer<double> xyz = geometry.ReadPoints(0, used.Members());
  for (Index edge = 0; edge < outline.Owners.Size(); ++edge)
  {
    if (IsClockwise(xyz, outline.Owners[edge], geographic))
    {
      std::swap(outline.Ends[2 * edge], outline.Ends[2 * edge + 1]);
    }
  }

  const Field& codes = *part.Find(Association::Point, arrays::BoundaryCode);
  const auto ends =
    codes.Read(0, used.Members()).Gather(used.Renumber(outline.Ends)).As<std::int32_t>();
  return { Cells::Uniform(CellType::Line, 2, outline.Ends),
    Tabulate<std::int32_t>(Range{ 0, outline.Owners.Size() },
      [&](Index edge) { return ends[2 * edge] == LandCode ? LandCode : ends[2 * edge + 1]; }) };
}
}

Outline FindOutline(const Geometry& mesh)
{
  const Outline candidates = FindCandidates(mesh);
  const auto undirected = [&](Index edge) -> std::pair<Index, Index>
  { return std::minmax(candidates.Ends[2 * edge], candidates.Ends[2 * edge + 1]); };
  std::vector<std::pair<Index, Index>> sorted(candidates.Owners.Size());
  for (Index edge = 0; edge < candidates.Owners.Size(); ++edge)
  {
    sorted[edge] = undirected(edge);
  }
  std::sort(sorted.begin(), sorted.end());
  Selection single;
  for (Index edge = 0; edge < candidates.Owners.Size(); ++edge)
  {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), undirected(edge));
    if (last - first == 1)
    {
      single.Add(edge);
    }
  }
  return { Select(candidates.Ends, single, 2), candidates.Owners.Select(single) };
}

void AddBoundary(Catalog& catalog, const std::string& partName)
{
  const Part source = catalog.GetPart(partName);
  const Lazy<Faces> faces(
    [source, geographic = catalog.Map.IsGeographic] { return FindFaces(source, geographic); });
  Part part;
  part.Name = "Boundary";
  part.Open = [faces, open = source.Open]
  {
    Geometry geometry = open();
    geometry.CellCount = faces->Lines.Size();
    geometry.ReadCells = [faces](Range range) { return faces->Lines.Select(range); };
    geometry.NextCut = nullptr;
    geometry.KeepsUnusedPoints = false;
    return geometry;
  };
  part.Add(Field::Constant(arrays::BoundaryCode, Association::Cell, Role::Result,
    [faces](const Selection& which) { return Select(faces->Codes, which); }));
  for (const Field& field : source.Fields())
  {
    if (field.Where != Association::Cell)
    {
      part.Add(field);
    }
  }
  catalog.Parts.insert(catalog.Parts.begin() + 1, std::move(part));
}
}
