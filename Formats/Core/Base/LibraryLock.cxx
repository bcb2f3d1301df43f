#include "Core/Base/LibraryLock.h"

#include "Core/Base/Error.h"
#include "Core/Base/System.h"

#include <algorithm>
#include <new>

namespace flexmesh
{
void LibraryLock::Rehearse(const std::string& path, const std::function<void()>& work)
{
  // Only a large file can have a header that takes long.
  const auto megabytes =
    static_cast<int>(std::min<std::uint64_t>(system::StampOf(path).Size >> 20, 60));
  const LibraryLock lock;
  const std::optional<std::string> failure = system::RunInChild(2 + megabytes / 2,
    [&]() -> std::string
    {
      new (&Mutex()) std::recursive_mutex; // Its owner is the parent's thread.
      try
      {
        work();
        return {};
      }
      catch (const std::exception& error)
      {
        return error.what();
      }
    });
  if (!failure)
  {
    throw Error(path, ": the file is damaged: the HDF5 library crashes or hangs on it");
  }
  if (!failure->empty())
  {
    throw Error(*failure);
  }
}
}
