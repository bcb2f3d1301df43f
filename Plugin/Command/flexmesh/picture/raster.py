"""Have VTK paint the cells of a surface into an image."""

from __future__ import annotations

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401 (provides the window)
from matplotlib.colors import to_rgb
from PIL import Image
from vtkmodules import vtkRenderingCore as rendering
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkLookupTable, vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from flexmesh import DRY
from flexmesh.picture.colours import Scale
from flexmesh.picture.quantity import Reals
from flexmesh.picture.surface import Cells, Surface

# Smaller pictures are painted twice as large and then shrunk, which smooths their edges.
LARGEST_OVERSAMPLED = 2500
LINE_WIDTH = 4.0
POINT_SIZE = 7.0
BACKDROP = "#e8eaed"


class Raster:
    """A window that looks straight at a box: [[left, bottom, far], [right, top, near]]."""

    def __init__(self, size: tuple[int, int], box: Reals, scale: Scale, *, shaded: bool) -> None:
        self._oversampling = 2 if max(size) <= LARGEST_OVERSAMPLED else 1
        self._size = size[0] * self._oversampling, size[1] * self._oversampling
        self._scale, self._shaded = scale, shaded

        # Drawing in pixels spares OpenGL's single precision the large numbers of map coordinates.
        width, height, depth = box[1] - box[0]
        across = self._size[0] / width
        self._origin = box.mean(axis=0)
        self._factors = np.array(
            [across, self._size[1] / height, across if shaded else 1 / (depth or 1)]
        )
        reach = depth * self._factors[2] + max(self._size)

        self._renderer = rendering.vtkRenderer()
        self._renderer.SetBackground(1, 1, 1)
        camera = self._renderer.GetActiveCamera()
        camera.ParallelProjectionOn()
        camera.SetParallelScale(self._size[1] / 2)
        camera.SetPosition(0, 0, 2 * reach)
        camera.SetClippingRange(reach, 3 * reach)
        light = rendering.vtkLight()
        light.SetPosition(-0.25, 0.4, 0.88)
        self._renderer.AddLight(light)

        self._window = rendering.vtkRenderWindow()
        self._window.SetOffScreenRendering(True)
        self._window.SetMultiSamples(0)
        self._window.SetSize(*self._size)
        self._window.AddRenderer(self._renderer)
        self._table = vtkLookupTable()
        self._table.SetTable(
            numpy_to_vtk(scale.colours(np.linspace(0, 1, 256), bytes=True), deep=True)
        )

    def _points(self, placed: Reals, lift: float = 0) -> vtkPoints:
        points = vtkPoints()
        pixels = (placed - self._origin) * self._factors + [0, 0, lift]
        points.SetData(numpy_to_vtk(pixels.astype(np.float32), deep=True))
        return points

    def _add(self, points: vtkPoints, cells: Cells, colour: str) -> rendering.vtkActor:
        array = vtkCellArray()
        array.SetData(
            *(numpy_to_vtkIdTypeArray(a, deep=True) for a in (cells.offsets, cells.corners))
        )
        data = vtkPolyData()
        data.SetPoints(points)
        (data.SetVerts, data.SetLines, data.SetPolys)[cells.dimension](array)
        mapper = rendering.vtkPolyDataMapper()
        mapper.SetInputData(data)
        mapper.SetLookupTable(self._table)
        # Between the codes 1 and 3 lies a blend of their colours, not the code 2.
        mapper.SetInterpolateScalarsBeforeMapping(not self._scale.codes)
        actor = rendering.vtkActor()
        actor.SetMapper(mapper)
        look = actor.GetProperty()
        look.SetColor(to_rgb(colour))
        look.SetLineWidth(LINE_WIDTH * self._oversampling)
        look.SetPointSize(POINT_SIZE * self._oversampling)
        diffuse = 0.4 if self._shaded and cells.dimension == 2 else 0
        look.SetDiffuse(diffuse)
        look.SetAmbient(1 - 0.85 * diffuse)
        self._renderer.AddActor(actor)
        return actor

    def _add_wet(self, points: vtkPoints, cells: Cells, surface: Surface) -> None:
        data = self._add(points, cells, "white").GetMapper().GetInput()
        values = surface.values if surface.on_points else surface.values[cells.origins]
        fractions = numpy_to_vtk(np.nan_to_num(self._scale.fractions(values)), deep=True)
        (data.GetPointData() if surface.on_points else data.GetCellData()).SetScalars(fractions)

    def _add_edges(self, placed: Reals, surface: Surface) -> None:
        edges = surface.groups[-1].edges(outline_origins=surface.is_subdivided)
        look = self._add(self._points(placed, lift=2), edges, "black").GetProperty()
        look.SetLineWidth(1)
        look.SetOpacity(0.2 * self._oversampling)

    def paint(
        self, surface: Surface, placed: Reals, backdrop: Surface | None, *, edges: bool
    ) -> Image.Image:
        """Paint a surface whose points are `placed`, over the pale map of a `backdrop`."""
        self._renderer.RemoveAllViewProps()
        if backdrop:
            level = backdrop.points * [1, 1, 0] + self._origin * [0, 0, 1]
            self._add(self._points(level, lift=-5), backdrop.groups[-1], BACKDROP)
        points = self._points(placed)
        for cells in surface.groups:
            wet = surface.is_wet(cells)
            if wet.any():
                self._add_wet(points, cells.where(wet), surface)
            if not wet.all():
                self._add(points, cells.where(~wet), DRY)
        if edges and surface.groups[-1].dimension == 2:
            self._add_edges(placed, surface)

        self._window.Render()
        width, height = self._size
        pixels = vtkUnsignedCharArray()
        self._window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        rows = vtk_to_numpy(pixels).reshape(height, width, 3)
        return Image.fromarray(rows[::-1]).reduce(self._oversampling)
