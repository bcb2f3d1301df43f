#include "NetCdf/File.h"

#include "Core/Base/LibraryLock.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "Core/Base/Threads.h"
#include "Core/Files/ByteOrder.h"
#include "Core/Files/Hdf5.h"
#include "NetCdf/Classic.h"

#include <filesystem>

namespace flexmesh::netcdf
{
namespace
{
Input OpenLocal(const std::string& path, Context& context)
{
  std::error_code ignored;
  if (path.find("://") != std::string::npos && !std::filesystem::exists(path, ignored))
  {
    throw Error(path, ": expected a local file, found a URL");
  }
  return { path, context };
}

void ReadBigEndian(
  const Input& input, Offset offset, std::size_t count, std::size_t width, char* values)
{
  // A block is turned while it is in the cache, and each task fills a huge page of its own.
  const std::size_t block = (std::size_t{ 128 } << 10) / width;
  ParallelFor(
    count,
    [&](std::size_t begin, std::size_t end)
    {
      for (; begin < end; begin += block)
      {
        const std::size_t size = std::min(block, end - begin);
        input.Read(offset + begin * width, size * width, values + begin * width);
        ReverseBytes(values + begin * width, ByteOrder::Native == ByteOrder::Big ? 0 : size, width);
      }
    },
    16 * block);
}
}

struct File::Source
{
  explicit Source(Input input)
    : Bytes(std::move(input))
  {
  }

  std::shared_ptr<Dataset> Open();
  void KeepWholeRecords();
  void ReadClassic(const Variable& variable, const Slab& slab, char* values) const;

  Input Bytes;
  Header Contents;
  std::map<std::string, const Variable*> Variables;
  std::map<std::string, const Dimension*> Dimensions;
  std::optional<ClassicLayout> Classic;
  std::weak_ptr<Dataset> Opened;
};

std::shared_ptr<Dataset> File::Source::Open()
{
  const LibraryLock lock;
  std::shared_ptr<Dataset> dataset = this->Opened.lock();
  if (!dataset)
  {
    this->Opened = dataset = std::make_shared<Dataset>(this->Bytes.Path());
    this->Bytes.GetContext().HoldForRequest(dataset);
  }
  return dataset;
}

void File::Source::KeepWholeRecords()
{
  const std::string& path = this->Bytes.Path();
  if (this->Classic->Variables.size() != this->Contents.Variables.size())
  {
    throw Error(path, ": the file was replaced while it was read");
  }
  for (Dimension& dimension : this->Contents.Dimensions)
  {
    dimension.Length = dimension.IsUnlimited ? this->Classic->WholeRecords : dimension.Length;
  }
  const Offset size = this->Bytes.Size();
  const auto isLost = [&](const ClassicLayout::Extent& extent)
  { return !extent.HasRecords && (extent.Begin > size || extent.Bytes > size - extent.Begin); };
  const std::string cut = Concat(path, ": the file is cut short at byte ", size);
  if (std::any_of(this->Classic->Variables.begin(), this->Classic->Variables.end(), isLost))
  {
    this->Bytes.GetContext().Warn(cut + ", so that some variables cannot be read");
  }
  else if (this->Classic->WholeRecords < this->Classic->StatedRecords)
  {
    this->Bytes.GetContext().Warn(Concat(cut, "; ", this->Classic->WholeRecords, " of its ",
      this->Classic->StatedRecords, " records are whole"));
  }
}

void File::Source::ReadClassic(const Variable& variable, const Slab& slab, char* values) const
{
  const ClassicLayout::Extent& extent = this->Classic->Variables[variable.Id];
  const std::size_t width = InfoOf(variable.Kind).Bytes;
  const std::size_t rank = slab.Count.size();

  // The values of the axes from `outer` on lie together, in runs of `run` bytes.
  std::vector<Offset> strides(rank);
  std::size_t outer = rank;
  Offset run = width;
  Offset stride = width;
  for (std::size_t axis = rank; axis-- > 0; stride *= variable.Dimensions[axis]->Length)
  {
    strides[axis] = axis == 0 && extent.HasRecords ? this->Classic->RecordBytes : stride;
    if (outer == axis + 1 && run == strides[axis])
    {
      outer = axis;
      run *= slab.Count[axis];
    }
  }

  const std::uint64_t runs = slab.Size() * width / run;
  for (std::uint64_t number = 0; number < runs; ++number)
  {
    Offset offset = extent.Begin;
    std::uint64_t rest = number;
    for (std::size_t axis = rank; axis-- > 0;)
    {
      const std::size_t count = axis < outer ? slab.Count[axis] : 1;
      offset += (slab.Start[axis] + rest % count) * strides[axis];
      rest /= count;
    }
    ReadBigEndian(this->Bytes, offset, run / width, width, values + number * run);
  }
}

File::File(const std::string& path, Context& context)
  : Shared(std::make_shared<Source>(OpenLocal(path, context)))
{
  Source& source = *this->Shared;
  if (IsClassic(source.Bytes))
  {
    source.Classic = ReadClassicLayout(source.Bytes);
    Dataset(path).ReadHeader(source.Contents);
    source.KeepWholeRecords();
  }
  else if (IsHdf5(source.Bytes))
  {
    LibraryLock::Rehearsed(path, [&] { source.Open()->ReadHeader(source.Contents); });
  }
  else
  {
    throw Error(source.Bytes.Place(0), ": expected the signature of a netCDF file, found ",
      Quote(source.Bytes.Peek(0, 8)));
  }
  for (const Variable& variable : source.Contents.Variables)
  {
    source.Variables.emplace(variable.Name, &variable);
  }
  for (const Dimension& dimension : source.Contents.Dimensions)
  {
    source.Dimensions.emplace(dimension.Name, &dimension);
  }
}

const std::string& File::Path() const
{
  return this->Shared->Bytes.Path();
}

Context& File::GetContext() const
{
  return this->Shared->Bytes.GetContext();
}

const std::vector<Variable>& File::Variables() const
{
  return this->Shared->Contents.Variables;
}

const Variable& File::Globals() const
{
  return this->Shared->Contents.Globals;
}

const Variable* File::Find(const std::string& name) const
{
  const auto found = this->Shared->Variables.find(name);
  return found == this->Shared->Variables.end() ? nullptr : found->second;
}

const Dimension* File::FindDimension(const std::string& name) const
{
  const auto found = this->Shared->Dimensions.find(name);
  return found == this->Shared->Dimensions.end() ? nullptr : found->second;
}

std::vector<const Variable*> File::Listed(const Variable& owner, const std::string& attribute) const
{
  std::vector<const Variable*> listed;
  for (const std::string& name : SplitWords(owner.Text(attribute)))
  {
    if (const Variable* variable = this->Find(name))
    {
      listed.push_back(variable);
    }
  }
  return listed;
}

const Variable* File::Named(const Variable& owner, const std::string& attribute) const
{
  const std::vector<const Variable*> listed = this->Listed(owner, attribute);
  return listed.empty() ? nullptr : listed.front();
}

std::string File::Place(const Variable& variable) const
{
  return Concat(this->Path(), ": variable ", Quote(variable.Name));
}

void File::Require(const Variable& variable, const Dimension* time) const
{
  const Offset size = this->Shared->Bytes.Size();
  if (this->Shared->Classic)
  {
    const ClassicLayout::Extent& extent = this->Shared->Classic->Variables[variable.Id];
    const bool isLost = extent.HasRecords
      ? this->Shared->Classic->WholeRecords == 0 && this->Shared->Classic->StatedRecords != 0
      : extent.Begin > size || extent.Bytes > size - extent.Begin;
    if (isLost)
    {
      this->Fail(variable, "expected ", variable.Shape(), " from byte ", extent.Begin,
        " on, but the file is cut short at byte ", size);
    }
    return;
  }
  // Values may be compressed, or never written. Each is counted as the double that it may become.
  std::uint64_t bytes = sizeof(double);
  for (const Dimension* dimension : variable.Dimensions)
  {
    bytes = SaturatedProduct(bytes, dimension == time ? 1 : dimension->Length);
  }
  const std::uint64_t limit = limits::UnpackLimit(size);
  if (bytes > limit)
  {
    this->Fail(variable, "found ", variable.Shape(), ", and the limit for a file of ", size,
      " bytes is ", limit / sizeof(double), " values");
  }
}

Index File::Count(const Variable& variable, const Dimension* along, const Dimension* time) const
{
  this->Require(variable, time);
  if (along->Length > static_cast<std::size_t>(LargestIndex))
  {
    this->Fail(variable, "found ", variable.Shape(), ", and the longest can be ", LargestIndex);
  }
  return static_cast<Index>(along->Length);
}

void File::Read(const Variable& variable, const Slab& slab, void* values) const
{
  if (slab.Size() == 0)
  {
    return;
  }
  for (std::size_t axis = 0; axis < slab.Count.size(); ++axis)
  {
    const Dimension& dimension = *variable.Dimensions[axis];
    if (slab.Start[axis] + slab.Count[axis] > dimension.Length)
    {
      this->Fail(variable, "expected ", slab.Start[axis] + slab.Count[axis], " values along ",
        Quote(dimension.Name), ", found ", dimension.Length);
    }
  }
  if (this->Shared->Classic)
  {
    this->Shared->ReadClassic(variable, slab, static_cast<char*>(values));
  }
  else
  {
    this->Shared->Open()->Read(variable, slab, values);
  }
}

std::vector<std::string> File::ReadTexts(const Variable& variable) const
{
  if (!variable.IsText())
  {
    this->Fail(variable, "expected text, found ", variable.Shape());
  }
  this->Require(variable);
  const Slab slab = Slab::Whole(variable);
  if (slab.Size() == 0)
  {
    return {};
  }
  std::vector<std::string> texts;
  if (variable.Kind == Type::String)
  {
    texts = LibraryLock::Rehearsed(
      this->Path(), [&] { return this->Shared->Open()->ReadStrings(variable); });
  }
  else
  {
    std::string rows(slab.Size(), '\0');
    this->Read(variable, slab, rows.data());
    const std::size_t length = slab.Count.empty() ? 1 : slab.Count.back();
    for (std::size_t first = 0; first < rows.size(); first += length)
    {
      const std::string_view row = std::string_view(rows).substr(first, length);
      texts.push_back(ToUtf8(row.substr(0, row.find('\0'))));
    }
  }
  for (std::string& text : texts)
  {
    text = std::string(Trim(text));
  }
  return texts;
}

bool IsNetCdf(
  const std::string& path, Context& context, const std::function<bool(const File&)>& accepts)
{
  try
  {
    return accepts(File(path, context));
  }
  catch (const Error&)
  {
    return false;
  }
}
}
