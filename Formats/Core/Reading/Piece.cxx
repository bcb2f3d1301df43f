#include "Core/Reading/Piece.h"

#include "Core/Base/Error.h"
#include "Core/Model/Checks.h"

namespace flexmesh
{
namespace
{
constexpr Index StretchSize = 1 << 15;

/// A format checks its cells, with a better message. This guards VTK against one that slips.
Cells ReadChecked(const Geometry& geometry, Range range)
{
  Cells cells = range.Size() > 0 ? geometry.ReadCells(range) : Cells();
  if (cells.Size() != range.Size())
  {
    throw Error("expected ", range.Size(), " cells, found ", cells.Size());
  }
  if (!AreBelow(geometry.PointCount, cells.Points))
  {
    throw Error("a cell uses a point that is not among the ", geometry.PointCount, " of the mesh");
  }
  return cells;
}

Index FirstCellOf(int piece, int count, const Geometry& geometry)
{
  const auto even =
    static_cast<Index>((std::int64_t{ geometry.CellCount } * piece + count - 1) / count);
  return even > 0 && even < geometry.CellCount && geometry.NextCut ? geometry.NextCut(even) : even;
}

Piece CutWhole(const Geometry& geometry)
{
  Piece piece;
  piece.CellsUsed = Range{ 0, geometry.CellCount };
  piece.PointsUsed = Range{ 0, geometry.PointCount };
  piece.Topology = ReadChecked(geometry, { 0, geometry.CellCount });
  if (!geometry.KeepsUnusedPoints)
  {
    const IndexSet used(geometry.PointCount, piece.Topology.Points);
    piece.PointsUsed = used.Members();
    if (!piece.PointsUsed.IsAll(piece.PointsUsed.Size()))
    {
      piece.Topology.Points = used.Renumber(piece.Topology.Points);
    }
  }
  return piece;
}

/// Cells of other pieces, all before or all after the piece's own.
struct Ghosts
{
  Selection Numbers;
  Cells Topology;

  void AddTouching(const IndexSet& points, Index first, const Cells& cells)
  {
    for (Index cell = 0; cell < cells.Size(); ++cell)
    {
      const CellPoints corners = cells[cell];
      if (std::any_of(corners.begin(), corners.end(), [&](Index p) { return points.Contains(p); }))
      {
        this->Numbers.Add(first + cell);
        this->Topology.Add(cells.Types[cell], corners);
      }
    }
  }
};

class PieceCutter
{
public:
  PieceCutter(const Geometry& geometry, PieceRequest request, Context& context)
    : Shape(geometry)
    , Wanted(request)
    , Owner(context)
    , Own{ FirstCellOf(request.Number, request.Count, geometry),
      FirstCellOf(request.Number + 1, request.Count, geometry) }
    , Used(geometry.PointCount)
    , UsedEarlier(geometry.PointCount)
    , UsedLater(geometry.PointCount)
  {
  }

  Piece Cut()
  {
    const Cells own = ReadChecked(this->Shape, this->Own);
    this->Used.Insert(own.Points);
    const IndexSet usedByOwn = this->Used;
    for (int level = 1; level <= std::max(this->Wanted.GhostLevels, 1); ++level)
    {
      this->Before = this->Pass({ 0, this->Own.Begin }, level, this->UsedEarlier);
      this->After = this->Pass({ this->Own.End, this->Shape.CellCount }, level, this->UsedLater);
      this->Used.Insert(this->Before.Topology.Points);
      this->Used.Insert(this->After.Topology.Points);
    }
    if (this->Wanted.Number == 0 && this->Shape.KeepsUnusedPoints)
    {
      this->AdoptUnusedPoints();
    }
    Piece piece = this->Assemble(own);
    piece.PointGhosts = Tabulate<std::uint8_t>(piece.PointsUsed,
      [&](Index point)
      {
        return this->UsedEarlier.Contains(point) ||
          (!usedByOwn.Contains(point) && this->UsedLater.Contains(point));
      });
    return piece;
  }

private:
  /// The cells of `range` up to this level of ghosts. The first pass also notes their points.
  Ghosts Pass(Range range, int level, IndexSet& usedByRange)
  {
    Ghosts ghosts;
    ForEachStretch(this->Shape, range,
      [&](Index first, const Cells& cells)
      {
        this->Owner.Progress(static_cast<double>(first) / this->Shape.CellCount);
        if (level == 1)
        {
          usedByRange.Insert(cells.Points);
        }
        if (level <= this->Wanted.GhostLevels)
        {
          ghosts.AddTouching(this->Used, first, cells);
        }
      });
    return ghosts;
  }

  void AdoptUnusedPoints()
  {
    for (Index point = 0; point < this->Shape.PointCount; ++point)
    {
      if (!this->UsedLater.Contains(point))
      {
        this->Used.Insert(point);
      }
    }
  }

  Piece Assemble(const Cells& own) const
  {
    Piece piece;
    piece.PointsUsed = this->Used.Members();
    piece.CellsUsed = this->Before.Numbers;
    piece.CellsUsed.Add(this->Own);
    for (const Range run : this->After.Numbers.Runs())
    {
      piece.CellsUsed.Add(run);
    }
    piece.CellGhosts = Tabulate<std::uint8_t>(
      piece.CellsUsed, [&](Index cell) { return cell < this->Own.Begin || cell >= this->Own.End; });

    Cells& all = piece.Topology;
    all.Types.Reserve(piece.CellsUsed.Size());
    all.Offsets.Reserve(piece.CellsUsed.Size() + 1);
    all.Points.Reserve(
      this->Before.Topology.Points.size() + own.Points.size() + this->After.Topology.Points.size());
    for (const Cells* cells : { &this->Before.Topology, &own, &this->After.Topology })
    {
      all.Append(*cells);
    }
    this->Used.RenumberInPlace(all.Points);
    return piece;
  }

  const Geometry& Shape;
  PieceRequest Wanted;
  Context& Owner;
  Range Own;
  IndexSet Used;
  IndexSet UsedEarlier;
  IndexSet UsedLater;
  Ghosts Before;
  Ghosts After;
};
}

void ForEachStretch(Range range, const std::function<void(Range)>& visit)
{
  while (range.Size() > 0)
  {
    const Range stretch{ range.Begin, range.Begin + std::min(range.Size(), StretchSize) };
    visit(stretch);
    range.Begin = stretch.End;
  }
}

void ForEachStretch(
  const Geometry& geometry, Range range, const std::function<void(Index, const Cells&)>& visit)
{
  ForEachStretch(
    range, [&](Range stretch) { visit(stretch.Begin, ReadChecked(geometry, stretch)); });
}

Piece CutPiece(const Geometry& geometry, PieceRequest request, Context& context)
{
  if (request.Number < 0 || request.Number >= request.Count)
  {
    return {};
  }
  return request.Count == 1 ? CutWhole(geometry) : PieceCutter(geometry, request, context).Cut();
}
}
