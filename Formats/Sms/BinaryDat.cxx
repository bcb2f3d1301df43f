#include "Sms/BinaryDat.h"

#include "Core/Base/Strings.h"
#include "Core/Files/BinaryReader.h"
#include "Core/Files/Paths.h"

#include <array>
#include <cmath>

namespace flexmesh::sms
{
namespace
{
constexpr std::int32_t Version = 3000;
constexpr std::int32_t Mesh2d = 3;
constexpr std::size_t CodeSize = sizeof(std::int32_t);
constexpr std::size_t NameSize = 40;

/// Thrown where the file ends inside a card, as that of a running model does.
struct CutShort
{
};

class BinaryDatReader
{
public:
  BinaryDatReader(const Input& input, ByteOrder order)
    : Source(input)
    , Order(order)
    , Next(CodeSize)
  {
  }

  std::vector<DataSet> Read()
  {
    std::string fault;
    try
    {
      fault = this->ReadCards();
    }
    catch (const CutShort&)
    {
      fault = "the file ends inside a step";
    }
    const bool hasSteps = std::any_of(
      this->Sets.begin(), this->Sets.end(), [](const DataSet& set) { return !set.Steps.empty(); });
    if (!fault.empty() && !hasSteps)
    {
      this->Fail(fault, ", and no whole step comes before it");
    }
    if (!fault.empty())
    {
      this->Source.GetContext().Warn(Concat(
        this->Source.Place(this->CardStart), ": ", fault, "; the whole steps before it are read"));
    }
    return SeparateSummaries(std::move(this->Sets), this->Source);
  }

private:
  struct Card
  {
    std::int32_t Code;
    void (BinaryDatReader::*Read)();
  };

  static const Card* FindCode(std::int32_t code)
  {
    static constexpr std::array<Card, 14> Cards = { {
      { 200, &BinaryDatReader::ReadStep },
      { 100, &BinaryDatReader::ReadObjectType },
      { 110, &BinaryDatReader::ReadRealSize },
      { 120, &BinaryDatReader::ReadFlagSize },
      { 130, &BinaryDatReader::BeginSet<false> },
      { 140, &BinaryDatReader::BeginSet<true> },
      { 150, &BinaryDatReader::ReadLocation },
      { 160, &BinaryDatReader::SkipObjectId },
      { 170, &BinaryDatReader::ReadValueCount },
      { 180, &BinaryDatReader::ReadFlagCount },
      { 190, &BinaryDatReader::ReadSetName },
      { 210, &BinaryDatReader::EndSet },
      { 240, &BinaryDatReader::ReadReference },
      { 250, &BinaryDatReader::ReadTimeUnit },
    } };
    const auto* const found =
      std::find_if(Cards.begin(), Cards.end(), [&](const Card& card) { return card.Code == code; });
    return found == Cards.end() ? nullptr : found;
  }

  /// Returns what stopped it before the end of the file.
  std::string ReadCards()
  {
    while (this->Next < this->Source.Size())
    {
      this->CardStart = this->Next;
      const auto code = this->Take<std::int32_t>();
      const Card* const card = FindCode(code);
      if (card == nullptr)
      {
        // Its length is unknown, so nothing after it can be found.
        return Concat("expected the code of a card, found ", code);
      }
      (this->*card->Read)();
    }
    return {};
  }

  /// Passes over some bytes, and returns where they begin.
  Offset Skip(std::uint64_t size)
  {
    if (size > this->Source.Size() - this->Next)
    {
      throw CutShort();
    }
    return std::exchange(this->Next, this->Next + size);
  }

  /// Unbuffered, since a few bytes of each step are all that the index needs.
  std::string TakeBytes(std::size_t size)
  {
    std::string bytes(size, '\0');
    this->Source.Read(this->Skip(size), size, bytes.data());
    return bytes;
  }

  template <typename T>
  T Take()
  {
    return Load<T>(this->TakeBytes(sizeof(T)).data(), this->Order);
  }

  bool CardFollowsAfter(std::size_t size) const
  {
    const std::string code = this->Source.Peek(this->Next + size, CodeSize);
    return code.size() < CodeSize ||
      FindCode(Load<std::int32_t>(code.data(), this->Order)) != nullptr;
  }

  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... cause) const
  {
    throw Error(this->Source.Place(this->CardStart), ": ", cause...);
  }

  std::int32_t TakeOneOf(std::initializer_list<std::int32_t> allowed, const char* expected)
  {
    const auto value = this->Take<std::int32_t>();
    if (std::find(allowed.begin(), allowed.end(), value) == allowed.end())
    {
      this->Fail("expected ", expected, ", found ", value);
    }
    return value;
  }

  Index TakeCount(const char* what)
  {
    const auto count = this->Take<std::int32_t>();
    if (count < 0 || count > LargestIndex)
    {
      this->Fail("expected a number of ", what, ", found ", count);
    }
    return count;
  }

  /// Cards before a set hold for all later ones.
  DataSet& CurrentOrLater() { return this->InSet ? this->Sets.back() : this->Defaults; }

  /// The same, for a card that the layout of the steps depends on.
  DataSet& BeforeSteps()
  {
    if (!this->CurrentOrLater().Steps.empty())
    {
      this->Fail("expected a step or the end of the data set, found a card of its header");
    }
    return this->CurrentOrLater();
  }

  void ReadObjectType() { this->TakeOneOf({ Mesh2d }, "results for a 2D mesh, object type 3"); }
  void SkipObjectId() { this->Skip(CodeSize); }
  void ReadValueCount() { this->BeforeSteps().ValueCount = this->TakeCount("values"); }
  void ReadFlagCount() { this->BeforeSteps().FlagCount = this->TakeCount("elements"); }
  void EndSet() { this->InSet = false; }

  void ReadRealSize()
  {
    this->BeforeSteps();
    this->RealSize = this->TakeOneOf({ 4, 8 }, "reals of 4 or 8 bytes");
  }

  void ReadFlagSize()
  {
    this->BeforeSteps();
    this->FlagSize = this->TakeOneOf({ 1, 2, 4 }, "flags of 1, 2 or 4 bytes");
  }

  template <bool Vector>
  void BeginSet()
  {
    // A set without steps gives no array, so its entry can serve again.
    if (this->Sets.empty() || !this->Sets.back().Steps.empty())
    {
      this->Sets.emplace_back();
    }
    DataSet& set = this->Sets.back() = this->Defaults;
    set.Name = StemOf(this->Source.Path());
    set.Place = this->Source.Place(this->CardStart);
    set.IsVector = Vector;
    this->InSet = true;
  }

  void ReadLocation()
  {
    // 0 is written for all sorts of sets, so it says nothing.
    const bool onElements = this->TakeOneOf({ 0, 1 }, "a VECTYPE of 0 or 1") == 1;
    this->CurrentOrLater().Where = onElements ? Location::Elements : Location::Unstated;
  }

  void ReadSetName()
  {
    // TUFLOW 2025.2 writes twice the bytes.
    const std::string name =
      this->TakeBytes(this->CardFollowsAfter(NameSize) ? NameSize : 2 * NameSize);
    this->CurrentOrLater().Name = ToUtf8(Trim(name.substr(0, name.find('\0'))));
  }

  void ReadReference()
  {
    // Some programs put a flag before the day.
    this->Skip(this->CardFollowsAfter(sizeof(double)) ? 0 : this->FlagSize);
    this->CurrentOrLater().Reference = FromJulianDay(this->Take<double>());
  }

  void ReadTimeUnit()
  {
    const auto code = this->Take<std::int32_t>();
    const std::optional<double> seconds = ParseTimeUnit(Concat(code));
    if (!seconds)
    {
      this->Fail("expected a time unit of 0, 1, 2 or 4, found ", code);
    }
    this->CurrentOrLater().SecondsPerUnit = *seconds;
  }

  void ReadStep()
  {
    if (!this->InSet || this->RealSize == 0 || this->FlagSize == 0)
    {
      this->Fail("expected the sizes of reals and flags and the start of a data set, found a step");
    }
    DataSet& set = this->Sets.back();
    const bool hasFlags =
      this->TakeBytes(this->FlagSize).find_first_not_of('\0') != std::string::npos;
    StoredStep step;
    step.Time = this->RealSize == sizeof(float) ? this->Take<float>() : this->Take<double>();
    if (!std::isfinite(step.Time))
    {
      this->Fail("expected a time, found ", step.Time);
    }
    // A step without flags keeps those of the step before.
    const auto earlier = set.Steps.empty() ? std::nullopt : set.Steps.back().FlagsAt;
    step.FlagsAt = hasFlags ? this->Skip(this->FlagSize * set.FlagCount) : earlier;
    step.ValuesAt = this->Skip(this->RealSize * set.ValueCount * (set.IsVector ? 2 : 1));
    if (set.Steps.empty())
    {
      this->AttachReaders(set);
    }
    set.Steps.push_back(step);
  }

  void AttachReaders(DataSet& set) const
  {
    set.HasFloatTimes = this->RealSize == sizeof(float);
    set.ReadValues = [input = this->Source, order = this->Order, isFloat = set.HasFloatTimes,
                       width = set.IsVector ? 2 : 1](const StoredStep& step, const Selection& which)
    {
      return isFloat ? Values(ReadStored<float>(input, step.ValuesAt, order, which, width), width)
                     : Values(ReadStored<double>(input, step.ValuesAt, order, which, width), width);
    };
    // Whether a flag is 0 does not depend on the order of its bytes.
    set.ReadFlags = [input = this->Source, size = this->FlagSize](Offset at, const Selection& which)
    {
      const auto read = [&](auto flag)
      { return ToFlags(ReadStored<decltype(flag)>(input, at, ByteOrder::Native, which)); };
      return size == 1 ? read(std::uint8_t{})
        : size == 2    ? read(std::uint16_t{})
                       : read(std::uint32_t{});
    };
  }

  Input Source;
  ByteOrder Order;
  Offset Next;
  Offset CardStart = 0;
  std::uint64_t RealSize = 0;
  std::uint64_t FlagSize = 0;
  DataSet Defaults;
  std::vector<DataSet> Sets;
  bool InSet = false;
};
}

std::optional<ByteOrder> FindBinaryDatOrder(const Input& input)
{
  const std::string head = input.Peek(0, CodeSize);
  for (const ByteOrder order : { ByteOrder::Little, ByteOrder::Big })
  {
    if (head.size() == CodeSize && Load<std::int32_t>(head.data(), order) == Version)
    {
      return order;
    }
  }
  return std::nullopt;
}

std::vector<DataSet> OpenBinaryDat(const Input& input, ByteOrder order)
{
  return BinaryDatReader(input, order).Read();
}
}
