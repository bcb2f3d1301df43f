"""The array that colours a picture, as one number for each point or cell."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDataArray
from vtkmodules.vtkCommonDataModel import vtkDataSet

from flexmesh import console
from flexmesh.source import arrays_of, as_text, unit_of

Reals = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

REGION_CODES = ("MaterialId", "SubdomainId", "BoundaryId", "BoundaryCode", "NodeStringId")


@dataclass(frozen=True)
class Quantity:
    """An array, and how its components become one number."""

    name: str
    on_points: bool
    component: int | None
    label: str
    is_code: bool

    @property
    def _flags_name(self) -> str:
        return f"{self.name} active"

    @property
    def _names_name(self) -> str:
        return self.name.removesuffix("Id") + "Name"

    @property
    def arrays_needed(self) -> list[str]:
        """All that a picture of this quantity uses."""
        return [self.name, self._flags_name, self._names_name, "Elevation"]

    def _array(self, data: vtkDataSet, name: str) -> Any:
        arrays = data.GetPointData() if self.on_points else data.GetCellData()
        return arrays.GetAbstractArray(name)

    def values(self, data: vtkDataSet) -> Reals:
        """Return the numbers; NaN where there is none."""
        array = self._array(data, self.name)
        if array is None:
            return np.full(
                data.GetNumberOfPoints() if self.on_points else data.GetNumberOfCells(), np.nan
            )
        table = vtk_to_numpy(array).reshape(-1, array.GetNumberOfComponents())
        if self.component is not None:
            values = table[:, self.component].astype(float)
        elif _is_vector(array):
            values = np.linalg.norm(table.astype(float), axis=1)
        else:
            known = np.isfinite(table)
            counts = known.sum(axis=1)
            values = table.sum(axis=1, dtype=float, where=known) / np.where(counts, counts, np.nan)
        return np.where(np.isfinite(values), values, np.nan)

    def inactive_cells(self, data: vtkDataSet) -> Flags:
        """Return the cells that SMS flags as dry, whose stored values mean nothing."""
        flags = data.GetCellData().GetArray(self._flags_name)
        if flags is None or flags.GetNumberOfComponents() != 1:
            return np.zeros(data.GetNumberOfCells(), bool)
        return np.asarray(vtk_to_numpy(flags) == 0)

    def code_names(self, data: vtkDataSet) -> dict[float, str]:
        """Return the file's names for ids, as MaterialName has them for MaterialId."""
        names = self._array(data, self._names_name)
        if names is None or not names.IsA("vtkStringArray"):
            return {}
        codes, places = np.unique(self.values(data), return_index=True)
        return {c: as_text(names.GetValue(int(p))) for c, p in zip(codes, places, strict=True)}


def _is_vector(array: vtkDataArray) -> bool:
    """Tell components in space from layers or frequencies, whose length would mean nothing."""
    count = array.GetNumberOfComponents()
    names = {as_text(array.GetComponentName(index)).lower() for index in range(count)}
    return count == 3 and names <= {"", "x", "y", "z"}


def with_unit(label: str, unit: str) -> str:
    """Add a unit in brackets, unless it says that there is none."""
    return label if unit in ("", "1", "-") else f"{label} [{unit}]"


def _label(array: vtkDataArray, component: int | None) -> str:
    label, count = as_text(array.GetName()).strip(), array.GetNumberOfComponents()
    if count > 1 and component is not None:
        label += f", {as_text(array.GetComponentName(component)) or f'component {component}'}"
    elif count > 1:
        label += ", magnitude" if _is_vector(array) else f", mean of {count} components"
    return with_unit(label, unit_of(array))


def _is_code(array: vtkDataArray) -> bool:
    is_real = array.GetDataTypeAsString() in ("float", "double")
    return not is_real and array.GetNumberOfComponents() == 1


def _default(
    data: vtkDataSet, arrays: list[tuple[str, vtkDataArray]]
) -> tuple[str, vtkDataArray] | None:
    """Prefer the reader's choice, then any result, then codes that tell regions apart."""
    active = (data.GetPointData().GetScalars(), data.GetCellData().GetScalars())
    offered = ((place, array) for place, array in arrays if any(array is a for a in active))
    results = ((place, array) for place, array in arrays if not _is_code(array))
    regions = (
        (place, array)
        for place, array in arrays
        if place == "cell" and as_text(array.GetName()) in REGION_CODES and np.ptp(array.GetRange())
    )
    return next(itertools.chain(offered, results, regions), None)


def choose(data: vtkDataSet, wanted: str | None, component: int | None) -> Quantity | None:
    """Return the named array, or else the best one; None if there is nothing worth a colour."""
    arrays = [(place, a) for place, a in arrays_of(data) if place != "field" and a.IsNumeric()]
    # Where points and cells share a name, as on a boundary, the cells' array comes later and wins.
    by_name = {as_text(array.GetName()): (place, array) for place, array in arrays}
    found = (
        _default(data, arrays)
        if wanted is None
        else by_name[console.choose("array", wanted, list(by_name))]
    )
    if found is None:
        return None
    place, array = found
    if wanted is None and (name := as_text(array.GetName())).endswith(" wet"):
        # The SMS reader offers the window a masked copy, but here the flags themselves are applied.
        place, array = by_name.get(name.removesuffix(" wet"), found)
    name, count = as_text(array.GetName()), array.GetNumberOfComponents()
    if component is not None and not 0 <= component < count:
        raise console.CommandError(
            f'"{name}" has no component {component}; the components are 0 to {count - 1}'
        )
    return Quantity(name, place == "point", component, _label(array, component), _is_code(array))
