#ifndef flexmesh_Compression_h
#define flexmesh_Compression_h

#include "Core/Files/Input.h"
#include "Core/Files/Output.h"

/// gzip, bzip2 and xz, also with several streams in one file. Archives such as zip are not read.
namespace flexmesh
{
/// The content of a compressed file, which is told by its first bytes; any other file as it is.
/// A file that unpacks to more than Limits.h allows is an Error.
Input Unpack(const Input& input);

/// The same, but it may stop once it has `size` bytes.
Input UnpackStart(const Input& input, std::size_t size);

/// The path without a last ".gz", ".bz2" or ".xz".
std::string WithoutPackedExtension(const std::string& path);

namespace detail
{
class Codec;
}

/// Passes bytes on to a file, compressed if the file's extension asks for that.
class PackedOutput
{
public:
  explicit PackedOutput(Output& file);
  ~PackedOutput();
  PackedOutput(const PackedOutput&) = delete;
  PackedOutput& operator=(const PackedOutput&) = delete;

  void Write(std::string_view bytes);

  /// Must follow the last Write().
  void Finish();

private:
  void Pack(std::string_view bytes, bool last);

  Output& File;
  std::unique_ptr<detail::Codec> Packer;
  Buffer<char> Block;
};
}

#endif
