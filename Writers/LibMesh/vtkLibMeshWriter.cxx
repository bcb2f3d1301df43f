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
  const std::string& path, flexmesh::Transaction& transaction)
{
  using flexmesh::libmesh::Dialect;
  return flexmesh::libmesh::MakeLibMeshSink(
    path, transaction, this->LegacyFormat ? Dialect::Legacy : Dialect::Modern);
}
