#ifndef flexmesh_Limits_h
#define flexmesh_Limits_h

#include <algorithm>
#include <cstddef>
#include <cstdint>

/// Bounds, well above real use, that keep a damaged file from taking all memory or time.
namespace flexmesh::limits
{
/// What any compressed file may unpack to.
constexpr std::uint64_t UnpackedBytes = std::uint64_t{ 256 } << 20;

/// What a compressed file of this size may unpack to.
constexpr std::uint64_t UnpackLimit(std::uint64_t packed)
{
  return std::max(UnpackedBytes, 200 * packed);
}

/// Components of one array.
constexpr int Components = 1 << 16;

/// Warnings of one request.
constexpr std::size_t Warnings = 50;
}

#endif
