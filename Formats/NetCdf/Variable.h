#ifndef flexmesh_netcdf_Variable_h
#define flexmesh_netcdf_Variable_h

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

/**
 * @file
 * What the header of a netCDF file says. Groups below the root and user-defined types are not read.
 */
namespace flexmesh::netcdf
{
/// With the numbers of nc_type.
enum class Type
{
  UserDefined = 0,
  Byte,
  Char,
  Short,
  Int,
  Float,
  Double,
  UByte,
  UShort,
  UInt,
  Int64,
  UInt64,
  String
};

struct TypeInfo
{
  const char* Name;
  std::size_t Bytes;
  /// What a value holds that was never written.
  double DefaultFill;
};

const TypeInfo& InfoOf(Type type);

/// A file has one object for each dimension, so pointers to them can be compared.
struct Dimension
{
  std::string Name;
  std::size_t Length = 0;
  bool IsUnlimited = false;
};

struct Attribute
{
  /// As UTF-8, whether stored as char or as strings.
  std::string Text;
  std::vector<double> Numbers;
};

struct Variable
{
  std::string Name;
  /// Unsigned if `_Unsigned` says so.
  Type Kind = Type::UserDefined;
  std::vector<const Dimension*> Dimensions;
  std::map<std::string, Attribute> Attributes;
  /// The position among the file's variables.
  int Id = 0;

  bool IsText() const { return this->Kind == Type::Char || this->Kind == Type::String; }
  bool IsNumeric() const { return !this->IsText() && this->Kind != Type::UserDefined; }
  bool IsReal() const { return this->Kind == Type::Float || this->Kind == Type::Double; }
  bool Uses(const Dimension* dimension) const;

  bool Has(const std::string& attribute) const { return this->Attributes.count(attribute) != 0; }

  /// Without blanks at its ends. Empty if the attribute is absent or no text.
  std::string Text(const std::string& attribute) const;

  /// These two also take numbers that are written as text.
  std::vector<double> Numbers(const std::string& attribute) const;
  std::optional<double> Number(const std::string& attribute) const;

  /// `_FillValue`, or else the type's default, and `missing_value`.
  std::vector<double> MissingValues() const;

  /// "double (time = 4, node = 9)", for messages.
  std::string Shape() const;
};
}

#endif
