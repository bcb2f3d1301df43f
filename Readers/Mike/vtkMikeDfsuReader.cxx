#include "vtkMikeDfsuReader.h"

#include "Mike/DfsuReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMikeDfsuReader);

flexmesh::Catalog vtkMikeDfsuReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  return flexmesh::mike::OpenDfsu(files, context);
}
