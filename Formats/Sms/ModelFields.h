#ifndef flexmesh_sms_ModelFields_h
#define flexmesh_sms_ModelFields_h

#include "Core/Model/Catalog.h"
#include "Sms/Model.h"

namespace flexmesh::sms
{
/// Resolves a model's parameters against their defaults, into arrays of the two parts: numbers,
/// texts, the names of materials and conditions, and curves.
void AddModelFields(const std::shared_ptr<const Model>& model, const Cached<Mesh>& mesh,
  const Input& source, Part& elements, Part& strings);
}

#endif
