#include "Core/Writing/FrameWriter.h"

#include "Core/Base/Threads.h"
#include "Core/Reading/Placement.h"
#include "Core/Writing/Merge.h"

#include <atomic>
#include <cmath>

namespace flexmesh
{
namespace
{
/// A filter may have changed a vector, or its components, since the reader joined them.
bool OnlyRepeatsComponents(const Frame& frame, const Array& vector)
{
  if (vector.JoinedFrom.empty() || vector.Data.Components() != 3)
  {
    return false;
  }
  std::vector<Buffer<float>> scalars;
  for (const std::string& name : vector.JoinedFrom)
  {
    const Array* scalar = frame.Find(vector.Where, name);
    if (scalar == nullptr || scalar->Data.Components() != 1)
    {
      return false;
    }
    scalars.push_back(scalar->Data.As<float>());
  }
  const Buffer<float> values = vector.Data.As<float>();
  std::atomic<bool> repeats{ true };
  ParallelFor(values.size() / 3,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t tuple = begin; tuple < end; ++tuple)
      {
        const float* value = &values[3 * tuple];
        // Turning onto the globe and back costs digits. A missing value compares as equal.
        const float slack = 1e-5F * (std::abs(value[0]) + std::abs(value[1]) + std::abs(value[2]));
        for (std::size_t k = 0; k < 3; ++k)
        {
          if (std::abs(value[k] - (k < scalars.size() ? scalars[k][tuple] : 0)) > slack)
          {
            repeats = false;
            return;
          }
        }
      }
    });
  return repeats;
}

void DropDerivedArrays(Frame& frame)
{
  std::vector<Array> kept;
  for (const Array& array : frame.Arrays)
  {
    if (array.Purpose != Role::Derived && !OnlyRepeatsComponents(frame, array))
    {
      kept.push_back(array);
      kept.back().JoinedFrom.clear();
    }
  }
  frame.Arrays = std::move(kept);
}
}

FrameWriter::FrameWriter(const MakeSink& make, const std::string& path, Context& context)
  : Files(context)
  , Format(make(path, this->Files))
{
}

void FrameWriter::Write(std::vector<Frame> pieces)
{
  for (Frame& piece : pieces)
  {
    DropGhosts(piece);
    RestoreCoordinates(piece, this->Files.GetContext());
    DropDerivedArrays(piece);
  }
  Frame frame = Merge(std::move(pieces), this->Files.GetContext());
  if (this->First)
  {
    this->CheckAgainstFirst(frame);
  }
  else
  {
    this->First = frame;
    for (Array& array : this->First->Arrays)
    {
      array.Data = array.ChangesWithTime ? array.Data.Gather({}) : array.Data;
    }
  }
  this->LastSeconds = frame.Seconds;
  this->Format->Write(std::move(frame));
}

void FrameWriter::CheckAgainstFirst(Frame& frame) const
{
  if (!frame.Seconds || !this->LastSeconds || !(*frame.Seconds > *this->LastSeconds))
  {
    throw Error("the times of the steps do not rise");
  }
  const std::string when = Concat(" at ", *frame.Seconds, " s");
  if (frame.PointCount() != this->First->PointCount() || !(frame.Topology == this->First->Topology))
  {
    throw Error("the file holds one mesh, but the input has other cells", when,
      " than at first; switch WriteAllTimeSteps off to write one step");
  }
  std::vector<Array> ordered;
  for (const Array& first : this->First->Arrays)
  {
    std::optional<Array> array = frame.Take(first.Where, first.Name);
    if (!array || array->Data.Components() != first.Data.Components() ||
      array->Data.IsText() != first.Data.IsText())
    {
      throw Error("the array ", Quote(first.Name), " is missing or has another form", when);
    }
    if (!first.ChangesWithTime && !(array->Data == first.Data))
    {
      throw Error("the array ", Quote(first.Name), " was read as constant, but has other values",
        when, "; give the changing array a name of its own");
    }
    ordered.push_back({ first, array->Data });
  }
  for (const Array& late : frame.Arrays)
  {
    this->Files.GetContext().Warn(
      Concat("the array ", Quote(late.Name), " is left out, since the first step lacks it"));
  }
  frame.Arrays = std::move(ordered);
}

void FrameWriter::Finish()
{
  this->Format->Finish();
  this->Format.reset();
  this->Files.Commit();
}
}
