#ifndef flexmesh_libmesh_SolutionFile_h
#define flexmesh_libmesh_SolutionFile_h

#include "LibMesh/Signature.h"

namespace flexmesh::libmesh
{
struct Variable
{
  std::string Name;
  /// Sorted. Empty for a variable that lives everywhere.
  std::vector<Word> Subdomains;
  int Order = 0;
  int Family = 0;

  bool LivesIn(Word subdomain) const
  {
    return this->Subdomains.empty() ||
      std::binary_search(this->Subdomains.begin(), this->Subdomains.end(), subdomain);
  }

  bool operator==(const Variable& other) const;
};

struct System
{
  std::string Name;
  std::vector<Variable> Variables;
  Index AdditionalVectors = 0;

  /// Additional vectors may come and go from step to step.
  bool operator==(const System& other) const
  {
    return this->Name == other.Name && this->Variables == other.Variables;
  }
};

/// For each system, the number of values that a mesh needs; nothing if that is not known.
using Lengths = std::vector<std::optional<std::uint64_t>>;

/**
 * A file of EquationSystems, in the versions from 0.7.0+ to 1.7.0. It holds no mesh and no time.
 * Additional vectors are passed over. Complex values and parallel files are refused.
 */
class SolutionFile
{
public:
  /// XDR vectors are read in pages of this many values.
  static constexpr Index PageLength = 512;

  /// Reads the headers.
  SolutionFile(const std::string& path, Context& context);

  const std::vector<System>& Systems() const { return this->List; }

  /// Whether each node has the values of all variables together.
  bool IsInterleaved() const;

  /// The one check against the mesh that needs no more of the file than its headers.
  void CheckFirstLength(const Lengths& lengths);

  /// Finds the solution vector of each system whose length is known.
  void FindVectors(const Lengths& lengths);

  /// A system's vector, of which at least these pages have been read.
  const Buffer<double>& ReadVector(std::size_t system, const Selection& pages);

private:
  struct Vector
  {
    Offset Start = 0;
    Buffer<double> Numbers;
    std::vector<bool> HasPage;
  };

  System ReadSystem();
  Variable ReadVariable();
  Index ReadLength(const System& system, const std::optional<std::uint64_t>& expected);
  void SkipAdditionalVectors(const System& system);

  std::unique_ptr<Stream> In;
  Signature Kind;
  std::vector<System> List;
  std::size_t VariableCount = 0;
  Offset FirstVector = 0;
  std::vector<Vector> Vectors;
};

/// Tells a solution from a mesh. Any other file is an Error.
bool IsSolution(const std::string& path, Context& context);
}

#endif
