#include "Core/Text/TextWriter.h"

#include "Core/Base/Threads.h"

namespace flexmesh
{
const std::array<std::uint32_t, 10000> TextWriter::FourDigits = []
{
  std::array<std::uint32_t, 10000> table{};
  for (std::uint32_t number = 1; number < table.size(); ++number)
  {
    table[number] = table[number / 10] >> 8 | number % 10 << 24;
  }
  return table;
}();

void detail::WriteRuns(std::size_t count,
  const std::function<void(TextWriter&, std::size_t, std::size_t)>& format,
  const std::function<void(std::string_view)>& write)
{
  constexpr std::size_t Run = 16384;
  std::vector<TextWriter> texts(CountWorkers());
  RunTasks((count + Run - 1) / Run,
    [&](Task& task)
    {
      // Held on this thread's stack meanwhile, or the workers would share a cache line.
      TextWriter text = std::move(texts[task.Worker()]);
      text.Clear();
      format(text, task.Number() * Run, std::min(count, (task.Number() + 1) * Run));
      task.InOrder([&] { write(text.View()); });
      texts[task.Worker()] = std::move(text);
    });
}
}
