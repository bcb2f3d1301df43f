#include "Mike/MeshWriter.h"

#include "Core/Base/Strings.h"
#include "Core/Text/TextWriter.h"
#include "Core/Writing/Conform.h"
#include "Mike/FromFrame.h"

namespace flexmesh::mike
{
namespace
{
void WriteNodes(Output& file, const Mesh& mesh)
{
  WriteEach(file, mesh.NodeIds.size(),
    [&](TextWriter& text, std::size_t node)
    {
      const double* xyz = &mesh.Points[3 * node];
      text << mesh.NodeIds[node] << ' ' << xyz[0] << ' ' << xyz[1] << ' ' << xyz[2] << ' '
           << mesh.Codes[node] << '\n';
    });
}

void WriteElements(Output& file, const Mesh& mesh)
{
  const Cells& cells = mesh.Elements;
  const bool mixed = cells.Points.size() > 3 * cells.Types.size();
  file.Write(Concat(cells.Size(), mixed ? " 4 25\n" : " 3 21\n"));
  WriteEach(file, cells.Size(),
    [&](TextWriter& text, std::size_t element)
    {
      text << mesh.ElementIds[element];
      for (const Index node : cells[static_cast<Index>(element)])
      {
        text << ' ' << node + 1;
      }
      if (mixed && cells.Types[element] == CellType::Triangle)
      {
        text << " 0";
      }
      text << '\n';
    });
}

class MeshSink : public Sink
{
public:
  MeshSink(Output& file, Context& context)
    : File(file)
    , Owner(context)
  {
  }

  void Write(Frame frame) override
  {
    Context& context = this->Owner;
    RaiseToBedLevel(frame);
    ConformCells(frame, { CellType::Triangle, CellType::Quad }, "a MIKE mesh", context);
    DropLooseNodes(frame, context);
    RequirePlaces(frame);
    LayFlat(frame);
    const Mesh mesh = TakeMesh(frame, true, context);
    LeaveOut(
      frame, [](const Array&) { return true; }, "a .mesh file holds only ids and boundary codes",
      context);

    const std::string projection = ProjectionOf(frame, context);
    this->File.Write(Concat(eum::Bathymetry, ' ', ZUnitOf(frame, context), ' ', frame.PointCount(),
      ' ', ToWindows1252(projection).value_or(projection), '\n'));
    WriteNodes(this->File, mesh);
    WriteElements(this->File, mesh);
  }

private:
  Output& File;
  Context& Owner;
};
}

std::unique_ptr<Sink> MakeMeshSink(const std::string& path, Transaction& transaction)
{
  return std::make_unique<MeshSink>(transaction.Create(path), transaction.GetContext());
}
}
