#ifndef flexmesh_LibraryLock_h
#define flexmesh_LibraryLock_h

#include <functional>
#include <mutex>
#include <string>

namespace flexmesh
{
/// Held around every call to netCDF or HDF5. Neither is thread-safe, and one uses the other.
class LibraryLock
{
public:
  /// HDF5 crashes, or never returns, on some damaged headers. So `work` is tried in a copy of this
  /// process first, and an Error is thrown unless it succeeds there.
  template <typename Work>
  static auto Rehearsed(const std::string& path, const Work& work)
  {
    Rehearse(path, work);
    return work();
  }

private:
  static void Rehearse(const std::string& path, const std::function<void()>& work);

  static std::recursive_mutex& Mutex()
  {
    static std::recursive_mutex mutex;
    return mutex;
  }

  std::lock_guard<std::recursive_mutex> Guard{ Mutex() };
};
}

#endif
