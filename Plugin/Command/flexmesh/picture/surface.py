"""What can be seen of a mesh: its vertices, lines and outer faces, as NumPy arrays."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

from flexmesh.console import CommandError
from flexmesh.picture.quantity import Flags, Integers, Quantity, Reals
from flexmesh.source import cell_types

PLAIN_POLYGONS = {model.VTK_TRIANGLE, model.VTK_QUAD, model.VTK_POLYGON}
CURVES = {
    model.VTK_QUADRATIC_EDGE,
    model.VTK_CUBIC_LINE,
    model.VTK_LAGRANGE_CURVE,
    model.VTK_BEZIER_CURVE,
}

# Higher-order cells are cut up to show their curves, the finer the fewer they are.
SUBDIVISION_BELOW_CELLS = {200: 4, 3000: 3, 30000: 2}


@dataclass(frozen=True)
class Cells:
    """Vertices, lines or polygons. `origins` gives the mesh's cell that each is a piece of."""

    dimension: int
    offsets: Integers
    corners: Integers
    origins: Integers

    def __len__(self) -> int:
        return len(self.origins)

    @property
    def sizes(self) -> Integers:
        """The number of corners of each cell."""
        return np.diff(self.offsets)

    def where(self, keep: Flags) -> Cells:
        """Return some of the cells."""
        offsets = np.concatenate(([0], np.cumsum(self.sizes[keep])))
        corners = self.corners[np.repeat(keep, self.sizes)]
        return Cells(self.dimension, offsets, corners, self.origins[keep])

    def reduce(self, operation: np.ufunc, point_values: Reals) -> Reals:
        """Combine the values at each cell's corners."""
        return np.asarray(operation.reduceat(point_values[self.corners], self.offsets[:-1]))

    def next_corners(self) -> Integers:
        """Return the corner that follows each one, going round its polygon."""
        following = np.arange(1, len(self.corners) + 1)
        following[self.offsets[1:] - 1] = self.offsets[:-1]
        return self.corners[following]

    def edges(self, outline_origins: bool) -> Cells:
        """Return the polygons' edges once each; if asked, not those inside one cell of the mesh."""
        ends = np.sort(np.column_stack((self.corners, self.next_corners())), axis=1)
        if outline_origins:
            owned = np.column_stack((ends, np.repeat(self.origins, self.sizes)))
            owned, counts = np.unique(owned, axis=0, return_counts=True)
            ends = owned[counts == 1, :2]
        ends = np.unique(ends, axis=0)
        return Cells(1, np.arange(0, ends.size + 1, 2), ends.ravel(), np.zeros(len(ends), int))


@dataclass(frozen=True)
class Surface:
    """One step, ready to draw. `values` belong to the points, or to the mesh's cells."""

    points: Reals
    groups: list[Cells]
    values: Reals
    on_points: bool
    inactive: Flags
    dimension: int
    is_subdivided: bool

    def is_wet(self, cells: Cells) -> Flags:
        """Tell which cells are active and have all their values."""
        values = cells.reduce(np.add, self.values) if self.on_points else self.values[cells.origins]
        return ~np.isnan(values) & ~self.inactive[cells.origins]

    def wet_values(self) -> Reals:
        """Return the values that get a colour."""
        wet = [cells.where(self.is_wet(cells)) for cells in self.groups]
        return self.values[
            np.concatenate([c.corners if self.on_points else c.origins for c in wet])
        ]

    def has_dry_cells(self) -> bool:
        """Tell whether the legend must explain the colour of dry cells."""
        return not all(self.is_wet(cells).all() for cells in self.groups)


def _cells(dimension: int, array: model.vtkCellArray, origins: Integers) -> Cells:
    offsets, corners = array.GetOffsetsArray(), array.GetConnectivityArray()
    return Cells(
        dimension,
        np.array(vtk_to_numpy(offsets), np.int64),
        np.array(vtk_to_numpy(corners), np.int64),
        origins,
    )


def _groups(faces: model.vtkPolyData) -> Iterator[Cells]:
    origins, first = np.array(vtk_to_numpy(faces.GetCellData().GetScalars())), 0
    for dimension, array in enumerate((faces.GetVerts(), faces.GetLines(), faces.GetPolys())):
        if count := array.GetNumberOfCells():
            yield _cells(dimension, array, origins[first : first + count])
            first += count


def _subdivision_level(count: int) -> int:
    return next((level for limit, level in SUBDIVISION_BELOW_CELLS.items() if count < limit), 1)


def _outer_faces(
    data: model.vtkDataSet, point_values: Reals | None, level: int
) -> model.vtkPolyData:
    bare = data.NewInstance()
    bare.CopyStructure(data)
    bare.GetCellData().SetScalars(numpy_to_vtk(np.arange(data.GetNumberOfCells()), deep=True))
    if point_values is not None:
        bare.GetPointData().SetScalars(numpy_to_vtk(point_values, deep=True))
    faces = vtkDataSetSurfaceFilter()
    faces.SetInputData(bare)
    faces.SetNonlinearSubdivisionLevel(level)
    faces.Update()
    if not faces.GetOutput().GetNumberOfStrips():
        return faces.GetOutput()
    plain = vtkTriangleFilter()
    plain.SetInputConnection(faces.GetOutputPort())
    plain.Update()
    return plain.GetOutput()


def _sample_curves(data: model.vtkDataSet, columns: Reals, samples: int) -> tuple[Cells, Reals]:
    """Return a polyline for each curve, and the points' `columns` interpolated along them."""
    count, rows = data.GetNumberOfCells(), []
    for cell in map(data.GetCell, range(count)):
        nodes = columns[[cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]]
        weights = np.empty(len(nodes))
        start, _, _, end, *_ = cell.GetParametricCoords()
        for position in np.linspace(start, end, samples):
            cell.InterpolateFunctions([position, 0, 0], weights)
            rows.append(weights @ nodes)
    corners = np.arange(count * samples)
    return Cells(1, np.arange(count + 1) * samples, corners, np.arange(count)), np.array(rows)


def _points(data: model.vtkPointSet) -> Reals:
    return np.array(vtk_to_numpy(data.GetPoints().GetData()), float)


def _visible(
    data: model.vtkDataSet, point_values: Reals | None
) -> tuple[Reals, list[Cells], Reals | None]:
    """Return the points and cells to draw, and the values at those points."""
    count, types = data.GetNumberOfCells(), set(cell_types(data))
    if data.IsA("vtkUnstructuredGrid") and types <= PLAIN_POLYGONS:
        return _points(data), [_cells(2, data.GetCells(), np.arange(count))], point_values
    level = _subdivision_level(count)
    if types <= CURVES and level > 1:
        columns = np.column_stack([c for c in (_points(data), point_values) if c is not None])
        lines, rows = _sample_curves(data, columns, 2**level + 1)
        return rows[:, :3], [lines], None if point_values is None else rows[:, 3]
    # VTK 9.2 crashes when it subdivides a curve.
    faces = _outer_faces(data, point_values, 1 if types & CURVES else level)
    if not faces.GetNumberOfCells():
        raise CommandError("none of the mesh's cells can be drawn")
    if point_values is not None:
        point_values = np.array(vtk_to_numpy(faces.GetPointData().GetScalars()))
    return _points(faces), list(_groups(faces)), point_values


def extract(data: model.vtkDataSet, quantity: Quantity | None) -> Surface:
    """Find the visible cells of a mesh that has some."""
    count, types = data.GetNumberOfCells(), cell_types(data)
    on_points = quantity is not None and quantity.on_points
    values = quantity.values(data) if quantity else np.zeros(count)
    points, groups, point_values = _visible(data, values if on_points else None)
    return Surface(
        points=points,
        groups=groups,
        values=values if point_values is None else point_values,
        on_points=on_points,
        inactive=quantity.inactive_cells(data) if quantity else np.zeros(count, bool),
        dimension=max(map(model.vtkCellTypes.GetDimension, types)),
        is_subdivided=not all(map(model.vtkCellTypes.IsLinear, types)),
    )
