#include "vtkDelphinReader.h"

#include "Delphin/Reader.h"

#include <vtkObjectFactory.h>

#include <utility>

vtkStandardNewMacro(vtkDelphinReader);

void vtkDelphinReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Revolve: " << this->Revolve << '\n';
  os << indent << "RevolveAngle: " << this->RevolveAngle << '\n';
  os << indent << "RevolveSegments: " << this->RevolveSegments << '\n';
}

void vtkDelphinReader::SetRevolve(bool revolve)
{
  if (std::exchange(this->Revolve, revolve) != revolve)
  {
    this->Reopen();
  }
}

void vtkDelphinReader::SetRevolveAngle(double degrees)
{
  if (std::exchange(this->RevolveAngle, degrees) != degrees)
  {
    this->Reopen();
  }
}

void vtkDelphinReader::SetRevolveSegments(int segments)
{
  if (std::exchange(this->RevolveSegments, segments) != segments)
  {
    this->Reopen();
  }
}

flexmesh::Catalog vtkDelphinReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  std::optional<flexmesh::delphin::Revolution> revolution;
  if (this->Revolve)
  {
    revolution = { this->RevolveAngle, this->RevolveSegments };
  }
  return flexmesh::delphin::OpenDelphinGroup(files, context, revolution);
}
