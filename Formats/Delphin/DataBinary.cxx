#include "Delphin/DataBody.h"
#include "Delphin/Signature.h"

namespace flexmesh::delphin
{
namespace
{
class BinaryBody : public DataBody
{
public:
  BinaryBody(Input input, const StoredHeader& header)
    : Source(std::move(input))
    , IndicesBegin(header.IndicesBegin)
    , StepsBegin(header.StepsBegin)
  {
  }

  Buffer<std::uint32_t> ReadIndices() const override
  {
    BinaryReader reader(this->Source, Order, this->IndicesBegin);
    return ReadVector<std::uint32_t>(reader, "INDICES");
  }

  std::vector<StoredStep> FindSteps(std::size_t count) const override
  {
    Context& context = this->Source.GetContext();
    const std::size_t stepSize = (count + 1) * sizeof(double);
    std::vector<StoredStep> steps = this->ReadTimes(stepSize);
    if (const Offset end = this->StepsBegin + steps.size() * stepSize; end < this->Source.Size())
    {
      context.Warn(this->Place(end) + UnfinishedStep);
    }
    // A step of NUL bytes would otherwise pass for a restart, and replace the one at time 0.
    const auto isLost = [&](const StoredStep& step)
    {
      return step.Time == 0 && step.Begin > this->StepsBegin &&
        this->Source.Peek(step.Begin, stepSize).find_first_not_of('\0') == std::string::npos;
    };
    if (const auto lost = std::find_if(steps.begin(), steps.end(), isLost); lost != steps.end())
    {
      context.Warn(this->Place(lost->Begin) + LostSteps);
      steps.erase(std::remove_if(lost, steps.end(), isLost), steps.end());
    }
    return steps;
  }

  Buffer<double> ReadValues(const StoredStep& step, const Selection& which) const override
  {
    return ReadStored<double>(this->Source, step.Begin + sizeof(double), Order, which);
  }

  std::string Place(Offset offset) const override { return this->Source.Place(offset); }

private:
  /// There is no count of steps and no table of times: each step begins with its own.
  std::vector<StoredStep> ReadTimes(std::size_t stepSize) const
  {
    constexpr std::size_t LargestSkippedStep = 4096;
    constexpr std::size_t JoinedBytes = std::size_t{ 256 } << 10;
    const std::size_t together = stepSize <= LargestSkippedStep ? JoinedBytes / stepSize : 1;
    std::vector<StoredStep> steps((this->Source.Size() - this->StepsBegin) / stepSize);
    for (std::size_t first = 0; first < steps.size(); first += together)
    {
      this->Source.GetContext().Progress(
        static_cast<double>(first) / static_cast<double>(steps.size()));
      const std::size_t count = std::min(together, steps.size() - first);
      const Offset begin = this->StepsBegin + first * stepSize;
      const std::string bytes = this->Source.Peek(begin, (count - 1) * stepSize + sizeof(double));
      for (std::size_t step = 0; step < count; ++step)
      {
        steps[first + step] = { Load<double>(&bytes[step * stepSize], Order),
          begin + step * stepSize };
      }
    }
    return steps;
  }

  Input Source;
  Offset IndicesBegin;
  Offset StepsBegin;
};
}

std::unique_ptr<DataBody> OpenBinaryBody(const Input& input, const StoredHeader& header)
{
  return std::make_unique<BinaryBody>(input, header);
}
}
