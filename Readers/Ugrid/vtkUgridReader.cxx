#include "vtkUgridReader.h"

#include "Core/Files/Paths.h"
#include "Core/Reading/Group.h"
#include "Ugrid/Reader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkUgridReader);

flexmesh::Catalog vtkUgridReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  return flexmesh::OpenGroup(files, context,
    [this](const std::string& path, flexmesh::Context& owner)
    { return flexmesh::ugrid::OpenUgrid(path, owner, this->GetResultFiles()); });
}

bool vtkUgridReader::Recognises(const std::string& file, flexmesh::Context& context)
{
  return flexmesh::ExtensionOf(file) == ".ug" || flexmesh::ugrid::IsUgridFile(file, context);
}
