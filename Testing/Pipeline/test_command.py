"""The flexmesh command as a user runs it, with no display and no PV_PLUGIN_PATH."""

import contextlib
import json
import os
import pty
import subprocess

import matplotlib
import numpy as np
import support
from paraview import simple
from PIL import Image
from support import DATA
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

HIDDEN = ("DISPLAY", "XAUTHORITY", "PV_PLUGIN_PATH", "PYTHONPATH")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in HIDDEN}
DRY = (0xD9, 0xCB, 0xB0)

# As MathText, this would be a broken formula.
ODD_NAME = r'$\frac{ | \nosuch$ "x"'

# One degree each way, at a latitude where a degree of longitude is half as long.
NORTHERN_SQUARE = """100079 1000 4 LONG/LAT
1 10 59.5 -5 1
2 11 59.5 -5 1
3 11 60.5 -5 1
4 10 60.5 -5 1
1 4 25
1 1 2 3 4
"""


def colour(name, fraction):
    return matplotlib.colormaps[name](float(fraction), bytes=True)[:3]


def patch(image, wanted):
    """The left, top, width and height of a colour's large patch, passing over the colour bar."""
    found = np.abs(np.asarray(image.convert("RGB"), int) - wanted).max(axis=2) <= 8
    rows, columns = (np.flatnonzero(found.sum(axis=axis) > 40) for axis in (1, 0))
    return columns[0], rows[0], len(columns), len(rows)


class CommandTest(support.PipelineTest):
    def flexmesh(self, *words, status=0, stderr=subprocess.PIPE):
        result = subprocess.run(
            [os.environ["FLEXMESH"], *map(str, words)],
            cwd=self.folder,
            env=ENVIRONMENT,
            stdout=subprocess.PIPE,
            stderr=stderr,
            encoding="utf-8",
        )
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotIn("Traceback", result.stderr or "")
        return result

    def refusal(self, *words, status=1):
        before = sorted(self.folder.iterdir())
        result = self.flexmesh(*words, status=status)
        self.assertEqual(result.stdout, "")
        self.assertEqual(sorted(self.folder.iterdir()), before, "a failed job left files")
        return result.stderr

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def open(self, name):
        return simple.OpenDataFile(str(self.folder / name))


class Arguments(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.flexmesh("--version").stdout, r"^flexmesh \d+\.\d+\.\d+ ")
        overview = self.flexmesh("--help").stdout
        for job in ("view", "info", "convert", "render"):
            self.assertIn(job, overview)
            self.assertIn(f"\n  flexmesh {job} ", self.flexmesh(job, "--help").stdout)

    def test_mistakes_are_answered_before_paraview_starts(self):
        mesh = DATA / "estuary.mesh"
        self.assertIn("WIDTHxHEIGHT", self.refusal("render", mesh, "--size", "big", status=2))
        self.assertIn("less than", self.refusal("render", mesh, "-r", "2", "-1", status=2))
        self.assertIn("absent.dfsu: no such file", self.refusal("info", "absent.dfsu"))
        self.assertIn("needs a display", self.refusal("view", mesh))


class Info(CommandTest):
    def test_json(self):
        record = json.loads(self.flexmesh("info", "--json", DATA / "estuary.dfsu").stdout)
        reader = simple.OpenDataFile(str(DATA / "estuary.dfsu"))
        grid = support.fetch(reader)
        self.assertEqual(record["times"], support.times(reader))
        self.assertEqual(record["projection"], "UTM-32")
        self.assertEqual(record["first_date"], support.field_text(grid, "DateTime"))
        parts = {part["name"]: part for part in record["parts"]}
        self.assertEqual(parts["Elements"]["cells"], grid.GetNumberOfCells())
        self.assertEqual(parts["Surface"]["cell_types"], ["Triangle"])
        arrays = {array["name"]: array for array in parts["Elements"]["arrays"]}
        salinity = support.cell_array(grid, "Salinity")
        self.assertEqual(arrays["Salinity"]["unit"], "PSU")
        self.assertEqual(arrays["Salinity"]["range"], [salinity.min(), salinity.max()])
        self.assertNotIn("FlexMeshIO", arrays)

    def test_text_from_a_file_cannot_steer_the_terminal(self):
        name = self.write("a b é.mesh", NORTHERN_SQUARE.replace("LONG/LAT", "Grid\x1b[2J"))
        text = self.flexmesh("info", name).stdout
        self.assertRegex(text, r"(?s)a b é\.mesh\n.*Projection +Grid.*Elements +4 +1 +Quad")
        self.assertNotIn("\x1b", text)

    def test_a_broken_file_gets_one_line(self):
        name = self.write("bad.mesh", NORTHERN_SQUARE.replace("1 1 2 3 4", "1 1 2 3 9"))
        self.assertRegex(self.refusal("info", name), r"^flexmesh: \S*bad\.mesh:7: .*9.*\n$")


class Convert(CommandTest):
    def test_a_part_goes_through_paraviews_format_and_ugrid(self):
        original = simple.OpenDataFile(str(DATA / "estuary.dfsu"))
        original.Part = "Bottom"
        self.flexmesh("convert", DATA / "estuary.dfsu", "bed.pvd", "--part", "bottom")
        self.flexmesh("convert", "bed.pvd", "bed.nc")
        copy = self.open("bed.nc")
        self.assertEqual(type(copy).__name__, "UgridReader")
        self.assertEqual(support.times(copy), support.times(original))
        grids = [support.fetch(reader, support.times(copy)[-2]) for reader in (copy, original)]
        np.testing.assert_array_equal(*(support.cell_array(grid, "Salinity") for grid in grids))

    def test_single_steps_join_as_a_group_under_a_progress_bar(self):
        for step in (2, 3):
            self.flexmesh("convert", DATA / "estuary_2d.dfsu", f"{step}.DFSU", "--step", step)
        screen, terminal = pty.openpty()
        self.flexmesh("convert", "2.DFSU", "3.DFSU", "both.dfsu", stderr=terminal)
        os.close(terminal)
        shown = b""
        with contextlib.suppress(OSError), open(screen, "rb", buffering=0) as stream:
            while block := stream.read(4096):
                shown += block
        self.assertRegex(shown.decode(), r"\[#+ +\]  50%.*\[#+\] 100%")
        both = self.open("both.dfsu")
        grids = [support.fetch(both, time) for time in support.times(both)]
        hours = [support.field_text(grid, "DateTime")[11:16] for grid in grids]
        self.assertEqual(hours, ["08:00", "09:00"])

    def test_the_finite_element_writer_can_be_chosen(self):
        self.flexmesh("convert", DATA / "estuary.mesh", "fe.nc", "--netcdf", "finite-element")
        self.assertEqual(type(self.open("fe.nc")).__name__, "FiniteElementCFReader")

    def test_steps_that_are_left_out_are_named(self):
        result = self.flexmesh("convert", DATA / "estuary_2d.dfsu", "one.vtu")
        self.assertIn("the first of 13", result.stderr)
        grid = support.fetch(self.open("one.vtu"))
        self.assertEqual(support.field_text(grid, "DateTime"), "2024-06-21T06:00:00")

    def test_a_failure_leaves_an_existing_file(self):
        layers = DATA / "estuary.dfsu"
        self.write("kept.mesh", "as it was")
        self.assertIn("kept.mesh", self.refusal("convert", layers, "kept.mesh"))
        self.assertEqual((self.folder / "kept.mesh").read_text(), "as it was")
        self.assertIn('no writer for ".odd"', self.refusal("convert", layers, "x.odd"))


class Render(CommandTest):
    def render(self, *words, name="out.png"):
        self.flexmesh("render", *words, "-o", name)
        image = Image.open(self.folder / name)
        self.addCleanup(image.close)
        return image

    def strip(self):
        """Three cells in a row, the last one dry."""
        grid, values = vtkImageData(), numpy_to_vtk([1, 2, np.nan], deep=True)
        grid.SetDimensions(4, 2, 1)
        values.SetName(ODD_NAME)
        grid.GetCellData().AddArray(values)
        path = self.folder / "strip.vtk"
        simple.SaveData(str(path), support.source_of(grid), FileType="Binary")
        return path

    def test_the_default_picture_of_layers(self):
        result = self.flexmesh("render", DATA / "estuary.dfsu")
        self.assertEqual(result.stdout, "Wrote estuary.png\n")
        coloured = np.ptp(np.asarray(Image.open(self.folder / "estuary.png")), axis=2) > 40
        self.assertEqual(coloured.shape, (800, 1280))
        self.assertGreater(coloured.mean(), 0.1)
        self.assertFalse(coloured[[0, -1]].any() or coloured[:, [0, -1]].any(), "cut off")

    def test_colours_range_size_and_dry_cells(self):
        options = ["--view", "map", "-c", "turbo", "-r", 0, 4, "--size", "901x603", "--no-edges"]
        image = self.render(self.strip(), "--array", ODD_NAME, *options)
        self.assertEqual(image.size, (901, 603))
        cells = [patch(image, c) for c in (colour("turbo", 0.25), colour("turbo", 0.5), DRY)]
        left, top, side, _ = cells[0]
        expected = [(left + side * number, top, side, side) for number in range(3)]
        np.testing.assert_allclose(cells, expected, atol=4)

    def test_a_single_row_of_cells_is_a_graph(self):
        curve = np.ptp(np.asarray(self.render(self.strip())), axis=2) > 80
        low, high = (np.flatnonzero(curve[:, column]).mean() for column in (300, 700))
        self.assertGreater(low - high, 500)
        self.assertFalse(curve[:, 950:].any(), "the cell without a value is left out")

    def test_longitude_and_latitude_keep_true_proportions(self):
        image = self.render(self.write("north.mesh", NORTHERN_SQUARE), "-r", -5, 0)
        *_, width, height = patch(image, colour("viridis", 0))
        self.assertAlmostEqual(width / height, 0.5, delta=0.01)

    def test_frames_share_one_range(self):
        options = ["-p", "Surface", "-a", "U velocity", "--size", "440x280", "--all-steps"]
        self.flexmesh("render", DATA / "estuary.dfsu", *options, "-o", "frames/u.png")
        files = sorted((self.folder / "frames").iterdir())
        self.assertEqual([file.name for file in files], [f"u_000{n}.png" for n in range(6)])
        frames = [np.asarray(Image.open(file))[40:] for file in files]
        self.assertEqual(len({frame[:, 375:].tobytes() for frame in frames}), 1, "colour bars")
        self.assertEqual(len({frame[:, :375].tobytes() for frame in frames}), 6, "maps")

    def test_a_film_has_every_step(self):
        film = self.render(DATA / "estuary_2d.dfsu", "--size", "330x210", name="tide.gif")
        self.assertEqual(film.n_frames, 13)

    def test_mistyped_names_list_those_that_exist(self):
        layers = DATA / "estuary.dfsu"
        self.assertRegex(self.refusal("render", layers, "-a", "Salt"), '"Salinity"')
        self.assertRegex(self.refusal("render", layers, "-p", "Top"), '"Surface", "Bottom"')
        self.assertIn("0 to 5", self.refusal("render", layers, "--step", 6))


if __name__ == "__main__":
    support.main()
