#include "NetCdf/Library.h"

#include "Core/Base/Error.h"
#include "Core/Base/LibraryLock.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "NetCdf/Classic.h"

#include <hdf5.h>
#include <netcdf.h>
#include <netcdf_filter.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <numeric>

namespace flexmesh::netcdf
{
namespace
{
/// Three coordinates are read side by side.
constexpr std::size_t MostCaches = 3;
constexpr std::size_t CacheSlots = 4133;
constexpr std::uint64_t SmallestCache = std::uint64_t{ 16 } << 20;

using NameBuffer = std::array<char, NC_MAX_NAME + 1>;

/// Room for strings that the library allocates.
class Strings
{
public:
  explicit Strings(std::size_t count)
    : Pointers(count)
  {
  }
  ~Strings() { nc_free_string(this->Pointers.size(), this->Pointers.data()); }
  Strings(const Strings&) = delete;
  Strings& operator=(const Strings&) = delete;

  char** Data() { return this->Pointers.data(); }

  std::vector<std::string> Texts() const
  {
    std::vector<std::string> texts;
    texts.reserve(this->Pointers.size());
    for (const char* text : this->Pointers)
    {
      texts.push_back(ToUtf8(text != nullptr ? text : ""));
    }
    return texts;
  }

private:
  std::vector<char*> Pointers;
};

/// netCDF probes HDF5 with calls that fail, but turns off its printing for one thread only.
void SilenceHdf5()
{
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Type TypeOf(nc_type type)
{
  return type >= NC_BYTE && type <= NC_STRING ? static_cast<Type>(type) : Type::UserDefined;
}

/// Classic files have no unsigned types, and mark the signed ones that are meant so.
void ApplyUnsigned(Variable& variable)
{
  static const std::map<Type, Type> counterparts{ { Type::Byte, Type::UByte },
    { Type::Short, Type::UShort }, { Type::Int, Type::UInt } };
  const auto found = counterparts.find(variable.Kind);
  if (found != counterparts.end() && EqualNoCase(variable.Text("_Unsigned"), "true"))
  {
    variable.Kind = found->second;
  }
}
}

void Check(int status, const std::string& place)
{
  if (status != NC_NOERR)
  {
    throw Error(place, ": ", nc_strerror(status));
  }
}

std::string LocalPath(const std::string& path)
{
  std::error_code failure;
  const std::filesystem::path local = std::filesystem::canonical(path, failure);
  if (failure)
  {
    throw Error(path, ": cannot open the file: ", failure.message());
  }
  return local.string();
}

Slab Slab::Whole(const Variable& variable)
{
  Slab slab;
  for (const Dimension* dimension : variable.Dimensions)
  {
    slab.Start.push_back(0);
    slab.Count.push_back(dimension->Length);
  }
  return slab;
}

std::uint64_t Slab::Size() const
{
  return std::accumulate(
    this->Count.begin(), this->Count.end(), std::uint64_t{ 1 }, SaturatedProduct);
}

Dataset::Dataset(std::string path)
  : Path(std::move(path))
{
  const LibraryLock lock;
  SilenceHdf5();
  Check(nc_open(LocalPath(this->Path).c_str(), NC_NOWRITE, &this->Id),
    this->Path + ": the file is damaged, cut short, or locked by the program that writes it");
}

Dataset::~Dataset()
{
  const LibraryLock lock;
  nc_close(this->Id);
}

Attribute Dataset::ReadAttribute(int variable, const char* name) const
{
  const std::string place = Concat(this->Path, ": attribute ", Quote(name));
  nc_type type = NC_NAT;
  std::size_t length = 0;
  Check(nc_inq_att(this->Id, variable, name, &type, &length), place);
  Attribute attribute;
  if (length == 0 || TypeOf(type) == Type::UserDefined)
  {
    return attribute;
  }
  if (type == NC_CHAR)
  {
    std::string text(length, '\0');
    Check(nc_get_att_text(this->Id, variable, name, text.data()), place);
    attribute.Text = ToUtf8(text.c_str());
  }
  else if (type == NC_STRING)
  {
    Strings strings(length);
    Check(nc_get_att_string(this->Id, variable, name, strings.Data()), place);
    for (const std::string& text : strings.Texts())
    {
      attribute.Text += attribute.Text.empty() ? text : ' ' + text;
    }
  }
  else
  {
    attribute.Numbers.resize(length);
    Check(nc_get_att_double(this->Id, variable, name, attribute.Numbers.data()), place);
  }
  return attribute;
}

void Dataset::ReadAttributes(Variable& variable) const
{
  int count = 0;
  Check(nc_inq_varnatts(this->Id, variable.Id, &count), this->Path);
  for (int number = 0; number < count; ++number)
  {
    NameBuffer name{};
    Check(nc_inq_attname(this->Id, variable.Id, number, name.data()), this->Path);
    variable.Attributes[ToUtf8(name.data())] = this->ReadAttribute(variable.Id, name.data());
  }
}

void Dataset::ReadHeader(Header& header) const
{
  const LibraryLock lock;
  const auto listIds = [&](auto inquire)
  {
    int count = 0;
    Check(inquire(&count, nullptr), this->Path);
    std::vector<int> ids(count);
    Check(inquire(&count, ids.data()), this->Path);
    return ids;
  };
  NameBuffer name{};

  std::map<int, Dimension*> dimensions;
  const auto unlimited =
    listIds([&](int* n, int* ids) { return nc_inq_unlimdims(this->Id, n, ids); });
  for (const int id : listIds([&](int*n, int*ids) { return nc_inq_dimids(this->Id, n, ids, 0); }))
  {
    Dimension& dimension = header.Dimensions.emplace_back();
    Check(nc_inq_dim(this->Id, id, name.data(), &dimension.Length), this->Path);
    dimension.Name = ToUtf8(name.data());
    dimension.IsUnlimited = std::count(unlimited.begin(), unlimited.end(), id) != 0;
    dimensions[id] = &dimension;
  }

  for (const int id : listIds([&](int*n, int*ids) { return nc_inq_varids(this->Id, n, ids); }))
  {
    Variable& variable = header.Variables.emplace_back();
    nc_type type = NC_NAT;
    for (const int dimension : listIds([&](int*n, int*ids)
           { return nc_inq_var(this->Id, id, name.data(), &type, n, ids, nullptr); }))
    {
      Check(dimensions.count(dimension) != 0 ? NC_NOERR : NC_EBADDIM, this->Path);
      variable.Dimensions.push_back(dimensions[dimension]);
    }
    variable.Id = id;
    variable.Name = ToUtf8(name.data());
    variable.Kind = TypeOf(type);
    this->ReadAttributes(variable);
    ApplyUnsigned(variable);
  }
  header.Globals.Id = NC_GLOBAL;
  this->ReadAttributes(header.Globals);
}

void Dataset::CheckUnchanged(const Variable& variable, const std::string& place) const
{
  NameBuffer name{};
  nc_type type = NC_NAT;
  int rank = 0;
  Check(nc_inq_var(this->Id, variable.Id, name.data(), &type, &rank, nullptr, nullptr), place);
  if (ToUtf8(name.data()) != variable.Name ||
    static_cast<std::size_t>(rank) != variable.Dimensions.size() ||
    InfoOf(TypeOf(type)).Bytes != InfoOf(variable.Kind).Bytes ||
    (type == NC_STRING) != (variable.Kind == Type::String))
  {
    throw Error(place, ": the file was replaced while it was read");
  }
}

/// Without a cache HDF5 reads just the bytes that are asked for. But it unpacks a compressed chunk
/// whole, and must not do so again for each range.
void Dataset::SizeCache(const Variable& variable, const std::string& place)
{
  int storage = NC_CONTIGUOUS;
  std::vector<std::size_t> chunk(variable.Dimensions.size());
  Check(nc_inq_var_chunking(this->Id, variable.Id, &storage, chunk.data()), place);
  if (storage != NC_CHUNKED)
  {
    return;
  }
  const auto setCache = [&](int id, std::size_t bytes)
  { Check(nc_set_var_chunk_cache(this->Id, id, bytes, CacheSlots, 1), place); };
  std::size_t filters = 0;
  Check(nc_inq_var_filter_ids(this->Id, variable.Id, &filters, nullptr), place);
  if (filters == 0)
  {
    setCache(variable.Id, 1);
    return;
  }
  const std::uint64_t bytes =
    SaturatedProduct(Slab{ {}, chunk }.Size(), InfoOf(variable.Kind).Bytes);
  setCache(variable.Id,
    std::clamp(SaturatedProduct(bytes, 8), SmallestCache, std::max(bytes, limits::UnpackedBytes)));
  this->Cached.push_back(variable.Id);
  if (this->Cached.size() > MostCaches)
  {
    setCache(this->Cached.front(), 1);
    this->Prepared.erase(this->Cached.front());
    this->Cached.pop_front();
  }
}

void Dataset::Read(const Variable& variable, const Slab& slab, void* values)
{
  const LibraryLock lock;
  const std::string place = Concat(this->Path, ": variable ", Quote(variable.Name));
  SilenceHdf5();
  if (this->Prepared.count(variable.Id) == 0)
  {
    this->CheckUnchanged(variable, place);
    this->SizeCache(variable, place);
    this->Prepared.insert(variable.Id);
  }
  Check(nc_get_vara(this->Id, variable.Id, slab.Start.data(), slab.Count.data(), values), place);
}

std::vector<std::string> Dataset::ReadStrings(const Variable& variable)
{
  const LibraryLock lock;
  const Slab slab = Slab::Whole(variable);
  Strings strings(slab.Size());
  this->Read(variable, slab, strings.Data());
  return strings.Texts();
}
}
