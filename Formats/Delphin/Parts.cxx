#include "Delphin/Parts.h"

#include "Core/Base/Strings.h"
#include "Core/Base/Threads.h"
#include "Core/Model/ArrayNames.h"
#include "Delphin/Vectors.h"

#include <cstring>

namespace flexmesh::delphin
{
namespace
{
constexpr const char* ElementsName = "Elements";

Part MakePart(const char* name, const char* idName, const SharedConstruction& construction,
  Index cellCount, bool usesAllPoints, const std::function<Cells(Range)>& readCells)
{
  Geometry geometry;
  geometry.PointCount = construction->GetGrid().PointCount();
  geometry.CellCount = cellCount;
  geometry.ReadCells = readCells;
  geometry.ReadPoints = [construction](Step, const Selection& which)
  { return construction->GetGrid().Points(which); };
  geometry.KeepsUnusedPoints = usesAllPoints;
  Part part;
  part.Name = name;
  part.Open = [geometry] { return geometry; };
  part.Add(Field::Constant(idName, Association::Cell, Role::Structure,
    [](const Selection& which) { return List(which); }));
  return part;
}

/// `describe(material)`, an array of components, for each element of these materials.
template <typename Describe>
Values Spread(
  const std::vector<Material>& materials, const Buffer<Index>& choices, Describe describe)
{
  using Tuple = decltype(describe(materials.front()));
  constexpr std::size_t Width = std::tuple_size_v<Tuple>;
  std::vector<Tuple> tuples(materials.size());
  std::transform(materials.begin(), materials.end(), tuples.begin(), describe);
  Buffer<typename Tuple::value_type> values(Width * choices.size());
  ParallelFor(choices.size(),
    [&, first = values.data()](std::size_t begin, std::size_t end)
    {
      for (std::size_t cell = begin; cell < end; ++cell)
      {
        std::memcpy(first + Width * cell, &tuples[choices[cell]], sizeof(Tuple));
      }
    });
  return { values, Width };
}

Values MaterialIds(const std::vector<Material>& materials, const Buffer<Index>& choices)
{
  const auto isLarge = [](const Material& material) { return material.Id > INT32_MAX; };
  return std::any_of(materials.begin(), materials.end(), isLarge)
    ? Spread(
        materials, choices, [](const Material& m) { return std::array{ std::int64_t{ m.Id } }; })
    : Spread(materials, choices,
        [](const Material& m) { return std::array{ static_cast<std::int32_t>(m.Id) }; });
}

Values MaterialNames(const std::vector<Material>& materials, const Buffer<Index>& choices)
{
  std::vector<std::string> names(materials.size());
  std::transform(materials.begin(), materials.end(), names.begin(),
    [](const Material& material) { return OneLine(material.Name); });
  return { std::move(names), choices };
}

Values MaterialColours(const std::vector<Material>& materials, const Buffer<Index>& choices)
{
  return Spread(materials, choices,
    [](const Material& material)
    {
      const auto byte = [&](int shift)
      { return static_cast<std::uint8_t>(material.Colour >> shift); };
      return std::array{ byte(16), byte(8), byte(0) };
    });
}

void AddMaterials(Part& part, const SharedConstruction& construction)
{
  const auto add = [&](const char* name, Role purpose, auto valuesOf)
  {
    part.Add(Field::Constant(name, Association::Cell, purpose,
      [construction, valuesOf](const Selection& which) {
        return valuesOf(construction->Materials(), Select(construction->Elements().Kinds, which));
      }));
  };
  add(arrays::MaterialId, Role::Structure, MaterialIds);
  add(arrays::MaterialName, Role::Derived, MaterialNames);
  add("MaterialColor", Role::Derived, MaterialColours);
}

/// The quantities on the elements or on the sides. The first will colour the mesh, so those that
/// cover most of it come first, and among them the temperature.
std::vector<const Quantity*> OnCells(const std::vector<Quantity>& quantities, OutputType type)
{
  std::vector<const Quantity*> found;
  for (const Quantity& quantity : quantities)
  {
    if (quantity.Header().IsOnCells() && quantity.Header().Type == type)
    {
      found.push_back(&quantity);
    }
  }
  const auto rank = [](const Quantity* quantity)
  {
    return std::pair(
      quantity->File->ValueCount(), quantity->Header().QuantityKeyword == "Temperature");
  };
  std::stable_sort(found.begin(), found.end(),
    [&](const Quantity* a, const Quantity* b) { return rank(a) > rank(b); });
  return found;
}

void AddGlobals(Part& part, const std::vector<Quantity>& quantities)
{
  for (const Quantity& quantity : quantities)
  {
    if (!quantity.Header().IsOnCells())
    {
      part.Add(GlobalField(quantity));
    }
  }
}
}

Part MakeElements(const SharedConstruction& construction, const std::vector<Quantity>& quantities)
{
  const Grid& grid = construction->GetGrid();
  const Index count = construction->ElementCount();
  const bool hasNoVoids = count == grid.Count(AxisX) * grid.Count(AxisY) * grid.Count(AxisZ);
  Part part = MakePart(ElementsName, arrays::ElementId, construction, count, hasNoVoids,
    [construction](Range range)
    { return ElementCells(construction->GetGrid(), construction->Elements(), range); });
  AddMaterials(part, construction);
  std::map<const Quantity*, std::string> names;
  for (const Quantity* quantity : OnCells(quantities, OutputType::Field))
  {
    names[quantity] = part.Add(CellField(*quantity));
  }
  std::set<const Quantity*> joined;
  for (const ComponentSet& set : FindComponents(quantities))
  {
    joined.insert(set.Members.begin(), set.Members.end());
    if (set.Members.front()->Header().Type == OutputType::Flux)
    {
      part.Add(FluxVector(set, construction));
      continue;
    }
    std::vector<std::string> components(set.Members.size());
    std::transform(set.Members.begin(), set.Members.end(), components.begin(),
      [&](const Quantity* member) { return names[member]; });
    part.AddVector(set.Name, Association::Cell, components);
  }
  for (const Quantity* flux : OnCells(quantities, OutputType::Flux))
  {
    if (joined.count(flux) == 0)
    {
      part.Add(FluxVector({ flux->Name, { flux } }, construction));
    }
  }
  AddGlobals(part, quantities);
  return part;
}

Part MakeSides(const SharedConstruction& construction, const std::vector<Quantity>& quantities)
{
  Part part = MakePart("Sides", "SideId", construction, construction->SideCount(), false,
    [construction](Range range)
    { return SideCells(construction->GetGrid(), construction->Sides(), range); });
  for (const Quantity* quantity : OnCells(quantities, OutputType::Flux))
  {
    part.Add(CellField(*quantity));
  }
  AddGlobals(part, quantities);
  return part;
}

Part MakeEmptyPart(const std::vector<Quantity>& quantities)
{
  Geometry geometry;
  geometry.ReadCells = [](Range) { return Cells(); };
  geometry.ReadPoints = [](Step, const Selection&) { return Buffer<double>(); };
  Part part;
  part.Name = ElementsName;
  part.Open = [geometry] { return geometry; };
  AddGlobals(part, quantities);
  return part;
}
}
