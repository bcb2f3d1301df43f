#ifndef flexmesh_mike_DfsuWriter_h
#define flexmesh_mike_DfsuWriter_h

#include "Core/Writing/Sink.h"

namespace flexmesh::mike
{
/**
 * Writes a `.dfsu` file: a horizontal mesh, a layered one, a vertical profile or column, or
 * spectra, as the cells and the arrays suggest. Values become floats on the elements, unless they
 * were read from a file that has them on the nodes.
 *
 * It does not write values on faces (data type 2004), nor solids that do not stand in columns.
 */
std::unique_ptr<Sink> MakeDfsuSink(const std::string& path, Transaction& transaction);
}

#endif
