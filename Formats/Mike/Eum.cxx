#include "Mike/Eum.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Model/Calendar.h"

#include <cmath>
#include <map>

namespace flexmesh::mike::eum
{
namespace
{
const std::map<Code, const char*> Symbols = { { 0, "" }, { 1000, "m" }, { 1001, "km" },
  { 1002, "mm" }, { 1003, "ft" }, { 1004, "in" }, { 1007, "cm" }, { 1008, "µm" }, { 1014, "US ft" },
  { 1200, "kg" }, { 1201, "g" }, { 1400, "s" }, { 1401, "min" }, { 1402, "h" }, { 1403, "d" },
  { 1404, "year" }, { 1405, "month" }, { 1406, "ms" }, { 1600, "m³" }, { 1601, "l" },
  { 1800, "m³/s" }, { 1801, "ft³/s" }, { 1810, "m³/d" }, { 1819, "l/s" }, { 2000, "m/s" },
  { 2001, "mm/h" }, { 2002, "ft/s" }, { 2004, "mm/d" }, { 2006, "m/d" }, { 2019, "knot" },
  { 2023, "cm/s" }, { 2100, "m/s²" }, { 2200, "kg/m³" }, { 2201, "µg/m³" }, { 2202, "mg/m³" },
  { 2203, "g/m³" }, { 2204, "µg/l" }, { 2205, "mg/l" }, { 2206, "g/l" }, { 2300, "kg/m/s" },
  { 2400, "rad" }, { 2401, "degree" }, { 2600, "1/d" }, { 2602, "Hz" }, { 2603, "1/h" },
  { 2605, "1/s" }, { 2800, "°C" }, { 2801, "°F" }, { 2802, "K" }, { 2850, "1/°C" },
  { 3001, "1/(100 ml)" }, { 3200, "m²" }, { 3204, "ha" }, { 3205, "km²" }, { 3600, "m^(1/3)/s" },
  { 3800, "s/m^(1/3)" }, { 4000, "m^(1/2)/s" }, { 4200, "kg/s" }, { 4400, "g/m²" },
  { 4402, "kg/m²" }, { 4500, "g/m²/d" }, { 4503, "kg/m²/s" }, { 4700, "m³/s/m" },
  { 4701, "m³/year/m" }, { 4702, "m²/s" }, { 5100, "m³/s²" }, { 5200, "m² s/rad" },
  { 5201, "m²/rad" }, { 5202, "m² s" }, { 5203, "m²/degree" }, { 5204, "m² s²/rad" },
  { 5206, "m² s/degree" }, { 5207, "m² s²/degree" }, { 5400, "N/m²" }, { 6100, "Pa" },
  { 6101, "hPa" }, { 6102, "kPa" }, { 6108, "mbar" }, { 6200, "PSU" }, { 6400, "m²/s²" },
  { 6401, "m²/s³" }, { 6600, "W/m²" }, { 99000, "1" }, { 99001, "%" }, { 99002, "‰" },
  { 99013, "integer code" }, { 99014, "m/m" }, { 99020, "ppm" }, { 99200, "W/m" },
  { 99201, "kW/m" } };

/// In lower case.
const std::map<std::string, Code> OtherSpellings = { { "meter", 1000 }, { "meters", 1000 },
  { "metre", 1000 }, { "metres", 1000 }, { "feet", 1003 }, { "foot", 1003 }, { "second", 1400 },
  { "seconds", 1400 }, { "hours", 1402 }, { "days", 1403 }, { "meter/second", 2000 },
  { "meters/second", 2000 }, { "mg/l", 2205 }, { "g/l", 2206 }, { "radian", 2400 },
  { "radians", 2400 }, { "deg", 2401 }, { "degrees", 2401 }, { "°", 2401 }, { "degc", 2800 },
  { "degree_c", 2800 }, { "degrees_c", 2800 }, { "celsius", 2800 }, { "degree_celsius", 2800 },
  { "degrees_celsius", 2800 }, { "degf", 2801 }, { "kelvin", 2802 }, { "psu", 6200 },
  { "-", 99000 }, { "percent", 99001 }, { "1e-3", 99002 }, { "ppt", 99002 } };

const std::map<Code, double> Lengths = { { 1000, 1 }, { 1001, 1000 }, { 1002, 0.001 },
  { 1003, 0.3048 }, { 1004, 0.0254 }, { 1007, 0.01 }, { 1008, 1e-6 }, { 1014, 1200.0 / 3937 } };

/// DHI's library gives a year 365 days and a month 30.
const std::map<Code, double> Durations = { { 1400, 1 }, { 1401, 60 }, { 1402, 3600 },
  { 1403, SecondsPerDay }, { 1404, 365 * SecondsPerDay }, { 1405, 30 * SecondsPerDay },
  { 1406, 0.001 } };

template <typename Key, typename Value>
std::optional<Value> Find(const std::map<Key, Value>& table, const Key& key)
{
  const auto found = table.find(key);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

/// One spelling for "kg/m³", "kg/m^3" and "kg m-3".
std::string Normalise(std::string_view symbol)
{
  std::string text(symbol);
  for (const auto& [from, to] : { std::pair<std::string_view, const char*>{ "²", "2" },
         { "³", "3" }, { "^", "" }, { "**", "" }, { ".", " " } })
  {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at))
    {
      text.replace(at, from.size(), to);
    }
  }
  std::string normal;
  for (const std::string& factor : SplitWords(text))
  {
    const std::size_t minus = factor.find('-');
    if (minus == std::string::npos)
    {
      normal += (normal.empty() ? "" : " ") + factor;
      continue;
    }
    const std::string power = factor.substr(minus + 1);
    normal +=
      Concat(normal.empty() ? "1/" : "/", factor.substr(0, minus), power == "1" ? "" : power);
  }
  return normal;
}
}

std::string SymbolOf(Code unit)
{
  const auto symbol = Find(Symbols, unit);
  return symbol ? *symbol : Concat(unit);
}

std::optional<Code> ParseUnit(std::string_view symbol)
{
  const std::string normal = Normalise(symbol);
  for (const auto& [code, known] : Symbols)
  {
    if (Normalise(known) == normal)
    {
      return code;
    }
  }
  return Find(OtherSpellings, ToLower(Trim(symbol)));
}

std::optional<double> MetresIn(Code unit)
{
  return Find(Lengths, unit);
}

std::optional<double> SecondsIn(Code unit)
{
  return Find(Durations, unit);
}

std::optional<Code> UnitOfLength(double metres)
{
  for (const auto& [code, length] : Lengths)
  {
    if (std::abs(metres / length - 1) < 1e-7)
    {
      return code;
    }
  }
  return std::nullopt;
}
}
