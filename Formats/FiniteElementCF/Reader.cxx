#include "FiniteElementCF/Reader.h"

#include "Core/Base/Threads.h"
#include "FiniteElementCF/Contents.h"
#include "FiniteElementCF/Layout.h"
#include "FiniteElementCF/Vocabulary.h"
#include "NetCdf/Metadata.h"
#include "NetCdf/Vectors.h"

namespace flexmesh::finiteelementcf
{
namespace
{
/// The one part of a file.
class Elements
{
public:
  explicit Elements(const netcdf::File& file)
    : Stored(file)
  {
  }

  const Contents& GetContents() const { return this->Stored; }

  /// Comes before anything is read.
  void Show(const SpacePointer& space) { this->Shown.push_back(space); }

  Layout& GetLayout()
  {
    if (!this->Arrangement)
    {
      std::vector<SpacePointer> coordinates;
      for (const std::optional<StoredField>& coordinate : this->Stored.Coordinates)
      {
        if (coordinate)
        {
          coordinates.push_back(coordinate->On);
        }
      }
      const Topology& mesh = this->Stored.Mesh;
      this->Arrangement = std::make_unique<Layout>(
        mesh.GetShape(), mesh.Vertices(), coordinates, this->Shown, mesh.GetFile().GetContext());
    }
    return *this->Arrangement;
  }

  Cells ReadCells(Range range)
  {
    const Shape& shape = this->Stored.Mesh.GetShape();
    const int degree = this->GetLayout().Degree();
    Buffer<Index> points = this->GetLayout().ReadConnectivity(range);
    if (shape.Dimension == 3)
    {
      points = this->TurnRightWayOut(points, shape, degree);
    }
    return Cells::Uniform(shape.CellOf(degree), shape.CountNodes(degree), points);
  }

  Buffer<double> ReadPoints(Step step, const Selection& points)
  {
    Buffer<double> xyz(3 * static_cast<std::size_t>(points.Size()));
    const auto& axes = this->Stored.Coordinates;
    const bool isDirect = std::all_of(axes.begin(), axes.end(),
      [&](const auto& axis) { return !axis || this->GetLayout().IsDirect(axis->On); });
    // Short stretches stay in the processor's cache, but a Stencil is kept for one selection only.
    const Index length = isDirect ? Stretch : LargestIndex;
    const std::vector<Selection> stretches = netcdf::CutUp(points, length);
    RunTasks(stretches.size(),
      [&](const Task& task)
      {
        const Selection& stretch = stretches[task.Number()];
        double* const first = xyz.data() + 3 * task.Number() * length;
        for (std::size_t axis = 0; axis < axes.size(); ++axis)
        {
          const Buffer<double> values = this->ReadAxis(axes[axis], step, stretch);
          for (std::size_t point = 0; point < values.size(); ++point)
          {
            first[3 * point + axis] = values[point];
          }
        }
      });
    return xyz;
  }

private:
  static constexpr Index Stretch = 1 << 14;

  Buffer<double> ReadAxis(
    const std::optional<StoredField>& axis, Step step, const Selection& points)
  {
    if (!axis)
    {
      return Tabulate<double>(points, [](Index) { return 0; });
    }
    const auto read = [&](const Selection& dofs) -> Values
    { return axis->Coefficients.ReadUnmasked(step, dofs); };
    return this->GetLayout().Evaluate(axis->On, points, read).As<double>();
  }

  /// A cell's nodes are their own mirror image, so listing them in another order mirrors the
  /// positions at which every field is evaluated.
  Buffer<Index> TurnRightWayOut(const Buffer<Index>& points, const Shape& shape, int degree)
  {
    const std::vector<int> order = shape.MirrorOrder(degree);
    Buffer<Index> corners;
    corners.Reserve(points.size() / order.size() * shape.Corners);
    for (const Index* cell = points.begin(); cell != points.end(); cell += order.size())
    {
      corners.Append(cell, shape.Corners);
    }
    const IndexSet used(this->GetLayout().CountPoints(), corners);
    corners = used.Renumber(corners);
    const Buffer<double> xyz = this->ReadPoints(0, used.Members());

    Buffer<Index> turned = points;
    for (std::size_t cell = 0; cell * order.size() < points.size(); ++cell)
    {
      if (IsInsideOut(xyz, shape.Linear, { &corners[cell * shape.Corners], shape.Corners }))
      {
        turned = turned.data() == points.data() ? points.Clone() : turned;
        const std::size_t first = cell * order.size();
        std::transform(order.begin(), order.end(), &turned[first],
          [&](int node) { return points[first + node]; });
      }
    }
    return turned;
  }

  Contents Stored;
  std::vector<SpacePointer> Shown;
  std::unique_ptr<Layout> Arrangement;
};

Geometry MakeGeometry(const std::shared_ptr<Elements>& elements)
{
  const Contents& contents = elements->GetContents();
  Geometry geometry;
  geometry.PointCount = elements->GetLayout().CountPoints();
  geometry.CellCount = contents.Mesh.Vertices().Elements;
  geometry.ReadCells = [elements](Range range) { return elements->ReadCells(range); };
  geometry.ReadPoints = [elements](Step step, const Selection& points)
  { return elements->ReadPoints(step, points); };
  geometry.Moves = std::any_of(contents.Coordinates.begin(), contents.Coordinates.end(),
    [](const auto& axis) { return axis && axis->Coefficients.ChangesWithTime(); });
  return geometry;
}

Field MakeField(const std::shared_ptr<Elements>& elements, const StoredField& stored)
{
  const Basis& functions = stored.On->Functions;
  Field field = netcdf::MakeField(
    stored.Coefficients, functions.Degree() == 0 ? Association::Cell : Association::Point);
  field.IsVector = functions.Components() == 2 || functions.Components() == 3 ||
    (stored.Coefficients.Components() == 3 &&
      stored.Coefficients.GetVariable().Has(VectorAttribute));
  field.Read = [elements, space = stored.On, read = field.Read](Step step, const Selection& which)
  {
    return elements->GetLayout().Evaluate(
      space, which, [&](const Selection& dofs) { return read(step, dofs); });
  };
  return field;
}

void AddFields(Part& part, const std::shared_ptr<Elements>& elements, const IsSelected& isSelected)
{
  std::map<std::pair<Association, std::string>, SpacePointer> spaces;
  std::vector<FieldInfo> scalars;
  for (const StoredField& stored : elements->GetContents().Fields)
  {
    part.Add(MakeField(elements, stored));
    const FieldInfo& field = part.Fields().back();
    spaces[{ field.Where, field.Name }] = stored.On;
    if (field.Purpose == Role::Result && stored.Coefficients.Components() == 1 &&
      stored.On->Functions.Components() == 1)
    {
      scalars.push_back(field);
    }
  }
  netcdf::AddVectors(part, scalars);

  for (const Field& field : part.Fields())
  {
    if (!isSelected || isSelected(field))
    {
      for (const std::string& name : field.Read ? std::vector{ field.Name } : field.JoinedFrom)
      {
        elements->Show(spaces.at({ field.Where, name }));
      }
    }
  }
}

Attributes ReadNotes(const Contents& contents)
{
  Attributes notes = netcdf::ReadNotes(contents.Mesh.GetFile().Globals());
  for (std::size_t axis = 0; axis < contents.Coordinates.size(); ++axis)
  {
    const std::optional<StoredField>& stored = contents.Coordinates[axis];
    if (stored && stored->Coefficients.GetVariable().Has("units"))
    {
      notes[UnitNotes[axis]] = stored->Coefficients.GetVariable().Text("units");
    }
  }
  return notes;
}
}

bool IsFiniteElementCFFile(const std::string& path, Context& context)
{
  return netcdf::IsNetCdf(path, context,
    [](const netcdf::File& file)
    {
      return std::any_of(file.Variables().begin(), file.Variables().end(),
        [](const netcdf::Variable& variable) { return variable.Has(Connectivity); });
    });
}

Catalog OpenFiniteElementCF(const std::string& path, Context& context, const IsSelected& isSelected)
{
  const netcdf::File file(path, context);
  const auto elements = std::make_shared<Elements>(file);
  const Contents& contents = elements->GetContents();

  Part part;
  part.Name = "Elements";
  part.Open = [elements] { return MakeGeometry(elements); };
  AddFields(part, elements, isSelected);
  return { { part }, contents.Time.Axis, contents.Map, ReadNotes(contents) };
}
}
