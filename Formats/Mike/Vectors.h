#ifndef flexmesh_mike_Vectors_h
#define flexmesh_mike_Vectors_h

#include "Core/Model/Catalog.h"

/// A `.dfsu` file stores a vector as two or three items, which only their names and types connect.
namespace flexmesh::mike
{
/// Offers "U velocity" and "V velocity" as "Velocity" too, and likewise x, y and P, Q components.
/// A speed and a direction are not joined.
void AddVectors(Part& part);

/// The name of an item that AddVectors() takes for this component of this vector.
std::string ComponentName(const std::string& vector, int component);
}

#endif
