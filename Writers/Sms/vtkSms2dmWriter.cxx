#include "vtkSms2dmWriter.h"

#include "Sms/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSms2dmWriter);

std::unique_ptr<flexmesh::Sink> vtkSms2dmWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  return flexmesh::sms::MakeSmsSink(path, transaction);
}
