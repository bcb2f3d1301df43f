#ifndef flexmesh_FrameReader_h
#define flexmesh_FrameReader_h

#include "Core/Base/Context.h"
#include "Core/Model/Catalog.h"
#include "Core/Model/Frame.h"
#include "Core/Reading/Piece.h"
#include "Core/Reading/Placement.h"

namespace flexmesh
{
struct Request
{
  /// Empty for the default part.
  std::string PartName;
  Step At = 0;
  PieceRequest Share;
  View Shown;
  /// Empty for all fields.
  std::function<bool(const FieldInfo&)> IsSelected;
};

/// Assembles frames from a catalog. What does not change from step to step is read once, and every
/// frame has the same buffers for it.
class FrameReader
{
public:
  FrameReader(Catalog catalog, Context& context);

  const Catalog& GetCatalog() const { return this->Contents; }
  Frame Read(const Request& request);

private:
  using Key = std::pair<Association, std::string>;

  void ReleaseEarlierSteps();
  void Prepare(const Part& part, const Request& request);
  Values ReadField(const Part& part, const Field& field, Step step, std::map<Key, Values>& read);

  Catalog Contents;
  Context& Owner;

  const Part* CurrentPart = nullptr;
  PieceRequest CurrentShare;
  Geometry Shape;
  Piece Share;
  Buffer<std::int64_t> PointNumbers;
  Buffer<std::int64_t> CellNumbers;
  std::optional<Placement> Placed;
  std::map<Key, Values> Constants;
  /// Kept only so that later steps can have their memory.
  std::vector<Array> LastStep;
  std::vector<Values> StillInUse;
};
}

#endif
