#include "Sms/Writer.h"

#include "Core/Files/Paths.h"
#include "Core/Writing/Conform.h"
#include "Sms/AsciiValues.h"
#include "Sms/DatWriter.h"
#include "Sms/MeshWriter.h"
#include "Sms/ResultFields.h"
#include "Sms/ResultFiles.h"

#include <filesystem>

namespace flexmesh::sms
{
namespace
{
/// The part of a file's name that stands for an array.
std::string FileNameFor(const Array& array)
{
  constexpr std::size_t Longest = 80;
  std::string name = SafeFileName(CutUtf8(array.Name, Longest));
  std::replace(name.begin(), name.end(), ' ', '_');
  for (std::size_t at = 0; (at = ToLower(name).find(ElementsMark)) != std::string::npos;)
  {
    name[at] = '-';
  }
  return Concat(name, array.Where == Association::Cell ? ElementsMark : "", ".dat");
}

bool AreFlags(const Array* array)
{
  if (array == nullptr || array->Data.Components() != 1)
  {
    return false;
  }
  return array->Data.Visit(
    [](const auto& numbers)
    {
      return std::all_of(
        numbers.begin(), numbers.end(), [](auto flag) { return flag == 0 || flag == 1; });
    });
}

class SmsSink : public Sink
{
public:
  SmsSink(const std::string& path, Transaction& transaction)
    : Path(path)
    , Files(transaction)
    , Owner(transaction.GetContext())
    , MeshFile(transaction.Create(path))
    , Folder(path, true)
  {
  }

  void Write(Frame frame) override
  {
    if (!std::exchange(this->HasBegun, true))
    {
      this->Begin(frame);
    }
    this->WarnOfChanges(frame);
    for (DatWriter& result : this->Results)
    {
      result.WriteStep(frame);
    }
  }

  void Finish() override
  {
    for (DatWriter& result : this->Results)
    {
      result.Finish();
    }
  }

private:
  void Begin(const Frame& first)
  {
    Frame rest = first;
    ConvertedMesh mesh = MeshFromFrame(rest, this->Owner);
    this->Points = first.Points;
    std::copy_if(first.Arrays.begin(), first.Arrays.end(), std::back_inserter(this->InMesh),
      [&](const Array& array)
      { return array.ChangesWithTime && rest.Find(array.Where, array.Name) == nullptr; });
    this->LeaveOutUnfit(rest);
    this->BeginResults(rest, mesh);
    this->ListOutdated(mesh.Content.Remarks);
    WriteMesh(mesh.Content, mesh.PrefersWindows1252, this->MeshFile);
  }

  void LeaveOutUnfit(Frame& frame) const
  {
    const auto leaveOut = [&](const char* reason, const std::function<bool(const Array&)>& matches)
    { LeaveOut(frame, matches, reason, this->Owner); };
    leaveOut(
      "SMS has no field data", [](const Array& a) { return a.Where == Association::Global; });
    leaveOut("SMS has no results of text", [](const Array& a) { return a.Data.IsText(); });
    leaveOut("an SMS result has at most three components",
      [](const Array& a) { return a.Data.Components() > 3; });
    leaveOut("the mesh has no nodes or elements to hold the values",
      [](const Array& a) { return a.Data.Tuples() == 0; });
  }

  void BeginResults(const Frame& frame, const ConvertedMesh& mesh)
  {
    if (frame.Arrays.empty())
    {
      return;
    }
    const RowOrder rows(mesh);
    const std::optional<Instant> reference = this->ToGregorian(frame.Reference);
    // The flags that go into each array's file. They get no file of their own.
    std::map<const Array*, std::string> flagsOf;
    std::set<const Array*> areFlags;
    for (const Array& array : frame.Arrays)
    {
      const Array* const flags = frame.Find(Association::Cell, array.Name + ActiveSuffix);
      if (!EndsWith(array.Name, ActiveSuffix) && AreFlags(flags) && areFlags.insert(flags).second)
      {
        flagsOf[&array] = flags->Name;
      }
    }
    for (const Array& array : frame.Arrays)
    {
      if (areFlags.count(&array) == 0)
      {
        this->Results.emplace_back(
          array, flagsOf[&array], rows, reference, this->Files.Create(this->ChoosePath(array)));
      }
    }
  }

  std::optional<Instant> ToGregorian(const std::optional<Instant>& reference) const
  {
    if (reference && !reference->IsReal())
    {
      this->Owner.Warn(Concat("the reference date is left out, since SMS has no ",
        NameOf(reference->GetCalendar()), " calendar"));
      return std::nullopt;
    }
    return reference ? reference->In(Calendar::ProlepticGregorian) : reference;
  }

  /// A path at which the reader finds the array, and where no other program's file is replaced.
  std::string ChoosePath(const Array& array)
  {
    const std::string start = std::filesystem::path(this->Path).replace_extension();
    for (int attempt = 1;; ++attempt)
    {
      std::string path =
        Concat(start, '_', attempt == 1 ? "" : Concat(attempt, '_'), FileNameFor(array));
      std::error_code ignored;
      const bool isFree =
        !std::filesystem::exists(path, ignored) || DatWriter::IsOwnFile(Input(path, this->Owner));
      // Names that differ in case alone are one file on Windows.
      if (isFree && this->Folder.Belongs(path, this->Path) &&
        this->Taken.insert(ToLower(FileNameOf(path))).second)
      {
        this->Written.insert(FileNameOf(path));
        return path;
      }
    }
  }

  void ListOutdated(std::vector<Remark>& remarks) const
  {
    std::vector<std::string> names;
    for (const std::string& path : this->Folder.ResultsOf(this->Path))
    {
      if (this->Written.count(FileNameOf(path)) != 0)
      {
        continue;
      }
      if (const Input input(path, this->Owner); KindOf(input) != FileKind::Other)
      {
        remarks.push_back({ OutdatedRemark, Fingerprint(input) });
        names.push_back(FileNameOf(path));
      }
    }
    if (!names.empty())
    {
      this->Owner.Warn(Concat("earlier results are named after this mesh: ", QuoteAll(names),
        ". They stay as they are, but this mesh opens without them; other programs may still load "
        "them"));
    }
  }

  void WarnOfChanges(const Frame& frame) const
  {
    if (frame.Points != this->Points)
    {
      this->Owner.Warn("the points move, but a 2DM mesh has only those of the first step");
    }
    for (const Array& first : this->InMesh)
    {
      if (!(frame.Find(first.Where, first.Name)->Data == first.Data))
      {
        this->Owner.Warn(
          Concat(Quote(first.Name), " changes with time, but a 2DM mesh has only its first step"));
      }
    }
  }

  std::string Path;
  Transaction& Files;
  Context& Owner;
  Output& MeshFile;
  Neighbours Folder;
  std::set<std::string> Taken;
  std::set<std::string> Written;
  bool HasBegun = false;
  /// What went into the mesh file at the first step.
  Buffer<double> Points;
  std::vector<Array> InMesh;
  std::vector<DatWriter> Results;
};
}

std::unique_ptr<Sink> MakeSmsSink(const std::string& path, Transaction& transaction)
{
  return std::make_unique<SmsSink>(path, transaction);
}
}
