#ifndef flexmesh_Placement_h
#define flexmesh_Placement_h

#include "Core/Base/Context.h"
#include "Core/Model/Frame.h"

namespace flexmesh
{
enum class Coordinates
{
  AsStored,
  /// With longitude and latitude, z turns into degrees and cells across the date line are mended.
  Automatic,
  Globe
};

struct View
{
  Coordinates Mode = Coordinates::AsStored;
  double VerticalScale = 1;

  bool operator==(const View& other) const
  {
    return this->Mode == other.Mode && this->VerticalScale == other.VerticalScale;
  }
};

/// Where the points of one mesh are shown.
class Placement
{
public:
  Placement(Buffer<double> stored, Cells cells, const Space& map, View view);

  const Buffer<double>& StoredPoints() const { return this->Stored; }
  const View& GetView() const { return this->Shown; }

  /// Gives the points and cells to a frame whose arrays belong to the stored mesh. Coordinates
  /// that no longer show are added as `Longitude`, `Latitude` and `Elevation`.
  void Apply(Frame& frame, bool addsElevation) const;

private:
  void MendDateLine();

  Buffer<double> Stored;
  View Shown;
  bool OnGlobe = false;
  double ZFactor = 1;
  Buffer<double> Points;
  Cells Topology;
  /// The stored point behind each shown one. Empty unless cells were mended.
  Buffer<Index> Sources;
};

/// Undoes Placement::Apply() on a frame that may have been through filters, and moves an array of
/// Role::Elevation into z.
void RestoreCoordinates(Frame& frame, Context& context);
}

#endif
