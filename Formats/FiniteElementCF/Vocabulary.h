#ifndef flexmesh_finiteelementcf_Vocabulary_h
#define flexmesh_finiteelementcf_Vocabulary_h

/// What the reader and the writer must call alike.
namespace flexmesh::finiteelementcf
{
/// The attribute by which a topology, and with it the convention, is known.
constexpr const char* Connectivity = "element_vertex_connectivity";

/// The attribute by which a field says that its three components lie along x, y and z.
constexpr const char* VectorAttribute = "flexmesh_vector";

/// The keys in Catalog::Notes for the `units` of x, y and z.
constexpr const char* UnitNotes[] = { "cf.x_units", "cf.y_units", "cf.z_units" };
}

#endif
