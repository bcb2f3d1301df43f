#include "vtkFiniteElementCFReader.h"

#include "Core/Reading/Group.h"
#include "FiniteElementCF/Reader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFiniteElementCFReader);

flexmesh::Catalog vtkFiniteElementCFReader::Open(
  const std::vector<std::string>& files, flexmesh::Context& context)
{
  const auto isSelected = [this](const flexmesh::FieldInfo& field)
  { return this->IsSelected(field); };
  return flexmesh::OpenGroup(files, context,
    [isSelected](const std::string& file, flexmesh::Context& owner)
    { return flexmesh::finiteelementcf::OpenFiniteElementCF(file, owner, isSelected); });
}

bool vtkFiniteElementCFReader::Recognises(const std::string& file, flexmesh::Context& context)
{
  return flexmesh::finiteelementcf::IsFiniteElementCFFile(file, context);
}
