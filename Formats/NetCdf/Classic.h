#ifndef flexmesh_netcdf_Classic_h
#define flexmesh_netcdf_Classic_h

#include "Core/Files/Input.h"

/**
 * @file
 * Where the values of a classic netCDF file (CDF-1, 2 or 5) lie. Names and attributes are left to
 * the library. But that does not tell offsets, reads what is lost from a file as zeros, and
 * allocates whatever a damaged header asks for.
 */
namespace flexmesh::netcdf
{
struct ClassicLayout
{
  struct Extent
  {
    Offset Begin = 0;
    /// Of one record, if the variable has records. The largest Offset if it is more than that.
    Offset Bytes = 0;
    bool HasRecords = false;
  };

  std::vector<Extent> Variables;
  Offset RecordBytes = 0;
  /// As the header counts them, and as many of those as are in the file from end to end.
  std::uint64_t StatedRecords = 0;
  std::uint64_t WholeRecords = 0;
};

bool IsClassic(const Input& input);

/// Holds every count of the header against the bytes present.
ClassicLayout ReadClassicLayout(const Input& input);

/// The product, or the largest number if it is more than that.
std::uint64_t SaturatedProduct(std::uint64_t left, std::uint64_t right);
}

#endif
