"""What every writer has in common, and conversion between formats."""

import resource
import shutil
import signal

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
from vtkmodules.vtkCommonCore import vtkDataArray

FORMATS = {
    "MikeMesh": "out.mesh",
    "MikeDfsu": "out.dfsu",
    "Sms2dm": "out.2dm",
    "LibMesh": "out.xda",
    "Ugrid": "out.nc",
    "FiniteElementCF": "out.nc",
    "Delphin": "out.g6a",
}
WITH_VALUES = [name for name in FORMATS if name not in ("MikeMesh", "LibMesh")]


def area(source):
    return cell_array(fetch(simple.CellSize(Input=source), 0), "Area").sum()


def values(grid, name):
    on_points = grid.GetPointData().GetArray(name)
    return point_array(grid, name) if on_points else cell_array(grid, name)


class WriterTest(PipelineTest):
    def write(self, kind, source, path=None, **properties):
        """Returns the path and the messages."""
        if not path:
            path = self.folder / str(len(list(self.folder.iterdir()))) / FORMATS[kind]
            path.parent.mkdir()
        with captured() as messages:
            writer = getattr(simple, f"{kind}Writer")
            writer(Input=source, FileName=str(path), **properties).UpdatePipeline()
        return path, messages

    def convert(self, kind, source, **properties):
        """Returns a reader of the written file."""
        path, messages = self.write(kind, source, **properties)
        self.assertEqual(messages.errors, [], kind)
        return getattr(simple, f"{kind}Reader")(FileName=str(path))

    def sample_for(self, kind):
        return simple.OpenDataFile(
            str(SAMPLES[-1] if kind == "Delphin" else DATA / "estuary_2d.dfsu")
        )


class AnyInput(WriterTest):
    def test_after_clip_and_threshold(self):
        for kind in FORMATS:
            reader = self.sample_for(kind)
            reader.VerticalScale = 0
            x, y = points(fetch(reader)).mean(axis=0)[:2]
            clip = simple.Clip(Input=reader, Crinkleclip=kind == "Delphin")
            clip.ClipType.Origin = [x, y, 0]
            threshold = simple.Threshold(Input=reader, Scalars=["CELLS", "ElementId"])
            threshold.LowerThreshold, threshold.UpperThreshold = 20, 200
            for source in (clip, threshold):
                with self.subTest(kind=kind, source=type(source).__name__):
                    copy = self.convert(kind, source)
                    copy.VerticalScale = 0
                    np.testing.assert_allclose(area(copy), area(source), 1e-5)

    def test_after_calculator_at_every_step(self):
        for kind in WITH_VALUES:
            reader = self.sample_for(kind)
            name = "Temperature" if kind == "Delphin" else "U velocity"
            source = simple.Calculator(Input=reader, AttributeType="Cell Data")
            source.Function, source.ResultArrayName = f'2 * "{name}"', "Twice"
            source.ReplacementValue = np.nan
            copy = self.convert(kind, source)
            self.assertEqual(times(copy), times(reader), kind)
            last = times(reader)[-1]
            wanted = 2 * cell_array(fetch(reader, last), name)
            np.testing.assert_allclose(
                cell_array(fetch(copy, last), "Twice"), wanted, 1e-6, err_msg=kind
            )

    def test_from_a_vtu_an_image_and_a_composite(self):
        image = simple.Wavelet(WholeExtent=[0, 6, 0, 4, 0, 0])
        path = str(self.folder / "plain.vtu")
        simple.SaveData(path, simple.AppendDatasets(Input=image), DataMode="Binary")
        right = simple.Wavelet(WholeExtent=[6, 9, 0, 4, 0, 0])
        group = simple.GroupDatasets(Input=[image, right])
        for kind in FORMATS:
            for source, columns in ((simple.OpenDataFile(path), 6), (image, 6), (group, 9)):
                with self.subTest(kind=kind, source=type(source).__name__):
                    copy = self.convert(kind, source)
                    self.assertAlmostEqual(area(copy), 4 * columns)
                    self.assertEqual(fetch(copy).GetNumberOfPoints(), 5 * (columns + 1))

    def test_an_edited_elevation_becomes_the_bed(self):
        reader = simple.OpenDataFile(str(DATA / "estuary.mesh"))
        dredged = simple.Calculator(
            Input=reader, Function="Elevation - 2", ResultArrayName="Elevation"
        )
        found = points(fetch(self.convert("MikeMesh", dredged)))
        np.testing.assert_equal(found, points(fetch(reader)) - [0, 0, 2])

    def test_what_the_reader_did_for_display_is_undone(self):
        path = self.folder / "pacific.mesh"
        path.write_text(PACIFIC)
        reader = simple.MikeMeshReader(FileName=str(path), Coordinates="As stored")
        wanted = contents(fetch(reader))
        for mode in ("Automatic", "Globe"):
            reader.Coordinates, reader.VerticalScale = mode, 70
            copy = self.convert("MikeMesh", reader)
            copy.Coordinates = "As stored"
            np.testing.assert_equal(contents(fetch(copy)), wanted)
        reader = self.sample_for("MikeDfsu")
        seconds = times(reader)
        reader.TimeUnit = "Days"
        self.assertEqual(times(self.convert("MikeDfsu", reader)), seconds)

    def test_one_step_on_request(self):
        reader = self.sample_for("Ugrid")
        time, path = times(reader)[2], str(self.folder / "one.nc")
        simple.UgridWriter(Input=reader, FileName=path, WriteAllTimeSteps=0).UpdatePipeline(time)
        copy = simple.OpenDataFile(path)
        self.assertEqual(len(times(copy)), 1)
        self.assertEqual(
            field_text(fetch(copy), "DateTime"), field_text(fetch(reader, time), "DateTime")
        )

    def test_a_name_cannot_break_the_syntax(self):
        for kind in WITH_VALUES:
            source = simple.Calculator(Input=self.sample_for(kind), AttributeType="Cell Data")
            source.Function, source.ResultArrayName = "7", '../evil "name"\nENDDS # $(x) | %s'
            path, messages = self.write(kind, source)
            self.assertEqual(messages.errors, [], kind)
            grid = fetch(getattr(simple, f"{kind}Reader")(FileName=str(path)))
            (name,) = (name for name in array_names(grid.GetCellData()) if "evil" in name)
            self.assertEqual(set(cell_array(grid, name)), {7}, kind)
        self.assertTrue(all(path.is_dir() for path in self.folder.iterdir()))


class Pairs(WriterTest):
    def test_mesh_to_2dm_and_back(self):
        mesh = simple.OpenDataFile(str(DATA / "estuary.mesh"))
        back = self.convert("MikeMesh", self.convert("Sms2dm", mesh))
        np.testing.assert_equal(contents(fetch(back)), contents(fetch(mesh)))

    def test_2dm_to_mesh_and_back(self):
        river = simple.OpenDataFile(str(DATA / "river.2dm"))
        back, wanted = fetch(self.convert("Sms2dm", self.convert("MikeMesh", river))), fetch(river)
        for key in ("points", "cells", ("point", "NodeId"), ("cell", "ElementId")):
            np.testing.assert_equal(contents(back)[key], contents(wanted)[key])

    def test_dfsu_to_ugrid_and_back(self):
        dfsu = self.sample_for("MikeDfsu")
        back = self.convert("MikeDfsu", self.convert("Ugrid", dfsu))
        self.assertEqual(times(back), times(dfsu))
        found, wanted = fetch(back, times(dfsu)[-1]), fetch(dfsu, times(dfsu)[-1])
        np.testing.assert_equal(contents(found), contents(wanted))
        for name in ("DateTime", "Projection"):
            self.assertEqual(field_text(found, name), field_text(wanted, name))
        unit = found.GetCellData().GetArray("U velocity").GetInformation()
        self.assertEqual(unit.Get(vtkDataArray.UNITS_LABEL()), "m/s")

    def test_ugrid_to_dfsu(self):
        ugrid = simple.OpenDataFile(str(DATA / "lagoon_map.nc"))
        dfsu = self.convert("MikeDfsu", ugrid)
        found, wanted = fetch(dfsu, times(dfsu)[-1]), fetch(ugrid, times(ugrid)[-1])
        self.assertEqual(field_text(found, "DateTime"), field_text(wanted, "DateTime"))
        name = wanted.GetCellData().GetScalars().GetName()
        for measure in (np.nanmin, np.nanmax):
            np.testing.assert_allclose(
                measure(values(found, name)), measure(values(wanted, name)), 1e-6
            )


class NothingIsLost(WriterTest):
    def assert_refused(self, kind, source):
        path = self.folder / kind / FORMATS[kind]
        path.parent.mkdir(exist_ok=True)
        path.write_text("precious")
        messages = self.write(kind, source, path)[1]
        self.assertEqual([file.read_text() for file in path.parent.iterdir()], ["precious"])
        self.assertIn(str(path.parent), messages.errors[-1])
        return messages.errors

    def test_a_full_disk(self):
        self.addCleanup(
            signal.signal, signal.SIGXFSZ, signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        )
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_FSIZE, limits)
        resource.setrlimit(resource.RLIMIT_FSIZE, (20000, limits[1]))
        for kind in FORMATS:
            self.assertEqual(len(self.assert_refused(kind, self.sample_for(kind))), 1, kind)

    def test_an_input_that_could_not_be_read(self):
        with captured():
            reader = simple.MikeMeshReader(FileName=str(self.folder / "absent.mesh"))
        for kind in FORMATS:
            self.assertIn("could not be read", self.assert_refused(kind, reader)[-1])

    def test_an_unsuitable_input(self):
        solids = simple.Tetrahedralize(Input=simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 2]))
        for kind in ("MikeMesh", "MikeDfsu", "Sms2dm", "Delphin"):
            self.assertEqual(len(self.assert_refused(kind, solids)), 1, kind)

    def test_writing_over_the_file_being_read(self):
        folder = shutil.copytree(DATA, self.folder / "Data")
        for sample in SAMPLES:
            if sample.suffix == ".xda":
                continue  # A solution, which the mesh writer does not write.
            path = folder / sample.relative_to(DATA)
            reader = simple.OpenDataFile(str(path))
            steps = times(reader) or [None]
            wanted = [contents(fetch(reader, time)) for time in steps]
            messages = self.write(type(reader).__name__.removesuffix("Reader"), reader, path)[1]
            self.assertEqual(messages.errors, [])
            copy = simple.OpenDataFile(str(path))
            for time, arrays in zip(steps, wanted, strict=True):
                found = contents(fetch(copy, time))
                np.testing.assert_equal({key: found[key] for key in arrays}, arrays, sample.name)


if __name__ == "__main__":
    main()
