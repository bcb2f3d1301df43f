#include "Core/Text/Row.h"

namespace flexmesh
{
std::int64_t Row::AnyInteger(const Tokens& tokens, std::size_t token, const char* what,
  std::int64_t lowest, std::int64_t highest)
{
  const std::optional<std::int64_t> value = ParseInteger(tokens.TextAt(token));
  return value && *value >= lowest && *value <= highest
    ? *value
    : tokens.LineFrom(token).Integer(what, lowest, highest);
}

double Row::AnyReal(const Tokens& tokens, std::size_t token, const char* what, bool finite)
{
  const std::optional<double> value = ParseReal(tokens.TextAt(token));
  return value && (!finite || std::isfinite(*value)) ? *value : tokens.LineFrom(token).Finite(what);
}
}
