#ifndef flexmesh_System_h
#define flexmesh_System_h

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <thread>

/// Every call to the operating system that the standard library does not cover.
namespace flexmesh::system
{
constexpr std::size_t HugePage = std::size_t{ 2 } << 20;

/// Unlike the heap, a mapping leaves no hole behind, so a process holds only what it uses.
std::shared_ptr<void> MapHugePages(std::size_t size);

/// For threads that fill such a mapping by turns, and would each clear a page that they reach
/// together. Whoever fills the middle of a page has the next one cleared, if `room` reaches it.
void PrepareNextPage(void* filled, std::size_t size, std::size_t room);

/// Hands the free parts of the heap back to the system.
void TrimHeap();

/// The cores that this process may run on.
int CountCores();

/// Moves a new thread off this one's core, where Linux may else leave it for tens of milliseconds.
/// It stays free to run on any.
void MoveToAnotherCore(std::thread& thread);

/// Differs whenever a file was changed, replaced or removed.
struct Stamp
{
  std::uint64_t Identity = 0;
  std::uint64_t Size = 0;
  std::int64_t Changed = 0;

  bool operator==(const Stamp& other) const
  {
    return this->Identity == other.Identity && this->Size == other.Size &&
      this->Changed == other.Changed;
  }
};

Stamp StampOf(const std::string& path);

/// An open regular file. Reads and writes may come from several threads. Failures are Errors.
class File
{
public:
  enum class Mode
  {
    Read,
    Write
  };

  /// `name` stands for the file in messages.
  File(const std::string& path, Mode mode, std::string name);
  ~File();
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  std::uint64_t Size() const;

  /// Returns fewer bytes than asked for only at the end of the file.
  std::size_t Read(std::uint64_t offset, std::size_t size, void* bytes) const;
  void Write(std::uint64_t offset, std::size_t size, const void* bytes) const;
  void Sync() const;

private:
  [[noreturn]] void Fail(const char* action) const;

  std::string Name;
  int Descriptor;
};

/// Makes a new, empty file in the folder of `path`, and returns its path.
std::string CreateFileBeside(const std::string& path);

/// Runs `work` in a copy of this process, and returns its text. Nothing if the copy crashes or
/// computes for longer than `seconds`; the empty text if the system allows no copy.
std::optional<std::string> RunInChild(int seconds, const std::function<std::string()>& work);
}

#endif
