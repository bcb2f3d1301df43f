#include "Delphin/Revolve.h"

#include "Core/Base/Error.h"
#include "Core/Model/Globe.h"

#include <cmath>
#include <utility>

namespace flexmesh::delphin
{
namespace
{
/// Cell c of the section becomes cells c * Segments and on. Its points are repeated for each
/// meridian, but those on the axis are used from the first one only.
class Sweep
{
public:
  Sweep(const Grid& grid, const Revolution& revolution)
    : Segments(static_cast<Index>(std::ceil(revolution.Segments * revolution.Degrees / 360)))
    , Meridians(this->Segments + (revolution.Degrees < 360 ? 1 : 0))
    , SegmentAngle(revolution.Degrees / this->Segments * globe::RadiansPerDegree)
    , RowLength(grid.Stride(AxisY))
  {
  }

  Geometry Apply(const Geometry& section) const
  {
    Geometry solid = section;
    solid.PointCount = ToIndex(std::uint64_t{ 1 } * section.PointCount * this->Meridians, "points");
    solid.CellCount = ToIndex(std::uint64_t{ 1 } * section.CellCount * this->Segments, "cells");
    solid.ReadCells = [*this, section](Range range) { return this->ReadCells(section, range); };
    solid.ReadPoints = [*this, section](Step step, const Selection& which)
    {
      const auto read = [&](const Selection& some)
      { return Values(section.ReadPoints(step, some), 3); };
      return this->Turn(Repeat(which, this->Meridians, read), which, this->Meridians, 0);
    };
    return solid;
  }

  Field Apply(Field field) const
  {
    if (field.Where == Association::Cell)
    {
      field.Read = [*this, section = field](Step step, const Selection& which) -> Values
      {
        Values values = Repeat(
          which, this->Segments, [&](const Selection& some) { return section.Read(step, some); });
        return section.IsVector ? Values(this->Turn(values, which, this->Segments, 0.5), 3)
                                : values;
      };
    }
    return field;
  }

private:
  static Values Repeat(
    const Selection& which, Index times, const std::function<Values(const Selection&)>& read)
  {
    return ReadGathered(
      Tabulate<Index>(which, [times](Index index) { return index / times; }), read);
  }

  /// Turns each selected tuple by its position in its ring, plus `offset`, in segments.
  Buffer<double> Turn(const Values& values, const Selection& which, Index ring, double offset) const
  {
    std::vector<std::pair<double, double>> turns(ring);
    for (Index position = 0; position < ring; ++position)
    {
      const double angle = (position + offset) * this->SegmentAngle;
      turns[position] = { std::cos(angle), std::sin(angle) };
    }
    Buffer<double> turned = values.As<double>().Clone();
    double* xyz = turned.data();
    which.ForEach(
      [&](Index index)
      {
        const auto [cosine, sine] = turns[index % ring];
        const double x = std::exchange(xyz[AxisX], xyz[AxisX] * cosine + xyz[AxisZ] * sine);
        xyz[AxisZ] = xyz[AxisZ] * cosine - x * sine;
        xyz += 3;
      });
    return turned;
  }

  Cells ReadCells(const Geometry& section, Range range) const
  {
    Cells cells;
    if (range.Size() > 0)
    {
      const Index first = range.Begin / this->Segments;
      const Cells flat = section.ReadCells({ first, (range.End - 1) / this->Segments + 1 });
      for (Index cell = range.Begin; cell < range.End; ++cell)
      {
        this->AddCell(flat[cell / this->Segments - first], cell % this->Segments, cells);
      }
    }
    return cells;
  }

  /// A cell's first point has its lowest x, and a quadrilateral's last point has too.
  void AddCell(CellPoints flat, Index segment, Cells& cells) const
  {
    const auto isOnAxis = [&](Index corner) { return flat[corner] % this->RowLength == 0; };
    const auto on = [&](Index meridian, Index corner)
    { return flat[corner] * this->Meridians + (isOnAxis(corner) ? 0 : meridian); };
    const Index a = segment;
    const Index b = (segment + 1) % this->Meridians;
    if (flat.size() == 4 && isOnAxis(0))
    {
      cells.Add(CellType::Wedge, { on(a, 0), on(b, 1), on(a, 1), on(a, 3), on(b, 2), on(a, 2) });
    }
    else if (flat.size() == 4)
    {
      cells.Add(CellType::Hexahedron,
        { on(b, 0), on(b, 1), on(b, 2), on(b, 3), on(a, 0), on(a, 1), on(a, 2), on(a, 3) });
    }
    else if (isOnAxis(1))
    {
      cells.Add(CellType::Line, { on(a, 0), on(a, 1) });
    }
    else if (isOnAxis(0))
    {
      cells.Add(CellType::Triangle, { on(a, 0), on(a, 1), on(b, 1) });
    }
    else
    {
      cells.Add(CellType::Quad, { on(a, 0), on(a, 1), on(b, 1), on(b, 0) });
    }
  }

  Index Segments;
  Index Meridians;
  double SegmentAngle;
  Index RowLength;
};

/// A joined vector that reads its components itself. Once turned, it no longer repeats them.
Field Detach(Field vector, const Part& section)
{
  std::vector<Field::Reader> readers;
  for (const std::string& name : std::exchange(vector.JoinedFrom, {}))
  {
    readers.push_back(section.Find(vector.Where, name)->Read);
  }
  vector.Read = [readers](Step step, const Selection& which)
  {
    std::vector<Values> components(readers.size());
    std::transform(readers.begin(), readers.end(), components.begin(),
      [&](const Field::Reader& read) { return read(step, which); });
    return Values::Interleave(components);
  };
  return vector;
}
}

Part Revolve(const Part& section, const Grid& grid, const Revolution& revolution)
{
  if (!(revolution.Degrees > 0 && revolution.Degrees <= 360) || revolution.Segments < 3 ||
    revolution.Segments > 3600)
  {
    throw Error("expected to revolve by up to 360 degrees in 3 to 3600 segments, found ",
      revolution.Degrees, " degrees and ", revolution.Segments);
  }
  const Sweep sweep(grid, revolution);
  Part solid;
  solid.Name = section.Name;
  solid.Open = [sweep, open = section.Open] { return sweep.Apply(open()); };
  for (const Field& field : section.Fields())
  {
    solid.Add(sweep.Apply(field.Read ? field : Detach(field, section)));
  }
  return solid;
}
}
