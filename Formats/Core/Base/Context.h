#ifndef flexmesh_Context_h
#define flexmesh_Context_h

#include "Core/Base/System.h"

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace flexmesh
{
/// Thrown through a format when the user stops the work. It is no Error, so formats let it pass.
struct Aborted : std::exception
{
};

/// What a format tells the application while it works. It outlives all that is opened with it.
class Context
{
public:
  /// Gets the share of the work that is done, and returns whether to go on.
  using ProgressHandler = std::function<bool(double)>;

  explicit Context(ProgressHandler handler = {});

  /// Reports something that does not stop the work. A repeated message is dropped.
  void Warn(const std::string& message);
  std::vector<std::string> TakeWarnings();

  /// May throw Aborted. Does nothing on a thread other than the one that made the context.
  void Progress(double done);

  /// Notes the state of a file that the work depends on.
  void Watch(const std::string& path);
  bool FilesChanged() const;
  void ForgetFiles();

  /// Asks every Cached value to let go. A rank does so once it has cut out its piece.
  void DropCaches();

  /// Keeps a library's handle of a file until EndRequest(), or until many others came after it.
  /// Opening one for each array is slow, and one that stays open locks out a running model.
  void HoldForRequest(std::shared_ptr<void> handle);
  void EndRequest();

private:
  template <typename T>
  friend class Cached;

  ProgressHandler Handler;
  std::thread::id Owner = std::this_thread::get_id();
  std::mutex Mutex;
  std::set<std::string> Said;
  std::vector<std::string> Warnings;
  std::map<std::string, system::Stamp> Files;
  std::vector<std::weak_ptr<std::shared_ptr<const void>>> Caches;
  std::vector<std::shared_ptr<void>> Handles;
};

/**
 * A value that is made when first needed, and again after Context::DropCaches(). Hold anything
 * that is as large as the whole mesh in one. Copies share the value. Not for use inside a Task.
 */
template <typename T>
class Cached
{
public:
  Cached(Context& context, std::function<T()> make)
    : Make(std::make_shared<std::function<T()>>(std::move(make)))
  {
    context.Caches.emplace_back(this->Value);
  }

  const T& operator*() const
  {
    if (!*this->Value)
    {
      *this->Value = std::make_shared<const T>((*this->Make)());
    }
    return *static_cast<const T*>(this->Value->get());
  }

  const T* operator->() const { return &**this; }

private:
  std::shared_ptr<const std::function<T()>> Make;
  std::shared_ptr<std::shared_ptr<const void>> Value =
    std::make_shared<std::shared_ptr<const void>>();
};

/// A value that is made when first needed, and then kept. Copies share the value.
template <typename T>
class Lazy
{
public:
  explicit Lazy(std::function<T()> make)
    : Make(std::make_shared<std::function<T()>>(std::move(make)))
  {
  }

  const T& operator*() const
  {
    if (!*this->Value)
    {
      this->Value->emplace((*this->Make)());
    }
    return **this->Value;
  }

  const T* operator->() const { return &**this; }

private:
  std::shared_ptr<const std::function<T()>> Make;
  std::shared_ptr<std::optional<T>> Value = std::make_shared<std::optional<T>>();
};
}

#endif
