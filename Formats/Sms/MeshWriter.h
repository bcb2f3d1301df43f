#ifndef flexmesh_sms_MeshWriter_h
#define flexmesh_sms_MeshWriter_h

#include "Core/Files/Output.h"
#include "Sms/Mesh.h"

namespace flexmesh::sms
{
/// Writes a .2dm file in the order that SMS does, with ids rising. Each element needs a material.
/// Text is UTF-8, unless Windows-1252 is preferred and can hold all of it.
void WriteMesh(const Mesh& mesh, bool prefersWindows1252, Output& file);
}

#endif
