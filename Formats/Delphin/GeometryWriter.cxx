#include "Delphin/GeometryWriter.h"

#include "Core/Text/TextWriter.h"
#include "Delphin/GeometryFile.h"
#include "Delphin/Hash.h"
#include "Delphin/Signature.h"

namespace flexmesh::delphin
{
namespace
{
std::vector<double> CentresOf(const Grid& grid, int axis)
{
  std::vector<double> centres(grid.Count(axis));
  std::transform(grid.Sizes(axis).begin(), grid.Sizes(axis).end(), grid.Lines(axis).begin(),
    centres.begin(), [](double size, double line) { return line + size / 2; });
  return centres;
}

/// With the 12 digits that Delphin gives them, and a blank in front.
std::vector<std::string> FormatCentres(const Grid& grid, int axis)
{
  std::vector<std::string> texts;
  for (const double centre : CentresOf(grid, axis))
  {
    std::array<char, 32> text{ ' ' };
    texts.emplace_back(text.data(),
      std::to_chars(&text[1], text.data() + text.size(), centre, std::chars_format::general, 12)
        .ptr);
  }
  return texts;
}

void WriteText(
  Output& output, const std::vector<Material>& materials, const Grid& grid, const Table& elements)
{
  TextWriter head;
  head << "TABLE  MATERIALS\n";
  for (const Material& material : materials)
  {
    head << material.Id << ' ' << material.Colour << ' ' << material.Name << '\n';
  }
  head << "\nTABLE  GRID\n";
  std::array<std::vector<std::string>, 3> centres;
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    for (const double size : grid.Sizes(axis))
    {
      head << size << ' ';
    }
    head << '\n';
    centres[axis] = FormatCentres(grid, axis);
  }
  head << "\nTABLE  ELEMENT_GEOMETRY\n";
  output.Write(head.View());
  WriteEach(output, elements.Corners.size(),
    [&, axes = grid.Dimension()](TextWriter& text, std::size_t number)
    {
      const GridPosition at = grid.PositionOf(elements.Corners[number]);
      text << number;
      for (int axis = 0; axis < axes; ++axis)
      {
        text << centres[axis][at[axis]];
      }
      for (int axis = 0; axis < axes; ++axis)
      {
        text << ' ' << at[axis];
      }
      text << ' ' << elements.Kinds[number] << '\n';
    });
  output.Write("\nTABLE  SIDES_GEOMETRY\n\n");
}

void WriteBinary(
  Output& output, const std::vector<Material>& materials, const Grid& grid, const Table& elements)
{
  WriteUnsigned(output, materials.size());
  for (const Material& material : materials)
  {
    WriteUnsigned(output, material.Id);
    WriteUnsigned(output, material.Colour);
    WriteString(output, material.Name);
  }
  std::array<std::vector<double>, 3> centres;
  for (const int axis : { AxisX, AxisY, AxisZ })
  {
    // Delphin's library refuses a binary file with the thickness 0.
    const bool isLeftOut = axis == AxisZ && grid.IsRotationSymmetric();
    WriteVector(output, isLeftOut ? std::vector<double>() : grid.Sizes(axis));
    centres[axis] = CentresOf(grid, axis);
  }
  WriteUnsigned(output, elements.Corners.size());
  WriteEach(output, elements.Corners.size(),
    [&](TextWriter& bytes, std::size_t number)
    {
      const GridPosition at = grid.PositionOf(elements.Corners[number]);
      std::array<char, PaddedRecord.Size> record{};
      Store(record.data(), static_cast<Index>(number), Order);
      for (const int axis : { AxisX, AxisY, AxisZ })
      {
        Store(&record[PaddedRecord.Centre(axis)], centres[axis][at[axis]], Order);
        Store(&record[PaddedRecord.Position(axis)], at[axis], Order);
      }
      Store(&record[PaddedRecord.Kind()], elements.Kinds[number], Order);
      bytes << std::string_view(record.data(), record.size());
    });
  WriteUnsigned(output, 0);
}
}

std::uint32_t WriteGeometry(Output& output, const std::vector<Material>& materials,
  const Grid& grid, const Table& elements, bool isBinary)
{
  output.Write(Encode({ true, isBinary }));
  (isBinary ? WriteBinary : WriteText)(output, materials, grid, elements);
  output.Flush();
  // The hash starts from the file's size, so it cannot be taken along the way.
  Context unwatched;
  return HashGeometry(Input(output.StagedPath(), unwatched));
}
}
