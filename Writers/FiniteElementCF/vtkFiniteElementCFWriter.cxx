#include "vtkFiniteElementCFWriter.h"

#include "FiniteElementCF/Writer.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFiniteElementCFWriter);

void vtkFiniteElementCFWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SplitMixedCells: " << this->SplitMixedCells << '\n';
}

std::unique_ptr<flexmesh::Sink> vtkFiniteElementCFWriter::MakeSink(
  const std::string& path, flexmesh::Transaction& transaction)
{
  using flexmesh::finiteelementcf::MixedCells;
  return flexmesh::finiteelementcf::MakeFiniteElementCFSink(
    path, transaction, this->SplitMixedCells ? MixedCells::Split : MixedCells::Refuse);
}
