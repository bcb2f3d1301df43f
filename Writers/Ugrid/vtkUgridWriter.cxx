#include "vtkUgridWriter.h"

#include "Ugrid/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkUgridWriter);

std::unique_ptr<flexmesh::Sink> vtkUgridWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::ugrid::MakeUgridSink(path, transaction);
}
