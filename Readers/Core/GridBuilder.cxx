#include "GridBuilder.h"

#include "Core/Base/Error.h"
#include "Core/Base/Threads.h"
#include "Core/Model/Notes.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVersionMacros.h>

#include <atomic>
#include <mutex>

namespace flexmesh
{
namespace
{
/// Keeps the buffers alive that VTK arrays point into. VTK takes only a plain function to free
/// them.
class Loans
{
public:
  static void Lend(void* values, std::shared_ptr<void> owner)
  {
    const std::lock_guard lock(Get().Mutex);
    Get().Owners.emplace(values, std::move(owner));
  }

  static void Return(void* values)
  {
    const std::lock_guard lock(Get().Mutex);
    if (const auto loan = Get().Owners.find(values); loan != Get().Owners.end())
    {
      Get().Owners.erase(loan);
    }
  }

private:
  /// Never destroyed, since arrays may outlive this library's static objects.
  static Loans& Get()
  {
    static auto* const loans = new Loans;
    return *loans;
  }

  std::mutex Mutex;
  std::multimap<void*, std::shared_ptr<void>> Owners;
};

template <typename VtkArray, typename T>
vtkSmartPointer<VtkArray> Lend(Buffer<T> buffer, int components = 1)
{
  using Number = typename VtkArray::ValueType;
  static_assert(sizeof(Number) == sizeof(T));
  auto array = vtkSmartPointer<VtkArray>::New();
  array->SetNumberOfComponents(components);
  if (!buffer.empty())
  {
    Loans::Lend(buffer.data(), buffer.Owner());
    array->SetArray(reinterpret_cast<Number*>(buffer.data()), static_cast<vtkIdType>(buffer.size()),
      0, vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
    array->SetArrayFreeFunction(Loans::Return);
  }
  return array;
}

/// VTK would make its strings on one thread and in small pages, which takes longer than reading.
vtkSmartPointer<vtkStringArray> MakeTexts(const Values& values)
{
  const std::size_t count = values.Tuples();
  auto array = vtkSmartPointer<vtkStringArray>::New();
  if (count == 0)
  {
    return array;
  }
  const std::shared_ptr<void> memory = Allocate(count, sizeof(vtkStdString));
  auto* const texts = static_cast<vtkStdString*>(memory.get());
  // Every string is made even if memory runs out, since all are destroyed.
  std::atomic<bool> isComplete{ true };
  const Buffer<Index> choices = values.As<Index>();
  ParallelFor(count,
    [&](std::size_t begin, std::size_t end)
    {
      const std::string* text = nullptr;
      for (std::size_t tuple = begin; tuple < end; ++tuple)
      {
        text = tuple > begin && choices[tuple] == choices[tuple - 1] ? text : &values.Text(tuple);
        try
        {
          new (texts + tuple) vtkStdString(*text);
        }
        catch (const std::bad_alloc&)
        {
          new (texts + tuple) vtkStdString();
          isComplete = false;
        }
      }
    });
  const std::shared_ptr<void> owner(
    texts, [memory, count](vtkStdString* first) { std::destroy_n(first, count); });
  if (!isComplete)
  {
    throw std::bad_alloc();
  }
  Loans::Lend(texts, owner);
  array->SetArray(
    texts, static_cast<vtkIdType>(count), 0, vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(Loans::Return);
  return array;
}

vtkSmartPointer<vtkAbstractArray> MakeValues(const Values& values)
{
  const int components = values.Components();
  if (values.IsText())
  {
    return MakeTexts(values);
  }
  if (values.Holds<double>())
  {
    return Lend<vtkDoubleArray>(values.As<double>(), components);
  }
  if (values.Holds<float>())
  {
    return Lend<vtkFloatArray>(values.As<float>(), components);
  }
  if (values.Holds<std::int64_t>())
  {
    return Lend<vtkTypeInt64Array>(values.As<std::int64_t>(), components);
  }
  if (values.Holds<std::int32_t>())
  {
    return Lend<vtkIntArray>(values.As<std::int32_t>(), components);
  }
  return Lend<vtkUnsignedCharArray>(values.As<std::uint8_t>(), components);
}

vtkSmartPointer<vtkAbstractArray> MakeArray(const Array& source)
{
  vtkSmartPointer<vtkAbstractArray> array = MakeValues(source.Data);
  array->SetName(source.Name.c_str());
  if (!source.Unit.empty())
  {
    array->GetInformation()->Set(vtkDataArray::UNITS_LABEL(), source.Unit.c_str());
  }
  const auto named = std::min<std::size_t>(source.ComponentNames.size(), source.Data.Components());
  for (std::size_t k = 0; k < named; ++k)
  {
    array->SetComponentName(static_cast<vtkIdType>(k), source.ComponentNames[k].c_str());
  }
  return array;
}

vtkFieldData* DataOf(vtkUnstructuredGrid* grid, Association where)
{
  return grid->GetAttributesAsFieldData(where == Association::Point ? vtkDataObject::POINT
      : where == Association::Cell                                  ? vtkDataObject::CELL
                                                                    : vtkDataObject::FIELD);
}

/// How well an array shows the file at first sight; 0 for not at all.
int Appeal(const Array& array)
{
  if (array.Where == Association::Global || array.Data.IsText())
  {
    return 0;
  }
  if (!Lookup(array.Notes, ColoursNote).empty())
  {
    return 6;
  }
  if (array.Purpose == Role::Result)
  {
    return 2 + (array.ChangesWithTime ? 2 : 0) + (array.Data.Components() == 1 ? 1 : 0);
  }
  return array.Purpose == Role::Elevation ? 1 : 0;
}

/// ParaView colours by the active scalars, and draws glyphs for the active vectors.
void SetActiveArrays(const Frame& frame, vtkUnstructuredGrid* grid)
{
  const auto attributesOf = [&](const Array& array)
  { return vtkDataSetAttributes::SafeDownCast(DataOf(grid, array.Where)); };
  const auto best = std::max_element(frame.Arrays.begin(), frame.Arrays.end(),
    [](const Array& a, const Array& b) { return Appeal(a) < Appeal(b); });
  if (best != frame.Arrays.end() && Appeal(*best) > 0)
  {
    attributesOf(*best)->SetActiveScalars(best->Name.c_str());
  }
  for (const Array& array : frame.Arrays)
  {
    if (array.IsVector && array.Data.Components() == 3 && attributesOf(array) &&
      !attributesOf(array)->GetVectors())
    {
      attributesOf(array)->SetActiveVectors(array.Name.c_str());
    }
  }
}

const void* AddressOf(const Values& values)
{
  return values.Visit([](const auto& numbers) -> const void* { return numbers.data(); });
}
}

template <typename Make>
auto GridBuilder::Reuse(const std::string& key, const Values& source, Make make)
{
  const auto last = this->Last.find(key);
  const bool same = last != this->Last.end() &&
    AddressOf(last->second.Source) == AddressOf(source) &&
    last->second.Source.Tuples() == source.Tuples();
  using Object = std::remove_pointer_t<decltype(make().Get())>;
  Made& made = this->Current[key] = same ? last->second : Made{ source, make() };
  return static_cast<Object*>(made.Object.Get());
}

void GridBuilder::Build(const Frame& frame, bool isPiece, vtkUnstructuredGrid* grid)
{
  this->AddMesh(frame, grid);
  for (const Array& array : frame.Arrays)
  {
    const auto make = [&] { return MakeArray(array); };
    const std::string key = Concat(static_cast<int>(array.Where), array.Name);
    DataOf(grid, array.Where)
      ->AddArray(array.ChangesWithTime ? make().Get() : this->Reuse(key, array.Data, make));
  }
  SetActiveArrays(frame, grid);
  if (isPiece)
  {
    this->AddPieceArrays(frame, grid);
  }
  this->Last = std::exchange(this->Current, {});
}

void GridBuilder::AddMesh(const Frame& frame, vtkUnstructuredGrid* grid)
{
  grid->SetPoints(this->Reuse("points", frame.Points,
    [&]
    {
      auto points = vtkSmartPointer<vtkPoints>::New();
      points->SetData(Lend<vtkDoubleArray>(frame.Points, 3));
      return points;
    }));
  vtkCellArray* cells = this->Reuse("cells", frame.Topology.Points,
    [&]
    {
#ifdef FLEXMESHIO_MIRRORED_WEDGES
      const Cells topology = MirrorWedges(frame.Topology);
#else
      const Cells& topology = frame.Topology;
#endif
      auto made = vtkSmartPointer<vtkCellArray>::New();
      made->SetData(Lend<vtkTypeInt32Array>(topology.Offsets).Get(),
        Lend<vtkTypeInt32Array>(topology.Points).Get());
      return made;
    });
  vtkUnsignedCharArray* types = this->Reuse("types", frame.Topology.Points,
    [&] { return Lend<vtkUnsignedCharArray>(frame.Topology.Types); });
  // The shorter SetCells() looks at every cell for polyhedra.
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 4, 0)
  grid->SetPolyhedralCells(types, cells, nullptr, nullptr);
#else
  grid->SetCells(types, cells, nullptr, nullptr);
#endif
}

void GridBuilder::AddPieceArrays(const Frame& frame, vtkUnstructuredGrid* grid)
{
  static_assert(
    vtkDataSetAttributes::DUPLICATEPOINT == 1 && vtkDataSetAttributes::DUPLICATECELL == 1);
  using Id = std::conditional_t<sizeof(vtkIdType) == 8, std::int64_t, std::int32_t>;
  const auto add = [&](vtkDataSetAttributes* data, const char* name,
                     const Buffer<std::int64_t>& numbers, const Buffer<std::uint8_t>& ghosts)
  {
    data->SetGlobalIds(this->Reuse(name, numbers,
      [&]
      {
        auto ids = Lend<vtkIdTypeArray>(Values(numbers).As<Id>());
        ids->SetName(name);
        return ids;
      }));
    data->AddArray(this->Reuse(Concat("ghosts of ", name), ghosts,
      [&]
      {
        auto flags = Lend<vtkUnsignedCharArray>(ghosts);
        flags->SetName(vtkDataSetAttributes::GhostArrayName());
        return flags;
      }));
  };
  add(grid->GetPointData(), "GlobalPointIds", frame.PointNumbers, frame.PointGhosts);
  add(grid->GetCellData(), "GlobalCellIds", frame.CellNumbers, frame.CellGhosts);
}

void GridBuilder::BuildRefusal(const std::string& failure, vtkUnstructuredGrid* grid)
{
  grid->Initialize();
  Array message;
  message.Name = ReadErrorArray;
  message.Data = Values(std::vector<std::string>{ failure });
  grid->GetFieldData()->AddArray(MakeArray(message));
}
}
