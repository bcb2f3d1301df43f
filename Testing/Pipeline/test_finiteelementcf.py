"""The finite-element CF reader and writer, through their proxies."""

import numpy as np
import support
from paraview import simple
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints

SAMPLE = str(support.DATA / "eddy_p2.nc")

# A cell, its number of points, and the type that it comes back as.
CELLS = [
    (model.vtkQuadraticEdge, 3, 21),
    (model.vtkCubicLine, 4, 68),
    (model.vtkLagrangeCurve, 6, 68),
    (model.vtkQuadraticTriangle, 6, 22),
    (model.vtkBiQuadraticTriangle, 7, 69),
    (model.vtkLagrangeTriangle, 36, 69),
    (model.vtkQuad, 4, 9),
    (model.vtkQuadraticLinearQuad, 6, 28),
    (model.vtkQuadraticQuad, 8, 28),
    (model.vtkBiQuadraticQuad, 9, 28),
    (model.vtkLagrangeQuadrilateral, 25, 70),
    (model.vtkQuadraticTetra, 10, 24),
    (model.vtkLagrangeTetra, 84, 71),
    (model.vtkHexahedron, 8, 12),
    (model.vtkQuadraticHexahedron, 20, 29),
    (model.vtkTriQuadraticHexahedron, 27, 29),
    (model.vtkLagrangeHexahedron, 64, 72),
]


def one_cell(kind, count):
    """A reference cell with random values at its points."""
    cell = kind()
    if "Lagrange" in kind.__name__:
        cell.GetPointIds().SetNumberOfIds(count)
        cell.GetPoints().SetNumberOfPoints(count)
        if hasattr(cell, "SetUniformOrderFromNumPoints"):
            cell.SetUniformOrderFromNumPoints(count)
        cell.Initialize()
    places = np.array(cell.GetParametricCoords()).reshape(count, 3)
    grid = model.vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(places, deep=True))
    grid.InsertNextCell(cell.GetCellType(), count, range(count))
    values = numpy_to_vtk(np.random.default_rng(count).random(count), deep=True)
    values.SetName("u")
    grid.GetPointData().AddArray(values)
    return grid


def interpolate(grid, spot):
    """The position and the value that VTK finds at a spot in the first cell."""
    cell = grid.GetCell(0)
    ids = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]
    weights = [0.0] * len(ids)
    # Only the cubic line runs from -1 to 1.
    cubic = isinstance(cell, model.vtkCubicLine)
    cell.InterpolateFunctions([2 * spot[0] - 1, 0, 0] if cubic else spot, weights)
    return weights @ np.column_stack([support.points(grid), support.point_array(grid, "u")])[ids]


class FiniteElementCFTest(support.PipelineTest):
    def rewrite(self, source):
        path = str(self.folder / f"written {len(simple.GetSources())}.nc")
        simple.FiniteElementCFWriter(Input=source, FileName=path).UpdatePipeline()
        return simple.FiniteElementCFReader(FileName=path)

    def test_open_data_file_picks_the_reader(self):
        reader = simple.OpenDataFile(SAMPLE)
        self.assertEqual(reader.GetXMLName(), "CFFiniteElementReader")
        self.assertEqual(support.times(reader), [day * 86400.0 for day in range(0, 30, 5)])
        grid = support.fetch(reader, 5 * 86400.0)
        self.assertEqual(support.field_text(grid, "DateTime"), "2024-03-06T00:00:00")
        self.assertEqual(support.array_names(grid.GetCellData()), ["vorticity"])

    def test_the_cells_follow_the_selected_arrays(self):
        reader = simple.FiniteElementCFReader(FileName=SAMPLE)
        self.assertEqual(support.fetch(reader).GetNumberOfPoints(), 6 * 864)
        reader.PointArrays = ["sea_surface_height", "depth"]
        grid = support.fetch(reader)
        self.assertEqual(grid.GetNumberOfPoints(), 1801)
        on_coast = np.isclose(np.linalg.norm(support.points(grid), axis=1), 200e3)
        np.testing.assert_allclose(support.point_array(grid, "depth")[on_coast], [200] * 144)
        reader.PointArrays = ["velocity"]
        self.assertEqual(support.fetch(reader).GetNumberOfPoints(), 6 * 864)

    def test_every_cell_interpolates_as_before_it_was_written(self):
        for kind, count, read_as in CELLS:
            with self.subTest(kind.__name__):
                grid = one_cell(kind, count)
                read = support.fetch(self.rewrite(support.source_of(grid)))
                self.assertEqual(read.GetCellType(0), read_as)
                spot = [0.13, 0.29, 0.41]
                np.testing.assert_allclose(
                    interpolate(read, spot), interpolate(grid, spot), atol=1e-6
                )

    def test_a_clipped_mesh_is_written_as_triangles(self):
        clip = simple.Clip(Input=simple.Plane(XResolution=4, YResolution=4), Invert=0)
        clip.ClipType.Normal = [1, 0.7, 0]
        clip.ClipType.Origin = [0, 0, 0]
        with support.captured() as messages:
            reader = self.rewrite(clip)
            area = support.cell_array(support.fetch(simple.IntegrateVariables(reader)), "Area")
        self.assertEqual(messages.errors, [])
        self.assertRegex(" ".join(messages.warnings), "triangle")
        self.assertAlmostEqual(area[0], 0.5, places=6)

    def test_a_warped_mesh_keeps_its_motion(self):
        warp = simple.WarpByScalar(Input=simple.OpenDataFile(SAMPLE), ScaleFactor=1e5)
        warp.Scalars = ["POINTS", "sea_surface_height"]
        reader = self.rewrite(warp)
        self.assertEqual(len(support.times(reader)), 6)
        for time in support.times(reader)[::5]:
            read, written = support.fetch(reader, time), support.fetch(warp, time)
            np.testing.assert_array_equal(support.points(read), support.points(written))
            np.testing.assert_array_equal(
                support.point_array(read, "velocity"), support.point_array(written, "velocity")
            )

    def test_a_cut_file_is_refused(self):
        path = self.folder / "cut.nc"
        path.write_bytes((support.DATA / "eddy_p2.nc").read_bytes()[:20000])
        with support.captured() as messages:
            grid = support.fetch(simple.FiniteElementCFReader(FileName=str(path)))
        self.assertRegex(messages.errors[0], "cut.nc.*cut short")
        self.assertEqual(grid.GetNumberOfCells(), 0)


if __name__ == "__main__":
    support.main()
