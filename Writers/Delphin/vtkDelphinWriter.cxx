#include "vtkDelphinWriter.h"

#include "Delphin/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkDelphinWriter);

std::unique_ptr<flexmesh::Sink> vtkDelphinWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::delphin::MakeDelphinSink(path, transaction);
}
