#ifndef flexmesh_Threads_h
#define flexmesh_Threads_h

#include <cstddef>
#include <functional>

namespace flexmesh
{
/// Shares this process's cores with other processes, such as MPI ranks. 1 takes them all.
void ShareCoresAmong(int processes);

/// One of the numbered tasks of RunTasks().
class Task
{
public:
  std::size_t Number() const { return this->TaskNumber; }

  /// Below CountWorkers(). No two tasks with the same worker run at once; 0 is the calling thread.
  int Worker() const { return this->WorkerNumber; }

  /// Runs `work` after that of every earlier task and before that of any later one. Once a task.
  void InOrder(const std::function<void()>& work);

  /// Starts no further task. Later tasks that are under way end at InOrder(), or run out; their
  /// failures do not count.
  void BeLast();

private:
  friend class TaskQueue;
  class TaskQueue* Queue = nullptr;
  std::size_t TaskNumber = 0;
  int WorkerNumber = 0;
};

int CountWorkers();

/// Runs tasks 0 to count - 1 on several threads, and throws what the earliest failing one threw.
void RunTasks(std::size_t count, const std::function<void(Task&)>& run);

/// Calls `run(begin, end)` on several threads, for stretches of `grain` that cover 0 to count.
void ParallelFor(std::size_t count, const std::function<void(std::size_t, std::size_t)>& run,
  std::size_t grain = std::size_t{ 1 } << 17);
}

#endif
