"""DelphinReader and DelphinWriter through their proxies."""

import math
import shutil

import numpy as np
from paraview import simple
from support import (
    DATA,
    PipelineTest,
    array_names,
    captured,
    cell_array,
    fetch,
    field_text,
    main,
    times,
)

SAMPLE = DATA / "wall_corner"

PIPE = """D6GARLZ! 007.000
TABLE  MATERIALS
1 4290073148 Concrete
TABLE  GRID
1 1
3
0
TABLE  ELEMENT_GEOMETRY
0 0.5 1.5 0 0 0
1 1.5 1.5 1 0 0
"""

MEAN = """D6OARLZ! 007.000
TYPE = FIELD
GEO_FILE = pipe.g6a
SPACE_TYPE = MEAN
TIME_UNIT = s
INDICES = 0 1
0 5
1 7
"""


class DelphinTest(PipelineTest):
    def open_pipe(self):
        (self.folder / "pipe.g6a").write_text(PIPE)
        (self.folder / "mean.d6o").write_text(MEAN)
        return simple.OpenDataFile(str(self.folder / "pipe.g6a"))

    def test_a_geometry_file_gives_the_run(self):
        with captured() as messages:
            run = simple.OpenDataFile(str(SAMPLE / "wall_corner.g6a"))
            run.TimeUnit = "Hours"
            self.assertEqual(times(run), list(range(0, 73, 6)))
            grid = fetch(run, 48)
        self.assertEqual(messages.errors + messages.warnings, [])
        self.assertEqual(field_text(grid, "DateTime"), "2026-01-03T00:00:00")
        self.assertEqual(grid.GetCellData().GetScalars().GetName(), "Temperature")
        self.assertEqual(
            grid.GetCellData().GetAbstractArray("MaterialName").GetValue(0), "Lime render"
        )
        # The room lies towards +x and +y, and heat flows out of it.
        self.assertTrue((cell_array(grid, "Heat flux").sum(axis=1) < 0).all())

    def test_a_flux_file_opens_on_its_sides(self):
        flux = simple.OpenDataFile(str(SAMPLE / "Heat flux.d6o"))
        self.assertEqual(flux.Part, "Sides")
        self.assertEqual(array_names(fetch(flux).GetCellData()), ["SideId", "Heat flux"])

    def test_reloading_brings_new_steps(self):
        run = self.open_pipe()
        self.assertEqual(times(run), [0, 1])
        (self.folder / "mean.d6o").write_text(MEAN + "2 9\n")
        simple.ReloadFiles(run)
        self.assertEqual(times(run), [0, 1, 2])
        self.assertEqual(fetch(run, 2).GetFieldData().GetArray("mean").GetValue(0), 9)

    def test_a_mean_can_be_plotted_or_turned_off(self):
        run = self.open_pipe()
        column = fetch(simple.PlotGlobalVariablesOverTime(Input=run)).GetColumnByName("mean")
        self.assertEqual([column.GetValue(row) for row in range(2)], [5, 7])
        run.FieldArrays = []
        self.assertNotIn("mean", array_names(fetch(run).GetFieldData()))

    def test_revolving_gives_the_volume_of_the_solid(self):
        run = self.open_pipe()
        self.assertEqual(fetch(run).GetNumberOfCells(), 2)
        run.Revolve, run.RevolveAngle, run.RevolveSegments = 1, 270, 360
        volumes = cell_array(fetch(simple.CellSize(Input=run)), "Volume")
        self.assertGreater(volumes.min(), 0)
        self.assertAlmostEqual(volumes.sum(), 0.75 * math.pi * 2**2 * 3, delta=0.01)

    def test_a_missing_geometry_is_named(self):
        shutil.copy(SAMPLE / "Moisture.d6o", self.folder)
        with captured() as messages:
            simple.DelphinReader(FileName=str(self.folder / "Moisture.d6o")).UpdatePipeline()
        self.assertIn('"wall_corner.g6a"', messages.errors[0])

    def test_a_part_of_a_run_is_saved_where_it_was(self):
        run = simple.OpenDataFile(str(SAMPLE / "wall_corner.g6a"))
        brick = simple.Threshold(Input=run, Scalars=["CELLS", "MaterialId"])
        brick.LowerThreshold = brick.UpperThreshold = 24
        for name in ("brick.g6a", "brick.g6b"):
            with self.subTest(name), captured() as messages:
                simple.SaveData(str(self.folder / name), brick)
                copy = simple.OpenDataFile(str(self.folder / name))
                self.assertEqual(times(copy), times(run))
                found, wanted = fetch(copy, 86400), fetch(brick, 86400)
                np.testing.assert_allclose(found.GetBounds(), wanted.GetBounds(), 1e-6)
                for array in ("Temperature", "Heat flux", "MaterialColor"):
                    np.testing.assert_array_equal(
                        cell_array(found, array), cell_array(wanted, array)
                    )
            self.assertEqual(messages.errors, [])

    def test_image_data_is_saved(self):
        image = simple.PointDatatoCellData(Input=simple.Wavelet(WholeExtent=[0, 4, 0, 3, 0, 2]))
        simple.SaveData(str(self.folder / "image.g6b"), image)
        copy = fetch(simple.OpenDataFile(str(self.folder / "RTData.d6b")))
        self.assertEqual(copy.GetBounds(), (0, 4, 0, 3, 0, 2))
        np.testing.assert_array_equal(
            cell_array(copy, "RTData"), cell_array(fetch(image), "RTData")
        )

    def test_other_cells_are_refused(self):
        with captured() as messages:
            simple.SaveData(str(self.folder / "sphere.g6a"), simple.Sphere())
        self.assertIn("triangle", messages.errors[0])
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    main()
