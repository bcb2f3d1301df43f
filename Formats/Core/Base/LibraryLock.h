#ifndef flexmesh_LibraryLock_h
#define flexmesh_LibraryLock_h

#include <mutex>

namespace flexmesh
{
/// Held around every call to netCDF or HDF5. Neither is thread-safe, and one uses the other.
class LibraryLock
{
  static std::recursive_mutex& Mutex()
  {
    static std::recursive_mutex mutex;
    return mutex;
  }

  std::lock_guard<std::recursive_mutex> Guard{ Mutex() };
};
}

#endif
