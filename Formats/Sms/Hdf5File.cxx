#include "Sms/Hdf5File.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"

#include <array>

namespace flexmesh::sms
{
namespace
{
constexpr std::size_t LongestAttribute = 1 << 16;

std::optional<std::string> ReadText(hid_t attribute, hid_t type)
{
  if (H5Tis_variable_str(type) > 0)
  {
    char* characters = nullptr;
    const bool isRead = H5Aread(attribute, type, static_cast<void*>(&characters)) >= 0;
    const std::unique_ptr<char, herr_t (*)(void*)> owner(characters, H5free_memory);
    return isRead && owner ? std::optional<std::string>(characters) : std::nullopt;
  }
  std::string text(std::min(H5Tget_size(type), LongestAttribute), '\0');
  if (text.size() == LongestAttribute || H5Aread(attribute, type, text.data()) < 0)
  {
    return std::nullopt;
  }
  return text.substr(0, text.find('\0'));
}

/// The library's conversions trust the layout that a file states, so only usual ones are let in.
bool IsUsualNumber(hid_t type)
{
  const std::array usual = { H5T_IEEE_F32LE, H5T_IEEE_F64LE, H5T_STD_U8LE, H5T_STD_I8LE,
    H5T_STD_U16LE, H5T_STD_I16LE, H5T_STD_U32LE, H5T_STD_I32LE, H5T_STD_U64LE, H5T_STD_I64LE,
    H5T_IEEE_F32BE, H5T_IEEE_F64BE, H5T_STD_U8BE, H5T_STD_I8BE, H5T_STD_U16BE, H5T_STD_I16BE,
    H5T_STD_U32BE, H5T_STD_I32BE, H5T_STD_U64BE, H5T_STD_I64BE };
  return std::any_of(
    usual.begin(), usual.end(), [&](hid_t other) { return H5Tequal(type, other) > 0; });
}
}

Hdf5File::Handle::Handle(hid_t id, herr_t (*close)(hid_t))
  : Identifier(id)
  , Close(close)
{
}

Hdf5File::Handle::~Handle()
{
  if (this->Identifier >= 0)
  {
    this->Close(this->Identifier);
  }
}

Hdf5File::Silence::Silence()
{
  H5Eget_auto2(H5E_DEFAULT, &this->Printer, &this->Data);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Hdf5File::Silence::~Silence()
{
  H5Eset_auto2(H5E_DEFAULT, this->Printer, this->Data);
}

hid_t Hdf5File::Open(const std::string& path)
{
  const Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
#if H5_VERSION_GE(1, 10, 7)
  // A running model holds the lock.
  H5Pset_file_locking(access, false, true);
#endif
  const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  // Later versions refuse other settings than those with which this process has the file open.
  return file >= 0 ? file : H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
}

Hdf5File::Hdf5File(const Input& input)
  : Source(input)
  , File(Open(input.Path()), H5Fclose)
{
  if (this->File < 0)
  {
    throw Error(input.Path(), ": expected an HDF5 file, found one that is damaged or cut short");
  }
}

std::string Hdf5File::Place(const std::string& path) const
{
  return Concat(this->Source.Path(), ": ", Quote('/' + path));
}

void Hdf5File::Require(bool succeeded, const std::string& path, const char* expected) const
{
  if (!succeeded)
  {
    throw Error(this->Place(path), ": expected ", expected, ", found something else or damage");
  }
}

std::vector<std::string> Hdf5File::ListPaths() const
{
  std::vector<std::string> paths;
  const auto note = [](hid_t, const char* path, const H5L_info_t* link, void* list) -> herr_t
  {
    try
    {
      if (link->type == H5L_TYPE_HARD)
      {
        static_cast<std::vector<std::string>*>(list)->emplace_back(path);
      }
      return 0;
    }
    catch (const std::bad_alloc&)
    {
      return -1;
    }
  };
  this->Require(
    H5Lvisit(this->File, H5_INDEX_NAME, H5_ITER_INC, note, &paths) >= 0, {}, "a tree of groups");
  return paths;
}

bool Hdf5File::IsDataset(const std::string& path) const
{
  const Handle object(H5Oopen(this->File, path.c_str(), H5P_DEFAULT), H5Oclose);
  this->Require(object >= 0, path, "a group or a dataset");
  return H5Iget_type(object) == H5I_DATASET;
}

Hdf5File::Shape Hdf5File::ShapeOf(const std::string& dataset) const
{
  const Handle data(H5Dopen2(this->File, dataset.c_str(), H5P_DEFAULT), H5Dclose);
  const Handle space(H5Dget_space(data), H5Sclose);
  std::array<hsize_t, H5S_MAX_RANK> sizes{};
  const int rank = H5Sget_simple_extent_dims(space, sizes.data(), nullptr);
  this->Require(rank >= 0, dataset, "a dataset");
  return { sizes.begin(), sizes.begin() + rank };
}

void Hdf5File::CheckStorage(hid_t dataset, const std::string& path) const
{
  const Handle creation(H5Dget_create_plist(dataset), H5Pclose);
  const H5D_layout_t layout = H5Pget_layout(creation);
  this->Require(layout != H5D_VIRTUAL && H5Pget_external_count(creation) == 0, path,
    "values that are stored in this file");
  std::array<hsize_t, H5S_MAX_RANK> chunk{};
  const int rank = layout == H5D_CHUNKED ? H5Pget_chunk(creation, H5S_MAX_RANK, chunk.data()) : 0;
  double bytes = sizeof(float);
  std::for_each_n(
    chunk.begin(), std::max(rank, 0), [&](hsize_t size) { bytes *= static_cast<double>(size); });
  const std::uint64_t limit = limits::UnpackLimit(this->Source.Size());
  if (bytes > static_cast<double>(limit))
  {
    throw Error(this->Place(path), ": expected chunks of at most ", limit, " bytes, found ", bytes);
  }
}

Values Hdf5File::Read(const std::string& dataset, const Shape& start, const Shape& count) const
{
  const Shape shape = this->ShapeOf(dataset);
  this->Require(shape.size() == start.size(), dataset, "the shape that it had when opened");
  hsize_t total = 1;
  for (std::size_t axis = 0; axis < shape.size(); ++axis)
  {
    this->Require(
      start[axis] + count[axis] <= shape[axis], dataset, "the size that it had when opened");
    total *= count[axis];
  }
  const Handle data(H5Dopen2(this->File, dataset.c_str(), H5P_DEFAULT), H5Dclose);
  const Handle type(H5Dget_type(data), H5Tclose);
  this->Require(IsUsualNumber(type), dataset, "numbers");
  this->CheckStorage(data, dataset);

  const auto read = [&](auto number, hid_t as) -> Values
  {
    // Where a dataset was never written, the library may leave the memory as it is.
    Buffer<decltype(number)> values(total, 0);
    const std::vector<hsize_t> first(start.begin(), start.end());
    const std::vector<hsize_t> sizes(count.begin(), count.end());
    const Handle stored(H5Dget_space(data), H5Sclose);
    // With a shape other than the block's, the library would copy number by number.
    const Handle wanted(
      H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr), H5Sclose);
    const bool isSelected = shape.empty() ||
      H5Sselect_hyperslab(stored, H5S_SELECT_SET, first.data(), nullptr, sizes.data(), nullptr) >=
        0;
    this->Require(total == 0 ||
        (isSelected && H5Dread(data, as, wanted, stored, H5P_DEFAULT, values.data()) >= 0),
      dataset, "values that can be unpacked");
    return values;
  };
  if (H5Tequal(type, H5T_NATIVE_UINT8) > 0)
  {
    return read(std::uint8_t{}, H5T_NATIVE_UINT8);
  }
  const bool isFloat = H5Tget_class(type) == H5T_FLOAT && H5Tget_size(type) == sizeof(float);
  return isFloat ? read(float{}, H5T_NATIVE_FLOAT) : read(double{}, H5T_NATIVE_DOUBLE);
}

std::optional<std::string> Hdf5File::ReadAttribute(const std::string& path, const char* name) const
{
  const std::string owner = '/' + path;
  const htri_t exists = H5Aexists_by_name(this->File, owner.c_str(), name, H5P_DEFAULT);
  this->Require(exists >= 0, path, "attributes that can be read");
  if (exists == 0)
  {
    return std::nullopt;
  }
  const Handle attribute(
    H5Aopen_by_name(this->File, owner.c_str(), name, H5P_DEFAULT, H5P_DEFAULT), H5Aclose);
  const Handle space(H5Aget_space(attribute), H5Sclose);
  const Handle type(H5Aget_type(attribute), H5Tclose);
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  std::optional<std::string> text;
  if (count == 0)
  {
    return text;
  }
  if (count == 1 && H5Tget_class(type) == H5T_STRING)
  {
    text = ReadText(attribute, type);
  }
  else if (double number = 0;
           count == 1 && IsUsualNumber(type) && H5Aread(attribute, H5T_NATIVE_DOUBLE, &number) >= 0)
  {
    text = Concat(number);
  }
  this->Require(text.has_value(), path, Concat("one text or number for ", name).c_str());
  return ToUtf8(Trim(text.value_or("")));
}
}
