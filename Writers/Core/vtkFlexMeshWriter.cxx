#include "vtkFlexMeshWriter.h"

#include "Core/Base/Outcome.h"
#include "Core/Base/Threads.h"
#include "Core/Writing/FrameWriter.h"
#include "FrameExtractor.h"

#include <vtkDataObject.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

class vtkFlexMeshWriter::vtkInternals
{
public:
  int CountRanks() const { return this->Controller ? this->Controller->GetNumberOfProcesses() : 1; }
  int Rank() const { return this->Controller ? this->Controller->GetLocalProcessId() : 0; }

  /// The pieces of all ranks on the first, and none elsewhere.
  std::vector<vtkSmartPointer<vtkDataObject>> Gather(vtkDataObject* input) const
  {
    std::vector<vtkSmartPointer<vtkDataObject>> pieces;
    if (this->CountRanks() > 1)
    {
      this->Controller->Gather(input, pieces, 0);
    }
    if (this->Rank() == 0)
    {
      pieces.resize(this->CountRanks());
      pieces.front() = input;
    }
    return pieces;
  }

  bool IsLastStep() const { return this->Step + 1 >= this->Times.size(); }

  vtkSmartPointer<vtkMultiProcessController> Controller =
    vtkMultiProcessController::GetGlobalController();
  /// Empty to write the current step.
  std::vector<double> Times;
  std::size_t Step = 0;
  std::optional<double> TimeBefore;
  std::optional<flexmesh::Context> Work;
  std::optional<flexmesh::FrameWriter> Writer;
  flexmesh::FrameExtractor Extractor;
};

vtkFlexMeshWriter::vtkFlexMeshWriter()
  : Internals(std::make_unique<vtkInternals>())
{
}

vtkFlexMeshWriter::~vtkFlexMeshWriter() = default;

void vtkFlexMeshWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n";
  os << indent << "WriteAllTimeSteps: " << this->WriteAllTimeSteps << "\n";
}

void vtkFlexMeshWriter::SetController(vtkMultiProcessController* controller)
{
  this->Internals->Controller = controller;
  this->Modified();
}

int vtkFlexMeshWriter::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

vtkTypeBool vtkFlexMeshWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInternals& internals = *this->Internals;
  if (request->Has(Pipeline::REQUEST_INFORMATION()))
  {
    // A pipeline that failed upstream may have left a write unfinished.
    internals.Step = 0;
  }
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
  {
    this->RequestUpdateExtent(inputVector[0]->GetInformationObject(0));
    return 1;
  }
  if (!request->Has(Pipeline::REQUEST_DATA()))
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }

  this->WriteData();
  if (!internals.IsLastStep() && this->GetErrorCode() == vtkErrorCode::NoError)
  {
    ++internals.Step;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
    return 1;
  }
  request->Remove(Pipeline::CONTINUE_EXECUTING());
  if (!internals.Times.empty())
  {
    // The next request, perhaps another writer's, must not inherit the last step's time.
    vtkInformation* input = inputVector[0]->GetInformationObject(0);
    input->Set(
      Pipeline::UPDATE_TIME_STEP(), internals.TimeBefore.value_or(internals.Times.front()));
  }
  internals.Step = 0;
  internals.Writer.reset();
  internals.Extractor = {};
  return 1;
}

void vtkFlexMeshWriter::RequestUpdateExtent(vtkInformation* input)
{
  vtkInternals& internals = *this->Internals;
  if (internals.Step == 0)
  {
    const double* times = input->Get(Pipeline::TIME_STEPS());
    const bool all = times && this->WriteAllTimeSteps && this->HoldsTime();
    internals.Times.assign(times, times + (all ? input->Length(Pipeline::TIME_STEPS()) : 0));
    internals.TimeBefore = input->Has(Pipeline::UPDATE_TIME_STEP())
      ? std::optional(input->Get(Pipeline::UPDATE_TIME_STEP()))
      : std::nullopt;
  }
  if (!internals.Times.empty())
  {
    input->Set(Pipeline::UPDATE_TIME_STEP(), internals.Times[internals.Step]);
  }
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), internals.Rank());
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), internals.CountRanks());
  input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

void vtkFlexMeshWriter::WriteData()
{
  vtkInternals& internals = *this->Internals;
  vtkDataObject* input = this->GetInput();
  vtkInformation* held = input->GetInformation();
  std::optional<double> time;
  if (!internals.Times.empty())
  {
    time = internals.Times[internals.Step];
  }
  else if (this->GetInputInformation()->Has(Pipeline::TIME_STEPS()) &&
    held->Has(vtkDataObject::DATA_TIME_STEP()))
  {
    time = held->Get(vtkDataObject::DATA_TIME_STEP());
  }
  if (internals.Step == 0)
  {
    internals.Writer.reset();
    internals.Work.emplace([this](double) { return !this->GetAbortExecute(); });
  }

  const std::vector<vtkSmartPointer<vtkDataObject>> pieces = internals.Gather(input);
  const auto write = [&]
  {
    if (this->FileName.empty())
    {
      throw flexmesh::Error("FileName is not set");
    }
    internals.Work->Progress(0);
    if (!internals.Writer)
    {
      internals.Writer.emplace([this](const std::string& path, flexmesh::Transaction& transaction)
        { return this->MakeSink(path, transaction); },
        this->FileName, *internals.Work);
    }
    internals.Writer->Write(internals.Extractor.Extract(pieces, time, *internals.Work));
    if (internals.IsLastStep())
    {
      internals.Writer->Finish();
    }
  };
  flexmesh::ShareCoresAmong(internals.CountRanks());
  flexmesh::Outcome outcome =
    internals.Rank() == 0 ? flexmesh::Attempt(this->FileName, write) : flexmesh::Outcome();
  outcome.AddWarnings(&*internals.Work);
  for (const std::string& warning : outcome.Warnings)
  {
    vtkWarningMacro(<< warning);
  }
  if (!outcome.Failure.empty())
  {
    vtkErrorMacro(<< outcome.Failure);
  }

  int failed = outcome.Failure.empty() ? 0 : 1;
  if (internals.CountRanks() > 1)
  {
    internals.Controller->Broadcast(&failed, 1, 0);
  }
  this->SetErrorCode(failed ? vtkErrorCode::UnknownError : vtkErrorCode::NoError);
  this->UpdateProgress(static_cast<double>(internals.Step + 1) /
    static_cast<double>(std::max<std::size_t>(internals.Times.size(), 1)));
}
