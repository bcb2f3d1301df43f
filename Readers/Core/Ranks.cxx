#include "Ranks.h"

#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>

namespace flexmesh
{
namespace
{
bool AreSeveral(vtkMultiProcessController* ranks)
{
  return ranks && ranks->GetNumberOfProcesses() > 1;
}
}

bool Agree(vtkMultiProcessController* ranks, Outcome& outcome)
{
  if (!AreSeveral(ranks))
  {
    return true;
  }
  vtkMultiProcessStream own;
  own << outcome.Failure << outcome.Stopped << static_cast<int>(outcome.Warnings.size());
  for (const std::string& warning : std::exchange(outcome.Warnings, {}))
  {
    own << warning;
  }
  std::vector<vtkMultiProcessStream> all;
  ranks->Gather(own, all, 0);
  for (vtkMultiProcessStream& stream : all)
  {
    Outcome other;
    int warnings = 0;
    stream >> other.Failure >> other.Stopped >> warnings;
    for (; warnings > 0; --warnings)
    {
      stream >> outcome.Warnings.emplace_back();
    }
    if (outcome.Failure.empty())
    {
      outcome.Failure = other.Failure;
      outcome.Stopped = other.Stopped;
    }
  }
  vtkMultiProcessStream verdict;
  verdict << outcome.Failure;
  ranks->Broadcast(verdict, 0);
  verdict >> outcome.Failure;
  return ranks->GetLocalProcessId() == 0;
}

void ShareFirstRanks(vtkMultiProcessController* ranks, std::vector<double>& values)
{
  if (AreSeveral(ranks))
  {
    auto count = static_cast<vtkIdType>(values.size());
    ranks->Broadcast(&count, 1, 0);
    values.resize(count);
    ranks->Broadcast(values.data(), count, 0);
  }
}
}
