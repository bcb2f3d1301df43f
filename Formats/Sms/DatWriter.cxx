#include "Sms/DatWriter.h"

#include "Core/Text/TextWriter.h"
#include "Sms/AsciiValues.h"

namespace flexmesh::sms
{
namespace
{
/// QGIS wants a row for every id up to the largest, but this many for each node are enough.
constexpr Id MostRowsPerNode = 10;

Buffer<Index> RowsOfNodes(const IdIndex& nodes)
{
  const Id first = nodes.FirstRowId();
  if (nodes.Largest() >= std::min<Id>(MostRowsPerNode * nodes.Size(), LargestIndex))
  {
    return Tabulate<Index>(
      Range{ 0, nodes.Size() }, [&](Index rank) { return nodes.AtRank(rank); });
  }
  return Tabulate<Index>(Range{ 0, static_cast<Index>(nodes.Largest() - first + 1) },
    [&](Index row) { return nodes.Find(first + row); });
}

/// Most programs know only vectors in the plane.
template <typename T>
int CountColumns(const Buffer<T>& numbers, int width)
{
  for (std::size_t z = 2; width == 3 && z < numbers.size(); z += 3)
  {
    if (numbers[z] != 0)
    {
      return 3;
    }
  }
  return std::min(width, 2);
}

template <typename T>
void WriteRows(const Buffer<T>& numbers, int width, const Buffer<Index>& rows, Output& file)
{
  const int columns = CountColumns(numbers, width);
  WriteEach(file, rows.size(),
    [&](TextWriter& text, std::size_t row)
    {
      const std::size_t tuple = rows[row];
      for (int column = 0; column < columns; ++column)
      {
        text << (rows[row] == NoIndex ? T{} : numbers[tuple * width + column])
             << (column + 1 < columns ? ' ' : '\n');
      }
    });
}
}

RowOrder::RowOrder(const ConvertedMesh& mesh)
  : OfNodes(RowsOfNodes(mesh.Content.Nodes))
  , OfElements(Tabulate<Index>(Range{ 0, mesh.Content.Elements.Size() },
      [&](Index rank) { return mesh.SourceCells[mesh.Content.Elements.AtRank(rank)]; }))
{
}

DatWriter::DatWriter(const Array& array, std::string flags, RowOrder rows,
  const std::optional<Instant>& reference, Output& file)
  : Info(array)
  , Flags(std::move(flags))
  , Order(std::move(rows))
  , File(&file)
  , NumberType(NameOfType(array.Data))
{
  TextWriter text;
  text << "DATASET\nOBJTYPE \"mesh2d\"\n";
  if (reference)
  {
    // MDAL heeds it only before the set.
    text << "RT_JULIAN " << ToJulianDay(*reference) << '\n';
  }
  text << (array.Data.Components() == 1 ? "BEGSCL\n" : "BEGVEC\n");
  const bool onElements = array.Where == Association::Cell;
  if (onElements || IsNamedForElements(file.Path()))
  {
    text << "VECTYPE " << (onElements ? 1 : 0) << '\n';
  }
  text << "ND " << this->Order.OfNodes.size() << "\nNC " << this->Order.OfElements.size()
       << "\nNAME " << QuoteField(array.Name) << "\nTIMEUNITS Seconds\n";
  file.Write(text.View());
}

void DatWriter::WriteStep(const Frame& frame)
{
  const Array& array = *frame.Find(this->Info.Where, this->Info.Name);
  const Array* const flags =
    this->Flags.empty() ? nullptr : frame.Find(Association::Cell, this->Flags);
  if (this->HasSteps && !array.ChangesWithTime && (flags == nullptr || !flags->ChangesWithTime))
  {
    return;
  }
  this->HasSteps = true;
  this->HasTime = frame.Seconds.has_value();
  this->File->Write(Concat("TS ", flags != nullptr ? 1 : 0, ' ', frame.Seconds.value_or(0), '\n'));
  if (flags != nullptr)
  {
    const auto active = flags->Data.Visit([](const auto& numbers) { return ToFlags(numbers); });
    WriteRows(active, 1, this->Order.OfElements, *this->File);
  }
  this->WriteValues(array.Data);
}

void DatWriter::WriteValues(const Values& values)
{
  const Buffer<Index>& rows =
    this->Info.Where == Association::Cell ? this->Order.OfElements : this->Order.OfNodes;
  values.Visit(
    [&](const auto& numbers) { WriteRows(numbers, values.Components(), rows, *this->File); });
  // A filter may give another type from step to step.
  this->NumberType =
    this->NumberType == NameOfType(values) ? this->NumberType : NameOfType(Values());
}

void DatWriter::Finish()
{
  // After the end card, the remarks are in no other program's way.
  this->File->Write("ENDDS\n");
  if (!this->Info.Unit.empty())
  {
    this->File->Write(Remark{ UnitRemark, this->Info.Unit }.ToLine());
  }
  if (!this->HasTime)
  {
    this->File->Write(Remark{ SteadyRemark, "1" }.ToLine());
  }
  this->File->Write(Remark{ TypeRemark, this->NumberType }.ToLine());
}

bool DatWriter::IsOwnFile(const Input& input)
{
  constexpr Offset LastLine = 32;
  const std::string tail = input.Peek(input.Size() - std::min(LastLine, input.Size()), LastLine);
  return tail.find(Concat(Remark::Start, TypeRemark)) != std::string::npos;
}
}
