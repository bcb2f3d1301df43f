#ifndef flexmesh_netcdf_Library_h
#define flexmesh_netcdf_Library_h

#include "NetCdf/Variable.h"

#include <deque>
#include <set>

/**
 * @file
 * The calls to netCDF-C that read. Formats use File instead.
 */
namespace flexmesh::netcdf
{
/// Throws unless the library reported success.
void Check(int status, const std::string& place);

/// A form of the path that the library cannot take for a URL, which it would fetch.
std::string LocalPath(const std::string& path);

/// A box of a variable's values: where it starts on each dimension, and how long it is there.
struct Slab
{
  std::vector<std::size_t> Start;
  std::vector<std::size_t> Count;

  static Slab Whole(const Variable& variable);
  std::uint64_t Size() const;
};

struct Header
{
  std::deque<Dimension> Dimensions;
  std::vector<Variable> Variables;
  Variable Globals;
};

/// A file that the library has open for reading.
class Dataset
{
public:
  explicit Dataset(std::string path);
  ~Dataset();
  Dataset(const Dataset&) = delete;
  Dataset& operator=(const Dataset&) = delete;

  void ReadHeader(Header& header) const;

  /// In the variable's own type.
  void Read(const Variable& variable, const Slab& slab, void* values);
  std::vector<std::string> ReadStrings(const Variable& variable);

private:
  Attribute ReadAttribute(int variable, const char* name) const;
  void ReadAttributes(Variable& variable) const;
  void CheckUnchanged(const Variable& variable, const std::string& place) const;
  void SizeCache(const Variable& variable, const std::string& place);

  std::string Path;
  int Id = -1;
  std::set<int> Prepared;
  std::deque<int> Cached;
};
}

#endif
