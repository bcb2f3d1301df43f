#include "vtkMikeDfsuWriter.h"

#include "Mike/DfsuWriter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMikeDfsuWriter);

std::unique_ptr<flexmesh::Sink> vtkMikeDfsuWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::mike::MakeDfsuSink(path, transaction);
}
