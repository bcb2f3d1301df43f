"""A file opened through ParaView's proxies, and what its output says of itself."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkAbstractArray, vtkDataArray
from vtkmodules.vtkCommonDataModel import vtkCellTypes, vtkDataSet

from flexmesh import console, messages
from flexmesh.console import CommandError

NOTES = "FlexMeshIO"


def open_reader(files: Sequence[Path]) -> Any:
    """Make the reader that File > Open would choose."""
    if not servermanager.ProxyManager().HasDefinition("flexmeshio_internal", "Reader"):
        raise CommandError("ParaView could not load the plugin; was it built for this version?")
    names = [str(file) for file in files]
    try:
        return simple.OpenDataFile(names if len(names) > 1 else names[0])
    except RuntimeError as error:
        if "No reader found" in str(error):
            raise CommandError(f"{names[0]}: no reader knows this kind of file") from None
        raise CommandError(f"{names[0]}: {error}") from None


def set_properties(proxy: Any, settings: Sequence[tuple[str, str]]) -> None:
    """Set properties from the text of a command line."""
    for wanted, text in settings:
        name = console.choose("property name", wanted, proxy.ListProperties())
        target = proxy.GetProperty(name)
        value: str | float = text
        try:
            if isinstance(target, servermanager.EnumerationProperty):
                value = console.choose(f"{name} value", text, target.Available)
            elif target.SMProperty.IsA("vtkSMIntVectorProperty"):
                value = int(text)
            elif target.SMProperty.IsA("vtkSMDoubleVectorProperty"):
                value = float(text)
            setattr(proxy, name, value)
        except (ValueError, TypeError, RuntimeError):
            raise CommandError(f'{name} cannot be set to "{text}"') from None


class Source:
    """The input of a job: its files, part and steps."""

    def __init__(self, options: argparse.Namespace, coordinates: str = "As stored") -> None:
        self.files: list[Path] = options.files
        with messages.checked(self.files[0]):
            self.reader = open_reader(self.files)
            self.is_ours = self._has("Coordinates") and self._has("Part")
            if self.is_ours:
                self.reader.Coordinates = coordinates
            if options.results:
                if not self._has("ResultFiles"):
                    raise CommandError(f"{self.files[0]}: this format has no separate result files")
                self.reader.ResultFiles = [str(file.absolute()) for file in options.results]
            set_properties(self.reader, options.reader_property)
            self.reader.UpdatePipelineInformation()
        self.parts: list[str] = list(self.reader.GetProperty("PartInfo")) if self.is_ours else []
        self._merged: Any = None
        if options.part is not None:
            self.select_part(console.choose("part", options.part, self.parts))

    def _has(self, name: str) -> bool:
        return self.reader.GetProperty(name) is not None

    @property
    def name(self) -> str:
        """What to call the input in a heading."""
        more = len(self.files) - 1
        return self.files[0].name + (f" and {more} more" if more else "")

    @property
    def reader_name(self) -> str:
        """The reader's name in pvpython."""
        return type(self.reader).__name__

    @property
    def part(self) -> str:
        """The chosen part; empty for ParaView's own formats."""
        return str(self.reader.GetProperty("Part")[0] or self.parts[0]) if self.parts else ""

    @property
    def times(self) -> list[float]:
        """The time of each step; empty if the data does not change."""
        return list(self.reader.GetProperty("TimestepValues") or [])

    @property
    def time_unit(self) -> str:
        """The unit of `times`; empty where the format does not say."""
        return str(self.reader.GetProperty("TimeUnit")[0]).lower() if self.is_ours else ""

    def select_part(self, name: str) -> None:
        """Switch to another part of the same file."""
        with messages.checked(self.files[0]):
            self.reader.Part = name
            self.reader.UpdatePipelineInformation()

    def read_only(self, names: Sequence[str]) -> None:
        """Switch off all other point and cell arrays."""
        if self.is_ours:
            for selection in (self.reader.PointArrays, self.reader.CellArrays):
                selection.SetData([name for name in selection.Available if name in names])

    def step(self, number: int) -> int:
        """Check a step that the user gave; negative ones count from the end."""
        count = max(len(self.times), 1)
        if not -count <= number < count:
            raise CommandError(f"there is no step {number}; the steps are 0 to {count - 1}")
        return number % count

    def time(self, step: int) -> float | None:
        """Return the time to ask the pipeline for."""
        values = self.reader.GetProperty("TimestepValues")
        return float(values[step]) if values else None

    def read(self, step: int) -> vtkDataSet:
        """Read one step. The result is good until the next call."""
        with messages.checked(self.files[0]):
            data = _update(self.reader, self.time(step))
            if data.IsA("vtkCompositeDataSet"):
                self._merged = self._merged or simple.MergeBlocks(Input=self.reader)
                data = _update(self._merged, self.time(step))
        if not data.IsA("vtkDataSet"):
            raise CommandError(f"{self.files[0]}: holds no mesh")
        return data


def _update(proxy: Any, time: float | None) -> Any:
    proxy.UpdatePipeline(time)
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def as_text(value: str | bytes | None) -> str:
    """Decode a string from VTK, which gives bytes for one that is not UTF-8."""
    return value.decode(errors="replace") if isinstance(value, bytes) else value or ""


def arrays_of(data: vtkDataSet) -> Iterator[tuple[str, vtkAbstractArray]]:
    """Yield the arrays that are meant for users, each after "point", "cell" or "field"."""
    places = {
        "point": data.GetPointData(),
        "cell": data.GetCellData(),
        "field": data.GetFieldData(),
    }
    for place, arrays in places.items():
        for index in range(arrays.GetNumberOfArrays()):
            array = arrays.GetAbstractArray(index)
            if array.GetName() not in (None, NOTES, "vtkGhostType"):
                yield place, array


def unit_of(array: vtkAbstractArray) -> str:
    """Return an array's unit, or the empty text."""
    return as_text(array.GetInformation().Get(vtkDataArray.UNITS_LABEL()))


def field_text(data: vtkDataSet, name: str) -> str:
    """Return field data such as DateTime or Projection, or the empty text."""
    array = data.GetFieldData().GetAbstractArray(name)
    is_text = array is not None and array.IsA("vtkStringArray") and array.GetNumberOfValues()
    return as_text(array.GetValue(0)) if is_text else ""


def cell_types(data: vtkDataSet) -> list[int]:
    """Return the VTK cell types that occur."""
    if data.IsA("vtkUnstructuredGrid"):
        if not data.GetNumberOfCells():
            return []
        return sorted(int(kind) for kind in vtk_to_numpy(data.GetDistinctCellTypesArray()))
    types = vtkCellTypes()
    data.GetCellTypes(types)
    return sorted(types.GetCellType(index) for index in range(types.GetNumberOfTypes()))


def is_geographic(data: vtkDataSet) -> bool:
    """Tell whether the reader took x and y for longitude and latitude, whatever the file claims."""
    notes = data.GetFieldData().GetAbstractArray(NOTES)
    return (
        notes is not None
        and notes.IsA("vtkStringArray")
        and notes.LookupValue("|Geographic|1") >= 0
    )
