#include "Core/Files/Output.h"

#include "Core/Base/Threads.h"

#include <filesystem>

namespace flexmesh
{
namespace
{
namespace fs = std::filesystem;

constexpr std::size_t BufferSize = std::size_t{ 1 } << 20;

/// Writing to a link replaces the file behind it, not the link.
fs::path Resolve(const std::string& path)
{
  std::error_code failure;
  const fs::path target = fs::weakly_canonical(path, failure);
  return failure ? fs::path(path) : target;
}
}

Output::Output(std::string path, std::string staged)
  : FinalPath(std::move(path))
  , Staged(std::move(staged))
{
}

void Output::Write(std::string_view bytes)
{
  if (this->Pending.size() + bytes.size() > BufferSize)
  {
    this->Send();
  }
  if (bytes.size() > BufferSize)
  {
    this->Put(this->Flushed, bytes);
    this->Flushed += bytes.size();
  }
  else
  {
    this->Pending += bytes;
  }
}

void Output::Overwrite(std::uint64_t position, std::string_view bytes)
{
  this->Flush();
  this->Put(position, bytes);
}

void Output::Flush()
{
  if (this->Sending.valid())
  {
    this->Sending.get();
  }
  if (!this->Pending.empty())
  {
    this->Put(this->Flushed, this->Pending);
    this->Flushed += this->Pending.size();
    this->Pending.clear();
  }
}

void Output::Send()
{
  if (CountWorkers() == 1)
  {
    return this->Flush();
  }
  if (this->Sending.valid())
  {
    this->Sending.get();
  }
  this->Sent.swap(this->Pending);
  this->Pending.clear();
  const std::uint64_t position = std::exchange(this->Flushed, this->Flushed + this->Sent.size());
  this->Sending = std::async([this, position] { this->Put(position, this->Sent); });
}

void Output::Put(std::uint64_t position, std::string_view bytes) const
{
  // Opened each time, since a transaction may have more files than a process has descriptors.
  system::File(this->Staged, system::File::Mode::Write, this->FinalPath)
    .Write(position, bytes.size(), bytes.data());
}

Transaction::Transaction(Context& context)
  : Owner(context)
{
}

Transaction::~Transaction()
{
  for (const Output& file : this->Files)
  {
    std::error_code ignored;
    fs::remove(file.StagedPath(), ignored);
  }
}

Output& Transaction::Create(const std::string& path)
{
  const fs::path target = Resolve(path);
  std::error_code ignored;
  if (fs::exists(target, ignored))
  {
    // Renaming would replace even a folder's entry that may not be written to.
    const system::File writable(target, system::File::Mode::Write, path);
  }
  for (const Output& file : this->Files)
  {
    if (Resolve(file.Path()) == target)
    {
      throw Error(path, ": two of the files to write have this name");
    }
  }
  return this->Files.emplace_back(path, system::CreateFileBeside(target));
}

void Transaction::Commit()
{
  for (Output& file : this->Files)
  {
    file.Flush();
    system::File(file.StagedPath(), system::File::Mode::Write, file.Path()).Sync();
  }
  for (; !this->Files.empty(); this->Files.pop_back())
  {
    const Output& file = this->Files.back();
    const fs::path target = Resolve(file.Path());
    std::error_code failure;
    const fs::file_status old = fs::status(target, failure);
    if (fs::exists(old))
    {
      fs::permissions(file.StagedPath(), old.permissions(), failure);
    }
    fs::rename(file.StagedPath(), target, failure);
    if (failure)
    {
      throw Error(file.Path(), ": cannot replace the file: ", failure.message());
    }
  }
}
}
