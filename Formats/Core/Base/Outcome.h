#ifndef flexmesh_Outcome_h
#define flexmesh_Outcome_h

#include "Core/Base/Context.h"
#include "Core/Base/Error.h"

namespace flexmesh
{
/// How some work on a file went. Each message is one line of UTF-8 that names a file.
struct Outcome
{
  std::string Path;
  /// Empty if the work was done.
  std::string Failure;
  /// The user's wish, which needs no message.
  bool Stopped = false;
  std::vector<std::string> Warnings;

  /// Takes those of the context, if there is one.
  void AddWarnings(Context* context);
};

/// Runs `work`, and lets no exception out.
Outcome Attempt(const std::string& path, const std::function<void()>& work);
}

#endif
