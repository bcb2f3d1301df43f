#include "Delphin/Signature.h"

#include "Core/Base/Strings.h"
#include "Core/Text/Numbers.h"
#include "Core/Text/TextFile.h"

namespace flexmesh::delphin
{
namespace
{
constexpr std::size_t MagicSize = 8;

std::string MagicOf(const Signature& signature)
{
  // The specification gives another second half, which no file has.
  return Concat("D6", signature.IsGeometry ? 'G' : 'O', signature.IsBinary ? 'B' : 'A', "RLZ!");
}

Signature FindKind(const Input& input, std::string_view head)
{
  for (const bool isGeometry : { false, true })
  {
    for (const bool isBinary : { false, true })
    {
      if (StartsWith(head, MagicOf({ isGeometry, isBinary })))
      {
        return { isGeometry, isBinary };
      }
    }
  }
  throw Error(input.Place(0), ": not a Delphin 6 file: expected the signature D6OA, D6OB, D6GA or ",
    "D6GB and then RLZ!, found ", Quote(head));
}
}

Signature ReadSignature(const Input& input)
{
  const std::string head = PeekText(input, SignatureSize);
  Signature signature = FindKind(input, head);
  if (head.size() < SignatureSize)
  {
    throw Error(input.Place(head.size()), ": expected the version, but the file ends");
  }
  const std::string version = signature.IsBinary
    ? Concat(Load<std::uint8_t>(&head[MagicSize], Order), '.',
        Load<std::uint8_t>(&head[MagicSize + 1], Order))
    : head.substr(MagicSize);
  const std::int64_t major = ParseInteger(version.substr(0, version.find('.'))).value_or(0);
  if (major != 6 && major != 7)
  {
    throw Error(input.Place(MagicSize), ": expected version 6 or 7, found ", Quote(Trim(version)));
  }
  signature.MajorVersion = static_cast<int>(major);
  return signature;
}

std::string Encode(const Signature& signature)
{
  if (!signature.IsBinary)
  {
    return Concat(MagicOf(signature), " 00", signature.MajorVersion, ".000\n");
  }
  std::string bytes = MagicOf(signature) + static_cast<char>(signature.MajorVersion);
  bytes.resize(SignatureSize);
  return bytes;
}

std::string ReadString(BinaryReader& reader, const char* what)
{
  return ToUtf8(reader.ReadBytes(reader.Read<std::uint32_t>(what), what));
}

void WriteString(Output& output, std::string_view text)
{
  WriteUnsigned(output, text.size());
  output.Write(text);
}
}
