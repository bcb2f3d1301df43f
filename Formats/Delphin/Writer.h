#ifndef flexmesh_delphin_Writer_h
#define flexmesh_delphin_Writer_h

#include "Core/Writing/Sink.h"

namespace flexmesh::delphin
{
/**
 * Writes a geometry file, as text for `.g6a` and binary for `.g6b`, and beside it a data file in
 * the same form for each array or component. The cells must form an axis-aligned grid. Sides and
 * FLUX outputs are not written.
 */
std::unique_ptr<Sink> MakeDelphinSink(const std::string& path, Transaction& transaction);
}

#endif
