#include "Core/Base/Memory.h"

#include "Core/Base/System.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <list>
#include <mutex>

namespace flexmesh
{
namespace
{
struct LargeBlock
{
  std::size_t Size;
  std::shared_ptr<void> Pages;
};

/// Blocks move between lists, which needs no memory and so cannot fail.
using LargeBlocks = std::list<LargeBlock>;

struct Spares
{
  /// Never destroyed, since VTK's arrays may outlive this library's static objects.
  static Spares& Get()
  {
    static auto* const spares = new Spares;
    return *spares;
  }

  std::mutex Mutex;
  int Recyclers = 0;
  LargeBlocks Blocks;
};

/// A list of one block, or of none.
LargeBlocks TakeSpare(std::size_t size)
{
  Spares& spares = Spares::Get();
  const std::lock_guard lock(spares.Mutex);
  const auto spare = std::find_if(spares.Blocks.begin(), spares.Blocks.end(),
    [&](const LargeBlock& block) { return block.Size == size; });
  LargeBlocks taken;
  if (spare != spares.Blocks.end())
  {
    taken.splice(taken.end(), spares.Blocks, spare);
  }
  else
  {
    // Spares must not add to the peak.
    spares.Blocks.clear();
  }
  return taken;
}

std::shared_ptr<void> AllocateLarge(std::size_t size)
{
  LargeBlocks own = TakeSpare(size);
  if (own.empty())
  {
    own.push_back({ size, system::MapHugePages(size) });
  }
  void* const pages = own.front().Pages.get();
  return { pages,
    [own = std::move(own)](void*) mutable
    {
      Spares& spares = Spares::Get();
      const std::lock_guard lock(spares.Mutex);
      if (spares.Recyclers > 0)
      {
        spares.Blocks.splice(spares.Blocks.end(), own);
      }
      own.clear();
    } };
}
}

std::shared_ptr<void> Allocate(std::size_t count, std::size_t width)
{
  if (count > std::numeric_limits<std::ptrdiff_t>::max() / width)
  {
    throw std::bad_alloc();
  }
  const std::size_t size = count * width;
  if (size >= system::HugePage * 3 / 4)
  {
    return AllocateLarge(size);
  }
  void* const memory = std::malloc(std::max<std::size_t>(size, 1));
  if (memory == nullptr)
  {
    throw std::bad_alloc();
  }
  return { memory, std::free };
}

Recycling::Recycling()
{
  const std::lock_guard lock(Spares::Get().Mutex);
  ++Spares::Get().Recyclers;
}

Recycling::~Recycling()
{
  const std::lock_guard lock(Spares::Get().Mutex);
  --Spares::Get().Recyclers;
  Spares::Get().Blocks.clear();
}
}
