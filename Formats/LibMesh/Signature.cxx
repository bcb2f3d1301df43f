#include "LibMesh/Signature.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"

#include <array>

namespace flexmesh::libmesh
{
namespace
{
using Form = Signature::Form;

struct Release
{
  std::string_view Name;
  int Version;
  Form Kind;
};

constexpr int SharedVersion = 70;

constexpr std::array<Release, 11> Releases{ {
  { "DEAL", 0, Form::Deal },
  { "MGF", 0, Form::Mgf },
  { "libMesh-0.7.0+", SharedVersion, Form::Mesh },
  { "libMesh-0.7.2", 72, Form::Solution },
  { "libMesh-0.7.4", 74, Form::Solution },
  { "libMesh-0.9.2+", 92, Form::Mesh },
  { "libMesh-0.9.6+", 96, Form::Mesh },
  { "libMesh-1.1.0", 110, Form::Mesh },
  { "libMesh-1.3.0", 130, Form::Mesh },
  { "libMesh-1.7.0", 170, Form::Solution },
  { "libMesh-1.8.0", 180, Form::Mesh },
} };

/// The third item is the number of nodes in a mesh, and the name of a system in a solution.
bool HasNameAsThirdItem(Stream& stream)
{
  const Offset start = stream.Position();
  if (stream.IsBinary())
  {
    // Here a name has its first letter, and a mesh the highest byte of a short string's length.
    return !Trim(stream.Bytes().Peek(start + 2 * Narrow, 1)).empty();
  }
  stream.Integer(Narrow, "the number of elements or systems");
  const auto words = SplitWords(stream.String("the number of nodes or a system's name"));
  stream.Seek(start);
  return words.empty() || !ParseInteger(words.front());
}

Signature ReadLibm(const Stream& stream, const std::vector<std::string>& words)
{
  const auto highest = words.size() > 1 ? ParseInteger(words[1]) : std::nullopt;
  if (!highest || *highest < 0 || *highest >= MostLevels)
  {
    stream.Fail("expected the highest level, below ", MostLevels, ", after LIBM, found ",
      Quote(words.size() > 1 ? words[1] : ""));
  }
  return { Form::Libm, 0, static_cast<int>(*highest) + 1 };
}
}

Signature ReadSignature(Stream& stream)
{
  const std::string text = stream.String("a libMesh signature");
  const std::vector<std::string> words = SplitWords(text);
  const std::string name = words.empty() ? "" : words.front();
  if (name == "LIBM")
  {
    return ReadLibm(stream, words);
  }
  const auto* const release = std::find_if(
    Releases.begin(), Releases.end(), [&](const Release& known) { return known.Name == name; });
  if (release == Releases.end())
  {
    stream.Fail("expected a signature of LIBM, DEAL, MGF or a libMesh version from 0.7.0+ to "
                "1.8.0, found ",
      Quote(text));
  }
  const bool solution = release->Version == SharedVersion && HasNameAsThirdItem(stream);
  return { solution ? Form::Solution : release->Kind, release->Version, 1,
    text.find(" parallel") != std::string::npos,
    text.find(" with infinite elements") != std::string::npos };
}
}
