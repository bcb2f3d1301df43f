#ifndef flexmesh_finiteelementcf_Layout_h
#define flexmesh_finiteelementcf_Layout_h

#include "Core/Base/Context.h"
#include "FiniteElementCF/Stencil.h"

namespace flexmesh::finiteelementcf
{
/**
 * One set of points and cells that shows several function spaces exactly. The cells have the
 * highest degree of any space, so their own interpolation reproduces each. They share their points
 * if every space is continuous, and otherwise each has its own.
 */
class Layout
{
public:
  /// `coordinates` and `fields` are the spaces to be shown. Every index in their tables is checked
  /// here, so that all ranks of a parallel run find the same fault.
  Layout(const Shape& shape, Table vertices, const std::vector<SpacePointer>& coordinates,
    const std::vector<SpacePointer>& fields, Context& context);
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  int Degree() const { return this->CellDegree; }
  Index CountPoints() const { return this->PointCount; }

  /// The points of these elements' cells, one cell after another.
  Buffer<Index> ReadConnectivity(Range elements) const;

  /// Whether point i has coefficient i of this space, so that there is nothing to evaluate.
  bool IsDirect(const SpacePointer& space) const;

  /// A field at the selected points, or in the selected cells if its space has degree 0.
  Values Evaluate(
    const SpacePointer& space, const Selection& selection, const ReadCoefficients& read);

private:
  enum class Points
  {
    /// All tables repeat the vertices, so cells and values pass from the file as they are.
    Vertices,
    /// Shared, and numbered by Numbering.
    Shared,
    /// The number of a point is its slot.
    Own
  };

  struct Numbering
  {
    /// Empty if points cannot be shared.
    Buffer<Index> PointOfSlot;
    /// NoIndex for a degree of freedom of the coordinates that no element uses.
    Buffer<Index> SlotOfPoint;
    /// Whether the points are the coordinates' degrees of freedom.
    bool FollowsCoordinates = false;
  };

  struct Prepared
  {
    Selection For;
    Stencil Rule;
  };

  bool CheckTables(const std::vector<SpacePointer>& spaces, Context& context) const;
  Numbering Number() const;
  std::optional<Numbering> NumberAsCoordinates(const Buffer<Index>& firstSlots) const;
  const Tabulation& WeightsOf(const SpacePointer& space) const;
  Buffer<Index> SlotsOf(const FunctionSpace& space, const Selection& selection) const;

  const Shape& Element;
  Table Vertices;
  /// Null if the axes are on different spaces.
  SpacePointer Coordinates;
  /// Those that have a degree above 0.
  std::vector<SpacePointer> PointSpaces;
  int CellDegree = 1;
  int Nodes = 0;

  Points Kind = Points::Own;
  Index PointCount = 0;
  bool FollowsCoordinates = false;
  Cached<Numbering> Numbers;
  mutable std::map<SpacePointer, Tabulation> Weights;
  std::map<SpacePointer, Prepared> Stencils;
};
}

#endif
