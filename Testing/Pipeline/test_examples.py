"""Runs each script in Examples/ as its own text says to."""

import csv
import shlex
import shutil
import subprocess

import numpy as np
import support
from paraview import simple
from PIL import Image
from vtkmodules.vtkCommonDataModel import vtkCellLocator


class Examples(support.PipelineTest):
    def run_example(self, name):
        script = support.ROOT / "Examples" / name
        line = next(x for x in script.read_text().splitlines() if x.startswith("pvpython "))
        words = [support.ROOT / word if "/" in word else word for word in shlex.split(line)[1:]]
        command = [shutil.which("pvpython"), "--dr", "--no-mpi", *words]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertNotRegex(result.stderr, r"ERR\||WARN\|")
        return words

    def test_animation(self):
        self.run_example("animation.py")
        film = (self.folder / "tide.ogv").read_bytes()
        self.assertEqual(film[:4], b"OggS")
        self.assertGreater(len(film), 40_000, "too small for 13 different pictures")

    def test_vertical_slice(self):
        self.run_example("vertical_slice.py")
        red, _, blue = np.asarray(Image.open(self.folder / "slice.png").convert("RGB"), int).T
        west, east = slice(0, 480), slice(480, 850)
        self.assertGreater((red - blue > 60)[west].sum(), 5000, "salt water at sea")
        self.assertGreater((blue - red > 60)[east].sum(), 500, "fresh water inland")

    def test_time_series(self):
        _, path, array, x, y, table = self.run_example("time_series.py")
        with (self.folder / table).open() as file:
            rows = list(csv.DictReader(file))

        reader = simple.OpenDataFile(str(path))
        reader.VerticalScale = 0
        self.assertEqual([float(row["Seconds"]) for row in rows], support.times(reader))
        locator = vtkCellLocator()
        locator.SetDataSet(support.fetch(reader))
        locator.BuildLocator()
        cell = locator.FindCell([float(x), float(y), 0])
        for row in rows:
            grid = support.fetch(reader, float(row["Seconds"]))
            self.assertAlmostEqual(float(row[array]), support.cell_array(grid, array)[cell], 5)
            self.assertEqual(row["Date"], support.field_text(grid, "DateTime"))


if __name__ == "__main__":
    support.main()
