#include "vtkDelphinWriter.h"

#include "Delphin/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkDelphinWriter);

void vtkDelphinWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

std::unique_ptr<flexmesh::Sink> vtkDelphinWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::delphin::MakeRunSink(path, transaction);
}
