#include "Mike/Vectors.h"

#include "Core/Base/Error.h"
#include "Core/Base/Strings.h"
#include "Mike/Notes.h"
#include "Mike/Vocabulary.h"

#include <tuple>

namespace flexmesh::mike
{
namespace
{
constexpr std::array<std::string_view, 3> Alphabets = { "uvw", "xyz", "pq" };
constexpr std::string_view Separators = " -_,:";
constexpr const char* Velocity = "Velocity";

struct Component
{
  std::string Vector;
  std::string_view Alphabet;
  std::size_t Axis = 0;
};

bool IsInWord(char lowerCase)
{
  return IsLetter(lowerCase) || IsDigit(lowerCase) || static_cast<unsigned char>(lowerCase) > 127;
}

/// What is left of a name without the letter at this position.
std::string VectorName(std::string name, std::size_t letter)
{
  name.erase(letter, name.find_first_not_of(Separators, letter + 1) - letter);
  for (const std::string_view filler : { "component", "comp.", "comp" })
  {
    if (EndsWith(name, filler))
    {
      name.resize(name.size() - filler.size());
    }
  }
  name.erase(name.find_last_not_of(Separators) + 1);
  name = Trim(name);
  if (name.empty())
  {
    return Velocity;
  }
  if (name[0] >= 'a' && name[0] <= 'z')
  {
    name[0] += 'A' - 'a';
  }
  return name;
}

std::optional<Component> Classify(const Field& field)
{
  const eum::Code type = notes::Number(field.Notes, notes::EumType).value_or(eum::UndefinedType);
  const std::string name = ToLower(field.Name);
  for (const std::string_view alphabet : Alphabets)
  {
    for (auto at = name.find_first_of(alphabet); at != std::string::npos;
         at = name.find_first_of(alphabet, at + 1))
    {
      const bool alone = (at == 0 || !IsInWord(name[at - 1])) && !IsInWord(name[at + 1]);
      if (alone && (alphabet != Alphabets.back() || type == eum::Flux))
      {
        return Component{ VectorName(field.Name, at), alphabet, alphabet.find(name[at]) };
      }
    }
  }
  if (type >= eum::UVelocity && type < eum::UVelocity + 3)
  {
    return Component{ Velocity, {}, static_cast<std::size_t>(type - eum::UVelocity) };
  }
  return std::nullopt;
}
}

void AddVectors(Part& part)
{
  using Key = std::tuple<std::string, Association, std::string_view, std::string>;
  std::map<Key, std::array<std::vector<std::string>, 3>> vectors;
  for (const Field& field : part.Fields())
  {
    const bool isScalarResult = field.Purpose == Role::Result && field.ComponentNames.empty();
    if (const auto found = isScalarResult ? Classify(field) : std::nullopt)
    {
      vectors[{ found->Vector, field.Where, found->Alphabet, field.Unit }][found->Axis].push_back(
        field.Name);
    }
  }
  for (const auto& [key, axes] : vectors)
  {
    // With two candidates for one component, any pairing would be a guess.
    if (axes[0].size() == 1 && axes[1].size() == 1 && axes[2].size() <= 1)
    {
      std::vector<std::string> components = { axes[0][0], axes[1][0] };
      components.insert(components.end(), axes[2].begin(), axes[2].end());
      part.AddVector(std::get<0>(key), std::get<1>(key), components);
    }
  }
}

std::string ComponentName(const std::string& vector, int component)
{
  return Concat("UVW"[component], ' ', vector == Velocity ? "velocity" : vector);
}
}
