#include "Support.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

namespace flexmesh::testing
{
namespace
{
/// How a piece differs from the whole at the same points and cells; empty if it does not.
std::string Compare(const Frame& piece, const Frame& whole, const Buffer<Index>& points)
{
  if (!(Values(whole.Points, 3).Gather(points) == Values(piece.Points, 3)))
  {
    return "the points differ";
  }
  for (Index cell = 0; cell < piece.CellCount(); ++cell)
  {
    const CellPoints own = piece.Topology[cell];
    const CellPoints wanted = whole.Topology[piece.CellNumbers[cell]];
    if (piece.Topology.Types[cell] != whole.Topology.Types[piece.CellNumbers[cell]] ||
      !std::equal(own.begin(), own.end(), wanted.begin(), wanted.end(),
        [&](Index a, Index b) { return points[a] == b; }))
    {
      return Concat("cell ", piece.CellNumbers[cell], " differs");
    }
  }
  for (const Array& array : whole.Arrays)
  {
    const Array* own = piece.Find(array.Where, array.Name);
    const Values wanted = array.Where == Association::Global
      ? array.Data
      : array.Data.Gather(
          array.Where == Association::Point ? points : Buffer<Index>::From(piece.CellNumbers));
    if (own == nullptr || !(own->Data == wanted))
    {
      return Concat(Quote(array.Name), " differs");
    }
  }
  return {};
}

std::string CheckPiecesOf(FrameReader& reader, Request request, int count)
{
  const Frame whole = reader.Read(request);
  std::vector<Frame> pieces;
  IndexSet used(reader.GetCatalog().GetPart(request.PartName).Open().PointCount);
  std::ptrdiff_t ownedPoints = 0;
  std::ptrdiff_t ownedCells = 0;
  for (int number = 0; number < count; ++number)
  {
    request.Share = { number, count, 1 };
    const Frame& piece = pieces.emplace_back(reader.Read(request));
    ownedPoints += std::count(piece.PointGhosts.begin(), piece.PointGhosts.end(), 0);
    ownedCells += std::count(piece.CellGhosts.begin(), piece.CellGhosts.end(), 0);
    std::for_each(
      piece.PointNumbers.begin(), piece.PointNumbers.end(), [&](Index p) { used.Insert(p); });
  }
  if (ownedPoints != whole.PointCount() || ownedCells != whole.CellCount())
  {
    return Concat("the pieces own ", ownedPoints, " of ", whole.PointCount(), " points and ",
      ownedCells, " of ", whole.CellCount(), " cells");
  }
  for (const Frame& piece : pieces)
  {
    if (std::string fault =
          Compare(piece, whole, used.Renumber(Buffer<Index>::From(piece.PointNumbers)));
        !fault.empty())
    {
      return fault;
    }
  }
  return {};
}
}

Scratch::Scratch()
  : Folder(std::filesystem::temp_directory_path() / "flexmesh-test-XXXXXX")
{
  if (mkdtemp(this->Folder.data()) == nullptr)
  {
    throw std::runtime_error("cannot make " + this->Folder);
  }
}

Scratch::~Scratch()
{
  std::error_code ignored;
  std::filesystem::remove_all(this->Folder, ignored);
}

std::string Scratch::Path(const std::string& name) const
{
  return this->Folder + '/' + name;
}

std::string Scratch::Write(const std::string& name, std::string_view bytes) const
{
  // Some file systems write a file out at once if it is cut to nothing and filled again.
  std::filesystem::remove(this->Path(name));
  std::ofstream(this->Path(name), std::ios::binary) << bytes;
  return this->Path(name);
}

std::string ReadBytes(const std::string& path)
{
  std::ifstream file(path, std::ios::binary);
  if (!file)
  {
    throw std::runtime_error("cannot open " + path);
  }
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::string Sample(const std::string& name)
{
  return FLEXMESHIO_DATA "/" + name;
}

std::string ErrorOf(const std::function<void()>& work)
{
  try
  {
    work();
  }
  catch (const Error& error)
  {
    return error.what();
  }
  return {};
}

Frame ReadFrame(const Catalog& catalog, Context& context, const std::string& part, Step step)
{
  Request request;
  request.PartName = part;
  request.At = step;
  return FrameReader(catalog, context).Read(request);
}

std::string Replaced(std::string text, const std::string& from, const std::string& to)
{
  return text.replace(text.find(from), from.size(), to);
}

Array MakeArray(const std::string& name, Association where, Values values)
{
  Array array;
  array.Name = name;
  array.Where = where;
  array.Data = std::move(values);
  return array;
}

Array& AddArray(Frame& frame, Association where, const std::string& name, Values values)
{
  Array& array = frame.Arrays.emplace_back(MakeArray(name, where, std::move(values)));
  array.ChangesWithTime = true;
  return array;
}

std::vector<double> NumbersOf(const Frame& frame, Association where, const std::string& name)
{
  const Array* array = frame.Find(where, name);
  if (array == nullptr)
  {
    throw std::runtime_error("no array " + name);
  }
  const Buffer<double> numbers = array->Data.As<double>();
  return { numbers.begin(), numbers.end() };
}

std::vector<double> PointValues(const Frame& frame, const std::string& name)
{
  return NumbersOf(frame, OnPoints, name);
}

std::vector<double> CellValues(const Frame& frame, const std::string& name)
{
  return NumbersOf(frame, OnCells, name);
}

void WriteFrames(
  const MakeSink& make, const std::string& path, const std::vector<Frame>& frames, Context& context)
{
  FrameWriter writer(make, path, context);
  for (const Frame& frame : frames)
  {
    writer.Write({ frame });
  }
  writer.Finish();
}

std::string CheckPieces(const Catalog& catalog, Context& context, int pieces)
{
  FrameReader reader(catalog, context);
  for (const Part& part : catalog.Parts)
  {
    for (const Step step : std::set<Step>{ 0, std::max<Step>(catalog.Times.Seconds.size(), 1) - 1 })
    {
      Request request;
      request.PartName = part.Name;
      request.At = step;
      if (const std::string fault = CheckPiecesOf(reader, request, std::max(pieces, 2));
          !fault.empty())
      {
        return Concat(part.Name, ", step ", step, ": ", fault);
      }
    }
  }
  return {};
}

Frame MakeGrid(int columns, int rows, bool withQuads, unsigned seed)
{
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> jitter(-2, 2);
  Frame frame;
  for (int row = 0; row <= rows; ++row)
  {
    for (int column = 0; column <= columns; ++column)
    {
      frame.Points.Append(500000 + 10 * column + jitter(random));
      frame.Points.Append(6200000 + 10 * row + jitter(random));
      // Exact in float, as some formats store z.
      frame.Points.Append(-static_cast<double>(random() % 64) / 4);
      const Index a = row * (columns + 1) + column;
      const Index d = a + columns + 1;
      if (row == rows || column == columns)
      {
        continue;
      }
      if (withQuads && random() % 2 == 0)
      {
        frame.Topology.Add(CellType::Quad, { a, a + 1, d + 1, d });
        continue;
      }
      frame.Topology.Add(CellType::Triangle, { a, a + 1, d + 1 });
      frame.Topology.Add(CellType::Triangle, { a, d + 1, d });
    }
  }
  return frame;
}
}
