"""Real MPI ranks must give what one process gives."""

import json
import pickle
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple
from PIL import Image
from support import DATA, ROOT, SAMPLES, PipelineTest, cell_array, contents, fetch, main, times

SCRIPTS = Path(__file__).resolve().parent / "Ranks"
PORT = "11177"


def on_ranks(count, *command):
    subprocess.run([ROOT / "Testing/on-ranks", str(count), *command], check=True, timeout=600)


class Batch(PipelineTest):
    @classmethod
    def setUpClass(cls):
        cls.folders, cls.records = {}, {}
        for ranks in (1, 2, 3, 4):
            folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
            on_ranks(ranks, "pvbatch", "--dr", SCRIPTS / "record.py", folder)
            cls.folders[ranks] = folder
            cls.records[ranks] = pickle.loads((folder / "record.pickle").read_bytes())
        cls.one = cls.records.pop(1)

    def test_the_pieces_of_every_part_are_the_whole(self):
        self.assertGreater(len(self.one["samples"]), 2 * len(SAMPLES))
        for ranks, record in self.records.items():
            np.testing.assert_equal(record["samples"], self.one["samples"], f"{ranks} ranks")

    def test_more_ranks_than_cells(self):
        for record in self.records.values():
            np.testing.assert_equal(record["one cell"], self.one["one cell"])

    def test_filters_show_no_seams(self):
        wanted = self.one["filters"]
        self.assertGreater(wanted["contour"], 0)
        for record in self.records.values():
            found = record["filters"]
            for name in ("contour", "surface"):
                np.testing.assert_allclose(found[name], wanted[name], rtol=1e-6, err_msg=name)
            for name in ("smooth", "gradient"):
                for key, values in wanted[name].items():
                    np.testing.assert_allclose(found[name][key], values, 1e-5, 1e-7, err_msg=name)

    def test_layered_pieces_are_even_and_of_whole_columns(self):
        top = self.one["shares"][0]["layers"].max()
        for ranks, record in self.records.items():
            sizes = [len(share["layers"]) for share in record["shares"]]
            self.assertEqual(len(sizes), ranks)
            self.assertLessEqual(max(sizes) - min(sizes), 2 * (top + 1))
            for share in record["shares"]:
                self.assertEqual((share["layers"][0], share["layers"][-1]), (0, top))
                self.assertTrue(share["ids"] and share["ghosts"])

    def test_writers_give_the_same_file(self):
        def stored(path):
            reader = simple.OpenDataFile(str(path))
            return times(reader), contents(fetch(reader, (times(reader) or [None])[-1]))

        for sample in SAMPLES:
            wanted = stored(self.folders[1] / sample.name)
            for ranks in self.records:
                found = stored(self.folders[ranks] / sample.name)
                np.testing.assert_equal(found, wanted, f"{sample.name} from {ranks} ranks")

    def test_a_clipped_mesh_is_joined_at_the_seams(self):
        grids = [fetch(simple.OpenDataFile(str(f / "clipped.2dm"))) for f in self.folders.values()]
        sizes = {(grid.GetNumberOfPoints(), grid.GetNumberOfCells()) for grid in grids}
        self.assertEqual(len(sizes), 1, sizes)

    def test_a_failure_on_one_rank_is_one_error_and_no_picture(self):
        for record in self.records.values():
            self.assertEqual(record["failure"]["cells"], 0)
            self.assertEqual(len(record["failure"]["errors"]), 1)
            self.assertRegex(record["failure"]["errors"][0], r"\.d6o:\d+: expected a number")


class ClientAndServer(PipelineTest):
    def test_a_client_picks_a_part_steps_and_saves_a_picture(self):
        picture, report = self.folder / "picture.png", self.folder / "report.json"
        client = ["pvpython", "--dr", "--no-mpi", SCRIPTS / "client.py", PORT, picture, report]
        on_ranks(0, "python3", SCRIPTS / "with_server.py", PORT, *client)
        seen = json.loads(report.read_text())

        reader = simple.MikeDfsuReader(FileName=str(DATA / "estuary.dfsu"), Part="Surface")
        salinities = [cell_array(fetch(reader, time), "Salinity") for time in times(reader)]
        np.testing.assert_allclose(
            seen["ranges"], [[np.nanmin(s), np.nanmax(s)] for s in salinities]
        )
        self.assertEqual(seen["ranks"], 2)
        self.assertIn("Salinity", seen["arrays"])
        self.assertNotIn("Layer", seen["arrays"])
        self.assertEqual(len(seen["errors"]), 1)
        self.assertIn("absent.dfsu", seen["errors"][0])
        self.assertGreater(len(Image.open(picture).getcolors(400 * 300)), 50)


if __name__ == "__main__":
    main()
