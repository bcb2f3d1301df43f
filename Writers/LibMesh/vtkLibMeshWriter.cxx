#include "vtkLibMeshWriter.h"

#include "LibMesh/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLibMeshWriter);

void vtkLibMeshWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "LegacyFormat: " << this->LegacyFormat << '\n';
}

std::unique_ptr<flexmesh::Sink> vtkLibMeshWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& files)
{
  using flexmesh::libmesh::Dialect;
  return flexmesh::libmesh::MakeMeshSink(
    path, files, this->LegacyFormat ? Dialect::Legacy : Dialect::Modern);
}
