"""What every reader has in common: time, arrays, coordinates, errors, groups and changing files."""

import numpy as np
from paraview import simple
from support import (
    DATA,
    PACIFIC,
    SAMPLES,
    PipelineTest,
    array_names,
    captured,
    cell_array,
    contents,
    fetch,
    field_text,
    main,
    point_array,
    points,
    times,
)

ESTUARY = str(DATA / "estuary_2d.dfsu")


class Properties(PipelineTest):
    def test_open_data_file_picks_each_reader_and_a_result_to_colour_by(self):
        found = []
        for sample in SAMPLES:
            with captured() as messages:
                reader = simple.OpenDataFile(str(sample))
                grid = fetch(reader)
            self.assertEqual(messages.errors + messages.warnings, [])
            found.append(type(reader).__name__.removesuffix("Reader"))
            colours = grid.GetPointData().GetScalars() or grid.GetCellData().GetScalars()
            self.assertFalse(colours.GetName().endswith("Id"), sample)
        wanted = "MikeDfsu MikeDfsu MikeMesh Sms2dm LibMesh Ugrid FiniteElementCF Delphin"
        self.assertEqual(found, wanted.split())

    def test_a_time_between_steps_gets_the_step_before_in_any_unit(self):
        reader = simple.MikeDfsuReader(FileName=ESTUARY)
        seconds = times(reader)
        wanted = field_text(fetch(reader, seconds[1]), "DateTime")
        self.assertNotEqual(wanted, field_text(fetch(reader, seconds[2]), "DateTime"))
        for unit, length in (("Minutes", 60), ("Hours", 3600), ("Years", 365 * 86400)):
            reader.TimeUnit = unit
            self.assertEqual(times(reader), [time / length for time in seconds])
            between = (0.01 * seconds[1] + 0.99 * seconds[2]) / length
            for time in (times(reader)[1], between):
                self.assertEqual(field_text(fetch(reader, time), "DateTime"), wanted)

    def test_a_long_read_shows_progress_and_can_be_stopped(self):
        path = self.folder / "long.2dm"
        simple.SaveData(str(path), simple.Plane(XResolution=400, YResolution=400))
        reader = simple.Sms2dmReader()
        algorithm, seen = reader.GetClientSideObject(), []
        algorithm.AddObserver("ProgressEvent", lambda *_: seen.append(algorithm.GetProgress()))
        reader.FileName = str(path)
        self.assertEqual(fetch(reader).GetNumberOfCells(), 160000)
        self.assertGreater(len({done for done in seen if 0 < done < 1}), 3)

        algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
        with captured() as messages:
            reader.FileName = str(path.rename(self.folder / "other.2dm"))
            self.assertEqual(fetch(reader).GetNumberOfCells(), 0)
        self.assertEqual(messages.errors, [])

    def test_a_fixed_mesh_is_the_same_objects_at_every_step(self):
        reader = simple.MikeDfsuReader(FileName=ESTUARY)
        seen = []
        for time in times(reader)[:2]:
            reader.UpdatePipeline(time)
            grid = reader.GetClientSideObject().GetOutputDataObject(0)
            seen.append([grid.GetPoints(), grid.GetCells(), grid.GetPointData().GetArray("NodeId")])
        self.assertTrue(all(first is second for first, second in zip(*seen, strict=True)))

    def test_only_selected_arrays_are_output(self):
        reader = simple.MikeDfsuReader(FileName=ESTUARY)
        whole = fetch(reader)
        vector = whole.GetCellData().GetVectors().GetName()
        reader.PointArrays, reader.CellArrays = [], [vector]
        grid = fetch(reader)
        self.assertEqual(
            array_names(grid.GetPointData()) + array_names(grid.GetCellData()), [vector]
        )
        np.testing.assert_equal(cell_array(grid, vector), cell_array(whole, vector))

    def test_coordinate_modes(self):
        path = self.folder / "pacific.mesh"
        path.write_text(PACIFIC)
        reader = simple.MikeMeshReader(FileName=str(path))
        np.testing.assert_allclose(
            fetch(reader).GetCell(0).GetBounds(), (170, 190, 0, 10, -0.036, -0.009), 1e-3
        )
        reader.Coordinates = "As stored"
        self.assertEqual(fetch(reader).GetBounds(), (-170, 170, 0, 10, -4000, -1000))
        reader.VerticalScale = 0
        self.assertEqual(fetch(reader).GetBounds()[4:], (0, 0))
        reader.Coordinates, reader.VerticalScale = "Globe", 10
        grid = fetch(reader)
        self.assertEqual(list(point_array(grid, "Elevation")), [-1000, -4000, -2000, -3000])
        np.testing.assert_allclose(
            np.linalg.norm(points(grid), axis=1), [6361e3, 6331e3, 6351e3, 6341e3]
        )

    def test_a_state_file_restores_every_property(self):
        reader = simple.MikeDfsuReader(FileName=str(DATA / "estuary.dfsu"), registrationName="run")
        reader.Part, reader.CellArrays, reader.VerticalScale = "Bottom", ["Salinity"], 20
        reader.TimeUnit = "Hours"
        wanted = times(reader), contents(fetch(reader, 0))
        simple.SaveState(str(self.folder / "state.pvsm"))
        simple.Delete(reader)
        simple.LoadState(str(self.folder / "state.pvsm"))
        reader = simple.FindSource("run")
        np.testing.assert_equal((times(reader), contents(fetch(reader, 0))), wanted)


class Refusals(PipelineTest):
    def test_a_refusal_is_one_line_and_the_reader_works_again(self):
        for sample in SAMPLES:
            make = getattr(simple, type(simple.OpenDataFile(str(sample))).__name__)
            bad = self.folder / f"bad{sample.suffix}"
            bad.write_text("Dear colleague,\nplease find the mesh attached.\n")
            for path in (bad, self.folder / f"absent{sample.suffix}", self.folder):
                with captured() as messages:
                    reader = make(FileName=str(path))
                    self.assertEqual(fetch(reader).GetNumberOfPoints(), 0)
                self.assertEqual(len(messages.errors), 1, messages.errors)
                self.assertIn(str(path), messages.errors[0])
            reader.FileName = str(sample)
            self.assertGreater(fetch(reader).GetNumberOfCells(), 0)

    def test_an_unknown_part_lists_the_known_ones(self):
        with captured() as messages:
            fetch(simple.MikeMeshReader(FileName=str(DATA / "estuary.mesh"), Part="Edges"))
        self.assertRegex(" ".join(messages.errors), '"Edges".*"Elements", "Boundary"')

    def test_a_group_is_never_cut_to_its_first_file(self):
        with captured() as messages:
            grid = fetch(simple.MikeDfsuReader(FileName=[ESTUARY, str(DATA / "estuary.dfsu")]))
        self.assertEqual(grid.GetNumberOfCells(), 0)
        self.assertIn("one by one", messages.errors[0])


class ChangingFiles(PipelineTest):
    def setUp(self):
        super().setUp()
        self.original = simple.MikeDfsuReader(FileName=ESTUARY)
        self.times = times(self.original)
        self.path = self.folder / "run.dfsu"
        self.bytes = (DATA / "estuary_2d.dfsu").read_bytes()

    def assert_right(self, reader, step):
        time = self.times[step]
        np.testing.assert_equal(contents(fetch(reader, time)), contents(fetch(self.original, time)))

    def test_reload_brings_the_steps_of_a_file_that_grew(self):
        self.path.write_bytes(self.bytes[:-10])
        with captured() as messages:
            reader = simple.MikeDfsuReader(FileName=str(self.path))
            self.assert_right(reader, 0)
            self.path.write_bytes(self.bytes)
            self.assert_right(reader, 1)
        self.assertEqual((len(messages.errors), len(messages.warnings)), (0, 1))
        self.assertEqual(times(reader), self.times[:-1])
        simple.ReloadFiles(reader)
        self.assertEqual(times(reader), self.times)
        self.assert_right(reader, -1)

    def test_a_file_that_shrinks_or_vanishes_is_an_error_until_it_is_back(self):
        for damage in (lambda: self.path.write_bytes(self.bytes[:-10]), self.path.unlink):
            self.path.write_bytes(self.bytes)
            reader = simple.MikeDfsuReader(FileName=str(self.path))
            self.assert_right(reader, 0)
            damage()
            with captured() as messages:
                self.assertEqual(fetch(reader, self.times[-1]).GetNumberOfCells(), 0)
            self.assertEqual(len(messages.errors), 1)
            self.path.write_bytes(self.bytes)
            simple.ReloadFiles(reader)
            self.assert_right(reader, -1)

    def test_a_replaced_file_gives_its_own_mesh_and_values(self):
        for sample in (DATA / "estuary_2d.dfsu", DATA / "lagoon_map.nc", DATA / "river.2dm"):
            original = simple.OpenDataFile(str(sample))
            other = simple.Transform(Input=original)
            other.Transform.Translate = [100, 0, 0]
            path = self.folder / sample.name
            with captured():
                simple.SaveData(str(path), original)
                reader = simple.OpenDataFile(str(path))
                first = fetch(reader, times(reader)[0])
                simple.SaveData(str(path), other)
            moved = fetch(reader, times(reader)[1])
            np.testing.assert_allclose(points(moved)[:, 0], points(first)[:, 0] + 100)

    def test_consecutive_runs_are_one_series(self):
        for name, steps in (("run_10.dfsu", self.times[2:]), ("run_9.dfsu", self.times[:3])):
            indices = [self.times.index(time) for time in steps]
            part = simple.ExtractTimeSteps(Input=self.original, TimeStepIndices=indices)
            simple.SaveData(str(self.folder / name), part)
        reader = simple.OpenDataFile([str(path) for path in sorted(self.folder.glob("run_*"))])
        self.assertEqual(times(reader), self.times)
        for step in (1, -1):
            self.assert_right(reader, step)


if __name__ == "__main__":
    main()
