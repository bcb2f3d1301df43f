#ifndef flexmesh_libmesh_MeshFile_h
#define flexmesh_libmesh_MeshFile_h

#include "LibMesh/Mesh.h"
#include "LibMesh/Records.h"
#include "LibMesh/Signature.h"

/// Reads mesh files: LIBM, DEAL and MGF, and the versions from 0.7.0+ to 1.8.0. Side files, which a
/// header may name and libMesh never opens, are not read.
namespace flexmesh::libmesh
{
Mesh ReadMesh(const std::string& path, Context& context);

/// These go on after the signature.
Mesh ReadLegacyMesh(Stream& stream, const Signature& signature);
Mesh ReadModernMesh(Stream& stream, const Signature& signature);

/// Makes room for `count` elements, once it is clear that the file could hold them.
void ReserveElements(Mesh& mesh, Index count, int width, const Stream& stream);

/// Sets the type of an element whose predecessors have theirs. Returns its number of nodes.
class TypeSetter
{
public:
  explicit TypeSetter(Mesh& mesh)
    : Target(mesh)
  {
  }

  int operator()(std::size_t element, Word type)
  {
    // Nearly always the type is that of the element before, so the walk need not wait for a table.
    if (type != this->Type || this->Nodes == 0)
    {
      this->Nodes = Require(type).Nodes;
      this->Type = type;
    }
    const Word end = Word{ this->Target.Offsets[element] } + this->Nodes;
    this->Target.Offsets[element + 1] = Below(end, LargestIndex, "a total of element nodes");
    this->Target.Types[element] = static_cast<std::uint8_t>(type);
    return this->Nodes;
  }

  /// Throws a BadRecord for a number that is no type.
  static const ElementType& Require(Word type);

private:
  Mesh& Target;
  Word Type = 0;
  int Nodes = 0;
};

/// Copies the nodes of an element that has its type, and returns the word after them.
inline const Word* TakeNodes(Mesh& mesh, std::size_t element, const Word* words, Index nodeCount)
{
  Index* const last = mesh.Nodes.data() + mesh.Offsets[element + 1];
  for (Index* node = mesh.Nodes.data() + mesh.Offsets[element]; node != last; ++node)
  {
    *node = Below(*words++, nodeCount, "a node number");
  }
  return words;
}

/// The row "element, side, id", for an element that was looked up already.
SideRow ToSideRow(const Mesh& mesh, Index element, const Word* row);

/// Warns if more than comments follow.
void WarnOfRest(Stream& stream);
}

#endif
