#include "Core/Base/System.h"

#include "Core/Base/Error.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <limits>
#include <system_error>

namespace flexmesh::system
{
namespace
{
constexpr std::size_t HugePage = std::size_t{ 2 } << 20;

std::string LastFailure()
{
  return std::generic_category().message(errno);
}
}

std::shared_ptr<void> Allocate(std::size_t count, std::size_t width)
{
  if (count > std::numeric_limits<std::ptrdiff_t>::max() / width)
  {
    throw std::bad_alloc();
  }
  const std::size_t size = count * width;
  const bool large = size >= HugePage;
  void* memory = nullptr;
  if (posix_memalign(&memory, large ? HugePage : alignof(std::max_align_t), size) != 0)
  {
    throw std::bad_alloc();
  }
  if (large)
  {
    madvise(memory, size, MADV_HUGEPAGE);
  }
  return { memory, std::free };
}

int CountCores()
{
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

Stamp StampOf(const std::string& path)
{
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0)
  {
    return {};
  }
  const std::uint64_t nanoseconds =
    static_cast<std::uint64_t>(status.st_ctim.tv_sec) * 1000000000 + status.st_ctim.tv_nsec;
  return { status.st_ino, static_cast<std::uint64_t>(status.st_size),
    static_cast<std::int64_t>(nanoseconds) };
}

File::File(const std::string& path, Mode mode, std::string name)
  : Name(std::move(name))
  // Without O_NONBLOCK, opening a pipe waits for ever.
  , Descriptor(
      open(path.c_str(), (mode == Mode::Read ? O_RDONLY : O_WRONLY) | O_CLOEXEC | O_NONBLOCK))
{
  if (this->Descriptor < 0)
  {
    this->Fail("open");
  }
  struct stat status = {};
  if (fstat(this->Descriptor, &status) != 0 || !S_ISREG(status.st_mode))
  {
    close(this->Descriptor);
    throw Error(this->Name, ": expected a file, found a folder, a pipe or a device");
  }
}

File::~File()
{
  close(this->Descriptor);
}

std::uint64_t File::Size() const
{
  struct stat status = {};
  if (fstat(this->Descriptor, &status) != 0)
  {
    this->Fail("measure");
  }
  return status.st_size;
}

std::size_t File::Read(std::uint64_t offset, std::size_t size, void* bytes) const
{
  std::size_t done = 0;
  while (done < size)
  {
    const ssize_t count = pread(this->Descriptor, static_cast<char*>(bytes) + done, size - done,
      static_cast<off_t>(offset + done));
    if (count == 0)
    {
      break;
    }
    if (count < 0 && errno != EINTR)
    {
      this->Fail("read");
    }
    done += std::max<ssize_t>(count, 0);
  }
  return done;
}

void File::Write(std::uint64_t offset, std::size_t size, const void* bytes) const
{
  for (std::size_t done = 0; done < size;)
  {
    const ssize_t count = pwrite(this->Descriptor, static_cast<const char*>(bytes) + done,
      size - done, static_cast<off_t>(offset + done));
    if (count < 0 && errno != EINTR)
    {
      this->Fail("write");
    }
    done += std::max<ssize_t>(count, 0);
  }
}

void File::Sync() const
{
  // EINVAL: this file system has no such thing.
  if (fsync(this->Descriptor) != 0 && errno != EINVAL)
  {
    this->Fail("write");
  }
}

void File::Fail(const char* action) const
{
  throw Error(this->Name, ": cannot ", action, " the file: ", LastFailure());
}

std::string CreateFileBeside(const std::string& path)
{
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  for (int attempt = 0;; ++attempt)
  {
    std::string candidate = folder / Concat(".flexmesh-", getpid(), '-', attempt, ".partial");
    const int descriptor = open(candidate.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0)
    {
      close(descriptor);
      return candidate;
    }
    if (errno != EEXIST)
    {
      throw Error(path, ": cannot create the file: ", LastFailure());
    }
  }
}
}
