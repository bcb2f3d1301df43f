#ifndef flexmesh_netcdf_File_h
#define flexmesh_netcdf_File_h

#include "Core/Base/Context.h"
#include "Core/Base/Error.h"
#include "Core/Model/Selection.h"
#include "NetCdf/Library.h"

namespace flexmesh::netcdf
{
/**
 * A local netCDF file: classic, 64-bit offset, CDF-5 or netCDF-4. A URL is refused.
 *
 * Any thread may read. Copies are cheap and share the header, whose variables and dimensions stay
 * where they are for as long as any copy lives. Of a classic file that is cut short only the whole
 * records count, with a warning, and reading any other lost value is an Error.
 */
class File
{
public:
  File(const std::string& path, Context& context);

  const std::string& Path() const;
  Context& GetContext() const;

  const std::vector<Variable>& Variables() const;

  /// Holds the attributes of the file itself.
  const Variable& Globals() const;

  /// Null if there is none of this name.
  const Variable* Find(const std::string& name) const;
  const Dimension* FindDimension(const std::string& name) const;

  /// The variables that an attribute lists, without the names that point nowhere.
  std::vector<const Variable*> Listed(const Variable& owner, const std::string& attribute) const;

  /// The first of those, or null.
  const Variable* Named(const Variable& owner, const std::string& attribute) const;

  /// `path: variable "name"`, to start a message with.
  std::string Place(const Variable& variable) const;

  template <typename... Parts>
  [[noreturn]] void Fail(const Variable& variable, const Parts&... cause) const
  {
    throw Error(this->Place(variable), ": ", cause...);
  }

  template <typename... Parts>
  void Warn(const Variable& variable, const Parts&... cause) const
  {
    this->GetContext().Warn(Concat(this->Place(variable), ": ", cause...));
  }

  /// Throws unless a file of this size can hold the variable, or one step of it. A dimension costs
  /// a file nothing, so this comes before anything is allocated by its length.
  void Require(const Variable& variable, const Dimension* time = nullptr) const;

  /// The length of one of the variable's dimensions, after Require().
  Index Count(
    const Variable& variable, const Dimension* along, const Dimension* time = nullptr) const;

  /// Values as they are stored, in this machine's byte order. NetCdf/Arrays.h makes sense of them.
  void Read(const Variable& variable, const Slab& slab, void* values) const;

  /// Each string of a string variable, or each row of a char variable, without its padding.
  std::vector<std::string> ReadTexts(const Variable& variable) const;

private:
  struct Source;
  std::shared_ptr<Source> Shared;
};

/// Whether this is a netCDF file whose header is sound, and `accepts` it. Throws no Error.
bool IsNetCdf(
  const std::string& path, Context& context, const std::function<bool(const File&)>& accepts);
}

#endif
