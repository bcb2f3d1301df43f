#ifndef flexmesh_Limits_h
#define flexmesh_Limits_h

#include <cstddef>
#include <cstdint>

/// Bounds, well above real use, that keep a damaged file from taking all memory or time.
namespace flexmesh::limits
{
/// A compressed file may unpack to this many bytes, or to UnpackRatio times its size if more.
constexpr std::uint64_t UnpackedBytes = std::uint64_t{ 256 } << 20;
constexpr std::uint64_t UnpackRatio = 200;

/// Components of one array.
constexpr int Components = 1 << 16;

/// Warnings of one request.
constexpr std::size_t Warnings = 50;
}

#endif
