#include "Delphin/MaterialTable.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/ArrayNames.h"
#include "Delphin/Notes.h"

namespace flexmesh::delphin
{
namespace
{
constexpr std::array<std::uint32_t, 8> Palette = { 0xFFB5533C, 0xFFE8C868, 0xFF9AA5B1, 0xFF5B8C5A,
  0xFF4F7CAC, 0xFFD98E4A, 0xFF8E6C9E, 0xFFD9D4C7 };

/// Empty if the frame has none that Delphin can hold.
Buffer<std::int64_t> TakeMaterialIds(Frame& frame, Context& context)
{
  const std::optional<Array> array = frame.Take(Association::Cell, arrays::MaterialId);
  if (!array)
  {
    return {};
  }
  const auto areIds = [](const auto& values)
  {
    return std::all_of(values.begin(), values.end(),
      [](double id)
      { return id >= 0 && id <= UINT32_MAX && id == static_cast<std::uint32_t>(id); });
  };
  if (!array->Data.IsScalar() || !array->Data.Visit(areIds))
  {
    context.Warn(
      Concat("\"MaterialId\" is left out: Delphin's are whole numbers from 0 to ", UINT32_MAX));
    return {};
  }
  return array->Data.As<std::int64_t>();
}

/// A name runs to the end of its line, and may not be empty.
std::string FitName(std::string_view name, std::uint32_t id)
{
  const std::string fitted(Trim(CutUtf8(OneLine(name), LongestName)));
  return fitted.empty() ? Concat("Material ", id) : fitted;
}
}

MaterialTable TakeMaterials(Frame& frame, Context& context)
{
  const Buffer<std::int64_t> ids = TakeMaterialIds(frame, context);
  const Array* const named = frame.Find(Association::Cell, arrays::MaterialName);
  const std::optional<Array> names = !ids.empty() && named != nullptr && named->Data.IsText()
    ? frame.Take(Association::Cell, arrays::MaterialName)
    : std::nullopt;
  MaterialTable table{ ids.empty() ? std::vector<Material>() : RecallMaterials(frame.Notes),
    Buffer<Index>(frame.CellCount()) };
  std::map<std::uint32_t, Index> positions;
  for (std::size_t position = 0; position < table.Materials.size(); ++position)
  {
    positions.emplace(table.Materials[position].Id, static_cast<Index>(position));
  }
  auto last = positions.end();
  for (Index cell = 0; cell < frame.CellCount(); ++cell)
  {
    const auto id = static_cast<std::uint32_t>(ids.empty() ? 1 : ids[cell]);
    if (last == positions.end() || last->first != id)
    {
      const std::size_t next = table.Materials.size();
      last = positions.try_emplace(id, static_cast<Index>(next)).first;
      if (static_cast<std::size_t>(last->second) == next)
      {
        table.Materials.push_back(
          { id, Palette[next % Palette.size()], names ? names->Data.Text(cell) : "" });
      }
    }
    table.Choices[cell] = last->second;
  }
  for (Material& material : table.Materials)
  {
    material.Name = FitName(material.Name, material.Id);
  }
  return table;
}
}
