#ifndef flexmesh_Memory_h
#define flexmesh_Memory_h

#include <cstddef>
#include <memory>

namespace flexmesh
{
/// Uninitialised memory. Large blocks get huge pages, as page faults cost more than parsing.
std::shared_ptr<void> Allocate(std::size_t count, std::size_t width);

/// While one exists, large blocks that are freed are kept for requests of just their size. So a
/// time step moves into the pages of the step before, which the system need not clear again.
class Recycling
{
public:
  Recycling();
  ~Recycling();
  Recycling(const Recycling&) = delete;
  Recycling& operator=(const Recycling&) = delete;
};
}

#endif
