// Each line of the input is the formula of one basis function.

#include "Core/Base/Error.h"
#include "FiniteElementCF/Basis.h"

#include <sstream>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size)
{
  using namespace flexmesh;
  using namespace flexmesh::finiteelementcf;

  std::istringstream text(std::string(bytes, bytes + size));
  std::vector<std::string> formulas;
  for (std::string line; std::getline(text, line);)
  {
    formulas.push_back(line);
  }
  for (const CellType type : { CellType::Tetra, CellType::Quad })
  {
    const Shape& shape = *Shape::Find(type);
    try
    {
      const Basis basis(shape, shape.UsualCoordinates(), formulas);
      basis.Tabulate(basis.Degree());
    }
    catch (const Error&)
    {
      // A refusal is a right answer.
    }
  }
  return 0;
}
