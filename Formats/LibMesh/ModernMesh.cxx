#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "LibMesh/MeshFile.h"

namespace flexmesh::libmesh
{
namespace
{
/// The versions that brought each part of the file.
namespace since
{
constexpr int Names = 92;
constexpr int NodeUniqueIds = 96;
constexpr int EdgeSets = 110;
constexpr int WideHeader = 130;
constexpr int ExtraIntegers = 180;
}

/// Takes element records apart. A column that the file lacks is null.
class ElementRecord
{
public:
  ElementRecord(Mesh& mesh, Index nodeCount, Index firstOfLevel)
    : Filler(mesh, nodeCount)
    , First(firstOfLevel)
    , UniqueIds(mesh.UniqueIds.data())
    , Parents(mesh.Parents.data())
    , Partitions(mesh.Partitions.data())
    , Subdomains(mesh.Subdomains.data())
    , PLevels(mesh.PLevels.data())
    , Integers(mesh.ElementIntegers.Tuples.data())
    , IntegerCount(mesh.ElementIntegers.Names.size())
  {
    for (const void* column : std::initializer_list<const void*>{
           this->UniqueIds, this->Parents, this->Partitions, this->Subdomains, this->PLevels })
    {
      this->Columns += column != nullptr ? 1 : 0;
    }
  }

  std::size_t Measure(std::size_t index, Word type)
  {
    return this->Columns + this->Filler.SetType(this->First + index, type) + this->IntegerCount;
  }

  std::size_t Parse(std::size_t index, const Word* record) const
  {
    const std::size_t element = this->First + index;
    const Word* next = record + 1;
    if (this->UniqueIds != nullptr)
    {
      this->UniqueIds[element] = *next++;
    }
    if (this->Parents != nullptr)
    {
      this->Parents[element] = Below(*next++, this->First, "a parent");
    }
    if (this->Partitions != nullptr)
    {
      this->Partitions[element] = ToId(*next++, "a processor id");
    }
    if (this->Subdomains != nullptr)
    {
      this->Subdomains[element] = ToId(*next++, "a subdomain id");
    }
    if (this->PLevels != nullptr)
    {
      this->PLevels[element] = Below(*next++, UINT8_MAX + 1, "a p-level");
    }
    next = this->Filler.TakeNodes(element, next);
    std::copy_n(next, this->IntegerCount, this->Integers + element * this->IntegerCount);
    return next + this->IntegerCount - record;
  }

private:
  ElementFiller Filler;
  Word First;
  Word* UniqueIds;
  Index* Parents;
  std::int32_t* Partitions;
  std::int32_t* Subdomains;
  std::int32_t* PLevels;
  Word* Integers;
  std::size_t IntegerCount;
  /// Those before the nodes, from the type on.
  std::size_t Columns = 1;
};

/// One reading of a file. XDR leaves one width open, which is a guess here: that of the data before
/// 1.3.0, and that of the writing build's dof ids from 1.8.0.
class ModernReader
{
public:
  ModernReader(Stream& stream, int version, int guessedWidth)
    : In(stream)
    , Version(version)
    , HeaderWidth(version >= since::WideHeader ? Wide : Narrow)
    , DataWidth(guessedWidth)
    , DofWidth(guessedWidth)
  {
  }

  Mesh Read()
  {
    this->ReadHeader();
    this->ReadElements();
    this->ReadNodes();
    if (this->HasSets)
    {
      this->ReadSets();
    }
    return std::move(this->Result);
  }

  /// Whether the mesh accounts for the whole file. A file without sets may still list empty ones.
  bool IsComplete() const
  {
    if (this->In.AtEnd())
    {
      return true;
    }
    const int lists =
      this->Version >= since::EdgeSets ? 8 : (this->Version >= since::Names ? 4 : 1);
    return !this->HasSets &&
      (!this->In.IsBinary() ||
        this->In.Room(1) == static_cast<std::uint64_t>(lists) * this->HeaderWidth);
  }

private:
  /// "." stands for "in this file".
  bool ReadFlag(const char* what)
  {
    const std::vector<std::string> words = SplitWords(this->In.String(what));
    const std::string flag = words.empty() ? "n/a" : words.front();
    if (flag != "." && flag != "n/a")
    {
      this->In.Bytes().GetContext().Warn(Concat(this->In.Bytes().Path(), ": ", what,
        " names the file ", Quote(flag), ", which is not read"));
    }
    return flag == ".";
  }

  void ReadHeader()
  {
    this->Elements = this->In.Count(this->HeaderWidth, "elements");
    this->Nodes = this->In.Count(this->HeaderWidth, "nodes");
    this->HasSets = this->ReadFlag("the boundary condition flag");
    this->HasSubdomains = this->ReadFlag("the subdomain id flag");
    this->HasPartitions = this->ReadFlag("the processor id flag");
    this->HasPLevels = this->ReadFlag("the p-level flag");
    if (this->Version >= since::Names)
    {
      this->ReadSizes();
    }
    if (this->Version >= since::ExtraIntegers)
    {
      this->ReadIntegerNames();
    }
    this->Result.SubdomainNames = this->ReadNames("subdomain names");
  }

  void ReadSizes()
  {
    const Word typeSize = this->In.Integer(this->HeaderWidth, "the type size");
    if (this->Version >= since::WideHeader && this->In.IsBinary())
    {
      if (typeSize != Narrow && typeSize != Wide)
      {
        this->In.Fail("expected a type size of 4 or 8, found ", typeSize);
      }
      this->DataWidth = static_cast<int>(typeSize);
    }
    this->HasUniqueIds = this->In.Integer(this->HeaderWidth, "the unique id size") != 0;
    for (const char* what : { "the processor id size", "the subdomain id size", "the p-level size",
           "the element id size", "the side size", "the boundary id size" })
    {
      this->In.Integer(this->HeaderWidth, what);
    }
  }

  void ReadIntegerNames()
  {
    this->In.Integer(this->HeaderWidth, "the extra integer size");
    for (auto [integers, what] : { std::pair{ &this->Result.NodeIntegers, "node integer names" },
           std::pair{ &this->Result.ElementIntegers, "element integer names" } })
    {
      integers->Names = this->In.StringVector(what);
      if (integers->Names.size() > limits::Components)
      {
        this->In.Fail(
          "expected at most ", limits::Components, ' ', what, ", found ", integers->Names.size());
      }
    }
    const std::size_t codes = this->In.IntegerVector(this->DofWidth, "element set codes").size();
    for (std::size_t code = 0; code < codes; ++code)
    {
      this->In.IntegerVector(this->DofWidth, "element set ids");
    }
  }

  NameMap ReadNames(const char* what)
  {
    if (this->Version < since::Names || this->In.Count(this->HeaderWidth, what) == 0)
    {
      return {};
    }
    const std::vector<Word> ids = this->In.IntegerVector(this->HeaderWidth, what);
    const std::vector<std::string> names = this->In.StringVector(what);
    if (names.size() != ids.size())
    {
      this->In.Fail("expected ", ids.size(), ' ', what, ", found ", names.size());
    }
    NameMap map;
    for (std::size_t i = 0; i < ids.size(); ++i)
    {
      map[static_cast<std::int32_t>(ids[i])] = names[i];
    }
    return map;
  }

  void ReadElements()
  {
    Mesh& mesh = this->Result;
    const std::size_t count = this->Elements;
    const std::size_t integers = mesh.ElementIntegers.Names.size();
    ReserveElements(mesh, this->Elements, this->DataWidth, this->In);
    this->In.Require(count, 2 + integers, this->DataWidth, "elements");
    mesh.UniqueIds.Resize(this->HasUniqueIds ? count : 0);
    mesh.Partitions.Resize(this->HasPartitions ? count : 0);
    mesh.Subdomains.Resize(this->HasSubdomains ? count : 0);
    mesh.PLevels.Resize(this->HasPLevels ? count : 0);
    mesh.ElementIntegers.Tuples.Resize(count * integers);
    for (Index first = 0; first < this->Elements; first = mesh.LevelEnds.back())
    {
      const Index size = this->In.Count(this->DataWidth, "elements on a level");
      if (size > this->Elements - first)
      {
        this->In.Fail("expected at most ", this->Elements - first, " elements on level ",
          mesh.LevelEnds.size(), ", found ", size);
      }
      if (mesh.LevelEnds.size() == MostLevels)
      {
        this->In.Fail("expected at most ", MostLevels, " levels of refinement, found more");
      }
      if (mesh.LevelEnds.size() == 1)
      {
        mesh.Parents = Buffer<Index>(count, NoIndex);
      }
      this->ReadLevel(first, size);
      mesh.LevelEnds.push_back(first + size);
    }
  }

  void ReadLevel(Index first, Index size)
  {
    ElementRecord record(this->Result, this->Nodes, first);
    ReadRecords(
      this->In, size, this->DataWidth, "elements",
      [record](std::size_t index, Word type) mutable { return record.Measure(index, type); },
      [record](std::size_t index, const Word* words) { return record.Parse(index, words); });
  }

  void ReadNodes()
  {
    Mesh& mesh = this->Result;
    const std::size_t count = this->Nodes;
    mesh.Points = this->In.Reals(3 * count, Wide, "coordinates");
    if (this->Version >= since::NodeUniqueIds &&
      this->In.Integer(Narrow, "the flag for node unique ids") != 0)
    {
      mesh.NodeUniqueIds = ReadWords(this->In, count, this->DataWidth, "node unique ids");
    }
    mesh.NodeIntegers.Tuples =
      ReadWords(this->In, count * mesh.NodeIntegers.Names.size(), this->DofWidth, "node integers");
  }

  template <typename Row, typename Parse>
  Buffer<Row> ReadSet(std::size_t columns, const char* what, Parse parse)
  {
    const Index count = this->In.Count(this->HeaderWidth, what);
    return ReadRows<Row>(this->In, count, columns, this->DataWidth, what, parse);
  }

  void ReadSets()
  {
    Mesh& mesh = this->Result;
    const auto elementOf = [&](const Word* row)
    { return Below(row[0], this->Elements, "an element number"); };
    mesh.SideSetNames = this->ReadNames("side set names");
    mesh.SideSets = this->ReadSet<SideRow>(3, "side boundary conditions",
      [&](const Word* row) { return ToSideRow(mesh, elementOf(row), row); });
    if (this->Version >= since::Names)
    {
      mesh.NodeSetNames = this->ReadNames("node set names");
      mesh.NodeSets = this->ReadSet<NodeRow>(2, "node set entries",
        [&](const Word* row) {
          return NodeRow{ Below(row[0], this->Nodes, "a node number"),
            ToId(row[1], "a boundary id") };
        });
    }
    if (this->Version >= since::EdgeSets)
    {
      for (const char* what : { "edge boundary conditions", "shell face boundary conditions" })
      {
        this->ReadNames("side set names");
        mesh.OtherSetRows += this->ReadSet<Index>(3, what, elementOf).size();
      }
    }
  }

  Stream& In;
  int Version;
  int HeaderWidth;
  int DataWidth;
  int DofWidth;

  Index Elements = 0;
  Index Nodes = 0;
  bool HasSets = false;
  bool HasSubdomains = false;
  bool HasPartitions = false;
  bool HasPLevels = false;
  bool HasUniqueIds = false;
  Mesh Result;
};

/// The mesh if it accounts for the whole file with this guess.
std::optional<Mesh> TryWidth(Stream& stream, int version, int width)
{
  try
  {
    ModernReader reader(stream, version, width);
    Mesh mesh = reader.Read();
    return reader.IsComplete() ? std::optional(std::move(mesh)) : std::nullopt;
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}
}

Mesh ReadModernMesh(Stream& stream, const Signature& signature)
{
  if (stream.IsBinary() && signature.Version != since::WideHeader)
  {
    const Offset start = stream.Position();
    for (const int width : { Narrow, Wide })
    {
      if (std::optional<Mesh> mesh = TryWidth(stream, signature.Version, width))
      {
        return std::move(*mesh);
      }
      stream.Seek(start);
    }
  }
  // If no guess fits, the usual width gives the message.
  ModernReader reader(stream, signature.Version, Narrow);
  Mesh mesh = reader.Read();
  if (!reader.IsComplete())
  {
    WarnOfRest(stream);
  }
  return mesh;
}
}
