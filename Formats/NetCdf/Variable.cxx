#include "NetCdf/Variable.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <netcdf.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace flexmesh::netcdf
{
namespace
{
static_assert(
  static_cast<int>(Type::Byte) == NC_BYTE && static_cast<int>(Type::String) == NC_STRING);

constexpr std::array<TypeInfo, NC_STRING + 1> Types{ {
  { "user-defined", 0, 0 },
  { "byte", 1, NC_FILL_BYTE },
  { "char", 1, 0 },
  { "short", 2, NC_FILL_SHORT },
  { "int", 4, NC_FILL_INT },
  { "float", 4, NC_FILL_FLOAT },
  { "double", 8, NC_FILL_DOUBLE },
  { "ubyte", 1, NC_FILL_UBYTE },
  { "ushort", 2, NC_FILL_USHORT },
  { "uint", 4, NC_FILL_UINT },
  { "int64", 8, static_cast<double>(NC_FILL_INT64) },
  { "uint64", 8, static_cast<double>(NC_FILL_UINT64) },
  { "string", sizeof(char*), 0 },
} };
}

const TypeInfo& InfoOf(Type type)
{
  return Types[static_cast<std::size_t>(type)];
}

bool Variable::Uses(const Dimension* dimension) const
{
  return std::count(this->Dimensions.begin(), this->Dimensions.end(), dimension) != 0;
}

std::string Variable::Text(const std::string& attribute) const
{
  const auto found = this->Attributes.find(attribute);
  return found == this->Attributes.end() ? std::string() : std::string(Trim(found->second.Text));
}

std::vector<double> Variable::Numbers(const std::string& attribute) const
{
  const auto found = this->Attributes.find(attribute);
  if (found == this->Attributes.end())
  {
    return {};
  }
  const std::optional<double> written = ParseReal(found->second.Text);
  return written ? std::vector<double>{ *written } : found->second.Numbers;
}

std::optional<double> Variable::Number(const std::string& attribute) const
{
  const std::vector<double> numbers = this->Numbers(attribute);
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

std::vector<double> Variable::MissingValues() const
{
  std::vector<double> values = this->Numbers("missing_value");
  values.push_back(this->Number("_FillValue").value_or(InfoOf(this->Kind).DefaultFill));
  if (this->Kind >= Type::UByte && this->Has("_Unsigned"))
  {
    // The attributes have the signed type in which the values are stored.
    const double range = std::ldexp(1.0, static_cast<int>(8 * InfoOf(this->Kind).Bytes));
    for (double& value : values)
    {
      value += value < 0 ? range : 0;
    }
  }
  return values;
}

std::string Variable::Shape() const
{
  std::string list;
  for (const Dimension* dimension : this->Dimensions)
  {
    list += Concat(list.empty() ? "" : ", ", OneLine(dimension->Name), " = ", dimension->Length);
  }
  return Concat(InfoOf(this->Kind).Name, " (", list, ')');
}
}
