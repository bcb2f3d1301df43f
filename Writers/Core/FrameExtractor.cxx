#include "FrameExtractor.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"
#include "Core/Model/Notes.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVersionMacros.h>

#include <array>
#include <atomic>

namespace flexmesh
{
namespace
{
template <typename T>
Buffer<T> Borrow(vtkDataArray* array)
{
  return Buffer<T>::Borrow(std::make_shared<vtkSmartPointer<vtkDataArray>>(array),
    static_cast<T*>(array->GetVoidPointer(0)), array->GetNumberOfValues());
}

/// In the narrowest type of Values that holds them.
template <typename T>
Values NumbersAs(vtkDataArray* array)
{
  using Wide = std::conditional_t<(sizeof(T) < 4 || std::is_same_v<T, std::int32_t>), std::int32_t,
    std::int64_t>;
  const int components = array->GetNumberOfComponents();
  if constexpr (std::is_floating_point_v<T> || std::is_same_v<T, std::uint8_t>)
  {
    return { Borrow<T>(array), components };
  }
  else if constexpr (sizeof(T) == sizeof(Wide))
  {
    return { Borrow<Wide>(array), components };
  }
  else
  {
    return { Buffer<Wide>::From(Borrow<T>(array)), components };
  }
}

Values NumbersOf(vtkDataArray* array)
{
  if (array->HasStandardMemoryLayout())
  {
    switch (array->GetDataType())
    {
      vtkTemplateMacro(return NumbersAs<VTK_TT>(array));
    }
  }
  vtkNew<vtkDoubleArray> copy;
  copy->DeepCopy(array);
  return NumbersAs<double>(copy);
}

Values TextsOf(vtkStringArray* array)
{
  std::vector<std::string> texts;
  std::map<std::string_view, Index> known;
  Buffer<Index> choices(array->GetNumberOfValues());
  const vtkStdString* const values = array->GetPointer(0);
  for (std::size_t i = 0; i < choices.size(); ++i)
  {
    if (i > 0 && values[i] == values[i - 1])
    {
      choices[i] = choices[i - 1];
      continue;
    }
    const auto [text, isNew] = known.try_emplace(values[i], static_cast<Index>(texts.size()));
    if (isNew)
    {
      texts.emplace_back(text->first);
    }
    choices[i] = text->second;
  }
  return { std::move(texts), choices };
}

/// Bookkeeping of the pipeline, which no user means to save.
bool IsInternal(std::string_view name)
{
  constexpr std::array<std::string_view, 8> Names = { "vtkGhostType", "vtkOriginalPointIds",
    "vtkOriginalCellIds", "vtkOriginalProcessIds", "vtkCompositeIndex", "GlobalPointIds",
    "GlobalCellIds", "TimeValue" };
  return std::find(Names.begin(), Names.end(), name) != Names.end();
}

void AddArrays(
  Frame& frame, vtkFieldData* data, Association where, vtkIdType tuples, Context& context)
{
  for (int i = 0; data && i < data->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* source = data->GetAbstractArray(i);
    Array array;
    array.Name =
      source->GetName() && *source->GetName() ? source->GetName() : Concat("Array ", i + 1);
    array.Where = where;
    if (IsInternal(array.Name) || frame.Find(where, array.Name))
    {
      continue;
    }
    auto* numbers = vtkDataArray::SafeDownCast(source);
    auto* texts = vtkStringArray::SafeDownCast(source);
    if (numbers || texts)
    {
      array.Data = numbers ? NumbersOf(numbers) : TextsOf(texts);
    }
    if ((!numbers && !texts) ||
      (where != Association::Global && array.Data.Tuples() != static_cast<std::size_t>(tuples)))
    {
      context.Warn(Concat("the array ", Quote(array.Name),
        " is left out, since it does not have numbers, or one text, for each point or cell"));
      continue;
    }
    const char* unit = source->HasInformation()
      ? source->GetInformation()->Get(vtkDataArray::UNITS_LABEL())
      : nullptr;
    array.Unit = unit ? unit : "";
    array.IsVector =
      array.Data.IsReal() && array.Data.Components() == 3 && where != Association::Global;
    for (int k = 0; source->HasAComponentName() && k < array.Data.Components(); ++k)
    {
      array.ComponentNames.emplace_back(
        source->GetComponentName(k) ? source->GetComponentName(k) : "");
    }
    frame.Arrays.push_back(std::move(array));
  }
}

Buffer<double> PointsOf(vtkDataSet* input)
{
  const Index count = ToIndex(input->GetNumberOfPoints(), "points");
  if (auto* set = vtkPointSet::SafeDownCast(input); set && count > 0)
  {
    return NumbersOf(set->GetPoints()->GetData()).As<double>();
  }
  Buffer<double> xyz(std::size_t{ 3 } * count);
  for (Index point = 0; point < count; ++point)
  {
    input->GetPoint(point, &xyz[std::size_t{ 3 } * point]);
  }
  return xyz;
}

bool Fits(int type, Index size)
{
  const CellShape* shape = FindShape(type);
  return shape &&
    (shape->PointCount == 0 ? size > shape->Dimension && size >= ShapeOf(shape->Linear).PointCount
                            : size == shape->PointCount);
}

/// The grid's own arrays, if every cell has a CellType.
std::optional<Cells> BorrowCells(vtkUnstructuredGrid* grid)
{
  if (!grid || grid->GetNumberOfCells() == 0)
  {
    return std::nullopt;
  }
  ToIndex(grid->GetCells()->GetNumberOfConnectivityIds(), "cell corners");
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
  const Buffer<std::uint8_t> types = NumbersOf(grid->GetCellTypes()).As<std::uint8_t>();
#else
  const Buffer<std::uint8_t> types = Borrow<std::uint8_t>(grid->GetCellTypesArray());
#endif
  Cells cells{ Buffer<CellType>::From(types),
    NumbersOf(grid->GetCells()->GetOffsetsArray()).As<Index>(),
    NumbersOf(grid->GetCells()->GetConnectivityArray()).As<Index>() };
  std::atomic<bool> allFit{ true };
  ParallelFor(types.size(),
    [&](std::size_t begin, std::size_t end)
    {
      std::pair<int, Index> checked{ -1, 0 };
      for (auto cell = static_cast<Index>(begin); cell < static_cast<Index>(end); ++cell)
      {
        const std::pair<int, Index> kind{ types[cell], cells[cell].size() };
        if (kind != std::exchange(checked, kind) && !Fits(kind.first, kind.second))
        {
          allFit = false;
        }
      }
    });
  return allFit ? std::optional(cells) : std::nullopt;
}

/// Pixels and voxels get their points reordered. Strips, polyhedra and the like become simplices.
void AddCell(vtkDataSet* input, Index cell, vtkIdList* ids, Cells& cells)
{
  int type = input->GetCellType(cell);
  if (type == VTK_EMPTY_CELL)
  {
    return;
  }
  input->GetCellPoints(cell, ids);
  std::vector<Index> points(ids->begin(), ids->end());
  if (type == VTK_PIXEL || type == VTK_VOXEL)
  {
    for (std::size_t face = 0; face + 3 < points.size(); face += 4)
    {
      std::swap(points[face + 2], points[face + 3]);
    }
    type = type == VTK_PIXEL ? VTK_QUAD : VTK_HEXAHEDRON;
  }
  if (Fits(type, static_cast<Index>(points.size())))
  {
    cells.Add(static_cast<CellType>(type), { points.data(), static_cast<Index>(points.size()) });
    return;
  }
  if (FindShape(type))
  {
    throw Error("cell ", cell, " is a ", FindShape(type)->Name, " with ", points.size(), " points");
  }
  constexpr std::array<CellType, 4> Simplices = { CellType::Vertex, CellType::Line,
    CellType::Triangle, CellType::Tetra };
  vtkNew<vtkGenericCell> whole;
  vtkNew<vtkPoints> unused;
  input->GetCell(cell, whole);
  whole->Triangulate(0, ids, unused);
  points.assign(ids->begin(), ids->end());
  const int size = whole->GetCellDimension() + 1;
  for (std::size_t first = 0; first + size <= points.size(); first += size)
  {
    cells.Add(Simplices[size - 1], { &points[first], size });
  }
}

Buffer<std::uint8_t> GhostCellsOf(vtkDataSet* input)
{
  vtkUnsignedCharArray* flags = input->GetCellGhostArray();
  Buffer<std::uint8_t> ghosts =
    flags ? Borrow<std::uint8_t>(flags).Clone() : Buffer<std::uint8_t>();
  for (std::uint8_t& ghost : ghosts)
  {
    ghost &= vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL |
      vtkDataSetAttributes::REFINEDCELL;
  }
  return ghosts;
}
}

std::vector<Frame> FrameExtractor::Extract(
  const std::vector<vtkSmartPointer<vtkDataObject>>& inputs, std::optional<double> time,
  Context& context)
{
  std::vector<Frame> frames;
  for (vtkDataObject* input : inputs)
  {
    for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets<vtkDataSet>(input))
    {
      Frame frame = this->ExtractMesh(leaf);
      AddArrays(
        frame, leaf->GetPointData(), Association::Point, leaf->GetNumberOfPoints(), context);
      AddArrays(frame, leaf->GetCellData(), Association::Cell, leaf->GetNumberOfCells(), context);
      AddArrays(frame, leaf->GetFieldData(), Association::Global, 0, context);
      AddArrays(frame, input->GetFieldData(), Association::Global, 0, context);
      if (const Array* failure = frame.Find(Association::Global, ReadErrorArray))
      {
        const bool stated = failure->Data.IsText() && failure->Data.Tuples() > 0;
        throw Error("nothing is written, since the input could not be read",
          stated ? Concat(" (", failure->Data.Text(0), ')') : "");
      }
      if (!this->LastOrigins.empty() || frame.CellCount() != leaf->GetNumberOfCells())
      {
        context.Warn("cells of a kind that no format has, such as strips or polyhedra, are split "
                     "into triangles or tetrahedra, and empty cells are left out");
        frame.GatherCellArrays(this->LastOrigins);
      }
      UnpackNotes(frame, time);
      frames.push_back(std::move(frame));
    }
  }
  if (frames.empty())
  {
    throw Error("the input has no dataset with points and cells");
  }
  return frames;
}

Frame FrameExtractor::ExtractMesh(vtkDataSet* input)
{
  auto* grid = vtkUnstructuredGrid::SafeDownCast(input);
  vtkObject* source = grid ? grid->GetCells() : nullptr;
  if (!source || source != this->LastSource || source->GetMTime() != this->LastChange)
  {
    std::optional<Cells> cells = BorrowCells(grid);
    this->LastOrigins = {};
    if (!cells)
    {
      cells.emplace();
      vtkNew<vtkIdList> ids;
      bool oneEach = true;
      for (Index cell = 0; cell < ToIndex(input->GetNumberOfCells(), "cells"); ++cell)
      {
        AddCell(input, cell, ids, *cells);
        oneEach = oneEach && cells->Size() == cell + 1;
        while (this->LastOrigins.size() < cells->Types.size())
        {
          this->LastOrigins.Append(cell);
        }
      }
      this->LastOrigins = oneEach ? Buffer<Index>() : this->LastOrigins;
    }
#ifdef FLEXMESHIO_MIRRORED_WEDGES
    cells = MirrorWedges(*cells);
#endif
    this->LastCells = *cells;
    this->LastSource = source;
    this->LastChange = source ? source->GetMTime() : 0;
  }

  Frame frame;
  frame.Points = PointsOf(input);
  frame.Topology = this->LastCells;
  frame.CellGhosts = GhostCellsOf(input);
  vtkDataArray* numbers = input->GetPointData()->GetGlobalIds();
  if (numbers && numbers->GetNumberOfValues() == frame.PointCount())
  {
    frame.PointNumbers = NumbersOf(numbers).As<std::int64_t>();
  }
  return frame;
}
}
