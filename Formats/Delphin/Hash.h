#ifndef flexmesh_delphin_Hash_h
#define flexmesh_delphin_Hash_h

#include "Core/Files/Input.h"

namespace flexmesh::delphin
{
/// The GEO_FILE_HASH of a geometry file: Paul Hsieh's SuperFastHash of all that follows the
/// signature. In a text file CR LF counts as LF.
std::uint32_t HashGeometry(const Input& input);
}

#endif
