"""The MIKE readers and writers, through their proxies."""

import shutil

import numpy as np
from paraview import simple
from support import (
    DATA,
    PipelineTest,
    captured,
    cell_array,
    fetch,
    field_text,
    main,
    point_array,
    points,
    times,
)
from vtkmodules.vtkCommonCore import vtkDataArray

HOUR = 3600.0


def open_sample(name, **properties):
    return simple.MikeDfsuReader(FileName=str(DATA / name), **properties)


def threshold(source, name, lowest, highest):
    return simple.Threshold(
        source, Scalars=["CELLS", name], LowerThreshold=lowest, UpperThreshold=highest
    )


def clip(source, normal=(1, 0, 0), **properties):
    clipped = simple.Clip(source, **properties)
    clipped.ClipType.Origin = [448000, 6120000, -2]
    clipped.ClipType.Normal = normal
    return clipped


class Reading(PipelineTest):
    def test_open_data_file_picks_the_readers_in_any_letter_case(self):
        for sample, reader in (
            ("estuary.mesh", "MikeMeshReader"),
            ("estuary.dfsu", "MikeDfsuReader"),
        ):
            path = shutil.copy(DATA / sample, self.folder / sample.upper())
            self.assertEqual(simple.OpenDataFile(str(path)).GetXMLName(), reader)

    def test_layers_are_the_right_way_out_and_rise_with_the_tide(self):
        sizes = simple.CellSize(open_sample("estuary.dfsu"))
        high, low = fetch(sizes, 0.0), fetch(sizes, 6 * HOUR)
        self.assertTrue((cell_array(low, "Volume") > 0).all())
        self.assertGreater(cell_array(high, "Volume").sum(), 1.2 * cell_array(low, "Volume").sum())
        self.assertEqual(field_text(low, "DateTime"), "2024-06-21T12:00:00")
        np.testing.assert_array_equal(cell_array(low, "Layer")[:5], [0, 1, 2, 3, 0])

    def test_the_bottom_is_the_mesh_and_saltier_than_the_surface(self):
        mesh = fetch(simple.MikeMeshReader(FileName=str(DATA / "estuary.mesh")))
        bottom = fetch(open_sample("estuary.dfsu", Part="Bottom"), 0.0)
        surface = fetch(open_sample("estuary.dfsu", Part="Surface"), 0.0)
        np.testing.assert_allclose(points(bottom), points(mesh), rtol=0, atol=1e-5)
        self.assertTrue((cell_array(bottom, "Salinity") > cell_array(surface, "Salinity")).all())

    def test_flats_fall_dry_and_components_make_a_vector(self):
        reader = open_sample("estuary_2d.dfsu")
        high, low = fetch(reader, 0.0), fetch(reader, 7 * HOUR)
        dry = [np.isnan(cell_array(grid, "Total water depth")).sum() for grid in (high, low)]
        self.assertGreater(dry[1], dry[0] + 100)
        velocity = low.GetCellData().GetArray("Velocity")
        self.assertEqual(velocity.GetInformation().Get(vtkDataArray.UNITS_LABEL()), "m/s")
        np.testing.assert_array_equal(
            cell_array(low, "Velocity")[:, 1], cell_array(low, "V velocity")
        )

    def test_every_sample_has_the_same_boundary(self):
        mesh = simple.MikeMeshReader(FileName=str(DATA / "estuary.mesh"), Part="Boundary")
        codes = cell_array(fetch(mesh), "BoundaryCode").copy()
        self.assertEqual(set(codes), {1, 2, 3})
        for name in "estuary_2d.dfsu", "estuary.dfsu":
            boundary = fetch(open_sample(name, Part="Boundary"), 0.0)
            np.testing.assert_array_equal(cell_array(boundary, "BoundaryCode"), codes)

    def test_an_unfinished_file_gives_its_whole_steps(self):
        path = self.folder / "running.dfsu"
        path.write_bytes((DATA / "estuary_2d.dfsu").read_bytes()[:-100])
        with captured() as messages:
            steps = times(simple.MikeDfsuReader(FileName=str(path)))
        self.assertEqual(len(steps), 12)
        self.assertEqual(len(messages.warnings), 1)
        self.assertIn("ends inside step 12", messages.warnings[0])


class Writing(PipelineTest):
    def save(self, source, name):
        path = str(self.folder / name)
        with captured() as messages:
            simple.SaveData(path, source)
        self.assertEqual(messages.errors, [])
        return simple.OpenDataFile(path)

    def test_layers_survive_filters_that_keep_columns(self):
        reader = open_sample("estuary.dfsu")
        for number, kept in enumerate(
            [threshold(reader, "Layer", 2, 3), clip(reader, Crinkleclip=1)]
        ):
            copy = self.save(kept, f"kept_{number}.dfsu")
            self.assertEqual(times(copy), times(reader))
            found, wanted = (fetch(simple.CellSize(source), 4 * HOUR) for source in (copy, kept))
            for name in "ElementId", "Layer", "Salinity", "Velocity", "Volume":
                np.testing.assert_allclose(cell_array(found, name), cell_array(wanted, name), 1e-6)

    def test_cut_layers_are_refused_with_a_way_out(self):
        path = self.folder / "cut.dfsu"
        with captured() as messages:
            simple.SaveData(str(path), clip(open_sample("estuary.dfsu"), (0, 0, 1)))
        self.assertIn("Crinkle clip", messages.errors[0])
        self.assertFalse(path.exists())

    def test_an_upright_cut_through_layers_keeps_the_volume(self):
        clipped = clip(open_sample("estuary.dfsu"))
        copy = self.save(clipped, "clipped.dfsu")
        found, wanted = (fetch(simple.CellSize(source), 2 * HOUR) for source in (copy, clipped))
        volumes = [cell_array(grid, "Volume").sum() for grid in (found, wanted)]
        self.assertAlmostEqual(volumes[0] / volumes[1], 1, places=3)
        tops = (cell_array(wanted, "Layer") == 3).sum()
        copy.Part = "Surface"
        self.assertEqual(fetch(copy, 0.0).GetNumberOfCells(), tops)

    def test_a_clipped_2d_result_keeps_its_area(self):
        clipped = clip(open_sample("estuary_2d.dfsu"))
        copy = self.save(clipped, "clipped.dfsu")
        found, wanted = (fetch(simple.CellSize(source), 0.0) for source in (copy, clipped))
        self.assertAlmostEqual(
            cell_array(found, "Area").sum() / cell_array(wanted, "Area").sum(), 1
        )

    def test_subdomains_open_as_the_whole_mesh(self):
        reader = open_sample("estuary.dfsu")
        for number, ids in enumerate([(1, 2000), (2001, 9999)]):
            self.save(threshold(reader, "ElementId", *ids), f"run_p{number}.dfsu")
        joined = simple.MikeDfsuReader(FileName=sorted(map(str, self.folder.iterdir())))
        for part in "Elements", "Surface", "Boundary":
            reader.Part = joined.Part = part
            found, wanted = fetch(joined, 2 * HOUR), fetch(reader, 2 * HOUR)
            self.assertEqual(found.GetNumberOfCells(), wanted.GetNumberOfCells())
            self.assertEqual(
                sorted(point_array(found, "NodeId")), sorted(point_array(wanted, "NodeId"))
            )

    def test_a_flattened_result_gives_back_its_mesh(self):
        copy = fetch(self.save(open_sample("estuary_2d.dfsu", VerticalScale=0), "bed.mesh"))
        mesh = fetch(simple.MikeMeshReader(FileName=str(DATA / "estuary.mesh")))
        np.testing.assert_allclose(points(copy), points(mesh), rtol=0, atol=1e-5)
        np.testing.assert_array_equal(
            point_array(copy, "BoundaryCode"), point_array(mesh, "BoundaryCode")
        )
        self.assertEqual(field_text(copy, "Projection"), "UTM-32")


if __name__ == "__main__":
    main()
