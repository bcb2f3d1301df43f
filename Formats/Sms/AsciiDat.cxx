#include "Sms/AsciiDat.h"

#include "Core/Files/Paths.h"
#include "Core/Text/LineReader.h"
#include "Sms/AsciiValues.h"
#include "Sms/Cards.h"

namespace flexmesh::sms
{
namespace
{
/// A set while its cards come in.
struct Draft : DataSet
{
  std::optional<Index> StatedValues;
  std::optional<Index> StatedFlags;
  bool StatesKind = false;
  /// As a Remark gives it.
  std::string NumberType;
};

class AsciiDatReader
{
public:
  explicit AsciiDatReader(const Input& input)
    : File(input, CommentMark)
  {
  }

  std::vector<DataSet> Read()
  {
    const std::size_t rows = ForEachCard(
      this->File, [&](std::size_t before, Line& line) { this->ReadCard(before, line); });
    this->EndFile(rows);
    std::vector<DataSet> sets;
    for (Draft& draft : this->Drafts)
    {
      if (!draft.Steps.empty())
      {
        sets.push_back(this->Finish(draft));
      }
    }
    sets = SeparateSummaries(std::move(sets), this->File.Bytes());
    if (this->IsCut)
    {
      this->File.Bytes().GetContext().Warn(Concat(this->File.Place(this->File.End()),
        ": the file ends inside a step; the whole steps before it are read"));
    }
    return sets;
  }

private:
  struct Card
  {
    std::string_view Keyword;
    void (AsciiDatReader::*Read)(Line&);
  };

  /// A step whose rows are being counted.
  struct OpenStep
  {
    double Time;
    Offset Begin;
    bool HasFlags;
    std::size_t Rows;
  };

  void ReadCard(std::size_t rowsBefore, Line& line)
  {
    static constexpr std::array<Card, 14> Cards = { {
      { "TS", &AsciiDatReader::BeginStep },
      { "DATASET", &AsciiDatReader::BeginFile },
      { "OBJTYPE", &AsciiDatReader::ReadObjectType },
      { "BEGSCL", &AsciiDatReader::BeginSet<false> },
      { "BEGVEC", &AsciiDatReader::BeginSet<true> },
      { "SCALAR", &AsciiDatReader::ReadOldHeader<false> },
      { "VECTOR", &AsciiDatReader::ReadOldHeader<true> },
      { "ENDDS", &AsciiDatReader::EndSet },
      { "VECTYPE", &AsciiDatReader::ReadLocation },
      { "ND", &AsciiDatReader::ReadValueCount },
      { "NC", &AsciiDatReader::ReadFlagCount },
      { "NAME", &AsciiDatReader::ReadSetName },
      { "RT_JULIAN", &AsciiDatReader::ReadReference },
      { "TIMEUNITS", &AsciiDatReader::ReadTimeUnit },
    } };
    this->CountRows(rowsBefore, line.Begin());
    if (const auto remark = Remark::Parse(line))
    {
      this->ReadRemark(*remark);
      return;
    }
    const std::string_view word = line.Word();
    if (word.empty())
    {
      return;
    }
    if (!line.IsTerminated() && !IsCard(word, "ENDDS"))
    {
      this->IsCut = this->EndsInCard = true;
      return;
    }
    this->EndStep(line, word);
    if (const Card* const card = FindCard(Cards, word))
    {
      (this->*card->Read)(line);
    }
  }

  /// The set that cards belong to. The older form has one without a card that begins it.
  Draft& Current()
  {
    if (!this->InSet)
    {
      this->Drafts.push_back(this->Defaults);
      this->Drafts.back().Name = StemOf(this->File.Bytes().Path());
      this->Drafts.back().Place = this->File.Bytes().Path();
      this->InSet = true;
    }
    return this->Drafts.back();
  }

  /// Cards before a set hold for all later ones.
  Draft& CurrentOrLater() { return this->InSet ? this->Drafts.back() : this->Defaults; }

  void BeginFile(Line& /*line*/) { this->HasEndCards = true; }
  void EndSet(Line& /*line*/) { this->InSet = false; }
  void ReadSetName(Line& line) { this->Current().Name = ReadName(line); }

  void ReadObjectType(Line& line)
  {
    const std::string type = ReadName(line);
    if (!StartsWith(ToLower(type), "mesh"))
    {
      line.Fail("expected results for a \"mesh2d\", found ", Quote(type));
    }
  }

  template <bool Vector>
  void BeginSet(Line& /*line*/)
  {
    this->InSet = false;
    this->Current().IsVector = Vector;
    this->Current().StatesKind = true;
  }

  /// It is repeated before every step.
  template <bool Vector>
  void ReadOldHeader(Line& line)
  {
    Draft& set = this->Current();
    if (!set.Steps.empty() && set.IsVector != Vector)
    {
      line.Fail("expected the steps of one data set, found both SCALAR and VECTOR");
    }
    set.IsVector = Vector;
    set.StatesKind = true;
    constexpr std::string_view DryMark = "nan=";
    if (const std::string text = ToLower(ReadName(line)); StartsWith(text, DryMark))
    {
      set.Null = ParseReal(text.substr(DryMark.size()));
    }
  }

  void ReadLocation(Line& line)
  {
    const bool onElements = line.Integer("VECTYPE", 0, 1) == 1;
    this->CurrentOrLater().Where = onElements ? Location::Elements : Location::Nodes;
  }

  void ReadValueCount(Line& line)
  {
    this->CurrentOrLater().StatedValues = line.Integer("the number of values", 0, LargestIndex);
  }

  void ReadFlagCount(Line& line)
  {
    const Index count = line.Integer("the number of elements", 0, LargestIndex);
    Draft& set = this->CurrentOrLater();
    if (!set.Steps.empty() && count != set.FlagCount)
    {
      line.Fail("expected ", set.FlagCount, " elements as in earlier steps, found ", count);
    }
    set.StatedFlags = set.FlagCount = count;
  }

  void ReadReference(Line& line)
  {
    this->CurrentOrLater().Reference = FromJulianDay(line.Real("the Julian day"));
  }

  void ReadTimeUnit(Line& line)
  {
    const std::string word = ReadName(line);
    const std::optional<double> seconds = ParseTimeUnit(word);
    if (!seconds && !word.empty() && !EqualNoCase(word, "none"))
    {
      line.Fail("expected Seconds, Minutes, Hours or Days, found ", Quote(word));
    }
    this->CurrentOrLater().SecondsPerUnit = seconds.value_or(SecondsPerHour);
  }

  void ReadRemark(const Remark& remark)
  {
    if (!this->Drafts.empty())
    {
      Draft& set = this->Drafts.back();
      set.Unit = remark.Key == UnitRemark ? remark.Value : set.Unit;
      set.NumberType = remark.Key == TypeRemark ? remark.Value : set.NumberType;
      set.IsSummary |= remark.Key == SteadyRemark;
    }
  }

  void BeginStep(Line& line)
  {
    Draft& set = this->Current();
    const double first = line.Finite("the time");
    const bool hasStatus = !line.AtEnd();
    const double time = hasStatus ? line.Finite("the time") : first;
    const bool hasFlags = hasStatus && first != 0;
    if (hasFlags && !set.StatedFlags)
    {
      line.Fail("expected an NC card before a step with flags");
    }
    this->Step = OpenStep{ time, line.End(), hasFlags, 0 };
  }

  void CountRows(std::size_t rows, Offset end)
  {
    if (this->Step)
    {
      this->Step->Rows += rows;
    }
    else if (rows > 0)
    {
      throw Error(this->File.Place(end), ": expected a TS card before the ", rows,
        " lines of values that end here");
    }
  }

  /// How many values a step has. The first step settles it.
  std::size_t CountValues(Draft& set, std::size_t found) const
  {
    if (!set.Steps.empty())
    {
      return set.ValueCount;
    }
    const bool namedForElements =
      set.Where == Location::Unstated && IsNamedForElements(this->File.Bytes().Path());
    set.Where = namedForElements ? Location::ProbablyElements : set.Where;
    // With values on elements, ND may still count the nodes.
    const bool hasAllOfND =
      set.StatedValues && found == static_cast<std::size_t>(*set.StatedValues);
    const bool onElements = set.Where == Location::Elements || namedForElements;
    if (set.StatedFlags && onElements && !hasAllOfND)
    {
      return *set.StatedFlags;
    }
    if (!set.StatedValues && !onElements)
    {
      // A step that was cut short must not pass for one on the elements.
      set.Where = Location::Nodes;
    }
    return set.StatedValues ? *set.StatedValues : found;
  }

  /// Returns the number of rows that the step should have, and adds it to its set if it has.
  std::size_t TryToAdd(const OpenStep& step)
  {
    Draft& set = this->Drafts.back();
    const std::size_t flags = step.HasFlags ? set.FlagCount : 0;
    const std::size_t values = this->CountValues(set, step.Rows - std::min(step.Rows, flags));
    if (step.Rows == flags + values)
    {
      set.ValueCount = ToIndex(values, "values");
      // A step without flags keeps those of the step before.
      const auto earlier = set.Steps.empty() ? std::nullopt : set.Steps.back().FlagsAt;
      set.Steps.push_back({ step.Time, step.Begin, step.HasFlags ? step.Begin : earlier });
    }
    return flags + values;
  }

  void EndStep(const Line& next, std::string_view word)
  {
    if (const auto step = std::exchange(this->Step, std::nullopt))
    {
      const std::size_t expected = this->TryToAdd(*step);
      if (step->Rows != expected)
      {
        next.Fail("expected ", expected, " lines of ", step->HasFlags ? "flags and " : "",
          "values for time ", step->Time, ", found ", step->Rows, " before ", Quote(word));
      }
    }
  }

  void EndFile(std::size_t rows)
  {
    this->CountRows(rows, this->File.End());
    if (!this->Step)
    {
      return;
    }
    const OpenStep step = *this->Step;
    if (step.Rows == 0 ||
      (!this->EndsInCard && EndsInsideRow(this->File, step.Begin, step.Rows, this->HasEndCards)))
    {
      this->IsCut = true;
      return;
    }
    const std::size_t expected = this->TryToAdd(step);
    if (step.Rows > expected)
    {
      throw Error(this->File.Place(step.Begin), ": expected ", expected,
        " lines of values for time ", step.Time, ", found ", step.Rows);
    }
    this->IsCut |= step.Rows < expected;
  }

  DataSet Finish(Draft& set) const
  {
    if (!set.StatesKind && set.ValueCount > 0 && !set.Steps.front().FlagsAt)
    {
      set.IsVector = CountColumns(this->File, set.Steps.front().ValuesAt) > 1;
    }
    const AsciiValues rows{ this->File, set.ValueCount, set.FlagCount, set.IsVector };
    set.ReadValues = [rows, type = set.NumberType](const StoredStep& step, const Selection& which)
    { return ToNamedType(rows.ReadValues(step).Select(which), type); };
    set.ReadFlags = [rows](Offset begin, const Selection& which)
    { return Select(rows.ReadFlags(begin), which); };
    return std::move(set);
  }

  TextFile File;
  Draft Defaults;
  std::vector<Draft> Drafts;
  std::optional<OpenStep> Step;
  bool InSet = false;
  bool HasEndCards = false;
  bool EndsInCard = false;
  bool IsCut = false;
};
}

std::vector<DataSet> OpenAsciiDat(const Input& input)
{
  return AsciiDatReader(input).Read();
}
}
