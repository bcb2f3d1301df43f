#include "Mike/Notes.h"

#include "Core/Model/Selection.h"
#include "Core/Text/Numbers.h"

namespace flexmesh::mike
{
std::optional<std::int32_t> notes::Number(const Attributes& notes, const char* key)
{
  const auto number = ParseInteger(Lookup(notes, key));
  if (!number || *number < 0 || *number > LargestIndex)
  {
    return std::nullopt;
  }
  return static_cast<std::int32_t>(*number);
}
}
