#include "Core/Base/System.h"

#include "Core/Base/Error.h"

#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace flexmesh::system
{
namespace
{
std::string LastFailure()
{
  return std::generic_category().message(errno);
}

/// Ends its answer with a NUL, by which the parent knows that it is whole.
[[noreturn]] void BeChild(int pipe, int seconds, const std::function<std::string()>& work) noexcept
{
  // A crash is an answer here, and must leave neither the application's stack trace nor a core
  // file.
  for (const int signal : { SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGSEGV })
  {
    std::signal(signal, SIG_DFL);
  }
  close(STDERR_FILENO);
  const rlimit none{ 0, 0 };
  const rlimit time{ static_cast<rlim_t>(seconds), static_cast<rlim_t>(seconds) };
  setrlimit(RLIMIT_CORE, &none);
  setrlimit(RLIMIT_CPU, &time);
  alarm(100 * seconds); // In case it waits for a lock of a thread that was not copied.
  const std::string answer = work();
  _exit(write(pipe, answer.c_str(), answer.size() + 1) < 0 ? 1 : 0);
}
}

std::shared_ptr<void> MapHugePages(std::size_t size)
{
  // The last huge page is worth its waste unless it is nearly empty.
  size = std::max(size, (size + HugePage * 3 / 4) / HugePage * HugePage);
  const std::size_t mapped = size + HugePage;
  void* const mapping =
    mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED)
  {
    throw std::bad_alloc();
  }
  void* aligned = mapping;
  std::size_t room = mapped;
  std::align(HugePage, size, aligned, room);
  madvise(aligned, size, MADV_HUGEPAGE);
  return { aligned, [mapping, mapped](void*) { munmap(mapping, mapped); } };
}

void PrepareNextPage([[maybe_unused]] void* filled, [[maybe_unused]] std::size_t size,
  [[maybe_unused]] std::size_t room)
{
#ifdef MADV_POPULATE_WRITE
  const std::size_t toMiddle = (HugePage / 2 - reinterpret_cast<std::uintptr_t>(filled)) % HugePage;
  if (toMiddle < size && toMiddle + HugePage < room)
  {
    madvise(static_cast<char*>(filled) + toMiddle + HugePage / 2, 1, MADV_POPULATE_WRITE);
  }
#endif
}

void TrimHeap()
{
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

int CountCores()
{
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof(cores), &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void MoveToAnotherCore(std::thread& thread)
{
  cpu_set_t all;
  const int own = sched_getcpu();
  if (own >= 0 && sched_getaffinity(0, sizeof(all), &all) == 0)
  {
    cpu_set_t others = all;
    CPU_CLR(own, &others);
    pthread_setaffinity_np(thread.native_handle(), sizeof(others), &others);
    pthread_setaffinity_np(thread.native_handle(), sizeof(all), &all);
  }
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

std::optional<std::string> RunInChild(int seconds, const std::function<std::string()>& work)
{
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
  {
    return "";
  }
  const pid_t child = fork();
  if (child == 0)
  {
    BeChild(ends[1], seconds, work);
  }
  close(ends[1]);
  std::string answer;
  std::array<char, 512> block{};
  for (ssize_t size = -1; size != 0;)
  {
    size = read(ends[0], block.data(), block.size());
    size = size < 0 && errno != EINTR ? 0 : size;
    answer.append(block.data(), std::max<ssize_t>(size, 0));
  }
  close(ends[0]);
  if (child < 0)
  {
    return "";
  }
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR)
  {
  }
  if (answer.empty() || answer.back() != '\0')
  {
    return std::nullopt;
  }
  answer.pop_back();
  return answer;
}
}
