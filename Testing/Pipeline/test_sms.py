"""The SMS reader and writer through their proxies."""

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
    point_array,
    points,
    times,
)

RIVER = str(DATA / "river.2dm")
PEAK = 6 * 3600.0


class SmsTest(PipelineTest):
    def save(self, source, name="copy.2dm", **properties):
        """Write a source, and return a reader of what was written with all warnings so far."""
        path = str(self.folder / name)
        with captured() as messages:
            simple.SaveData(path, source, **properties)
            copy = simple.OpenDataFile(path)
            copy.UpdatePipeline()
        self.assertEqual(messages.errors, [])
        return copy, messages.warnings

    def assert_same_arrays(self, copy, original):
        np.testing.assert_allclose(points(copy), points(original), rtol=1e-15)
        for name in ("Depth", "Velocity", "Water level/Maximums"):
            np.testing.assert_array_equal(point_array(copy, name), point_array(original, name))
        for name in ("Depth active", "MaterialId", "Material: Manning n"):
            np.testing.assert_array_equal(cell_array(copy, name), cell_array(original, name))

    def test_mesh_finds_its_results_and_shows_dry_land(self):
        reader = simple.OpenDataFile(RIVER)
        self.assertEqual(times(reader), [3 * 3600.0 * step for step in range(7)])
        grid = fetch(reader, PEAK)
        self.assertEqual(field_text(grid, "DateTime"), "2024-06-01T06:00:00")
        self.assertEqual(grid.GetCellData().GetScalars().GetName(), "Depth wet")
        dry = cell_array(grid, "Depth active") == 0
        self.assertTrue(0 < dry.sum() < len(dry))
        np.testing.assert_array_equal(np.isnan(cell_array(grid, "Depth wet")), dry)
        self.assertEqual(set(cell_array(grid, "Material: Manning n")), {0.028, 0.045, 0.1})

    def test_node_strings_show_their_conditions(self):
        grid = fetch(simple.Sms2dmReader(FileName=RIVER, Part="Node strings"))
        names = grid.GetCellData().GetAbstractArray("ConditionName")
        self.assertEqual([names.GetValue(0), names.GetValue(1)], ["Inflow", "Outflow"])
        self.assertEqual(len(point_array(grid, "Depth")), 18)

    def test_result_file_finds_its_mesh(self):
        grid = fetch(simple.OpenDataFile(str(DATA / "river_velocity.dat")))
        self.assertEqual(array_names(grid.GetPointData()), ["NodeId", "Elevation", "Velocity"])

    def test_tecplot_file_is_left_to_its_own_reader(self):
        path = self.folder / "plot.dat"
        path.write_text('TITLE = "t"\nVARIABLES = "X", "Y"\nZONE I=2, F=POINT\n0 0\n1 1\n')
        self.assertEqual(simple.OpenDataFile(str(path)).GetXMLName(), "TecplotReader")

    def test_listed_result_must_fit(self):
        path = self.folder / "other.dat"
        path.write_text("SCALAR\nND 2\nTS 0\n1\n2\n")
        with captured() as messages:
            reader = simple.Sms2dmReader(FileName=RIVER, ResultFiles=[str(path)])
            reader.UpdatePipeline()
        self.assertRegex(messages.errors[0], "has 2 values .* 1925 nodes")
        reader.ResultFiles = [str(DATA / "river_depth.dat")]
        self.assertEqual(fetch(reader).GetNumberOfCells(), 1824)

    def test_writing_over_the_files_being_read_loses_nothing(self):
        for path in DATA.glob("river[._]*"):
            shutil.copy(path, self.folder)
        reader = simple.OpenDataFile(str(self.folder / "river.2dm"))
        original = fetch(reader, PEAK)
        copy, warnings = self.save(reader, "river.2dm")
        self.assertIn("earlier results", warnings[0])
        grid = fetch(copy, PEAK)
        self.assert_same_arrays(grid, original)
        self.assertCountEqual(
            array_names(grid.GetPointData()), array_names(original.GetPointData())
        )
        depth = "river_depth.dat"
        self.assertEqual((self.folder / depth).read_bytes(), (DATA / depth).read_bytes())

    def test_clip_keeps_the_string_that_is_still_there(self):
        clip = simple.Clip(Input=simple.OpenDataFile(RIVER))
        clip.ClipType.Origin = [412707, 0, 0]
        copy, warnings = self.save(clip)
        self.assert_same_arrays(fetch(copy, PEAK), fetch(clip, PEAK))
        self.assertTrue(any('"downstream" is left out' in warning for warning in warnings))
        copy.Part = "Node strings"
        self.assertEqual(
            fetch(copy).GetCellData().GetAbstractArray("ConditionName").GetValue(0), "Inflow"
        )

    def test_any_surface_can_be_written(self):
        calculator = simple.Calculator(Input=simple.Plane(), Function="coordsX + 2")
        copy, _ = self.save(calculator)
        grid = fetch(copy)
        self.assertEqual(times(copy), [])
        np.testing.assert_array_equal(point_array(grid, "Result"), points(grid)[:, 0] + 2)

    def test_boundary_codes_survive_the_way_from_mike_and_back(self):
        reader = simple.OpenDataFile(str(DATA / "estuary.mesh"))
        between, _ = self.save(reader)
        copy, _ = self.save(between, "copy.mesh")
        before, after = fetch(reader), fetch(copy)
        np.testing.assert_array_equal(points(after), points(before))
        np.testing.assert_array_equal(
            point_array(after, "BoundaryCode"), point_array(before, "BoundaryCode")
        )
        self.assertEqual(field_text(after, "Projection"), field_text(before, "Projection"))
        between.Part = "Node strings"
        self.assertGreater(fetch(between).GetNumberOfCells(), 0)


if __name__ == "__main__":
    main()
