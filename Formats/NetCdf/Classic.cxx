#include "NetCdf/Classic.h"

#include "Core/Files/BinaryReader.h"
#include "NetCdf/Variable.h"

#include <netcdf.h>

namespace flexmesh::netcdf
{
namespace
{
constexpr std::uint64_t Largest = std::numeric_limits<std::uint64_t>::max();

enum class Tag : std::uint32_t
{
  Dimensions = 10,
  Variables = 11,
  Attributes = 12
};

std::uint64_t SaturatedSum(std::uint64_t left, std::uint64_t right)
{
  return left > Largest - right ? Largest : left + right;
}

std::uint64_t Padded(std::uint64_t bytes)
{
  return SaturatedSum(bytes, (4 - bytes % 4) % 4);
}

class HeaderReader
{
public:
  explicit HeaderReader(const Input& input)
    : Bytes(input, ByteOrder::Big, 3)
    , Version(this->Bytes.Read<std::uint8_t>("the netCDF version"))
  {
  }

  ClassicLayout Read()
  {
    ClassicLayout layout;
    layout.StatedRecords = this->Count("the number of records");
    for (auto left = this->List(Tag::Dimensions, "the list of dimensions"); left > 0; --left)
    {
      this->SkipName();
      this->Lengths.push_back(this->Count("the length of a dimension"));
    }
    this->SkipAttributes();
    for (auto left = this->List(Tag::Variables, "the list of variables"); left > 0; --left)
    {
      layout.Variables.push_back(this->ReadVariable());
    }
    return layout;
  }

private:
  std::uint64_t Count(const char* what)
  {
    if (this->Version != 5)
    {
      return this->Bytes.Read<std::uint32_t>(what);
    }
    const auto count = this->Bytes.Read<std::int64_t>(what);
    if (count < 0)
    {
      this->Bytes.Fail("expected ", what, ", found ", count);
    }
    return count;
  }

  std::uint64_t List(Tag tag, const char* what)
  {
    const auto found = this->Bytes.Read<std::uint32_t>(what);
    const std::uint64_t count = this->Count(what);
    if (count != 0 && found != static_cast<std::uint32_t>(tag))
    {
      this->Bytes.Fail("expected ", what, ", found the tag ", found);
    }
    this->Bytes.Require(count, 8, what);
    return count;
  }

  void SkipName()
  {
    // The library copies a name into the caller's NC_MAX_NAME bytes, however long it is.
    const std::uint64_t length = this->Count("the length of a name");
    if (length == 0 || length > NC_MAX_NAME)
    {
      this->Bytes.Fail("expected a name of 1 to ", NC_MAX_NAME, " bytes, found ", length);
    }
    this->Bytes.Skip(Padded(length), 1, "a name");
  }

  std::size_t ReadTypeBytes()
  {
    const auto type = this->Bytes.Read<std::uint32_t>("a type");
    const std::uint32_t last = this->Version == 5 ? NC_UINT64 : NC_DOUBLE;
    if (type < NC_BYTE || type > last)
    {
      this->Bytes.Fail("expected a type from 1 to ", last, ", found ", type);
    }
    return InfoOf(static_cast<Type>(type)).Bytes;
  }

  void SkipAttributes()
  {
    for (auto left = this->List(Tag::Attributes, "a list of attributes"); left > 0; --left)
    {
      this->SkipName();
      const std::size_t width = this->ReadTypeBytes();
      const std::uint64_t count = this->Count("the length of an attribute");
      this->Bytes.Skip(Padded(SaturatedProduct(count, width)), 1, "an attribute");
    }
  }

  ClassicLayout::Extent ReadVariable()
  {
    this->SkipName();
    const std::uint64_t rank = this->Count("the rank of a variable");
    if (rank > NC_MAX_VAR_DIMS)
    {
      this->Bytes.Fail("expected at most ", NC_MAX_VAR_DIMS, " dimensions, found ", rank);
    }
    ClassicLayout::Extent extent;
    std::uint64_t count = 1;
    for (std::uint64_t axis = 0; axis < rank; ++axis)
    {
      const std::uint64_t id = this->Count("a dimension of a variable");
      if (id >= this->Lengths.size())
      {
        this->Bytes.Fail("expected a dimension below ", this->Lengths.size(), ", found ", id);
      }
      // The record dimension is the one of length 0.
      extent.HasRecords |= this->Lengths[id] == 0;
      count = SaturatedProduct(count, std::max<std::uint64_t>(this->Lengths[id], 1));
    }
    this->SkipAttributes();
    extent.Bytes = SaturatedProduct(count, this->ReadTypeBytes());
    this->Count("the size of a variable"); // Wrong by design from 4 GiB on.
    const char* const what = "the offset of a variable";
    extent.Begin = this->Version == 1 ? this->Bytes.Read<std::uint32_t>(what)
                                      : this->Bytes.Read<std::uint64_t>(what);
    return extent;
  }

  BinaryReader Bytes;
  int Version;
  std::vector<std::uint64_t> Lengths;
};

void CountRecords(ClassicLayout& layout, Offset fileSize)
{
  Offset firstEnd = 0;
  Offset unpadded = 0;
  int variables = 0;
  for (const ClassicLayout::Extent& extent : layout.Variables)
  {
    if (extent.HasRecords)
    {
      layout.RecordBytes = SaturatedSum(layout.RecordBytes, Padded(extent.Bytes));
      firstEnd = std::max(firstEnd, SaturatedSum(extent.Begin, extent.Bytes));
      unpadded = extent.Bytes;
      ++variables;
    }
  }
  if (variables == 0)
  {
    layout.StatedRecords = 0;
    return;
  }
  if (variables == 1)
  {
    layout.RecordBytes = unpadded; // A lone record variable has no padding.
  }
  if (firstEnd <= fileSize)
  {
    layout.WholeRecords =
      std::min(layout.StatedRecords, 1 + (fileSize - firstEnd) / layout.RecordBytes);
  }
}
}

std::uint64_t SaturatedProduct(std::uint64_t left, std::uint64_t right)
{
  return right != 0 && left > Largest / right ? Largest : left * right;
}

bool IsClassic(const Input& input)
{
  const std::string magic = input.Peek(0, 4);
  return magic == "CDF\1" || magic == "CDF\2" || magic == "CDF\5";
}

ClassicLayout ReadClassicLayout(const Input& input)
{
  ClassicLayout layout = HeaderReader(input).Read();
  CountRecords(layout, input.Size());
  return layout;
}
}
