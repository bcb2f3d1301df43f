#include "LibMesh/SolutionFile.h"

#include "Core/Files/Compression.h"

namespace flexmesh::libmesh
{
namespace
{
namespace since
{
constexpr int Subdomains = 72;
constexpr int Interleaving = 74;
constexpr int VectorTypes = 170;
}

/// Each variable costs a pass over the mesh.
constexpr std::size_t MostVariables = 4096;

constexpr const char* SolutionValues = "solution values";
}

bool Variable::operator==(const Variable& other) const
{
  return this->Name == other.Name && this->Subdomains == other.Subdomains &&
    this->Order == other.Order && this->Family == other.Family;
}

SolutionFile::SolutionFile(const std::string& path, Context& context)
  : In(Stream::Open(Unpack(Input(path, context))))
  , Kind(ReadSignature(*this->In))
{
  if (this->Kind.Kind != Signature::Form::Solution)
  {
    this->In->Fail("expected a solution, found a mesh");
  }
  if (this->Kind.IsParallel)
  {
    this->In->Fail("expected a serial solution, found the header of a parallel one, whose values "
                   "are split among other files by a partition that is not stored");
  }
  for (Index left = this->In->Count(Narrow, "systems"); left > 0; --left)
  {
    this->List.push_back(this->ReadSystem());
  }
  this->FirstVector = this->In->Position();
}

bool SolutionFile::IsInterleaved() const
{
  return this->Kind.Version >= since::Interleaving;
}

System SolutionFile::ReadSystem()
{
  System system;
  system.Name = this->In->String("the name of a system");
  this->In->String("the type of a system");
  const Index variables = this->In->Count(Narrow, "variables");
  this->VariableCount += variables;
  if (this->VariableCount > MostVariables)
  {
    this->In->Fail("expected at most ", MostVariables, " variables, found ", this->VariableCount);
  }
  std::generate_n(
    std::back_inserter(system.Variables), variables, [&] { return this->ReadVariable(); });
  system.AdditionalVectors = this->In->Count(Narrow, "additional vectors");
  for (Index vector = 0; vector < system.AdditionalVectors; ++vector)
  {
    this->In->String("the name of a vector");
    if (this->Kind.Version >= since::VectorTypes)
    {
      this->In->Integer(Narrow, "the projection flag of a vector");
      this->In->Integer(Narrow, "the parallel type of a vector");
    }
  }
  return system;
}

Variable SolutionFile::ReadVariable()
{
  const auto read = [&](const char* what)
  {
    const Word value = this->In->Integer(Narrow, what);
    if (value < 0 || value > LargestIndex)
    {
      this->In->Fail("expected ", what, " from 0 to ", LargestIndex, ", found ", value);
    }
    return static_cast<int>(value);
  };
  const auto skipRadial = [&](const char* what)
  {
    if (this->Kind.HasInfiniteElements)
    {
      this->In->Integer(Narrow, what);
    }
  };
  Variable variable;
  variable.Name = this->In->String("the name of a variable");
  if (this->Kind.Version >= since::Subdomains)
  {
    variable.Subdomains = this->In->IntegerVector(Narrow, "subdomains of a variable");
    std::sort(variable.Subdomains.begin(), variable.Subdomains.end());
  }
  variable.Order = read("the approximation order");
  skipRadial("the radial order");
  variable.Family = read("the element family");
  skipRadial("the radial family");
  skipRadial("the infinite mapping type");
  return variable;
}

Index SolutionFile::ReadLength(const System& system, const std::optional<std::uint64_t>& expected)
{
  const Index length = this->In->Count(Narrow, SolutionValues);
  if (expected && *expected != static_cast<std::uint64_t>(length))
  {
    this->In->Fail("system ", Quote(system.Name), " has ", length, " values, but the mesh needs ",
      *expected, ": the solution does not match this mesh");
  }
  return length;
}

void SolutionFile::SkipAdditionalVectors(const System& system)
{
  constexpr const char* What = "values of an additional vector";
  for (Index vector = 0; vector < system.AdditionalVectors; ++vector)
  {
    this->In->SkipReals(this->In->Count(Narrow, What), What);
  }
}

void SolutionFile::CheckFirstLength(const Lengths& lengths)
{
  this->In->Seek(this->FirstVector);
  for (std::size_t system = 0; system < this->List.size(); ++system)
  {
    if (this->ReadLength(this->List[system], lengths[system]) > 0)
    {
      return;
    }
    this->SkipAdditionalVectors(this->List[system]);
  }
}

void SolutionFile::FindVectors(const Lengths& lengths)
{
  this->In->Seek(this->FirstVector);
  this->Vectors.clear();
  for (std::size_t system = 0; system < this->List.size(); ++system)
  {
    const Index length = this->ReadLength(this->List[system], lengths[system]);
    // Text has to be parsed even to find its end.
    const bool readsNow = lengths[system] && !this->In->IsBinary();
    Vector& vector = this->Vectors.emplace_back();
    vector.Start = this->In->Position();
    if (readsNow)
    {
      vector.Numbers = this->In->Reals(length, Wide, SolutionValues);
    }
    else
    {
      this->In->SkipReals(length, SolutionValues);
      vector.Numbers.Resize(lengths[system] ? length : 0);
    }
    vector.HasPage.resize(length / PageLength + 1, readsNow);
    this->SkipAdditionalVectors(this->List[system]);
  }
  if (!this->In->AtEnd())
  {
    throw Error(this->In->Place(this->In->Position()),
      ": expected the end of the file, found more data; solutions of complex numbers are not read");
  }
  this->In->WarnIfOpenEnded();
}

const Buffer<double>& SolutionFile::ReadVector(std::size_t system, const Selection& pages)
{
  Vector& vector = this->Vectors[system];
  Selection lacking;
  pages.ForEach(
    [&](Index page)
    {
      if (!vector.HasPage[page])
      {
        lacking.Add(page);
      }
    });
  for (const Range run : lacking.Runs())
  {
    const std::size_t first = std::size_t{ PageLength } * run.Begin;
    const std::size_t end = std::min(std::size_t{ PageLength } * run.End, vector.Numbers.size());
    this->In->Seek(vector.Start + first * Wide);
    const Buffer<double> numbers = this->In->Reals(end - first, Wide, SolutionValues);
    std::copy(numbers.begin(), numbers.end(), &vector.Numbers[first]);
    std::fill(vector.HasPage.begin() + run.Begin, vector.HasPage.begin() + run.End, true);
  }
  return vector.Numbers;
}

bool IsSolution(const std::string& path, Context& context)
{
  constexpr std::size_t Start = std::size_t{ 64 } << 10;
  const auto stream = Stream::Open(UnpackStart(Input(path, context), Start));
  return ReadSignature(*stream).Kind == Signature::Form::Solution;
}
}
