#ifndef flexmesh_sms_FromFrame_h
#define flexmesh_sms_FromFrame_h

#include "Core/Model/Frame.h"
#include "Sms/Mesh.h"

namespace flexmesh::sms
{
struct ConvertedMesh
{
  /// Its points are those of the frame. Its texts are UTF-8.
  Mesh Content;
  /// The cell of the frame that each element was made from.
  Buffer<Index> SourceCells;
  bool PrefersWindows1252 = false;
};

/**
 * Makes elements of a frame's cells, and node strings of its polylines. The arrays that have a
 * place in a .2dm file are taken out of the frame. Node strings and model cards that the reader
 * passed on are kept as far as their nodes and elements are still there.
 */
ConvertedMesh MeshFromFrame(Frame& frame, Context& context);
}

#endif
