#include "vtkLibMeshReader.h"

#include "LibMesh/Reader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkLibMeshReader);

void vtkLibMeshReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ValueOrder: " << this->ValueOrder << '\n';
}

void vtkLibMeshReader::SetValueOrder(int order)
{
  if (order != this->ValueOrder)
  {
    this->ValueOrder = order;
    this->Reopen();
  }
}

flexmesh::Catalog vtkLibMeshReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  using Order = flexmesh::libmesh::ValueOrder;
  return flexmesh::libmesh::OpenLibMesh(files, this->GetResultFiles(),
    this->ValueOrder == FILE_ORDER ? Order::File : Order::Hilbert, context);
}
