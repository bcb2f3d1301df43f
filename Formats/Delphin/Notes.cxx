#include "Delphin/Notes.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "Core/Text/Numbers.h"

namespace flexmesh::delphin
{
namespace
{
constexpr const char* TypeNote = "delphin.Type";
constexpr const char* SpaceTypeNote = "delphin.SpaceType";
constexpr const char* TimeTypeNote = "delphin.TimeType";

constexpr std::array<std::pair<const char*, std::string DataHeader::*>, 3> TextNotes = { {
  { "delphin.ProjectFile", &DataHeader::ProjectFile },
  { "delphin.Quantity", &DataHeader::Quantity },
  { "delphin.QuantityKeyword", &DataHeader::QuantityKeyword },
} };

std::string MaterialKey(std::size_t position)
{
  return Concat("delphin.Material", position);
}

std::optional<std::uint32_t> ParseUnsigned(std::string_view text)
{
  const std::int64_t value = ParseInteger(text).value_or(-1);
  return value >= 0 && value <= UINT32_MAX ? std::optional<std::uint32_t>(value) : std::nullopt;
}

template <typename Enum>
Enum RecallChoice(const Attributes& notes, const char* key, const Keywords& keywords)
{
  return static_cast<Enum>(FindKeyword(keywords, Lookup(notes, key)).value_or(0));
}
}

void NoteMaterials(const std::vector<Material>& materials, Attributes& notes)
{
  for (std::size_t position = 0; position < materials.size(); ++position)
  {
    const Material& material = materials[position];
    notes[MaterialKey(position)] = Concat(material.Id, ' ', material.Colour, ' ', material.Name);
  }
}

std::vector<Material> RecallMaterials(const Attributes& notes)
{
  std::vector<Material> materials;
  for (;;)
  {
    const std::string noted = Lookup(notes, MaterialKey(materials.size()));
    std::string_view rest = noted;
    const std::optional<std::uint32_t> id = ParseUnsigned(TakeUpTo(rest, ' '));
    const std::optional<std::uint32_t> colour = ParseUnsigned(TakeUpTo(rest, ' '));
    if (!id || !colour)
    {
      return materials;
    }
    materials.push_back({ *id, *colour, std::string(rest) });
  }
}

void NoteQuantity(const DataHeader& header, Attributes& notes)
{
  notes[TypeNote] = KeywordOf(OutputTypes, header.Type);
  notes[SpaceTypeNote] = KeywordOf(SpaceTypes, header.InSpace);
  notes[TimeTypeNote] = KeywordOf(TimeTypes, header.InTime);
  for (const auto& [key, text] : TextNotes)
  {
    notes[key] = header.*text;
  }
}

DataHeader RecallQuantity(const Attributes& notes)
{
  DataHeader header;
  header.Type = RecallChoice<OutputType>(notes, TypeNote, OutputTypes);
  header.InSpace = RecallChoice<SpaceType>(notes, SpaceTypeNote, SpaceTypes);
  header.InTime = RecallChoice<TimeType>(notes, TimeTypeNote, TimeTypes);
  for (const auto& [key, text] : TextNotes)
  {
    header.*text = Lookup(notes, key);
  }
  return header;
}

std::string AbridgeIndices(const Buffer<std::uint32_t>& indices)
{
  constexpr std::size_t Longest = 1 << 16;
  std::string brief;
  for (std::size_t first = 0; first < indices.size() && brief.size() <= Longest;)
  {
    std::size_t last = first;
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + std::uint64_t{ 1 })
    {
      ++last;
    }
    brief += Concat(first > 0 ? " " : "", indices[first]);
    brief += last > first ? Concat('-', indices[last]) : "";
    first = last + 1;
  }
  return brief.size() <= Longest ? brief : "";
}

Buffer<std::uint32_t> ExpandIndices(const std::string& brief, std::size_t most)
{
  Buffer<std::uint32_t> indices;
  for (const std::string& word : SplitWords(brief))
  {
    std::string_view rest = word;
    const std::optional<std::uint32_t> first = ParseUnsigned(TakeUpTo(rest, '-'));
    const std::optional<std::uint32_t> last = rest.empty() ? first : ParseUnsigned(rest);
    if (!first || !last || *last < *first || *last - *first >= most - indices.size())
    {
      return {};
    }
    for (std::uint64_t index = *first; index <= *last; ++index)
    {
      indices.Append(static_cast<std::uint32_t>(index));
    }
  }
  return indices;
}

std::string QualifiedStem(const std::string& name, const std::string& geometryFile)
{
  return Concat(name, " (", FileNameOf(geometryFile), ')');
}

std::string ArrayNameOf(const std::string& path, const DataHeader& header)
{
  const std::string stem = ToUtf8(StemOf(path));
  const std::string added = QualifiedStem("", header.GeoFile);
  return EndsWith(stem, added) ? stem.substr(0, stem.size() - added.size()) : stem;
}
}
