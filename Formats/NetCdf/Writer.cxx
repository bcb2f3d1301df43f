#include "NetCdf/Writer.h"

#include "Core/Base/LibraryLock.h"
#include "Core/Base/Strings.h"
#include "NetCdf/Metadata.h"

#include <netcdf.h>

#include <cmath>
#include <utility>

namespace flexmesh::netcdf
{
namespace
{
constexpr std::size_t BlockValues = std::size_t{ 1 } << 16;

/// CF allows letters, digits and underscores, after a letter.
std::string LegalName(std::string_view wish)
{
  std::string name;
  for (const char character : wish.substr(0, NC_MAX_NAME / 2))
  {
    if (IsLetter(character) || IsDigit(character) || character == '_')
    {
      name += character;
    }
    else if (!name.empty() && name.back() != '_')
    {
      name += '_';
    }
  }
  return !name.empty() && IsLetter(name.front()) ? name : "v" + name;
}

bool FitsInt(const Array& array)
{
  if (array.Purpose != Role::Structure || array.Data.IsReal())
  {
    return false;
  }
  if (!array.Data.Holds<std::int64_t>())
  {
    return true;
  }
  const Buffer<std::int64_t> values = array.Data.As<std::int64_t>();
  return !array.ChangesWithTime &&
    std::all_of(values.begin(), values.end(),
      [](std::int64_t value) { return value == static_cast<std::int32_t>(value); });
}
}

Writer::Writer(const Output& output)
  : Path(output.Path())
{
  const LibraryLock lock;
  std::size_t bufferBytes = std::size_t{ 256 } << 10;
  Check(nc__create(LocalPath(output.StagedPath()).c_str(), NC_CLOBBER | NC_64BIT_OFFSET, 0,
          &bufferBytes, &this->Id),
    this->Path);
  int before = 0;
  nc_set_fill(this->Id, NC_NOFILL, &before);
}

Writer::~Writer()
{
  if (this->Id >= 0)
  {
    const LibraryLock lock;
    nc_abort(this->Id);
  }
}

std::string Writer::TakeName(const std::string& wish)
{
  // Dimensions and variables share the names, as a variable with a dimension's is its coordinate.
  const std::string stem = LegalName(wish);
  std::string name = stem;
  while (!this->Names.emplace(name, 1).second)
  {
    name = Concat(stem, '_', ++this->Names[stem]);
  }
  return name;
}

Writer::DimensionId Writer::AddDimension(const std::string& name, std::size_t length)
{
  if (length == 0)
  {
    throw Error(this->Path, ": netCDF cannot hold the empty dimension ", Quote(name));
  }
  const LibraryLock lock;
  this->Dimensions.push_back({ this->TakeName(name), length });
  int id = 0;
  Check(nc_def_dim(this->Id, this->Dimensions.back().Name.c_str(), length, &id), this->Path);
  return DimensionId{ id };
}

Writer::VariableId Writer::AddVariable(
  const std::string& name, Type type, const std::vector<DimensionId>& dimensions, bool changes)
{
  Defined variable{ this->TakeName(name), type, {}, changes && this->Steps };
  std::vector<int> ids;
  if (changes && this->Steps)
  {
    ids.push_back(static_cast<int>(*this->Steps));
  }
  for (const DimensionId dimension : dimensions)
  {
    ids.push_back(static_cast<int>(dimension));
    variable.Lengths.push_back(this->Dimensions[ids.back()].Length);
  }
  const LibraryLock lock;
  int id = 0;
  Check(nc_def_var(this->Id, variable.Name.c_str(), static_cast<nc_type>(type),
          static_cast<int>(ids.size()), ids.data(), &id),
    this->Path);
  this->Variables.push_back(std::move(variable));
  return VariableId{ id };
}

void Writer::AddTime(const Frame& first)
{
  if (!first.Seconds)
  {
    // Any variable of this name would be read as the time.
    this->TakeName("time");
    return;
  }
  const LibraryLock lock;
  int id = 0;
  Check(nc_def_dim(this->Id, "time", NC_UNLIMITED, &id), this->Path);
  this->Dimensions.push_back({ "time", 0, true });
  this->Steps = DimensionId{ id };
  this->Times = this->AddVariable("time", Type::Double, {}, true);
  Attributes attributes{ { "long_name", "time" }, { "axis", "T" }, { "units", "seconds" } };
  if (first.Reference)
  {
    std::string date = first.Reference->ToIso();
    std::replace(date.begin(), date.end(), 'T', ' ');
    attributes["standard_name"] = "time";
    attributes["units"] = "seconds since " + date;
    attributes["calendar"] = flexmesh::NameOf(first.Reference->GetCalendar());
  }
  this->SetTexts(this->Times, attributes);
}

Writer::VariableId Writer::AddArray(const Array& array, DimensionId elements)
{
  std::vector<DimensionId> dimensions{ elements };
  if (const int width = array.Data.Components(); width > 1)
  {
    if (this->ComponentDimensions.count(width) == 0)
    {
      this->ComponentDimensions[width] = this->AddDimension(Concat("nComponents", width), width);
    }
    dimensions.push_back(this->ComponentDimensions[width]);
  }
  const Type type = FitsInt(array) ? Type::Int : Type::Double;
  const VariableId variable =
    this->AddVariable(array.Name, type, dimensions, array.ChangesWithTime);
  this->SetTexts(variable, AttributesFor(array, this->NameOf(variable)));
  if (type == Type::Double)
  {
    const LibraryLock lock;
    const double fill = NC_FILL_DOUBLE;
    Check(
      nc_put_att_double(this->Id, static_cast<int>(variable), "_FillValue", NC_DOUBLE, 1, &fill),
      this->Path);
    this->Variables.back().HasFill = true;
  }
  return variable;
}

std::optional<Writer::VariableId> Writer::AddProjection(const Space& map)
{
  if (map.Projection.empty())
  {
    return std::nullopt;
  }
  const VariableId mapping = this->AddVariable("crs", Type::Int, {});
  this->SetTexts(mapping, AttributesFor(map));
  return mapping;
}

const std::string& Writer::NameOf(DimensionId dimension) const
{
  return this->Dimensions[static_cast<int>(dimension)].Name;
}

const std::string& Writer::NameOf(VariableId variable) const
{
  return this->Variables[static_cast<int>(variable)].Name;
}

void Writer::SetText(VariableId variable, const std::string& attribute, std::string_view text)
{
  const LibraryLock lock;
  Check(nc_put_att_text(
          this->Id, static_cast<int>(variable), attribute.c_str(), text.size(), text.data()),
    this->Path);
}

void Writer::SetTexts(VariableId variable, const Attributes& attributes)
{
  for (const auto& [attribute, text] : attributes)
  {
    this->SetText(variable, attribute, text);
  }
}

void Writer::SetIntegers(
  VariableId variable, const std::string& attribute, const std::vector<int>& values)
{
  const LibraryLock lock;
  Check(nc_put_att_int(this->Id, static_cast<int>(variable), attribute.c_str(), NC_INT,
          values.size(), values.data()),
    this->Path);
}

void Writer::EndDefinitions()
{
  const LibraryLock lock;
  Check(nc_enddef(this->Id), this->Path);
  for (int id = 0; id < static_cast<int>(this->Variables.size()); ++id)
  {
    if (this->Variables[id].Lengths.empty() && !this->Variables[id].Changes)
    {
      const double zero = 0;
      this->PutStored(VariableId{ id }, 0, 1, &zero);
    }
  }
}

void Writer::BeginStep(const Frame& frame)
{
  ++this->StepCount;
  if (this->Steps)
  {
    this->Put(this->Times, Buffer<double>{ frame.Seconds.value_or(Missing) });
  }
}

void Writer::PutStored(
  VariableId variable, std::size_t first, std::size_t count, const void* values)
{
  const Defined& defined = this->Variables[static_cast<int>(variable)];
  Slab slab{ std::vector<std::size_t>(defined.Lengths.size()), defined.Lengths };
  if (!defined.Lengths.empty())
  {
    slab.Start[0] = first;
    slab.Count[0] = count;
  }
  if (defined.Changes)
  {
    slab.Start.insert(slab.Start.begin(), this->StepCount - 1);
    slab.Count.insert(slab.Count.begin(), 1);
  }
  const LibraryLock lock;
  Check(
    nc_put_vara(this->Id, static_cast<int>(variable), slab.Start.data(), slab.Count.data(), values),
    this->Path);
}

void Writer::Put(VariableId variable, const Values& values)
{
  const Defined& defined = this->Variables[static_cast<int>(variable)];
  const std::uint64_t expected = Slab{ {}, defined.Lengths }.Size();
  if (values.Tuples() * values.Components() != expected)
  {
    throw Error(this->Path, ": expected ", expected, " values for ", Quote(defined.Name),
      ", found ", values.Tuples() * values.Components());
  }
  this->PutRows(variable, 0, values);
}

void Writer::PutRows(VariableId variable, std::size_t first, const Values& values)
{
  const Defined& defined = this->Variables[static_cast<int>(variable)];
  if (this->StepCount > 1 && !defined.Changes)
  {
    return;
  }
  const std::size_t width =
    defined.Lengths.empty() ? 1 : Slab{ {}, defined.Lengths }.Size() / defined.Lengths[0];
  const std::size_t rows = values.Tuples() * values.Components() / width;
  if (defined.Kind == Type::Int)
  {
    this->PutStored(variable, first, rows, values.As<std::int32_t>().data());
    return;
  }
  const double missing = defined.HasFill ? NC_FILL_DOUBLE : Missing;
  const std::size_t blockRows = std::max<std::size_t>(1, BlockValues / width);
  Buffer<double> block(std::min(rows, blockRows) * width);
  for (std::size_t row = 0; row < rows; row += blockRows)
  {
    const std::size_t count = std::min(blockRows, rows - row);
    values.Visit(
      [&](const auto& numbers)
      {
        const auto* begin = numbers.data() + row * width;
        std::transform(begin, begin + count * width, block.begin(),
          [=](double number) { return std::isnan(number) ? missing : number; });
      });
    this->PutStored(variable, first + row, count, block.data());
  }
}

void Writer::PutTexts(VariableId variable, const std::vector<std::string>& texts)
{
  const std::vector<std::size_t>& lengths = this->Variables[static_cast<int>(variable)].Lengths;
  std::string rows;
  for (std::string text : texts)
  {
    text.resize(lengths.back());
    rows += text;
  }
  rows.resize(Slab{ {}, lengths }.Size());
  this->PutStored(variable, 0, lengths.front(), rows.data());
}

void Writer::Close()
{
  const LibraryLock lock;
  // Closing alone does not report that the last buffer found no room.
  Check(nc_sync(this->Id), this->Path);
  Check(nc_close(std::exchange(this->Id, -1)), this->Path);
}
}
