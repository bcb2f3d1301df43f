#include "Delphin/DataWriter.h"

#include "Core/Text/TextWriter.h"
#include "Delphin/Signature.h"

#include <cmath>

namespace flexmesh::delphin
{
namespace
{
constexpr auto HasValue = [](double value) { return !std::isnan(value); };
constexpr const char* BinaryAdvice = "; write the binary form, .g6b, which can hold that";
}

DataWriter::DataWriter(DataPlan plan, Transaction& transaction)
  : Plan(std::move(plan))
  , Files(&transaction)
{
}

void DataWriter::Begin(const Buffer<double>& values)
{
  this->ValueCount = values.size();
  const Index count = ToIndex(values.size(), "values");
  if (this->Plan.LeavesOutMissing && !std::all_of(values.begin(), values.end(), HasValue))
  {
    for (Index element = 0; element < count; ++element)
    {
      this->Covered.Add({ element, HasValue(values[element]) ? element + 1 : element });
    }
  }
  else
  {
    this->Covered = Range{ 0, count };
  }
  constexpr Index MostBinaryIndices = 1000000;
  if (this->Plan.IsBinary && this->Covered.Size() > MostBinaryIndices)
  {
    this->Files->GetContext().Warn(Concat("Delphin's own tools read binary outputs of at most ",
      MostBinaryIndices, " elements; the text form, .g6a, has no such limit"));
  }
  this->File = &this->Files->Create(this->Plan.Path);
  WriteDataHeader(*this->File, this->Plan.Header,
    this->Plan.Header.IsOnCells() ? List<std::uint32_t>(this->Covered) : this->Plan.Indices,
    this->Plan.IsBinary);
}

void DataWriter::Write(double time, const Buffer<double>& values)
{
  if (!this->HasBegun())
  {
    if (std::none_of(values.begin(), values.end(), HasValue))
    {
      return;
    }
    this->Begin(values);
  }
  if (values.size() != this->ValueCount)
  {
    throw Error("expected ", Quote(this->Plan.Name), " to keep its ", this->ValueCount,
      " values, found ", values.size(), " at time ", time, ' ', this->Plan.Header.TimeUnit);
  }
  const Buffer<double> kept = Select(values, this->Covered);
  if (kept.size() < values.size() &&
    std::count_if(kept.begin(), kept.end(), HasValue) !=
      std::count_if(values.begin(), values.end(), HasValue))
  {
    throw Error(Quote(this->Plan.Name), " has values at time ", time, ' ',
      this->Plan.Header.TimeUnit, " in elements that had none before",
      this->Plan.IsBinary ? "" : BinaryAdvice);
  }
  if (this->Plan.IsBinary)
  {
    this->File->WriteValue(time, Order);
    this->File->WriteArray(kept.data(), kept.size(), Order);
  }
  else
  {
    this->WriteLine(time, kept);
  }
}

void DataWriter::WriteLine(double time, const Buffer<double>& values)
{
  this->File->Write(Concat(time));
  WriteEach(*this->File, values.size(),
    [&](TextWriter& text, std::size_t at)
    {
      if (!std::isfinite(values[at]))
      {
        throw Error(Quote(this->Plan.Name), " has a missing or infinite value at time ", time, ' ',
          this->Plan.Header.TimeUnit, ", which Delphin cannot read from text", BinaryAdvice);
      }
      text << '\t' << values[at];
    });
  this->File->Write("\n");
}
}
