#include "LibMesh/Reader.h"

#include "Core/Base/Strings.h"
#include "Core/Files/Compression.h"
#include "Core/Files/Paths.h"
#include "LibMesh/MeshFile.h"
#include "LibMesh/Notes.h"
#include "LibMesh/Parts.h"
#include "LibMesh/Results.h"
#include "LibMesh/SolutionFile.h"

#include <numeric>

namespace flexmesh::libmesh
{
namespace
{
using Paths = std::vector<std::string>;

std::string FindMeshOf(const std::string& solution)
{
  const std::string plain = WithoutPackedExtension(solution);
  const std::string stem = StemOf(plain);
  const std::string run = stem.substr(0, stem.find_last_not_of("0123456789_-.") + 1);
  const std::string extension = ExtensionOf(plain) == ".xdr" ? ".xdr" : ".xda";
  for (const std::string& start : { stem, run })
  {
    for (const char* form : { extension.c_str(), extension == ".xdr" ? ".xda" : ".xdr" })
    {
      for (const char* packing : { "", ".gz", ".bz2", ".xz" })
      {
        if (const auto found = FindBeside(solution, Concat(start, "_mesh", form, packing)))
        {
          return *found;
        }
      }
    }
  }
  throw Error(solution, ": this is a solution, and its mesh ", Quote(stem + "_mesh" + extension),
    " is not beside it; open the mesh, and give this file as one of its ResultFiles");
}

Cached<Mesh> OpenMesh(const std::string& path, Context& context)
{
  return { context, [path, &context] { return ReadMesh(path, context); } };
}

/// MOOSE writes the mesh again with every step, whether or not it has changed.
void RequireOneMesh(const Paths& meshes, const Mesh& first, Context& context)
{
  for (std::size_t i = 1; i < meshes.size(); ++i)
  {
    if (meshes[i] != meshes[i - 1] && !ReadMesh(meshes[i], context).IsSameAs(first))
    {
      throw Error(meshes[i], ": expected the mesh of ", meshes.front(),
        ", found another; open the steps of a changing mesh one by one");
    }
  }
}

Catalog MakeCatalog(const Paths& meshes, const Paths& solutions, ValueOrder order, Context& context)
{
  const Cached<Mesh> mesh = OpenMesh(meshes.front(), context);
  RequireOneMesh(meshes, *mesh, context);
  const std::vector<Field> results =
    solutions.empty() ? std::vector<Field>() : OpenResults(solutions, mesh, order, context);
  Catalog catalog;
  catalog.Parts = MakeParts(mesh, results, meshes.front(), context);
  catalog.Notes = NotesOf(*mesh);
  if (solutions.size() > 1)
  {
    catalog.Times.Seconds.resize(solutions.size());
    std::iota(catalog.Times.Seconds.begin(), catalog.Times.Seconds.end(), 0.0);
  }
  return catalog;
}
}

Catalog OpenLibMesh(
  const Paths& files, const Paths& resultFiles, ValueOrder order, Context& context)
{
  if (files.empty())
  {
    throw Error("no file is given");
  }
  Paths meshes;
  Paths solutions;
  for (const std::string& path : files)
  {
    (IsSolution(path, context) ? solutions : meshes).push_back(path);
  }
  if (meshes.empty())
  {
    std::transform(solutions.begin(), solutions.end(), std::back_inserter(meshes), FindMeshOf);
  }
  solutions.insert(solutions.end(), resultFiles.begin(), resultFiles.end());
  std::sort(solutions.begin(), solutions.end(), NaturalLess);
  solutions.erase(std::unique(solutions.begin(), solutions.end()), solutions.end());
  return MakeCatalog(meshes, solutions, order, context);
}
}
