#include "Core/Base/Threads.h"

#include "Core/Base/System.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <set>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace flexmesh
{
namespace
{
/// Beyond this, the memory bus sets the pace.
constexpr int MostWorkers = 8;

std::atomic<int> SharingProcesses{ 1 };

/// Set inside a task, whose own tasks then stay on its thread.
thread_local bool Working = false;

struct Cancelled
{
};
}

class TaskQueue
{
public:
  TaskQueue(std::size_t count, const std::function<void(Task&)>& run)
    : Run(run)
    , End(count)
  {
  }

  void Work(int worker)
  {
    const bool wasWorking = std::exchange(Working, true);
    Task task;
    task.Queue = this;
    task.WorkerNumber = worker;
    while (this->Take(task.TaskNumber))
    {
      try
      {
        this->Run(task);
      }
      catch (...)
      {
        this->EndWith(task.TaskNumber, std::current_exception());
      }
      this->PassTurn(task.TaskNumber);
    }
    Working = wasWorking;
  }

  void AwaitTurn(std::size_t task)
  {
    std::unique_lock lock(this->Mutex);
    this->Changed.wait(lock, [&] { return task >= this->End || task == *this->Waiting.begin(); });
    if (task >= this->End)
    {
      throw Cancelled();
    }
  }

  void PassTurn(std::size_t task)
  {
    const std::lock_guard lock(this->Mutex);
    this->Waiting.erase(task);
    this->Changed.notify_all();
  }

  void EndWith(std::size_t task, std::exception_ptr failure)
  {
    const std::lock_guard lock(this->Mutex);
    if (task < this->End)
    {
      this->End = task + 1;
      this->Failure = std::move(failure);
      this->Changed.notify_all();
    }
  }

  void Rethrow() const
  {
    if (this->Failure)
    {
      std::rethrow_exception(this->Failure);
    }
  }

private:
  bool Take(std::size_t& task)
  {
    const std::lock_guard lock(this->Mutex);
    if (this->Next >= this->End)
    {
      return false;
    }
    task = this->Next++;
    this->Waiting.insert(task);
    return true;
  }

  const std::function<void(Task&)>& Run;
  std::mutex Mutex;
  std::condition_variable Changed;
  std::size_t Next = 0;
  std::size_t End;
  /// The tasks under way that have not had their turn.
  std::set<std::size_t> Waiting;
  std::exception_ptr Failure;
};

void Task::InOrder(const std::function<void()>& work)
{
  this->Queue->AwaitTurn(this->TaskNumber);
  work();
  this->Queue->PassTurn(this->TaskNumber);
}

void Task::BeLast()
{
  this->Queue->EndWith(this->TaskNumber, nullptr);
}

void ShareCoresAmong(int processes)
{
  SharingProcesses = std::max(processes, 1);
}

int CountWorkers()
{
  static const int cores = system::CountCores();
  return Working ? 1 : std::clamp(cores / SharingProcesses, 1, MostWorkers);
}

void RunTasks(std::size_t count, const std::function<void(Task&)>& run)
{
  TaskQueue queue(count, run);
  const auto workers = static_cast<int>(std::min<std::size_t>(count, CountWorkers()));
  std::vector<std::thread> threads;
  threads.reserve(workers);
  try
  {
    for (int worker = 1; worker < workers; ++worker)
    {
      system::MoveToAnotherCore(threads.emplace_back(&TaskQueue::Work, &queue, worker));
    }
  }
  catch (const std::system_error&)
  {
    // The threads that did start share the work.
  }
  queue.Work(0);
  for (std::thread& thread : threads)
  {
    thread.join();
  }
  queue.Rethrow();
}

void ParallelFor(
  std::size_t count, const std::function<void(std::size_t, std::size_t)>& run, std::size_t grain)
{
  if (count > grain)
  {
    // Threads that took turns would touch the same new pages, which the kernel then clears twice.
    const std::size_t stretches = (count + grain - 1) / grain;
    const std::size_t shares = std::min<std::size_t>(stretches, CountWorkers());
    RunTasks(shares,
      [&](Task& task)
      {
        const std::size_t last = stretches * (task.Number() + 1) / shares;
        for (std::size_t stretch = stretches * task.Number() / shares; stretch < last; ++stretch)
        {
          run(stretch * grain, std::min(count, (stretch + 1) * grain));
        }
      });
  }
  else if (count > 0)
  {
    run(0, count);
  }
}
}
