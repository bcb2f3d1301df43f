#include "FiniteElementCF/Writer.h"

#include "Core/Writing/Conform.h"
#include "FiniteElementCF/FileWriter.h"

#include <cmath>
#include <filesystem>

namespace flexmesh::finiteelementcf
{
namespace
{
constexpr const char* FormatName = "the finite-element CF format";

/// A type of cell, and its number of points.
using Kind = std::pair<CellType, Index>;

/// Those of the highest dimension.
std::vector<Kind> FindKinds(const Cells& cells)
{
  std::set<Kind> all;
  Kind last;
  int dimension = 0;
  for (Index cell = 0; cell < cells.Size(); ++cell)
  {
    if (const Kind kind{ cells.Types[cell], cells[cell].size() }; kind != last)
    {
      all.insert(last = kind);
      dimension = std::max(dimension, ShapeOf(kind.first).Dimension);
    }
  }
  std::vector<Kind> highest;
  std::copy_if(all.begin(), all.end(), std::back_inserter(highest),
    [&](const Kind& kind) { return ShapeOf(kind.first).Dimension == dimension; });
  return highest;
}

std::string Describe(const std::vector<Kind>& kinds)
{
  constexpr std::size_t MostNamed = 4;
  std::string text;
  for (std::size_t i = 0; i < std::min(kinds.size(), MostNamed); ++i)
  {
    text +=
      Concat(i == 0 ? "" : ", ", ShapeOf(kinds[i].first).Name, " (", kinds[i].second, " points)");
  }
  return kinds.empty() ? "no cells" : text;
}

Kind ChooseKind(const Cells& cells, MixedCells mixed)
{
  const std::vector<Kind> kinds = FindKinds(cells);
  if (kinds.size() == 1 && CellBasis::Find(kinds[0].first, kinds[0].second))
  {
    return kinds[0];
  }
  const int dimension = kinds.empty() ? 0 : ShapeOf(kinds[0].first).Dimension;
  if (mixed == MixedCells::Split && (dimension == 1 || dimension == 2))
  {
    return { dimension == 1 ? CellType::Line : CellType::Triangle, dimension + 1 };
  }
  constexpr const char* Advice[] = { "", "; SplitMixedCells makes lines of them",
    "; SplitMixedCells makes triangles of them",
    "; the Tetrahedralize filter makes tetrahedra of them" };
  throw Error(
    "expected lines, triangles, quadrilaterals, tetrahedra or hexahedra, all of one shape ",
    "and one degree up to ", HighestDegree, ", found ", Describe(kinds), Advice[dimension]);
}

/// VTK's Lagrange boxes may have a degree for each axis, which their number of points need not
/// show.
void RefuseUnevenDegrees(const Frame& frame, const CellBasis& basis)
{
  const Array* stated = frame.Find(Association::Cell, "HigherOrderDegrees");
  if (stated == nullptr || stated->Data.Components() != 3 || basis.Element->IsSimplex() ||
    frame.Topology.Types[0] != basis.Element->Lagrange)
  {
    return;
  }
  const Buffer<std::int32_t> degrees = stated->Data.As<std::int32_t>();
  for (std::size_t i = 0; i < degrees.size(); ++i)
  {
    if (static_cast<int>(i % 3) < basis.Element->Dimension && degrees[i] != basis.Degree)
    {
      throw Error("expected one degree along all axes, found ", degrees[i], " in cell ", i / 3,
        " of HigherOrderDegrees");
    }
  }
}

MovingAxes FindMovingAxes(const Buffer<double>& first, const Buffer<double>& now, MovingAxes moving)
{
  if (first.size() != now.size())
  {
    throw Error("expected ", first.size() / 3, " points at every step, found ", now.size() / 3);
  }
  for (std::size_t i = 0; first.data() != now.data() && i < first.size(); ++i)
  {
    if (first[i] != now[i] && !(std::isnan(first[i]) && std::isnan(now[i])))
    {
      moving[i % 3] = true;
    }
  }
  return moving;
}

/// A new file beside another, until this object goes.
class TemporaryFile
{
public:
  explicit TemporaryFile(const std::string& path)
    : Location(system::CreateFileBeside(path))
  {
  }

  ~TemporaryFile()
  {
    std::error_code ignored;
    std::filesystem::remove(this->Location, ignored);
  }

  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  const std::string& Path() const { return this->Location; }

private:
  std::string Location;
};

class FiniteElementSink : public Sink
{
public:
  FiniteElementSink(const std::string& path, Transaction& transaction, MixedCells mixed)
    : Target(transaction.Create(path))
    , Owner(transaction.GetContext())
    , Mixed(mixed)
  {
  }

  void Write(Frame frame) override
  {
    if (!this->File)
    {
      this->Written = ChooseKind(frame.Topology, this->Mixed);
      this->Functions =
        CellBasis::Find(this->Written.first, this->Written.second).value_or(CellBasis());
    }
    this->Conform(frame);
    if (!this->File)
    {
      RefuseUnevenDegrees(frame, this->Functions);
      this->First = frame;
      this->File = this->Begin();
    }
    const MovingAxes moving = FindMovingAxes(this->First.Points, frame.Points, this->Moving);
    if (moving != this->Moving)
    {
      this->Moving = moving;
      this->BeginAgain();
    }
    this->File->Write(frame);
    this->Times.push_back(frame.Seconds);
  }

  void Finish() override { this->File->Close(); }

private:
  void Conform(Frame& frame) const
  {
    LeaveOut(
      frame,
      [](const Array& array) { return array.Where == Association::Global || array.Data.IsText(); },
      Concat(FormatName, " holds only numbers at points and in cells"), this->Owner);
    ConformCells(frame, { this->Written.first }, FormatName, this->Owner);
  }

  std::unique_ptr<FileWriter> Begin() const
  {
    return std::make_unique<FileWriter>(this->Target, this->First, this->Functions, this->Moving);
  }

  /// Only a later step shows that an axis moves, and a variable cannot gain a dimension. So the
  /// steps so far are copied into a new file, which happens at most once for each axis.
  void BeginAgain()
  {
    const std::unique_ptr<FileWriter> before = std::move(this->File);
    before->Close();
    const TemporaryFile old(this->Target.StagedPath());
    std::error_code failure;
    std::filesystem::copy_file(this->Target.StagedPath(), old.Path(),
      std::filesystem::copy_options::overwrite_existing, failure);
    if (failure)
    {
      throw Error("cannot copy the steps written so far: ", failure.message());
    }
    this->File = this->Begin();
    for (Step step = 0; step < this->Times.size(); ++step)
    {
      Frame frame = before->ReadBack(old.Path(), this->First, step, this->Owner);
      frame.Seconds = this->Times[step];
      this->File->Write(frame);
    }
  }

  const Output& Target;
  Context& Owner;
  MixedCells Mixed;

  Kind Written;
  CellBasis Functions;
  Frame First;
  MovingAxes Moving{};
  std::vector<std::optional<double>> Times;
  std::unique_ptr<FileWriter> File;
};
}

std::unique_ptr<Sink> MakeFiniteElementCFSink(
  const std::string& path, Transaction& transaction, MixedCells mixed)
{
  return std::make_unique<FiniteElementSink>(path, transaction, mixed);
}
}
