"""LibMeshReader and LibMeshWriter through their proxies."""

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
    main,
    point_array,
    points,
    times,
)

MESH, SOLUTION = str(DATA / "lshape_mesh.xda"), str(DATA / "lshape.xda")


def misfit(grid):
    """How far the sample's u is from the function that it was made of."""
    x, y, _ = points(grid).T
    exact = np.hypot(x, y) ** (2 / 3) * np.sin(2 / 3 * (np.arctan2(y, x) % (2 * np.pi)))
    return abs(point_array(grid, "u") - exact).max()


def side_lengths(path):
    reader = simple.LibMeshReader(FileName=path, Part="Sides")
    sides = fetch(simple.CellSize(Input=reader))
    names, lengths = sides.GetCellData().GetAbstractArray("BoundaryName"), {}
    for cell, length in enumerate(cell_array(sides, "Length")):
        lengths[names.GetValue(cell)] = lengths.get(names.GetValue(cell), 0) + length
    return lengths


class Reading(PipelineTest):
    def test_a_solution_opens_with_its_mesh(self):
        reader = simple.OpenDataFile(SOLUTION)
        grid = fetch(reader)
        self.assertEqual(grid.GetNumberOfCells(), 984)
        self.assertLess(misfit(grid), 1e-8)
        self.assertIn("energy", array_names(grid.GetFieldData()))
        reader.ValueOrder = "File"
        self.assertGreater(misfit(fetch(reader)), 0.5)

    def test_parts_and_arrays_can_be_chosen(self):
        reader = simple.LibMeshReader(FileName=MESH, ResultFiles=[SOLUTION])
        reader.CellArrays = ["Level"]
        for part, cells in (("All levels", 1248), ("Node sets", 1), ("Elements", 984)):
            reader.Part = part
            self.assertEqual(fetch(reader).GetNumberOfCells(), cells)
        self.assertEqual(array_names(fetch(reader).GetCellData()), ["Level"])
        self.assertEqual(side_lengths(MESH), {"outer": 6, "notch": 2})

    def test_a_group_of_solutions_is_a_series(self):
        shutil.copy(MESH, self.folder / "run_mesh.xda")
        files = [str(shutil.copy(SOLUTION, self.folder / f"run_{n}.xda")) for n in (1, 2, 10)]
        reader = simple.LibMeshReader(FileName=files)
        self.assertEqual(times(reader), [0, 1, 2])
        self.assertLess(misfit(fetch(reader, 2)), 1e-8)

    def test_a_solution_without_its_mesh_is_refused(self):
        alone = str(shutil.copy(SOLUTION, self.folder))
        with captured() as messages:
            grid = fetch(simple.LibMeshReader(FileName=alone))
        self.assertEqual(grid.GetNumberOfCells(), 0)
        self.assertIn("lshape_mesh.xda", messages.errors[0])


class Writing(PipelineTest):
    def save(self, source, name, **options):
        path = str(self.folder / name)
        with captured() as messages:
            simple.SaveData(path, source, **options)
        self.assertEqual(messages.errors, [])
        self.warnings = " ".join(messages.warnings)
        return path

    def test_sets_survive_threshold_and_transform(self):
        east = simple.Threshold(Input=simple.OpenDataFile(SOLUTION))
        east.Scalars = ["CELLS", "SubdomainId"]
        east.LowerThreshold = east.UpperThreshold = 1
        doubled = simple.Transform(Input=east)
        doubled.Transform.Scale = [2, 2, 2]
        for name in ("east.xda", "east.xdr", "east.xda.gz"):
            path = self.save(doubled, name)
            self.assertIn('"u"', self.warnings)
            self.assertEqual(side_lengths(path), {"outer": 4, "notch": 2})
            names = fetch(simple.OpenDataFile(path)).GetCellData().GetAbstractArray("SubdomainName")
            self.assertEqual(names.GetValue(0), "north_east")
            corner = fetch(simple.LibMeshReader(FileName=path, Part="Node sets"))
            self.assertEqual(points(corner).tolist(), [[0, 0, 0]])

    def test_a_clip_keeps_the_sides_that_it_leaves_whole(self):
        clip = simple.Clip(Input=simple.OpenDataFile(MESH))
        clip.ClipType.Origin, clip.ClipType.Normal = [-0.7, 0, 0], [1, 0, 0]
        self.assertEqual(side_lengths(self.save(clip, "west.xda")), {"outer": 2.5})
        self.assertIn("2 sides are left out", self.warnings)

    def test_sets_survive_a_vtu_file(self):
        path = self.save(simple.OpenDataFile(MESH), "mesh.vtu", DataMode="Binary")
        stored = simple.OpenDataFile(path)
        self.assertEqual(side_lengths(self.save(stored, "back.xdr")), {"outer": 6, "notch": 2})

    def test_any_dataset_can_be_written_in_the_legacy_form(self):
        path = self.save(simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 2]), "a.xda", LegacyFormat=1)
        self.assertTrue((self.folder / "a.xda").read_text().startswith("LIBM 0\n"))
        volumes = cell_array(fetch(simple.CellSize(Input=simple.OpenDataFile(path))), "Volume")
        np.testing.assert_allclose(volumes, [1] * 8)


if __name__ == "__main__":
    main()
