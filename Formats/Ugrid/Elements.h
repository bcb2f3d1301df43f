#ifndef flexmesh_ugrid_Elements_h
#define flexmesh_ugrid_Elements_h

#include "Core/Model/Catalog.h"
#include "NetCdf/IndexTable.h"
#include "Ugrid/Mesh.h"

/**
 * @file
 * The rows of a `*_node_connectivity` table as cells. A volume is told by the number of its
 * corners, so `volume_shape_type` is not read.
 */
namespace flexmesh::ugrid
{
/// The elements at one location of a mesh. Each node is a vertex. Copies share what was read.
class Elements
{
public:
  Elements(const File& file, const Mesh& mesh, Location where);

  Geometry Open() const;

  /// The rows of the file that hold these cells. Rows with too few corners make no cell.
  Selection RowsOf(const Selection& cells) const;

  /// What one pass over the table finds, which the first use of these elements pays for.
  struct Survey
  {
    Index Start = 0;
    Selection Rows;
    /// All are triangles, or all quadrilaterals, without padding.
    bool IsFull = false;
  };

private:
  File Source;
  Mesh Owner;
  Location Where;
  Lazy<Survey> Surveyed;
};

/// A whole list of indices into `count` things, counted from 0.
Buffer<Index> ReadList(const netcdf::IndexTable& list, Index count, const char* what);
}

#endif
