#ifndef flexmesh_libmesh_Signature_h
#define flexmesh_libmesh_Signature_h

#include "LibMesh/Stream.h"

namespace flexmesh::libmesh
{
/// The most levels of refinement. Each halves the elements, so a double has run out of digits.
constexpr int MostLevels = 64;

/// What the first string of a file says of it.
struct Signature
{
  enum class Form
  {
    Libm,
    Deal,
    Mgf,
    Mesh,
    Solution
  };

  Form Kind;
  /// The digits of the version, such as 130 for 1.3.0.
  int Version = 0;
  /// Only LIBM states this.
  int Levels = 1;
  bool IsParallel = false;
  bool HasInfiniteElements = false;
};

/// Any other kind of file, and any other version, is an Error.
Signature ReadSignature(Stream& stream);
}

#endif
