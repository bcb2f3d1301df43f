#include "vtkMikeMeshReader.h"

#include "Mike/MeshReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMikeMeshReader);

flexmesh::Catalog vtkMikeMeshReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  return flexmesh::mike::OpenMesh(files, context);
}

bool vtkMikeMeshReader::Recognises(const std::string& file, flexmesh::Context& context)
{
  return flexmesh::mike::IsMeshFile(file, context);
}
