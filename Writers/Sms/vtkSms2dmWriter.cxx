#include "vtkSms2dmWriter.h"

#include "Sms/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSms2dmWriter);

std::unique_ptr<flexmesh::Sink> vtkSms2dmWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& files)
{
  return flexmesh::sms::Make2dmSink(path, files);
}
