#include "Core/Model/Frame.h"

namespace flexmesh
{
namespace
{
template <typename T>
void GatherIfPresent(Buffer<T>& values, const Buffer<Index>& sources, int components = 1)
{
  if (!values.empty())
  {
    values = Values(values, components).Gather(sources).template As<T>();
  }
}

void GatherArrays(std::vector<Array>& arrays, Association where, const Buffer<Index>& sources)
{
  for (Array& array : arrays)
  {
    if (array.Where == where)
    {
      array.Data = array.Data.Gather(sources);
    }
  }
}
}

const Array* Frame::Find(Association where, std::string_view name) const
{
  const auto found = std::find_if(this->Arrays.begin(), this->Arrays.end(),
    [&](const Array& array) { return array.Where == where && array.Name == name; });
  return found == this->Arrays.end() ? nullptr : &*found;
}

std::optional<Array> Frame::Take(Association where, std::string_view name)
{
  const Array* found = this->Find(where, name);
  if (found == nullptr)
  {
    return std::nullopt;
  }
  Array taken = *found;
  this->Arrays.erase(this->Arrays.begin() + (found - this->Arrays.data()));
  return taken;
}

void Frame::GatherPoints(const Buffer<Index>& sources)
{
  GatherIfPresent(this->Points, sources, 3);
  GatherIfPresent(this->PointNumbers, sources);
  GatherIfPresent(this->PointGhosts, sources);
  GatherArrays(this->Arrays, Association::Point, sources);
}

void Frame::GatherCellArrays(const Buffer<Index>& sources)
{
  GatherIfPresent(this->CellNumbers, sources);
  GatherIfPresent(this->CellGhosts, sources);
  GatherArrays(this->Arrays, Association::Cell, sources);
}
}
