#ifndef flexmesh_Input_h
#define flexmesh_Input_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Context.h"
#include "Core/Base/Error.h"

namespace flexmesh
{
using Offset = std::uint64_t;

/**
 * The bytes of a file, as long as it was when opened. Copies are cheap and share the file, and any
 * thread may read. It is read with pread, never mapped, since a running model may cut it short.
 */
class Input
{
public:
  Input(const std::string& path, Context& context);

  /// Other bytes under this file's name, such as its content unpacked.
  Input WithBytes(Buffer<char> bytes) const;

  const std::string& Path() const;
  Offset Size() const;
  Context& GetContext() const;

  /// Reads exactly these bytes, many of them on several threads, or throws.
  void Read(Offset offset, std::size_t size, void* bytes) const;

  /// As many of the bytes as the file has.
  std::string Peek(Offset offset, std::size_t size) const;

  /// "path: byte 12", to start a message with.
  std::string Place(Offset offset) const;

private:
  struct Source;
  explicit Input(std::shared_ptr<const Source> source);
  std::shared_ptr<const Source> Bytes;
};
}

#endif
