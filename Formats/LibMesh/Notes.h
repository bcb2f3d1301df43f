#ifndef flexmesh_libmesh_Notes_h
#define flexmesh_libmesh_Notes_h

#include "Core/Base/Context.h"
#include "Core/Model/ArrayNames.h"
#include "Core/Model/Catalog.h"
#include "Core/Model/Frame.h"
#include "LibMesh/Mesh.h"

/**
 * @file
 * How names and boundary sets get from the reader to the writer, through filters that remove,
 * renumber, move or cut cells.
 *
 * Each node has a `NodeKey`, a scrambled number that a point which was interpolated between others
 * does not hit. Field data lists each side by its `ElementNumber` and the sum of its corners' keys,
 * and each node by its key. So an entry is written exactly if its side or node is still there.
 */
namespace flexmesh::libmesh
{
namespace arrays
{
using namespace flexmesh::arrays;
constexpr const char* SubdomainId = "SubdomainId";
constexpr const char* Level = "Level";
constexpr const char* ElementNumber = "ElementNumber";
constexpr const char* ParentNumber = "ParentNumber";
constexpr const char* ElementType = "ElementType";
constexpr const char* NodeKey = "NodeKey";
}

Attributes NotesOf(const Mesh& mesh);

/// The point array and the field data. The part needs `ElementNumber` too.
std::vector<Field> SetFields(const Cached<Mesh>& mesh, const Cached<Buffer<SideRow>>& sides);

/// Gives names and sets to a mesh that was made of this frame, and takes their arrays out of it.
void RestoreNamesAndSets(Frame& frame, Mesh& mesh, Context& context);
}

#endif
