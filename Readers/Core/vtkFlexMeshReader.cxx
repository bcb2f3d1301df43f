#include "vtkFlexMeshReader.h"

#include "Core/Base/Outcome.h"
#include "Core/Base/Threads.h"
#include "Core/Model/Notes.h"
#include "Core/Reading/FrameReader.h"
#include "GridBuilder.h"
#include "Ranks.h"

#include <vtkDataArraySelection.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>

#include <array>
#include <cmath>

using flexmesh::Association;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{
constexpr std::array<double, 5> SecondsPerUnit = { 1, 60, 3600, flexmesh::SecondsPerDay,
  365.0 * flexmesh::SecondsPerDay };

/// Field data that only a writer needs is always read.
bool IsSelectable(const flexmesh::FieldInfo& field)
{
  return field.Where != Association::Global || field.Purpose == flexmesh::Role::Result;
}

/// The time of the step before `time`, or of one that it misses only by rounding.
double SnapToStep(const std::vector<double>& seconds, double time, double unit)
{
  const auto after = std::partition_point(
    seconds.begin(), seconds.end(), [&](double step) { return step / unit <= time; });
  const bool exact = after != seconds.begin() && after[-1] / unit == time;
  const bool almost = after != seconds.end() && *after / unit - time <= 1e-14 * std::abs(time);
  return after == seconds.begin() || (almost && !exact) ? *after : after[-1];
}
}

class vtkFlexMeshReader::vtkInternals
{
public:
  explicit vtkInternals(vtkFlexMeshReader& self)
    : Self(self)
  {
  }

  vtkDataArraySelection* SelectionOf(Association where) const
  {
    return this->Selections[static_cast<std::size_t>(where)];
  }

  void Close()
  {
    this->Reader.reset();
    this->Refusal.clear();
    this->Builder = {};
  }

  /// Opens the files, unless they are open and have not changed since.
  const flexmesh::Catalog& Open()
  {
    if (this->Files.empty())
    {
      throw flexmesh::Error("FileName is not set");
    }
    if (!this->Work)
    {
      this->Work = std::make_unique<flexmesh::Context>(
        [this](double done)
        {
          this->Self.UpdateProgress(done);
          return !this->Self.GetAbortExecute();
        });
    }
    if (this->Work->FilesChanged() || this->SwitchedOff() != this->OpenedWithout)
    {
      this->Close();
    }
    if (!this->Reader && this->Refusal.empty())
    {
      this->Work->ForgetFiles();
      this->OpenedWithout = this->SwitchedOff();
      try
      {
        this->Reader.emplace(this->Self.Open(this->Files, *this->Work), *this->Work);
      }
      catch (const flexmesh::Error& error)
      {
        this->Refusal = error.what();
      }
    }
    if (!this->Reader)
    {
      throw flexmesh::Error(this->Refusal);
    }
    return this->Reader->GetCatalog();
  }

  void Publish(const flexmesh::Catalog& catalog)
  {
    this->PartNames->Reset();
    std::set<std::pair<Association, std::string>> offered;
    for (const flexmesh::Part& part : catalog.Parts)
    {
      this->PartNames->InsertNextValue(part.Name);
      for (const flexmesh::Field& field : part.Fields())
      {
        if (IsSelectable(field) && offered.emplace(field.Where, field.Name).second)
        {
          this->SelectionOf(field.Where)->AddArray(field.Name.c_str());
        }
      }
    }
    for (const Association where : { Association::Point, Association::Cell, Association::Global })
    {
      vtkDataArraySelection* selection = this->SelectionOf(where);
      for (int array = selection->GetNumberOfArrays() - 1; array >= 0; --array)
      {
        if (offered.count({ where, selection->GetArrayName(array) }) == 0)
        {
          selection->RemoveArrayByIndex(array);
        }
      }
    }
    this->Seconds = catalog.Times.Seconds;
  }

  flexmesh::Frame Read(vtkInformation* wanted, const flexmesh::PieceRequest& share)
  {
    const flexmesh::TimeAxis& times = this->Open().Times;
    flexmesh::Request request;
    request.PartName = this->Self.Part;
    request.Share = share;
    request.Shown = { static_cast<flexmesh::Coordinates>(this->Self.Coordinates),
      this->Self.VerticalScale };
    request.IsSelected = [this](const flexmesh::FieldInfo& field)
    { return this->Self.IsSelected(field); };
    if (!this->Seconds.empty())
    {
      const double seconds = wanted->Has(Pipeline::UPDATE_TIME_STEP())
        ? SnapToStep(this->Seconds, wanted->Get(Pipeline::UPDATE_TIME_STEP()), this->Unit())
        : this->Seconds.front();
      const std::optional<flexmesh::Step> step = times.StepAt(seconds);
      if (!step || times.Seconds[*step] != seconds)
      {
        throw flexmesh::Error("the file has changed, and no longer has a time step at ", seconds,
          " s; use Reload Files");
      }
      request.At = *step;
    }
    return this->Reader->Read(request);
  }

  /// Runs `work` and reports how it went. With `ranks`, it fails on all of them or on none.
  std::string Attempt(vtkMultiProcessController* ranks, const std::function<void()>& work)
  {
    flexmesh::ShareCoresAmong(this->Controller ? this->Controller->GetNumberOfProcesses() : 1);
    flexmesh::Outcome outcome =
      flexmesh::Attempt(this->Files.empty() ? "" : this->Files.front(), work);
    if (this->Work)
    {
      this->Work->EndRequest();
    }
    outcome.AddWarnings(this->Work.get());
    const bool speaks = flexmesh::Agree(ranks, outcome);
    for (const std::string& warning : outcome.Warnings)
    {
      if (speaks && this->Warned.insert(warning).second)
      {
        vtkWarningWithObjectMacro(&this->Self, << warning);
      }
    }
    if (speaks && !outcome.Stopped && !outcome.Failure.empty() && outcome.Failure != this->Reported)
    {
      vtkErrorWithObjectMacro(&this->Self, << outcome.Failure);
      this->Reported = outcome.Failure;
    }
    return outcome.Failure;
  }

  double Unit() const { return SecondsPerUnit[this->Self.TimeUnit]; }

  vtkFlexMeshReader& Self;
  std::vector<std::string> Files;
  vtkSmartPointer<vtkMultiProcessController> Controller =
    vtkMultiProcessController::GetGlobalController();
  vtkNew<vtkStringArray> PartNames;
  std::array<vtkNew<vtkDataArraySelection>, 3> Selections;
  /// The times that the pipeline knows of. The file may have others by now.
  std::vector<double> Seconds;
  std::set<std::string> Warned;
  std::string Reported;
  std::unique_ptr<flexmesh::Context> Work;
  flexmesh::GridBuilder Builder;

private:
  std::set<std::string> SwitchedOff() const
  {
    std::set<std::string> names;
    for (std::size_t kind = 0; this->Self.OpenDependsOnSelection() && kind < 3; ++kind)
    {
      vtkDataArraySelection* selection = this->Selections[kind];
      for (int array = 0; array < selection->GetNumberOfArrays(); ++array)
      {
        if (!selection->GetArraySetting(array))
        {
          names.insert(flexmesh::Concat(kind, selection->GetArrayName(array)));
        }
      }
    }
    return names;
  }

  std::optional<flexmesh::FrameReader> Reader;
  std::string Refusal;
  std::set<std::string> OpenedWithout;
};

vtkFlexMeshReader::vtkFlexMeshReader()
  : Internals(std::make_unique<vtkInternals>(*this))
{
  this->SetNumberOfInputPorts(0);
}

vtkFlexMeshReader::~vtkFlexMeshReader() = default;

void vtkFlexMeshReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileNames: " << flexmesh::QuoteAll(this->Internals->Files) << "\n";
  os << indent << "Part: " << this->Part << "\n";
  os << indent << "Coordinates: " << this->Coordinates << "\n";
  os << indent << "VerticalScale: " << this->VerticalScale << "\n";
  os << indent << "TimeUnit: " << this->TimeUnit << "\n";
}

void vtkFlexMeshReader::SetFileName(const char* name)
{
  this->ClearFileNames();
  this->AddFileName(name);
}

void vtkFlexMeshReader::AddFileName(const char* name)
{
  if (name && *name)
  {
    this->Internals->Files.emplace_back(name);
    this->Reopen();
  }
}

void vtkFlexMeshReader::ClearFileNames()
{
  this->Reopen();
  this->Internals->Files.clear();
  this->Internals->Work.reset();
  this->Internals->Warned.clear();
  this->Internals->Reported.clear();
}

void vtkFlexMeshReader::Reopen()
{
  this->Internals->Close();
  this->Modified();
}

int vtkFlexMeshReader::CanReadFile(const char* name)
{
  flexmesh::Context context;
  bool recognised = false;
  flexmesh::Attempt({}, [&] { recognised = name && this->Recognises(name, context); });
  return recognised ? 1 : 0;
}

vtkStringArray* vtkFlexMeshReader::GetPartNames()
{
  return this->Internals->PartNames;
}

vtkDataArraySelection* vtkFlexMeshReader::GetPointArraySelection()
{
  return this->Internals->SelectionOf(Association::Point);
}

vtkDataArraySelection* vtkFlexMeshReader::GetCellArraySelection()
{
  return this->Internals->SelectionOf(Association::Cell);
}

vtkDataArraySelection* vtkFlexMeshReader::GetFieldArraySelection()
{
  return this->Internals->SelectionOf(Association::Global);
}

bool vtkFlexMeshReader::IsSelected(const flexmesh::FieldInfo& field) const
{
  vtkDataArraySelection* selection = this->Internals->SelectionOf(field.Where);
  return !IsSelectable(field) || !selection->ArrayExists(field.Name.c_str()) ||
    selection->ArrayIsEnabled(field.Name.c_str());
}

void vtkFlexMeshReader::SetController(vtkMultiProcessController* controller)
{
  this->Internals->Controller = controller;
  this->Modified();
}

vtkMTimeType vtkFlexMeshReader::GetMTime()
{
  vtkMTimeType latest = this->Superclass::GetMTime();
  for (vtkDataArraySelection* selection : this->Internals->Selections)
  {
    latest = std::max(latest, selection->GetMTime());
  }
  return latest;
}

int vtkFlexMeshReader::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  vtkInternals& internals = *this->Internals;
  // ParaView asks a new reader for its information before it has given it a file.
  if (internals.Files.empty() ||
    !internals.Attempt(internals.Controller, [&] { internals.Publish(internals.Open()); }).empty())
  {
    internals.Seconds.clear();
  }
  else
  {
    // While a model runs, ranks may find different numbers of steps.
    flexmesh::ShareFirstRanks(internals.Controller, internals.Seconds);
  }

  vtkInformation* info = outputVector->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  std::vector<double> times = internals.Seconds;
  if (!times.empty())
  {
    std::for_each(times.begin(), times.end(), [unit = internals.Unit()](double& t) { t /= unit; });
    const std::array<double, 2> range = { times.front(), times.back() };
    info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    info->Set(Pipeline::TIME_RANGE(), range.data(), 2);
  }
  return 1;
}

int vtkFlexMeshReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputVector)
{
  vtkInternals& internals = *this->Internals;
  vtkInformation* info = outputVector->GetInformationObject(0);
  vtkUnstructuredGrid* output = vtkUnstructuredGrid::GetData(info);
  const flexmesh::PieceRequest share{ Pipeline::GetUpdatePiece(info),
    std::max(Pipeline::GetUpdateNumberOfPieces(info), 1), Pipeline::GetUpdateGhostLevel(info) };
  vtkMultiProcessController* ranks = internals.Controller;
  const bool together = ranks && share.Count == ranks->GetNumberOfProcesses() &&
    share.Number == ranks->GetLocalProcessId();

  const std::string failure = internals.Attempt(together ? ranks : nullptr,
    [&]
    {
      flexmesh::Frame frame = internals.Read(info, share);
      flexmesh::PackNotes(frame, internals.Unit());
      internals.Builder.Build(frame, share.Count > 1, output);
      if (frame.Seconds)
      {
        output->GetInformation()->Set(
          vtkDataObject::DATA_TIME_STEP(), *frame.Seconds / internals.Unit());
      }
    });
  if (failure.empty())
  {
    internals.Reported.clear();
  }
  else
  {
    flexmesh::GridBuilder::BuildRefusal(failure, output);
  }
  return 1;
}
