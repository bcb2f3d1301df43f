#include "LibMesh/MeshFile.h"

#include "Core/Files/Compression.h"
#include "Core/Model/Checks.h"

#include <cmath>

namespace flexmesh::libmesh
{
namespace
{

/// A slot whose coordinates are NaN is a node number that is not in use.
void CloseNodeGaps(Mesh& mesh, const std::string& path)
{
  if (AreFinite(mesh.Points))
  {
    return;
  }
  Selection used;
  Buffer<Index> numbers(mesh.NodeCount(), NoIndex);
  for (Index slot = 0; slot < mesh.NodeCount(); ++slot)
  {
    const double* const xyz = &mesh.Points[3 * static_cast<std::size_t>(slot)];
    if (std::any_of(xyz, xyz + 3, [](double value) { return std::isinf(value); }))
    {
      throw Error(path, ": node ", slot, " has an infinite coordinate");
    }
    if (std::none_of(xyz, xyz + 3, [](double value) { return std::isnan(value); }))
    {
      numbers[slot] = used.Size();
      used.Add(slot);
    }
  }
  const auto renumber = [&](Index& node, const char* user)
  {
    if (numbers[node] == NoIndex)
    {
      throw Error(path, ": ", user, " has node ", node, ", whose coordinates are not numbers");
    }
    node = numbers[node];
  };
  for (Index& node : mesh.Nodes)
  {
    renumber(node, "an element");
  }
  for (NodeRow& row : mesh.NodeSets)
  {
    renumber(row.Node, "a node set");
  }
  mesh.Points = Select(mesh.Points, used, 3);
  if (!mesh.NodeUniqueIds.empty())
  {
    mesh.NodeUniqueIds = Select(mesh.NodeUniqueIds, used);
  }
  if (const auto width = static_cast<int>(mesh.NodeIntegers.Names.size()))
  {
    mesh.NodeIntegers.Tuples = Select(mesh.NodeIntegers.Tuples, used, width);
  }
}
}

Mesh ReadMesh(const std::string& path, Context& context)
{
  const auto stream = Stream::Open(Unpack(Input(path, context)));
  const Signature signature = ReadSignature(*stream);
  if (signature.Kind == Signature::Form::Solution)
  {
    stream->Fail("expected a mesh, found a solution");
  }
  Mesh mesh = signature.Kind == Signature::Form::Mesh ? ReadModernMesh(*stream, signature)
                                                      : ReadLegacyMesh(*stream, signature);
  stream->WarnIfOpenEnded();
  mesh.Nodes.Resize(mesh.Offsets[mesh.ElementCount()]);
  CloseNodeGaps(mesh, path);
  return mesh;
}

void ReserveElements(Mesh& mesh, Index count, int width, const Stream& stream)
{
  stream.Require(count, 2, width, "elements");
  const std::size_t size = count;
  mesh.Types.Resize(size);
  mesh.Offsets.Resize(size + 1);
  mesh.Offsets[0] = 0;
  mesh.Nodes.Resize(std::min<std::uint64_t>(size * MostNodes, stream.Room(width)));
}

const ElementType& RequireType(Word type)
{
  const ElementType* const found = FindType(type);
  if (found == nullptr)
  {
    const bool variable = type == 39 || type == 40;
    throw BadRecord("expected an element type from 0 to 27 or 29 to 38, found ", type,
      variable ? " (a polygon or polyhedron, whose record has no node count)" : "");
  }
  return *found;
}

SideRow ToSideRow(const Mesh& mesh, Index element, const Word* row)
{
  const auto sides = static_cast<Word>(mesh.TypeOf(element).Form->Sides.size());
  return { element, Below(row[1], sides, "a side number"), ToId(row[2], "a boundary id") };
}

void WarnOfRest(Stream& stream)
{
  if (!stream.AtEnd())
  {
    stream.Bytes().GetContext().Warn(
      stream.Place(stream.Position()) + ": the mesh ends here, and the rest is not read");
  }
}
}
