#include "Core/Base/Context.h"

#include "Core/Base/Limits.h"

#include <algorithm>

namespace flexmesh
{
Context::Context(ProgressHandler handler)
  : Handler(std::move(handler))
{
}

void Context::Warn(const std::string& message)
{
  const std::lock_guard lock(this->Mutex);
  if (this->Said.insert(message).second && this->Warnings.size() <= limits::Warnings)
  {
    const bool tooMany = this->Warnings.size() == limits::Warnings;
    this->Warnings.push_back(tooMany ? "Further warnings are not shown." : message);
  }
}

std::vector<std::string> Context::TakeWarnings()
{
  const std::lock_guard lock(this->Mutex);
  return std::exchange(this->Warnings, {});
}

void Context::Progress(double done)
{
  if (this->Handler && std::this_thread::get_id() == this->Owner && !this->Handler(done))
  {
    throw Aborted();
  }
}

void Context::Watch(const std::string& path)
{
  const std::lock_guard lock(this->Mutex);
  this->Files.emplace(path, system::StampOf(path));
}

bool Context::FilesChanged() const
{
  return !std::all_of(this->Files.begin(), this->Files.end(),
    [](const auto& file) { return system::StampOf(file.first) == file.second; });
}

void Context::ForgetFiles()
{
  this->Files.clear();
  this->Caches.clear();
}

void Context::HoldForRequest(std::shared_ptr<void> handle)
{
  constexpr std::size_t MostHandles = 16;
  const std::lock_guard lock(this->Mutex);
  if (this->Handles.size() == MostHandles)
  {
    this->Handles.erase(this->Handles.begin());
  }
  this->Handles.push_back(std::move(handle));
}

void Context::EndRequest()
{
  this->Handles.clear();
}

void Context::DropCaches()
{
  for (const auto& cache : this->Caches)
  {
    if (const auto value = cache.lock())
    {
      value->reset();
    }
  }
}
}
