#include "LibMesh/Writer.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"
#include "LibMesh/Encoder.h"
#include "LibMesh/FromFrame.h"

namespace flexmesh::libmesh
{
namespace
{
/// libMesh splits names at white space, and has a buffer of 256 bytes for each.
std::string FitName(const std::string& name, Context& context)
{
  constexpr std::size_t Longest = 255;
  std::string fit(CutUtf8(name, Longest));
  std::replace_if(
    fit.begin(), fit.end(), [](char letter) { return IsBlank(letter) || letter == '#'; }, '_');
  if (fit != name)
  {
    context.Warn(Concat("the name ", Quote(name), " is written as ", Quote(fit)));
  }
  return fit;
}

/// The lists get no comment, since libMesh cannot read one after a long line.
void WriteNames(Encoder& out, const NameMap& map, const char* comment, Context& context)
{
  const auto count = static_cast<Word>(map.size());
  out.Integer(count, Wide, comment);
  if (map.empty())
  {
    return;
  }
  std::vector<Word> ids;
  std::vector<std::string> names;
  for (const auto& [id, name] : map)
  {
    ids.push_back(id);
    names.push_back(FitName(name, context));
  }
  out.Integer(count, Narrow, "vector length");
  out.Integers(ids, Wide, {});
  out.Integer(count, Narrow, "vector length");
  out.Strings(names, {});
}

Word* CopyNodes(const Mesh& mesh, std::size_t element, Word* words)
{
  const Index* const nodes = mesh.Nodes.data();
  return std::copy(nodes + mesh.Offsets[element], nodes + mesh.Offsets[element + 1], words);
}

Word* Put(std::initializer_list<Word> values, Word* words)
{
  return std::copy(values.begin(), values.end(), words);
}

void WriteSides(Encoder& out, const Buffer<SideRow>& rows, int width)
{
  out.Records(rows.size(), width,
    [&](std::size_t row, Word* words) {
      return Put({ rows[row].Element, rows[row].Side, rows[row].Id }, words);
    });
}

void WriteSets(Encoder& out, const Mesh& mesh, Context& context)
{
  constexpr const char* SideNames = "sideset id to name map";
  WriteNames(out, mesh.SideSetNames, SideNames, context);
  out.Integer(static_cast<Word>(mesh.SideSets.size()), Wide, "number of side boundary conditions");
  WriteSides(out, mesh.SideSets, Wide);
  WriteNames(out, mesh.NodeSetNames, "nodeset id to name map", context);
  out.Integer(static_cast<Word>(mesh.NodeSets.size()), Wide, "number of nodesets");
  out.Records(mesh.NodeSets.size(), Wide,
    [&](std::size_t row, Word* words) {
      return Put({ mesh.NodeSets[row].Node, mesh.NodeSets[row].Id }, words);
    });
  for (const char* kind : { "edge", "shellface" })
  {
    WriteNames(out, mesh.SideSetNames, SideNames, context);
    out.Integer(0, Wide, Concat("number of ", kind, " boundary conditions"));
  }
}

void WriteModern(Encoder& out, const Mesh& mesh, Context& context)
{
  const bool hasSets = !mesh.SideSets.empty() || !mesh.NodeSets.empty() ||
    !mesh.SideSetNames.empty() || !mesh.NodeSetNames.empty();
  const int setSize = hasSets ? Wide : 0;
  out.String("libMesh-1.3.0");
  out.Integer(mesh.ElementCount(), Wide, "number of elements");
  out.Integer(mesh.NodeCount(), Wide, "number of nodes");
  out.String(hasSets ? "." : "n/a", "boundary condition specification file");
  out.String(".", "subdomain id specification file");
  out.String("n/a", "processor id specification file");
  out.String("n/a", "p-level specification file");
  const std::initializer_list<std::pair<int, const char*>> sizes{ { Wide, "type" }, { 0, "uid" },
    { 0, "pid" }, { Wide, "sid" }, { 0, "p-level" }, { setSize, "eid" }, { setSize, "side" },
    { setSize, "bid" } };
  for (const auto& [size, name] : sizes)
  {
    out.Integer(size, Wide, Concat(name, " size"));
  }
  WriteNames(out, mesh.SubdomainNames, "subdomain id to name map", context);
  out.Integer(mesh.ElementCount(), Wide, "n_elem at level 0, [ type sid (n0 ... nN-1) ]");
  out.Records(mesh.Types.size(), Wide,
    [&](std::size_t element, Word* words)
    {
      return CopyNodes(
        mesh, element, Put({ mesh.Types[element], mesh.Subdomains[element] }, words));
    });
  out.Points(mesh.Points);
  out.Integer(0, Narrow, "presence of unique ids");
  WriteSets(out, mesh, context);
}

void WarnOfLegacyLosses(const Mesh& mesh, Context& context)
{
  const std::initializer_list<std::pair<bool, const char*>> losses{
    { *std::max_element(mesh.Subdomains.begin(), mesh.Subdomains.end()) > 0, "subdomain ids" },
    { !mesh.NodeSets.empty(), "node sets" },
    { !mesh.SubdomainNames.empty() || !mesh.SideSetNames.empty() || !mesh.NodeSetNames.empty(),
      "names" }
  };
  for (const auto& [present, what] : losses)
  {
    if (present)
    {
      context.Warn(Concat("the ", what, " are left out: the LIBM form has none"));
    }
  }
}

/// The elements go in blocks by type, and keep their numbers as their ids.
void WriteLegacy(Encoder& out, const Mesh& mesh, Context& context)
{
  constexpr Word StringSize = 65536;
  WarnOfLegacyLosses(mesh, context);
  std::vector<Word> types;
  std::vector<Word> sizes;
  Buffer<Index> order;
  order.Reserve(mesh.Types.size());
  for (const ElementType* type : mesh.TypesPresent())
  {
    const std::size_t before = order.size();
    for (Index element = 0; element < mesh.ElementCount(); ++element)
    {
      if (mesh.Types[element] == type->Number)
      {
        order.Append(element);
      }
    }
    types.push_back(type->Number);
    sizes.push_back(static_cast<Word>(order.size() - before));
  }
  out.String("LIBM 0");
  out.Integer(mesh.ElementCount(), Narrow, "Num. Elements");
  out.Integer(mesh.NodeCount(), Narrow, "Num. Nodes");
  out.Integer(ToIndex(mesh.Nodes.size() + 2 * order.size(), "connectivity entries"), Narrow,
    "Length of connectivity vector");
  out.Integer(static_cast<Word>(mesh.SideSets.size()), Narrow, "Num. Boundary Conds.");
  out.Integer(StringSize, Narrow, "String Size (ignore)");
  out.Integer(static_cast<Word>(types.size()), Narrow, "Num. Element Blocks.");
  out.Integers(types, Narrow, "Element types in each block.");
  out.Integers(sizes, Narrow, "Num. of elements in each block at each level.");
  out.String("Id String");
  out.String("Title String");
  out.Records(order.size(), Narrow,
    [&](std::size_t position, Word* words) {
      return Put({ order[position], NoIndex }, CopyNodes(mesh, order[position], words));
    });
  out.Points(mesh.Points);
  WriteSides(out, mesh.SideSets, Narrow);
}

class MeshSink final : public Sink
{
public:
  MeshSink(Output& file, bool binary, Dialect dialect, Context& context)
    : Out(file, binary)
    , Form(dialect)
    , Owner(context)
  {
  }

  void Write(Frame frame) override
  {
    if (std::exchange(this->HasMesh, true))
    {
      throw Error("expected one time step for a libMesh mesh, found more");
    }
    const Mesh mesh = MeshFromFrame(std::move(frame), this->Owner);
    (this->Form == Dialect::Legacy ? WriteLegacy : WriteModern)(this->Out, mesh, this->Owner);
  }

  void Finish() override { this->Out.Finish(); }

private:
  Encoder Out;
  Dialect Form;
  Context& Owner;
  bool HasMesh = false;
};
}

std::unique_ptr<Sink> MakeLibMeshSink(
  const std::string& path, Transaction& transaction, Dialect dialect)
{
  const std::string plain = WithoutPackedExtension(path);
  const std::string extension = ExtensionOf(plain);
  if (extension != ".xda" && extension != ".xdr")
  {
    throw Error("expected a name that ends in .xda or .xdr, perhaps with .gz, .bz2 or .xz, found ",
      Quote(FileNameOf(path)));
  }
  const bool binary = extension == ".xdr";
  if (binary && plain != path)
  {
    transaction.GetContext().Warn(
      "libMesh unpacks only text, so unpack this file before it reads it");
  }
  return std::make_unique<MeshSink>(
    transaction.Create(path), binary, dialect, transaction.GetContext());
}
}
