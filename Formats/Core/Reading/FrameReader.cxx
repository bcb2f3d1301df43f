#include "Core/Reading/FrameReader.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"

namespace flexmesh
{
namespace
{
void CheckSize(const std::string& name, const Values& values, Index expected)
{
  if (values.Tuples() != static_cast<std::size_t>(expected))
  {
    throw Error("expected ", expected, " values for ", Quote(name), ", found ", values.Tuples());
  }
  if (values.Components() > limits::Components)
  {
    throw Error(Quote(name), " has ", values.Components(), " components, and the limit is ",
      limits::Components);
  }
}
}

FrameReader::FrameReader(Catalog catalog, Context& context)
  : Contents(std::move(catalog))
  , Owner(context)
{
}

Frame FrameReader::Read(const Request& request)
{
  const Part& part = this->Contents.GetPart(request.PartName);
  const Recycling recycling;
  this->ReleaseEarlierSteps();
  this->Prepare(part, request);

  Frame frame;
  frame.Map = this->Contents.Map;
  frame.Notes = this->Contents.Notes;
  frame.Reference = this->Contents.Times.Reference;
  if (!this->Contents.Times.Seconds.empty())
  {
    frame.Seconds = this->Contents.Times.Seconds.at(request.At);
  }
  frame.PointNumbers = this->PointNumbers;
  frame.CellNumbers = this->CellNumbers;
  frame.PointGhosts = this->Share.PointGhosts;
  frame.CellGhosts = this->Share.CellGhosts;

  std::map<Key, Values> read = std::exchange(this->Constants, {});
  bool hasElevation = false;
  for (const Field& field : part.Fields())
  {
    hasElevation |= field.Purpose == Role::Elevation;
    if (!request.IsSelected || request.IsSelected(field))
    {
      this->Owner.Progress(
        static_cast<double>(frame.Arrays.size()) / static_cast<double>(part.Fields().size()));
      frame.Arrays.push_back({ field, this->ReadField(part, field, request.At, read) });
      if (!field.ChangesWithTime)
      {
        this->Constants[{ field.Where, field.Name }] = frame.Arrays.back().Data;
      }
    }
  }
  this->Placed->Apply(frame, !hasElevation);
  this->LastStep = frame.Arrays;
  if (request.Share.Count > 1)
  {
    this->Owner.DropCaches();
  }
  return frame;
}

/// ParaView lets go of a step only once it has the next, so that one is kept for one more round.
void FrameReader::ReleaseEarlierSteps()
{
  this->StillInUse.clear();
  for (const Array& array : std::exchange(this->LastStep, {}))
  {
    if (array.Data.Visit([](const auto& numbers) { return numbers.IsShared(); }))
    {
      this->StillInUse.push_back(array.Data);
    }
  }
}

void FrameReader::Prepare(const Part& part, const Request& request)
{
  if (&part != this->CurrentPart || !(request.Share == this->CurrentShare))
  {
    this->CurrentPart = nullptr;
    this->Placed.reset();
    this->Constants.clear();
    this->Share = {};
    this->Shape = part.Open();
    this->Share = CutPiece(this->Shape, request.Share, this->Owner);
    if (request.Share.Count > 1)
    {
      system::TrimHeap();
    }
    const auto numbers = [&](const Selection& used)
    { return List<std::int64_t>(request.Share.Count > 1 ? used : Selection()); };
    this->PointNumbers = numbers(this->Share.PointsUsed);
    this->CellNumbers = numbers(this->Share.CellsUsed);
    this->CurrentPart = &part;
    this->CurrentShare = request.Share;
  }

  const bool hasPoints = this->Placed && !this->Shape.Moves;
  if (hasPoints && this->Placed->GetView() == request.Shown)
  {
    return;
  }
  const Buffer<double> stored = hasPoints
    ? this->Placed->StoredPoints()
    : this->Shape.ReadPoints(request.At, this->Share.PointsUsed);
  CheckSize("points", Values(stored, 3), this->Share.PointsUsed.Size());
  if (request.Shown.Mode == Coordinates::Globe && !this->Contents.Map.IsGeographic)
  {
    this->Owner.Warn("Globe needs longitude and latitude, so the mesh is shown as stored");
  }
  this->Placed = Placement(stored, this->Share.Topology, this->Contents.Map, request.Shown);
}

Values FrameReader::ReadField(
  const Part& part, const Field& field, Step step, std::map<Key, Values>& read)
{
  const Key key{ field.Where, field.Name };
  if (const auto found = read.find(key); found != read.end())
  {
    return found->second;
  }
  if (!field.Read)
  {
    std::vector<Values> components;
    for (const std::string& name : field.JoinedFrom)
    {
      const Field* component = part.Find(field.Where, name);
      if (component != nullptr)
      {
        components.push_back(this->ReadField(part, *component, step, read));
      }
      if (component == nullptr || components.back().Components() != 1)
      {
        throw Error("the vector ", Quote(field.Name), " needs the scalar ", Quote(name));
      }
    }
    return read[key] = Values::Interleave(components);
  }
  if (field.Where == Association::Global)
  {
    return read[key] = field.Read(step, {});
  }
  const Selection& which =
    field.Where == Association::Point ? this->Share.PointsUsed : this->Share.CellsUsed;
  const Values values = field.Read(step, which);
  CheckSize(field.Name, values, which.Size());
  return read[key] = values;
}
}
