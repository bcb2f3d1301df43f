#include "Mike/DfsuLayout.h"

#include "Core/Base/Error.h"
#include "Core/Model/Checks.h"
#include "Core/Writing/Conform.h"
#include "Mike/FromFrame.h"
#include "Mike/Notes.h"
#include "Mike/Stacking.h"

#include <utility>

namespace flexmesh::mike
{
namespace
{
/// An array that numbers the points or cells, and so shows where each one went.
constexpr const char* Tracer = "Source";

/// The mesh with only those arrays that go into its own columns. `Layer` is copied, not moved.
Frame SplitOffMesh(Frame& frame)
{
  Frame mesh = frame;
  mesh.Arrays.clear();
  for (const auto& [where, name] : { std::pair{ Association::Point, arrays::NodeId },
         { Association::Point, arrays::BoundaryCode }, { Association::Cell, arrays::ElementId } })
  {
    if (auto column = frame.Take(where, name))
    {
      mesh.Arrays.push_back(std::move(*column));
    }
  }
  if (const Array* layers = frame.Find(Association::Cell, arrays::Layer))
  {
    mesh.Arrays.push_back(*layers);
  }
  for (const auto& [where, count] : { std::pair{ Association::Point, frame.PointCount() },
         { Association::Cell, frame.CellCount() } })
  {
    Array& tracer = mesh.Arrays.emplace_back();
    tracer.Name = Tracer;
    tracer.Where = where;
    tracer.Data = List(Range{ 0, count });
  }
  return mesh;
}

[[noreturn]] void RefuseSolids(std::string_view found)
{
  throw Error("a 3D .dfsu file holds columns of wedges and hexahedra with vertical sides, found ",
    found, "; to keep cells whole, use Threshold, or Clip with Crinkle clip");
}

/// The element types of the cells' highest dimension, as a file has only one.
std::vector<CellType> AllowedTypes(const Cells& cells)
{
  int dimension = 1;
  CellType checked = CellType::Line;
  for (const CellType type : cells.Types)
  {
    if (type != std::exchange(checked, type))
    {
      const CellShape& shape = ShapeOf(type);
      if (shape.Linear == CellType::Tetra || shape.Linear == CellType::Pyramid)
      {
        RefuseSolids(Concat("a ", shape.Name));
      }
      dimension = std::max(dimension, shape.Dimension);
    }
  }
  std::vector<CellType> allowed;
  for (const ElementType& type : ElementTypes)
  {
    if (type.Dimension == dimension)
    {
      allowed.push_back(type.Cell);
    }
  }
  return allowed;
}

/// Whether these are the numbers that a reader works out for a file of this many layers.
bool AreAlignedAtTop(const Buffer<Index>& numbers, const std::vector<Index>& heights, Index layers)
{
  const Index* number = numbers.begin();
  for (const Index height : heights)
  {
    for (Index layer = layers - height; layer < layers; ++layer)
    {
      if (*number++ != layer)
      {
        return false;
      }
    }
  }
  return true;
}
}

DfsuLayout::DfsuLayout(Frame& frame, bool isPlot, Context& context)
{
  Frame mesh = SplitOffMesh(frame);
  ConformCells(mesh, AllowedTypes(mesh.Topology), "the .dfsu mesh", context);
  DropLooseNodes(mesh, context);
  RequirePlaces(mesh);
  this->Dimension = ShapeOf(mesh.Topology.Types[0]).Dimension;
  const bool spectral = frame.Find(Association::Global, arrays::Frequency) != nullptr ||
    frame.Find(Association::Global, arrays::Direction) != nullptr;
  if ((this->Dimension == 3 || !spectral) && StandsUpright(mesh))
  {
    this->CountLayers(mesh, StackInColumns(mesh), context);
    frame.Take(Association::Cell, arrays::Layer);
  }
  else if (this->Dimension == 3)
  {
    RefuseSolids("cells that lean or were cut");
  }
  else if (this->Dimension == 2 && !isPlot)
  {
    LayFlat(mesh);
  }
  for (const auto& [where, count] : { std::pair{ Association::Point, frame.PointCount() },
         { Association::Cell, frame.CellCount() } })
  {
    const Buffer<Index> sources = mesh.Find(where, Tracer)->Data.As<Index>();
    if (sources.size() != static_cast<std::size_t>(count) || !RiseStrictly(sources))
    {
      this->Sources[where] = sources;
    }
  }
  this->Table = TakeMesh(mesh, this->Dimension == 2 && this->Layers == 0, context);
}

void DfsuLayout::CountLayers(
  const Frame& stacked, const std::vector<Index>& heights, Context& context)
{
  const auto [shortest, tallest] = std::minmax_element(heights.begin(), heights.end());
  this->Layers = *tallest;
  if (const Array* given = stacked.Find(Association::Cell, arrays::Layer))
  {
    const Buffer<Index> numbers = given->Data.As<Index>();
    const Index top = *std::max_element(numbers.begin(), numbers.end());
    if (top >= *tallest - 1 && top < LargestIndex && AreAlignedAtTop(numbers, heights, top + 1))
    {
      this->Layers = top + 1;
    }
    else
    {
      context.Warn("the cells get new \"Layer\" numbers, as a .dfsu file has the top of every "
                   "unbroken stack of cells in its highest layer");
    }
  }
  // A column can be shorter than the sigma layers only if not all of those were saved.
  const auto sigma = notes::Number(stacked.Notes, notes::SigmaLayers);
  const bool stillTrue = sigma > 0 && notes::Number(stacked.Notes, notes::Layers) == this->Layers &&
    *shortest >= std::min(*sigma, this->Layers);
  this->SigmaLayers = stillTrue ? *sigma : *shortest;
}

Values DfsuLayout::Arrange(const Values& values, Association where) const
{
  const auto sources = this->Sources.find(where);
  return sources == this->Sources.end() ? values : values.Gather(sources->second);
}
}
