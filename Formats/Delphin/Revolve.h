#ifndef flexmesh_delphin_Revolve_h
#define flexmesh_delphin_Revolve_h

#include "Core/Model/Catalog.h"
#include "Delphin/Grid.h"

namespace flexmesh::delphin
{
/// How a rotation-symmetric section is swept about the y axis, from x towards -z.
struct Revolution
{
  /// More than 0, and at most 360.
  double Degrees = 360;
  /// Of a full turn, from 3 to 3600. A part of one gets its share.
  int Segments = 48;
};

/// The solid that the elements sweep, or the surfaces that the sides do. Each cell of the section
/// becomes a ring of cells with its values, and vectors turn with the ring.
Part Revolve(const Part& section, const Grid& grid, const Revolution& revolution);
}

#endif
