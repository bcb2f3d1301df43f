#ifndef flexmesh_mike_FromFrame_h
#define flexmesh_mike_FromFrame_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"
#include "Mike/Vocabulary.h"

/// The steps from a frame to a mesh that both writers take.
namespace flexmesh::mike
{
/// Turns triangles and quadrilaterals counter-clockwise. It is an Error if they cover no ground.
void LayFlat(Frame& frame);

/// MIKE allows no nodes outside the elements.
void DropLooseNodes(Frame& frame, Context& context);

/// Throws unless there are cells, and every coordinate is a finite number.
void RequirePlaces(const Frame& frame);

/// Takes the ids and codes out of the frame. A horizontal mesh without codes gets land all round.
Mesh TakeMesh(Frame& frame, bool horizontal, Context& context);

/// The frame's projection as MIKE names it; local coordinates, with a warning, if it cannot.
std::string ProjectionOf(const Frame& frame, Context& context);

eum::Code ZUnitOf(const Frame& frame, Context& context);
}

#endif
