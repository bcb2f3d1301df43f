#include "Ugrid/Network.h"

#include "Ugrid/Elements.h"

#include <cmath>

namespace flexmesh::ugrid
{
namespace
{
/// The variable that an attribute names, under its present or its older name.
const Variable& Require(
  const File& file, const Variable& owner, const char* attribute, const char* older = "")
{
  for (const char* name : { older, attribute })
  {
    if (const Variable* named = file.Named(owner, name))
    {
      return *named;
    }
  }
  file.Fail(owner, "expected a variable of this file in ", attribute, ", found ",
    Quote(owner.Text(attribute)));
}

class Branches
{
public:
  Branches(const File& file, const Mesh& mesh)
  {
    const std::vector<const Variable*> axes = FindBranchCoordinates(file, mesh);
    this->X = netcdf::ReadAll(file, *axes[0]);
    this->Y = netcdf::ReadAll(file, *axes[1]);
    this->Walked = Buffer<double>(this->X.size(), 0);

    const Variable& geometry = Require(file, *mesh.Network, "edge_geometry");
    const Variable& counts = Require(file, geometry, "node_count", "part_node_count");
    for (const double count : netcdf::ReadAll(file, counts))
    {
      const std::size_t first = this->Starts.back();
      if (!(count >= 1 && count <= static_cast<double>(this->X.size() - first)))
      {
        file.Fail(counts, "branch ", this->Count(), ": expected 1 to ", this->X.size() - first,
          " points, found ", count);
      }
      this->Starts.push_back(first + static_cast<std::size_t>(count));
      for (std::size_t i = first + 1; i < this->Starts.back(); ++i)
      {
        this->Walked[i] = this->Walked[i - 1] +
          std::hypot(this->X[i] - this->X[i - 1], this->Y[i] - this->Y[i - 1]);
      }
    }

    const Variable& lengths = Require(file, *mesh.Network, "edge_length", "branch_lengths");
    this->StatedLengths = netcdf::ReadAll(file, lengths);
    if (this->StatedLengths.size() != static_cast<std::size_t>(this->Count()))
    {
      file.Fail(lengths, "expected ", this->Count(), " lengths, found ", lengths.Shape());
    }
  }

  Index Count() const { return static_cast<Index>(this->Starts.size() - 1); }

  /// Offsets are measured along the real branch, which may be longer than its drawing.
  std::array<double, 3> Place(Index branch, double offset) const
  {
    const std::size_t first = this->Starts[branch];
    const std::size_t last = this->Starts[branch + 1] - 1;
    const double stated = this->StatedLengths[branch];
    const double distance = stated > 0 ? offset * this->Walked[last] / stated : offset;
    const double* walked = this->Walked.data();
    const std::size_t to = std::lower_bound(walked + first, walked + last, distance) - walked;
    const std::size_t from = to == first ? to : to - 1;
    const double length = walked[to] - walked[from];
    const double share = length > 0 ? std::min((distance - walked[from]) / length, 1.0) : 0;
    return { this->X[from] + share * (this->X[to] - this->X[from]),
      this->Y[from] + share * (this->Y[to] - this->Y[from]), 0 };
  }

private:
  Buffer<double> X;
  Buffer<double> Y;
  /// For each point, the drawn distance from the start of its branch.
  Buffer<double> Walked;
  std::vector<std::size_t> Starts{ 0 };
  Buffer<double> StatedLengths;
};
}

std::vector<const Variable*> FindBranchCoordinates(const File& file, const Mesh& mesh)
{
  const Variable& geometry = Require(file, *mesh.Network, "edge_geometry");
  std::vector<const Variable*> axes = file.Listed(geometry, "node_coordinates");
  if (axes.size() < 2 || axes[0]->Dimensions.size() != 1 ||
    axes[0]->Dimensions != axes[1]->Dimensions)
  {
    file.Fail(geometry, "expected the x and y of the branches in node_coordinates, found ",
      Quote(geometry.Text("node_coordinates")));
  }
  return axes;
}

Buffer<double> PlaceOnBranches(const File& file, const Mesh& mesh)
{
  const Branches branches(file, mesh);
  const Dimension* nodes = mesh.At(Location::Node).Along;
  const netcdf::Tuples offsetValues(file, *mesh.Offset, nodes);
  // Unmasked, since some programs declare the offset 0 to be the fill value.
  const Buffer<double> offsets = offsetValues.ReadUnmasked(0, offsetValues.All());
  const Buffer<Index> onBranch =
    ReadList(netcdf::IndexTable(file, *mesh.Branch, nodes), branches.Count(), "branches");

  Buffer<double> points;
  points.Reserve(3 * offsets.size());
  for (std::size_t node = 0; node < offsets.size(); ++node)
  {
    if (onBranch[node] == NoIndex)
    {
      file.Fail(*mesh.Branch, "row ", node, ": expected a branch, found a missing value");
    }
    points.Append(branches.Place(onBranch[node], offsets[node]).data(), 3);
  }
  return points;
}
}
