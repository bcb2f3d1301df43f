#include "vtkSms2dmReader.h"

#include "Core/Reading/Group.h"
#include "Sms/Reader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSms2dmReader);

flexmesh::Catalog vtkSms2dmReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  return flexmesh::OpenGroup(files, context,
    [results = this->GetResultFiles()](const std::string& file, flexmesh::Context& owner)
    { return flexmesh::sms::OpenSms(file, owner, results); });
}

bool vtkSms2dmReader::Recognises(const std::string& file, flexmesh::Context& context)
{
  return flexmesh::sms::MayBeSmsFile(file, context);
}
