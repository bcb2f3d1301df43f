#include "Sms/ResultFiles.h"

#include "Core/Files/Hdf5.h"
#include "Core/Files/Paths.h"
#include "Core/Text/LineReader.h"
#include "Sms/AsciiDat.h"
#include "Sms/BinaryDat.h"
#include "Sms/Cards.h"
#include "Sms/Xmdf.h"

namespace flexmesh::sms
{
namespace
{
constexpr std::size_t HeadSize = 4096;

/// The cards that a text file can start with. The older .dat form has no fixed first one.
struct FirstCard
{
  std::string_view Keyword;
  FileKind Kind;
  /// Short keywords start other programs' files too.
  bool NeedsNumber;
};

constexpr std::array<FirstCard, 8> FirstCards = { {
  { "SUPER", FileKind::Super, false },
  { "DATASET", FileKind::AsciiDat, false },
  { "SCALAR", FileKind::AsciiDat, false },
  { "VECTOR", FileKind::AsciiDat, false },
  { "TIMEUNITS", FileKind::AsciiDat, false },
  { "ND", FileKind::AsciiDat, true },
  { "ST", FileKind::AsciiDat, true },
  { "TS", FileKind::AsciiDat, true },
} };

/// The words of the first line that is neither blank nor a comment.
std::vector<std::string> FirstWords(const Input& input)
{
  const std::string head = PeekText(input, HeadSize);
  std::vector<std::string> words;
  for (std::size_t begin = 0; words.empty() && begin < head.size();)
  {
    const std::size_t end = std::min(head.find_first_of("\r\n", begin), head.size());
    const std::string_view line = std::string_view(head).substr(begin, end - begin);
    words = SplitWords(line.substr(0, line.find(CommentMark)));
    begin = end + 1;
  }
  return words;
}

bool HasExtension(const std::string& path, std::initializer_list<std::string_view> extensions)
{
  return std::find(extensions.begin(), extensions.end(), ExtensionOf(path)) != extensions.end();
}

/// The file's stem, and then that up to each underscore, from the longest on.
std::vector<std::string> StemsOf(const std::string& result)
{
  std::vector<std::string> stems = { StemOf(result) };
  for (std::size_t end = stems.back().rfind('_'); end != std::string::npos && end > 0;
       end = stems.back().rfind('_'))
  {
    stems.push_back(stems.back().substr(0, end));
  }
  return stems;
}
}

FileKind KindOf(const Input& input)
{
  if (IsHdf5(input))
  {
    return FileKind::Hdf5;
  }
  if (FindBinaryDatOrder(input))
  {
    return FileKind::BinaryDat;
  }
  const std::vector<std::string> words = FirstWords(input);
  const FirstCard* const card = words.empty() ? nullptr : FindCard(FirstCards, words.front());
  // A mesh that lacks its first card may start with ND too, but with more fields.
  const bool hasNumber = (words.size() == 2 || words.size() == 3) && ParseReal(words[1]);
  return card != nullptr && (hasNumber || !card->NeedsNumber) ? card->Kind : FileKind::Other;
}

SuperFile ReadSuperFile(const Input& input)
{
  SuperFile listed;
  LineReader lines(TextFile(input, CommentMark));
  for (Line line; lines.Next(line);)
  {
    const std::string_view word = line.Word();
    if (!IsCard(word, "MESH2D") && !IsCard(word, "DATA"))
    {
      continue;
    }
    const std::string name = ReadName(line);
    const std::optional<std::string> path = FindBeside(input.Path(), name);
    if (!path)
    {
      line.Fail("expected the name of a file, found ", Quote(name), ", which does not exist");
    }
    if (IsCard(word, "DATA"))
    {
      listed.Results.push_back(*path);
    }
    else
    {
      listed.Mesh = path;
    }
  }
  return listed;
}

std::vector<DataSet> OpenResults(const Input& input)
{
  if (const auto order = FindBinaryDatOrder(input))
  {
    return OpenBinaryDat(input, *order);
  }
  const FileKind kind = KindOf(input);
  if (kind != FileKind::Hdf5 && kind != FileKind::AsciiDat)
  {
    const std::vector<std::string> words = FirstWords(input);
    throw Error(input.Path(),
      ": expected SMS results (DATASET, SCALAR, VECTOR, binary or XMDF), found ",
      words.empty() ? "no data set" : Quote(words.front()));
  }
  return kind == FileKind::Hdf5 ? OpenXmdf(input) : OpenAsciiDat(input);
}

Neighbours::Neighbours(const std::string& path, bool isMesh)
  : Files(FilesBeside(path))
{
  if (isMesh)
  {
    this->Meshes.emplace(ToLower(StemOf(path)), path);
  }
  for (const std::string& file : this->Files)
  {
    if (HasExtension(file, { ".2dm", ".3dm" }))
    {
      this->Meshes.emplace(ToLower(StemOf(file)), file);
    }
  }
}

std::optional<std::string> Neighbours::MeshOf(const std::string& result) const
{
  for (const std::string& stem : StemsOf(result))
  {
    if (const auto found = this->Meshes.find(ToLower(stem)); found != this->Meshes.end())
    {
      return found->second;
    }
  }
  return std::nullopt;
}

bool Neighbours::Belongs(const std::string& result, const std::string& mesh) const
{
  return HasExtension(result, { ".dat", ".xmdf", ".h5" }) && this->MeshOf(result) == mesh;
}

std::vector<std::string> Neighbours::ResultsOf(const std::string& mesh) const
{
  std::vector<std::string> results;
  std::copy_if(this->Files.begin(), this->Files.end(), std::back_inserter(results),
    [&](const std::string& file)
    { return this->Belongs(file, mesh) && FileNameOf(file) != FileNameOf(mesh); });
  return results;
}

std::string FindMeshOf(const std::string& result, Context& context)
{
  std::optional<std::string> mesh = Neighbours(result, false).MeshOf(result);
  // TUFLOW FV names results after the run, and says here which mesh that used.
  const std::optional<std::string> super = FindBeside(result, FileNameOf(result) + ".sup");
  if (!mesh && super)
  {
    mesh = ReadSuperFile(Input(*super, context)).Mesh;
  }
  if (!mesh)
  {
    std::vector<std::string> names = StemsOf(result);
    std::for_each(names.begin(), names.end(), [](std::string& name) { name += ".2dm"; });
    throw Error(result, ": found no mesh for these results; looked beside them for ",
      QuoteAll(names), ". Open the mesh, and list this file in its ResultFiles");
  }
  return *mesh;
}

std::string Fingerprint(const Input& input)
{
  constexpr Offset Sample = Offset{ 1 } << 20;
  const Offset tail = input.Size() - std::min(Sample, input.Size());
  // FNV-1a, since std::hash may differ from one build to the next.
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : Concat(input.Size(), input.Peek(0, Sample), input.Peek(tail, Sample)))
  {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
  return Concat(hash, ' ', OneLine(ToUtf8(FileNameOf(input.Path()))));
}
}
