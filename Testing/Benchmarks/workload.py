"""The benchmark's inputs: made here, and saved through the plugin's own writers."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from paraview import servermanager
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import VTK_QUAD, VTK_TRIANGLE, vtkCellArray, vtkUnstructuredGrid
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter


@dataclass(frozen=True)
class Job:
    """One kind of file, and the most that opening it may take, as a share of the yardstick."""

    label: str
    proxy: str
    name: str
    target: float
    point_fields: tuple[str, ...] = ()
    cell_fields: tuple[str, ...] = ()
    binary_steps: bool = False
    rectangles: bool = False


ITEMS = ("Surface elevation", "U velocity", "V velocity")
JOBS = (
    Job(".2dm", "Sms2dm", "mesh.2dm", 0.7),
    Job(".mesh", "MikeMesh", "mesh.mesh", 0.7),
    Job(".xda", "LibMesh", "mesh.xda", 0.7),
    Job(".d6o with .g6a", "Delphin", "run.g6a", 0.7, cell_fields=("T",), rectangles=True),
    Job("finite-element .nc", "FiniteElementCF", "run.nc", 0.7, ("level",), binary_steps=True),
    Job(".2dm with .dat", "Sms2dm", "run.2dm", 1.4, ("level",)),
    Job(".dfsu", "MikeDfsu", "run.dfsu", 0.35, cell_fields=ITEMS, binary_steps=True),
    Job(".xdr", "LibMesh", "mesh.xdr", 0.35),
    Job("UGRID", "Ugrid", "run.nc", 0.35, cell_fields=("level",), binary_steps=True),
    Job(".d6b with .g6b", "Delphin", "run.g6b", 0.35, (), ("T",), True, True),
)


def make_mesh(side: int, rectangles: bool = False, shuffled: bool = False) -> Any:
    """`side` x `side` squares: as they are, or jittered in UTM coordinates and cut in two."""
    random = np.random.default_rng(1)
    row, column = np.divmod(np.arange((side + 1) ** 2), side + 1)
    first = np.flatnonzero((row < side) & (column < side))
    corners = first[:, None] + [0, 1, side + 2, side + 1]
    xyz = np.stack([column / 512, row / 512, np.zeros(row.size)], axis=1)
    if not rectangles:
        corners = corners[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        xyz = xyz * 5120 + [500000, 6200000, -20] + random.uniform(-3, 3, xyz.shape)
        xyz[:, 2] = xyz[:, 2].round(7)
    if shuffled:
        corners = random.permutation(corners)
    points = vtkPoints()
    points.SetData(numpy_to_vtk(xyz, deep=True))
    cells = vtkCellArray()
    cells.SetData(corners.shape[1], numpy_to_vtkIdTypeArray(corners.ravel(), deep=True))
    grid = vtkUnstructuredGrid()
    grid.SetPoints(points)
    grid.SetCells(VTK_QUAD if rectangles else VTK_TRIANGLE, cells)
    return grid


def add_field(data: Any, name: str, count: int, time: float) -> None:
    """Values of nine digits."""
    array = numpy_to_vtk((2 + np.sin(np.arange(count) / 777 + time)).round(8), deep=True)
    array.SetName(name)
    data.AddArray(array)


class Run(VTKPythonAlgorithmBase):
    """A mesh with the fields of a job, at hourly steps."""

    def __init__(self, mesh: Any, job: Job, steps: int) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkUnstructuredGrid")
        self.mesh, self.job = mesh, job
        self.times = [3600.0 * step for step in range(steps)]

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        if self.job.point_fields or self.job.cell_fields:
            info = outputs.GetInformationObject(0)
            info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
            info.Set(Pipeline.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        grid = vtkUnstructuredGrid.GetData(outputs)
        grid.ShallowCopy(self.mesh)
        for name in self.job.point_fields:
            add_field(grid.GetPointData(), name, grid.GetNumberOfPoints(), time)
        for name in self.job.cell_fields:
            add_field(grid.GetCellData(), name, grid.GetNumberOfCells(), time)
        return 1


def write(job: Job, source: Any, folder: Path, all_steps: bool = True) -> Path:
    """Save the output of a VTK algorithm, alone in a new folder."""
    folder.mkdir(parents=True)
    proxy = getattr(servermanager.writers, f"{job.proxy}Writer")(FileName=str(folder / job.name))
    if not all_steps and "WriteAllTimeSteps" in proxy.ListProperties():
        proxy.WriteAllTimeSteps = 0
    writer = proxy.GetClientSideObject()
    writer.SetInputConnection(source.GetOutputPort())
    if not writer.Write():
        raise RuntimeError(f"could not write {folder / job.name}")
    return folder / job.name


def write_yardstick(mesh: Any, path: Path) -> Path:
    """The same triangles with one double point array: appended, raw and uncompressed."""
    grid = vtkUnstructuredGrid()
    grid.ShallowCopy(mesh)
    add_field(grid.GetPointData(), "level", grid.GetNumberOfPoints(), 0)
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(path))
    writer.SetDataModeToAppended()
    writer.EncodeAppendedDataOff()
    writer.SetCompressorTypeToNone()
    writer.Write()
    # A recent Expat parses a split tag only once its bytes have doubled, and ParaView 5.11 then
    # misses the start of the data. It does not if 20 bytes of the tag end its first block.
    head, tag, data = path.read_bytes().partition(b"<AppendedData")
    path.write_bytes(head.ljust(4096 - 20) + tag + data)
    return path
