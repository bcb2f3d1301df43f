#include "Core/Files/Input.h"

#include "Core/Base/Threads.h"

#include <atomic>
#include <cstring>

namespace flexmesh
{
namespace
{
/// A run may have more files than a process has descriptors. Further ones open for each read.
constexpr int MostOpenFiles = 256;
std::atomic<int> OpenFiles{ 0 };

std::unique_ptr<system::File> OpenToRead(const std::string& path)
{
  return std::make_unique<system::File>(path, system::File::Mode::Read, path);
}
}

struct Input::Source
{
  Source(std::string path, Context& owner)
    : Path(std::move(path))
    , Owner(owner)
  {
  }
  ~Source() { OpenFiles -= this->File ? 1 : 0; }
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  std::string Path;
  Context& Owner;
  Offset Size = 0;
  std::unique_ptr<system::File> File;
  Buffer<char> Memory;
};

Input::Input(const std::string& path, Context& context)
{
  context.Watch(path);
  auto source = std::make_shared<Source>(path, context);
  auto file = OpenToRead(path);
  source->Size = file->Size();
  if (OpenFiles < MostOpenFiles)
  {
    ++OpenFiles;
    source->File = std::move(file);
  }
  this->Bytes = std::move(source);
}

Input::Input(std::shared_ptr<const Source> source)
  : Bytes(std::move(source))
{
}

Input Input::WithBytes(Buffer<char> bytes) const
{
  auto source = std::make_shared<Source>(this->Path(), this->GetContext());
  source->Size = bytes.size();
  source->Memory = std::move(bytes);
  return Input(std::move(source));
}

const std::string& Input::Path() const
{
  return this->Bytes->Path;
}

Offset Input::Size() const
{
  return this->Bytes->Size;
}

Context& Input::GetContext() const
{
  return this->Bytes->Owner;
}

void Input::Read(Offset offset, std::size_t size, void* bytes) const
{
  if (offset > this->Size() || size > this->Size() - offset)
  {
    throw Error(this->Place(offset), ": expected ", size, " more bytes, but the file ends at byte ",
      this->Size());
  }
  if (size == 0)
  {
    return;
  }
  if (!this->Bytes->Memory.empty())
  {
    std::memcpy(bytes, this->Bytes->Memory.data() + offset, size);
    return;
  }
  const auto reopened = this->Bytes->File ? nullptr : OpenToRead(this->Path());
  const system::File& file = reopened ? *reopened : *this->Bytes->File;
  ParallelFor(
    size,
    [&](std::size_t begin, std::size_t end)
    {
      if (file.Read(offset + begin, end - begin, static_cast<char*>(bytes) + begin) < end - begin)
      {
        throw Error(this->Place(offset + begin), ": the file was cut short while it was read");
      }
    },
    std::size_t{ 2 } << 20);
}

std::string Input::Peek(Offset offset, std::size_t size) const
{
  offset = std::min(offset, this->Size());
  std::string bytes(std::min<Offset>(size, this->Size() - offset), '\0');
  this->Read(offset, bytes.size(), bytes.data());
  return bytes;
}

std::string Input::Place(Offset offset) const
{
  return Concat(this->Path(), ": byte ", offset);
}
}
