#ifndef flexmesh_delphin_Signature_h
#define flexmesh_delphin_Signature_h

#include "Core/Files/BinaryReader.h"
#include "Core/Files/Output.h"

/// The first 16 bytes of Delphin's four kinds of file, and the items that the binary ones share.
/// The `.out` files of Delphin 5 are not read.
namespace flexmesh::delphin
{
constexpr ByteOrder Order = ByteOrder::Little;
constexpr std::size_t SignatureSize = 16;

struct Signature
{
  bool IsGeometry = false;
  bool IsBinary = false;
  int MajorVersion = 7;
};

/// Throws for any other file, and for a major version other than 6 or 7.
Signature ReadSignature(const Input& input);

/// With the line end that follows in a text file.
std::string Encode(const Signature& signature);

/// A byte count and the bytes. The result is UTF-8.
std::string ReadString(BinaryReader& reader, const char* what);
void WriteString(Output& output, std::string_view text);

/// A count and the items.
template <typename T>
Buffer<T> ReadVector(BinaryReader& reader, const char* what)
{
  return reader.ReadArray<T>(reader.Read<std::uint32_t>(what), what);
}

inline void WriteUnsigned(Output& output, std::uint64_t value)
{
  output.WriteValue(static_cast<std::uint32_t>(value), Order);
}

template <typename Container>
void WriteVector(Output& output, const Container& items)
{
  WriteUnsigned(output, items.size());
  output.WriteArray(items.data(), items.size(), Order);
}
}

#endif
