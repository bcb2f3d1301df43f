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

/// Throws a BadRecord for a number that is no type.
const ElementType& RequireType(Word type);

/// Fills in the types and the nodes of elements for which there is room.
class ElementFiller
{
public:
  ElementFiller(Mesh& mesh, Index nodeCount)
    : Types(mesh.Types.data())
    , Offsets(mesh.Offsets.data())
    , Nodes(mesh.Nodes.data())
    , NodeCount(nodeCount)
  {
  }

  /// For an element whose predecessors have their types. Returns its number of nodes.
  int SetType(std::size_t element, Word type)
  {
    // Nearly always the type is that of the element before, so the walk need not wait for a table.
    if (type != this->LastType || this->LastSize == 0)
    {
      this->LastSize = RequireType(type).Nodes;
      this->LastType = type;
    }
    const Word end = Word{ this->Offsets[element] } + this->LastSize;
    this->Offsets[element + 1] = Below(end, LargestIndex, "a total of element nodes");
    this->Types[element] = static_cast<std::uint8_t>(type);
    return this->LastSize;
  }

  /// For an element that has its type. Returns the word after its nodes.
  const Word* TakeNodes(std::size_t element, const Word* words) const
  {
    Index* const last = this->Nodes + this->Offsets[element + 1];
    for (Index* node = this->Nodes + this->Offsets[element]; node != last; ++node)
    {
      *node = Below(*words++, this->NodeCount, "a node number");
    }
    return words;
  }

private:
  std::uint8_t* Types;
  Index* Offsets;
  Index* Nodes;
  Word NodeCount;
  Word LastType = 0;
  int LastSize = 0;
};

/// The row "element, side, id", for an element that was looked up already.
SideRow ToSideRow(const Mesh& mesh, Index element, const Word* row);

/// Warns if more than comments follow.
void WarnOfRest(Stream& stream);
}

#endif
