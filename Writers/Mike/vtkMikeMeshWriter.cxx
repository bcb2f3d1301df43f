#include "vtkMikeMeshWriter.h"

#include "Mike/MeshWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMikeMeshWriter);

std::unique_ptr<flexmesh::Sink> vtkMikeMeshWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::mike::MakeMeshSink(path, transaction);
}
