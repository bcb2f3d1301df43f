#include "NetCdf/Metadata.h"

#include "Core/Base/Strings.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Text/Numbers.h"

namespace flexmesh::netcdf
{
namespace
{
constexpr const char* Descriptions[] = { "long_name", "standard_name" };

/// The arrays that other formats have columns for.
constexpr const char* StructureNames[] = { arrays::BoundaryCode, arrays::NodeId, arrays::ElementId,
  arrays::MaterialId };

/// Notes are lines of key=value, with these characters written as in a URL.
constexpr std::pair<char, std::string_view> Escapes[] = { { '%', "%25" }, { '=', "%3D" },
  { '\n', "%0A" }, { '\0', "%00" } };

std::string Escape(std::string_view text)
{
  std::string escaped;
  for (const char character : text)
  {
    const auto* found = std::find_if(std::begin(Escapes), std::end(Escapes),
      [&](const auto& escape) { return escape.first == character; });
    escaped += found == std::end(Escapes) ? std::string_view(&character, 1) : found->second;
  }
  return escaped;
}

std::string Unescape(std::string_view escaped)
{
  std::string text;
  while (!escaped.empty())
  {
    const auto* found = std::find_if(std::begin(Escapes), std::end(Escapes),
      [&](const auto& escape) { return StartsWith(escaped, escape.second); });
    text += found == std::end(Escapes) ? escaped.front() : found->first;
    escaped.remove_prefix(found == std::end(Escapes) ? 1 : found->second.size());
  }
  return text;
}

std::vector<std::string_view> LinesOf(const Variable& variable, const char* attribute)
{
  std::vector<std::string_view> lines;
  if (variable.Has(attribute))
  {
    std::string_view rest = variable.Attributes.at(attribute).Text;
    for (auto end = rest.find('\n'); end != std::string_view::npos; end = rest.find('\n'))
    {
      lines.push_back(rest.substr(0, end));
      rest.remove_prefix(end + 1);
    }
  }
  return lines;
}

void SetUnlessEmpty(Attributes& attributes, const std::string& name, const std::string& text)
{
  if (!text.empty())
  {
    attributes[name] = text;
  }
}

bool IsWkt(const std::string& projection)
{
  return projection.find('[') != std::string::npos;
}
}

bool IsPlainInteger(const Variable& variable)
{
  return variable.IsNumeric() && !variable.IsReal() && !variable.Has("_FillValue") &&
    !variable.Has("missing_value") && !variable.Has("scale_factor") && !variable.Has("add_offset");
}

Attributes ReadNotes(const Variable& variable)
{
  Attributes notes;
  for (const std::string_view line : LinesOf(variable, "flexmesh_notes"))
  {
    const std::size_t sign = line.find('=');
    if (sign != std::string_view::npos)
    {
      notes[Unescape(line.substr(0, sign))] = Unescape(line.substr(sign + 1));
    }
  }
  return notes;
}

Attributes AttributesFor(const Attributes& notes)
{
  std::string lines;
  for (const auto& [key, value] : notes)
  {
    lines += StartsWith(key, "cf.") ? "" : Concat(Escape(key), '=', Escape(value), '\n');
  }
  Attributes attributes;
  SetUnlessEmpty(attributes, "flexmesh_notes", lines);
  return attributes;
}

FieldInfo Describe(const Variable& variable, int components)
{
  FieldInfo info;
  const std::string name = variable.Text("flexmesh_name");
  info.Name = name.empty() ? variable.Name : name;
  info.Unit = OneLine(variable.Text("units"));
  info.Notes = ReadNotes(variable);
  for (const char* attribute : Descriptions)
  {
    SetUnlessEmpty(info.Notes, Concat("cf.", attribute), variable.Text(attribute));
  }
  if (variable.Text("flexmesh_role") == "structure" ||
    std::count(std::begin(StructureNames), std::end(StructureNames), info.Name) != 0)
  {
    info.Purpose = Role::Structure;
  }
  const std::vector<std::string_view> names = LinesOf(variable, "flexmesh_components");
  if (names.size() == static_cast<std::size_t>(components))
  {
    std::transform(names.begin(), names.end(), std::back_inserter(info.ComponentNames), Unescape);
  }
  return info;
}

Attributes AttributesFor(const FieldInfo& info, const std::string& name)
{
  Attributes attributes = AttributesFor(info.Notes);
  attributes["long_name"] = info.Name;
  for (const char* attribute : Descriptions)
  {
    SetUnlessEmpty(attributes, attribute, Lookup(info.Notes, Concat("cf.", attribute)));
  }
  SetUnlessEmpty(attributes, "units", info.Unit);
  SetUnlessEmpty(attributes, "flexmesh_name", name == info.Name ? "" : info.Name);
  SetUnlessEmpty(attributes, "flexmesh_role", info.Purpose == Role::Structure ? "structure" : "");
  for (const std::string& component : info.ComponentNames)
  {
    attributes["flexmesh_components"] += Escape(component) + '\n';
  }
  return attributes;
}

std::string ReadProjection(const Variable& mapping)
{
  for (const char* attribute : { "flexmesh_projection", "crs_wkt", "wkt", "spatial_ref" })
  {
    if (!mapping.Text(attribute).empty())
    {
      return mapping.Text(attribute);
    }
  }
  // D-Flow FM writes code 0 for an unknown system.
  const std::string code = mapping.Text("EPSG_code");
  for (const std::optional<double> number :
    { mapping.Number("epsg"), ParseReal(code.substr(code.find(':') + 1)) })
  {
    if (number > 0.0 && number < 1e9)
    {
      return Concat("EPSG:", static_cast<int>(*number));
    }
  }
  return mapping.Text("proj4_params");
}

Attributes AttributesFor(const Space& map)
{
  const std::string& projection = map.Projection;
  const char* const attribute = IsWkt(projection) ? "crs_wkt"
    : StartsWith(projection, "EPSG:")             ? "EPSG_code"
    : StartsWith(projection, "+proj")             ? "proj4_params"
                                                  : "flexmesh_projection";
  Attributes attributes;
  SetUnlessEmpty(attributes, attribute, projection);
  SetUnlessEmpty(attributes, "grid_mapping_name", map.IsGeographic ? "latitude_longitude" : "");
  return attributes;
}
}
