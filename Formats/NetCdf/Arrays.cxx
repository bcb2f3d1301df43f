#include "NetCdf/Arrays.h"

#include "Core/Base/Limits.h"
#include "NetCdf/Classic.h"
#include "NetCdf/Metadata.h"

#include <cmath>

namespace flexmesh::netcdf
{
namespace
{
/// Each is a pass over the values. CF allows a list, and files have one or two.
constexpr std::size_t MostMissingValues = 16;

template <typename Real>
void Mask(Buffer<Real>& values, const std::vector<double>& missingValues)
{
  for (const double missing : missingValues)
  {
    // An attribute in double precision stands for the nearest value of the variable's type.
    if (std::abs(missing) <= std::numeric_limits<Real>::max() || std::isinf(missing))
    {
      const auto marker = static_cast<Real>(missing);
      for (Real& value : values)
      {
        value = value == marker ? std::numeric_limits<Real>::quiet_NaN() : value;
      }
    }
  }
}

Values Unpack(const Values& packed, const Variable& variable)
{
  const double scale = variable.Number("scale_factor").value_or(1);
  const double offset = variable.Number("add_offset").value_or(0);
  if (scale == 1 && offset == 0)
  {
    return packed;
  }
  Buffer<double> values = packed.As<double>();
  for (double& value : values)
  {
    value = value * scale + offset;
  }
  return { values, packed.Components() };
}
}

Tuples::Tuples(File file, const Variable& variable, const Dimension* along, const Dimension* time)
  : Source(std::move(file))
  , Stored(&variable)
{
  if (!variable.IsNumeric() || (along != nullptr && !variable.Uses(along)))
  {
    this->Source.Fail(variable, "expected numbers",
      along != nullptr ? " along " + Quote(along->Name) : "", ", found ", variable.Shape());
  }
  std::uint64_t width = 1;
  std::uint64_t planes = 1;
  for (int axis = 0; axis < static_cast<int>(variable.Dimensions.size()); ++axis)
  {
    const Dimension* dimension = variable.Dimensions[axis];
    if (dimension == along && this->AlongAxis < 0)
    {
      this->AlongAxis = axis;
      planes = width;
    }
    else if (dimension == time && this->TimeAxis < 0)
    {
      this->TimeAxis = axis;
    }
    else
    {
      width = SaturatedProduct(width, dimension->Length);
    }
  }
  if (width == 0 || width > static_cast<std::uint64_t>(limits::Components))
  {
    this->Source.Fail(variable, "expected 1 to ", limits::Components,
      " values for each element, found ", variable.Shape());
  }
  this->Width = static_cast<int>(width);
  this->Planes = static_cast<int>(planes);
  const Dimension* stepped = this->ChangesWithTime() && time != along ? time : nullptr;
  this->Source.Require(variable, stepped);
  this->Length = along != nullptr ? this->Source.Count(variable, along, stepped) : 1;
}

template <typename T>
void Tuples::ReadRange(Step step, Range range, T* values) const
{
  Slab slab = Slab::Whole(*this->Stored);
  if (this->TimeAxis >= 0)
  {
    slab.Start[this->TimeAxis] = step;
    slab.Count[this->TimeAxis] = 1;
  }
  if (this->AlongAxis >= 0)
  {
    slab.Start[this->AlongAxis] = range.Begin;
    slab.Count[this->AlongAxis] = range.Size();
  }
  if (this->Planes == 1)
  {
    this->Source.Read(*this->Stored, slab, values);
    return;
  }

  // Stored as (plane, tuple, inner), and turned block by block so that the copy stays small.
  const std::size_t inner = this->Width / this->Planes;
  const Index block = std::max(1 << 12, (1 << 20) / this->Width);
  Buffer<T> stored;
  for (Index done = 0; done < range.Size();)
  {
    const std::size_t count = std::min(block, range.Size() - done);
    slab.Start[this->AlongAxis] = range.Begin + done;
    slab.Count[this->AlongAxis] = count;
    stored.Resize(count * this->Width);
    this->Source.Read(*this->Stored, slab, stored.data());
    for (std::size_t tuple = 0; tuple < count; ++tuple)
    {
      for (int plane = 0; plane < this->Planes; ++plane)
      {
        for (std::size_t i = 0; i < inner; ++i)
        {
          *values++ = stored[(plane * count + tuple) * inner + i];
        }
      }
    }
    done += static_cast<Index>(count);
  }
}

Values Tuples::ReadStored(Step step, const Selection& which) const
{
  const auto read = [&](auto stored, auto held) -> Values
  {
    using T = decltype(stored);
    using Held = decltype(held);
    const Buffer<T> values = ReadSelected<T>(
      which, this->Width, [&](Range range, T* into) { this->ReadRange(step, range, into); });
    if constexpr (std::is_same_v<T, Held>)
    {
      return { values, this->Width };
    }
    else
    {
      return { Buffer<Held>::From(values), this->Width };
    }
  };
  switch (this->Stored->Kind)
  {
    case Type::Byte:
      return read(std::int8_t{}, std::int32_t{});
    case Type::UByte:
      return read(std::uint8_t{}, std::uint8_t{});
    case Type::Short:
      return read(std::int16_t{}, std::int32_t{});
    case Type::UShort:
      return read(std::uint16_t{}, std::int32_t{});
    case Type::Int:
      return read(std::int32_t{}, std::int32_t{});
    case Type::UInt:
      return read(std::uint32_t{}, std::int64_t{});
    case Type::Int64:
      return read(std::int64_t{}, std::int64_t{});
    case Type::UInt64:
      return read(std::uint64_t{}, double{});
    case Type::Float:
      return read(float{}, float{});
    default:
      return read(double{}, double{});
  }
}

Values Tuples::Read(Step step, const Selection& which) const
{
  const Variable& variable = *this->Stored;
  const std::vector<double> missing = variable.MissingValues();
  if (missing.size() > MostMissingValues)
  {
    this->Source.Fail(variable, "expected fewer than ", MostMissingValues,
      " numbers in missing_value, found ", missing.size() - 1);
  }
  const auto masked = [&](auto values)
  {
    Mask(values, missing);
    return Unpack({ values, this->Width }, variable);
  };
  const Values stored = this->ReadStored(step, which);
  const bool fitsFloat = variable.Kind == Type::Float || InfoOf(variable.Kind).Bytes <= 2;
  return fitsFloat ? masked(stored.As<float>()) : masked(stored.As<double>());
}

Buffer<double> Tuples::ReadUnmasked(Step step, const Selection& which) const
{
  return Unpack(this->ReadStored(step, which), *this->Stored).As<double>();
}

std::vector<Selection> CutUp(const Selection& which, Index size)
{
  std::vector<Selection> stretches;
  for (Range run : which.Runs())
  {
    while (run.Size() > 0)
    {
      if (stretches.empty() || stretches.back().Size() == size)
      {
        stretches.emplace_back();
      }
      const Index count = std::min(run.Size(), size - stretches.back().Size());
      stretches.back().Add({ run.Begin, run.Begin + count });
      run.Begin += count;
    }
  }
  return stretches;
}

Buffer<double> ReadAll(const File& file, const Variable& variable)
{
  const Tuples tuples(
    file, variable, variable.Dimensions.empty() ? nullptr : variable.Dimensions[0]);
  return tuples.Read(0, tuples.All()).As<double>();
}

Field MakeField(const Tuples& tuples, Association where)
{
  Field field;
  static_cast<FieldInfo&>(field) = Describe(tuples.GetVariable(), tuples.Components());
  field.Where = where;
  field.ChangesWithTime = tuples.ChangesWithTime();
  const bool isWhole = field.Purpose == Role::Structure && IsPlainInteger(tuples.GetVariable());
  field.Read = [tuples, isWhole, where](Step step, const Selection& selected)
  {
    const Selection all = tuples.All();
    const Selection& which = where == Association::Global ? all : selected;
    return isWhole ? tuples.ReadStored(step, which) : tuples.Read(step, which);
  };
  return field;
}
}
