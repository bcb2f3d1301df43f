#include "Core/Base/Outcome.h"

#include "Core/Base/Strings.h"

#include <filesystem>

namespace flexmesh
{
namespace
{
/// A message about this file, or about another one, starts with that file's path already.
std::string WithPath(const std::string& path, const std::string& message)
{
  std::error_code ignored;
  const bool named = path.empty() || message.find(path) != std::string::npos ||
    StartsWith(message, "/") ||
    std::filesystem::exists(message.substr(0, message.find(':')), ignored);
  return OneLine(ToUtf8(named ? message : Concat(path, ": ", message)));
}
}

void Outcome::AddWarnings(Context* context)
{
  for (const std::string& warning : context ? context->TakeWarnings() : std::vector<std::string>())
  {
    this->Warnings.push_back(WithPath(this->Path, warning));
  }
}

Outcome Attempt(const std::string& path, const std::function<void()>& work)
{
  Outcome outcome;
  outcome.Path = path;
  try
  {
    work();
  }
  catch (const Aborted&)
  {
    outcome.Failure = WithPath(path, "stopped by the user");
    outcome.Stopped = true;
  }
  catch (const std::bad_alloc&)
  {
    outcome.Failure = WithPath(path, "there is not enough memory for this file");
  }
  catch (const std::exception& error)
  {
    outcome.Failure = WithPath(path, error.what());
  }
  return outcome;
}
}
