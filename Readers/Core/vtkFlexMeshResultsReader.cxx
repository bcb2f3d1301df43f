#include "vtkFlexMeshResultsReader.h"

#include "Core/Base/Error.h"

void vtkFlexMeshResultsReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ResultFiles: " << flexmesh::QuoteAll(this->ResultFiles) << "\n";
}

void vtkFlexMeshResultsReader::AddResultFile(const char* name)
{
  if (name && *name)
  {
    this->ResultFiles.emplace_back(name);
    this->Reopen();
  }
}

void vtkFlexMeshResultsReader::ClearResultFiles()
{
  if (!this->ResultFiles.empty())
  {
    this->ResultFiles.clear();
    this->Reopen();
  }
}
