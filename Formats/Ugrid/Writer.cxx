#include "Ugrid/Writer.h"

#include "Core/Writing/Conform.h"
#include "NetCdf/Metadata.h"
#include "Ugrid/MeshWriter.h"

namespace flexmesh::ugrid
{
namespace
{
/// The cells of one mesh have one dimension.
std::vector<CellType> AllowedTypes(const Cells& cells)
{
  static const std::vector<CellType> byDimension[] = { { CellType::Vertex }, { CellType::Line },
    { CellType::Triangle, CellType::Quad, CellType::Polygon },
    { CellType::Tetra, CellType::Pyramid, CellType::Wedge, CellType::Hexahedron } };
  return byDimension[cells.Dimension()];
}

/// UGRID has no cells of dimension 0, so each vertex becomes a node with the arrays of both.
void MoveVerticesToNodes(Frame& frame)
{
  frame.GatherPoints(frame.Topology.Points);
  for (Array& array : frame.Arrays)
  {
    array.Where = Association::Point;
  }
}

void SplitVectors(Frame& frame)
{
  std::vector<Array> arrays;
  for (const Array& array : frame.Arrays)
  {
    if (!array.IsVector || array.Data.Components() != 3)
    {
      arrays.push_back(array);
      continue;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      Array& component = arrays.emplace_back();
      component.Name = Concat(array.Name, '_', "xyz"[axis]);
      component.Where = array.Where;
      component.ChangesWithTime = array.ChangesWithTime;
      component.Unit = array.Unit;
      component.Data = array.Data.Component(axis);
    }
  }
  frame.Arrays = std::move(arrays);
}

class UgridSink : public Sink
{
public:
  UgridSink(const std::string& path, Transaction& transaction)
    : Owner(transaction.GetContext())
    , Target(transaction.Create(path))
  {
  }

  void Write(Frame frame) override
  {
    this->Conform(frame);
    if (this->FirstPoints.empty())
    {
      this->WriteMesh(frame);
    }
    else if (!(Values(frame.Points) == Values(this->FirstPoints)))
    {
      this->Owner.Warn("the points move, but a UGRID mesh has only those of the first step");
    }
    this->Target.BeginStep(frame);
    for (std::size_t array = 0; array < this->Variables.size(); ++array)
    {
      this->Target.Put(this->Variables[array], frame.Arrays[array].Data);
    }
  }

  void Finish() override { this->Target.Close(); }

private:
  void Conform(Frame& frame) const
  {
    if (frame.PointCount() == 0)
    {
      throw Error("expected a mesh, found no points");
    }
    ConformCells(frame, AllowedTypes(frame.Topology), "UGRID", this->Owner);
    const auto hasNoPlace = [&](const Array& array)
    {
      return array.Data.IsText() || array.Where == Association::Global ||
        (array.Where == Association::Cell && frame.CellCount() == 0);
    };
    LeaveOut(frame, hasNoPlace, "UGRID holds only numbers on nodes and elements", this->Owner);
    if (LocationOf(frame.Topology) == Location::Node)
    {
      MoveVerticesToNodes(frame);
    }
    SplitVectors(frame);
  }

  void WriteMesh(const Frame& frame)
  {
    constexpr auto Global = netcdf::Writer::VariableId::Global;
    this->Target.SetTexts(
      Global, { { "Conventions", "CF-1.8 UGRID-1.0" }, { "source", "FlexMeshIO" } });
    this->Target.SetTexts(Global, netcdf::AttributesFor(frame.Notes));
    this->Target.AddTime(frame);
    MeshWriter mesh(this->Target, frame);
    for (const Array& array : frame.Arrays)
    {
      this->Variables.push_back(mesh.AddArray(array));
    }
    this->Target.EndDefinitions();
    mesh.Put(frame);
    this->FirstPoints = frame.Points;
  }

  Context& Owner;
  netcdf::Writer Target;
  std::vector<netcdf::Writer::VariableId> Variables;
  Buffer<double> FirstPoints;
};
}

std::unique_ptr<Sink> MakeUgridSink(const std::string& path, Transaction& transaction)
{
  return std::make_unique<UgridSink>(path, transaction);
}
}
