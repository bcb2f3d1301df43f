#include "FiniteElementCF/Axes.h"

#include "Core/Base/Strings.h"

namespace flexmesh::finiteelementcf
{
using netcdf::Variable;

namespace
{
struct Clue
{
  /// Null for the variable's name.
  const char* Attribute;
  /// For each axis, the texts that mean it.
  std::array<const char*, 3> Lengths;
  std::array<const char*, 3> Angles;
};

constexpr Clue Clues[] = {
  { nullptr, { "x", "y", "z" }, { "lon longitude", "lat latitude", "" } },
  { "standard_name", { "projection_x_coordinate", "projection_y_coordinate", "" },
    { "longitude", "latitude", "" } },
  { "axis", { "x", "y", "z" }, { "", "", "" } },
  { "units", { "", "", "" },
    { "degrees_east degree_east degrees_e degree_e degreese degreee",
      "degrees_north degree_north degrees_n degree_n degreesn degreen", "" } },
};

bool Says(const Variable& variable, const Clue& clue, const char* texts)
{
  const std::vector<std::string> words = SplitWords(texts);
  const std::string text =
    clue.Attribute != nullptr ? variable.Text(clue.Attribute) : variable.Name;
  return std::find(words.begin(), words.end(), ToLower(text)) != words.end();
}

std::vector<const Variable*> ListCoordinates(const netcdf::File& file, const Variable& topology)
{
  const std::string list = topology.Text("vertex_coordinates");
  std::vector<const Variable*> listed = file.Listed(topology, "vertex_coordinates");
  const std::set<const Variable*> distinct(listed.begin(), listed.end());
  if (listed.empty() || listed.size() > 3 || distinct.size() != SplitWords(list).size())
  {
    file.Fail(topology,
      "expected one to three variables of this file as vertex_coordinates, found ", Quote(list));
  }
  return listed;
}
}

Axes FindAxes(const netcdf::File& file, const Variable& topology)
{
  std::vector<const Variable*> unplaced = ListCoordinates(file, topology);
  Axes axes{};
  for (const Clue& clue : Clues)
  {
    for (const Variable*& variable : unplaced)
    {
      for (std::size_t axis = 0; variable != nullptr && axis < axes.size(); ++axis)
      {
        if (!Says(*variable, clue, clue.Lengths[axis]) && !Says(*variable, clue, clue.Angles[axis]))
        {
          continue;
        }
        if (axes[axis] == nullptr)
        {
          std::swap(axes[axis], variable);
        }
        else if (clue.Attribute == nullptr)
        {
          file.Fail(topology, "expected one coordinate for each axis, found both ",
            Quote(axes[axis]->Name), " and ", Quote(variable->Name));
        }
      }
    }
  }
  for (std::size_t place = 0; place < unplaced.size(); ++place)
  {
    if (unplaced[place] != nullptr)
    {
      *(axes[place] == nullptr ? &axes[place] : std::find(axes.begin(), axes.end(), nullptr)) =
        unplaced[place];
    }
  }
  return axes;
}

bool IsAngle(const Variable& coordinate)
{
  return std::any_of(std::begin(Clues), std::end(Clues),
    [&](const Clue& clue)
    { return Says(coordinate, clue, clue.Angles[0]) || Says(coordinate, clue, clue.Angles[1]); });
}
}
