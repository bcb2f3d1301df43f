#include "NetCdf/Vectors.h"

#include "Core/Base/Strings.h"

#include <array>

namespace flexmesh::netcdf
{
namespace
{
using Marks = std::array<std::string_view, 3>;

/// Whole words of a standard name. Either family may have either third.
constexpr Marks StandardWords[] = { { "_x_", "_y_", "_z_" },
  { "_eastward_", "_northward_", "_upward_" } };

/// SCHISM's endings, and those of the writer.
constexpr Marks Endings[] = { { "X", "Y", "Z" }, { "_x", "_y", "_z" } };

/// MIKE's names, which a converted file keeps.
constexpr Marks Beginnings{ "U ", "V ", "W " };

struct Component
{
  std::size_t Axis;
  /// The name or standard name without the mark of the axis.
  std::string Quantity;
};

std::string TrimJoints(const std::string& name)
{
  const std::size_t first = name.find_first_not_of("_- ");
  return first == std::string::npos ? ""
                                    : name.substr(first, name.find_last_not_of("_- ") - first + 1);
}

std::optional<Component> AsComponent(const FieldInfo& field)
{
  std::string standard = '_' + Lookup(field.Notes, "cf.standard_name") + '_';
  if (EndsWith(standard, "_coordinate_"))
  {
    return std::nullopt;
  }
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    for (const Marks& words : StandardWords)
    {
      if (const std::size_t at = standard.find(words[axis]); at != std::string::npos)
      {
        return Component{ axis, TrimJoints(standard.replace(at, words[axis].size(), "_")) };
      }
    }
  }
  const std::string& name = field.Name;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    for (const Marks& endings : Endings)
    {
      if (EndsWith(name, endings[axis]) && name.size() > endings[axis].size())
      {
        return Component{ axis, name.substr(0, name.size() - endings[axis].size()) };
      }
    }
    if (StartsWith(name, Beginnings[axis]))
    {
      return Component{ axis, name.substr(Beginnings[axis].size()) };
    }
  }
  return std::nullopt;
}

/// "mesh2d_uca" for "mesh2d_ucxa" and "mesh2d_ucya".
std::string SharedName(const std::string& x, const std::string& y, const std::string& fallback)
{
  const auto [xFrom, yFrom] = std::mismatch(x.begin(), x.end(), y.begin(), y.end());
  const auto xTo = std::mismatch(
    x.rbegin(), std::make_reverse_iterator(xFrom), y.rbegin(), std::make_reverse_iterator(yFrom))
                     .first.base();
  std::string name = TrimJoints(std::string(x.begin(), xFrom) + std::string(xTo, x.end()));
  if (name.size() < 3)
  {
    return fallback;
  }
  if (StartsWith(x, Beginnings[0]) && name[0] >= 'a' && name[0] <= 'z')
  {
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
  }
  return name;
}
}

void AddVectors(Part& part, const std::vector<FieldInfo>& scalars)
{
  std::map<std::tuple<Association, bool, std::string>, std::array<std::vector<std::string>, 3>>
    groups;
  for (const FieldInfo& field : scalars)
  {
    if (const std::optional<Component> component = AsComponent(field))
    {
      groups[{ field.Where, field.ChangesWithTime, component->Quantity }][component->Axis]
        .push_back(field.Name);
    }
  }
  for (const auto& [key, axes] : groups)
  {
    // Several pairs may have one standard name. If one lacks a half, no order can be trusted.
    const auto& [x, y, z] = axes;
    for (std::size_t pair = 0; x.size() == y.size() && pair < x.size(); ++pair)
    {
      std::vector<std::string> components{ x[pair], y[pair] };
      if (z.size() == x.size())
      {
        components.push_back(z[pair]);
      }
      part.AddVector(SharedName(x[pair], y[pair], std::get<2>(key)), std::get<0>(key), components);
    }
  }
}
}
