#include "Core/Model/FieldInfo.h"

namespace flexmesh
{
std::string Lookup(const Attributes& attributes, const std::string& key)
{
  const auto found = attributes.find(key);
  return found == attributes.end() ? std::string() : found->second;
}
}
