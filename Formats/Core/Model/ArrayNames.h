#ifndef flexmesh_ArrayNames_h
#define flexmesh_ArrayNames_h

/// The arrays that mean the same in every format, so that a conversion keeps them in their place.
namespace flexmesh::arrays
{
constexpr const char* NodeId = "NodeId";
constexpr const char* BoundaryCode = "BoundaryCode";
constexpr const char* Elevation = "Elevation";
constexpr const char* ElementId = "ElementId";
constexpr const char* MaterialId = "MaterialId";
constexpr const char* MaterialName = "MaterialName";
}

#endif
