"""UgridReader and UgridWriter through ParaView's proxies."""

import fcntl
import resource
import shutil
import signal

import numpy as np
import support
from paraview import simple
from support import DATA, captured, cell_array, fetch, field_text, point_array, points, times

SAMPLE = str(DATA / "lagoon_map.nc")


class UgridTest(support.PipelineTest):
    def test_open_data_file_picks_the_reader(self):
        reader = simple.OpenDataFile(SAMPLE)
        self.assertEqual(reader.GetXMLName(), "CFUgridReader")
        self.assertEqual(len(times(reader)), 12)
        grid = fetch(reader, times(reader)[1])
        self.assertEqual(field_text(grid, "DateTime"), "2024-06-21T01:02:06")
        self.assertEqual(field_text(grid, "Projection"), "EPSG:32633")
        np.testing.assert_equal(cell_array(grid, "mesh2d_uc")[:, 1], cell_array(grid, "mesh2d_ucy"))

    def test_parts_share_the_node_data(self):
        reader = simple.UgridReader(FileName=SAMPLE)
        bed = point_array(fetch(reader), "mesh2d_node_z")
        for part, cell_type in (("mesh2d edges", 3), ("mesh2d nodes", 1)):
            reader.Part = part
            grid = fetch(reader)
            self.assertEqual(grid.GetCellType(0), cell_type)
            np.testing.assert_equal(point_array(grid, "mesh2d_node_z"), bed)

    def test_the_file_is_not_locked_between_requests(self):
        path = shutil.copy(SAMPLE, self.folder)
        self.assertGreater(fetch(simple.UgridReader(FileName=path)).GetNumberOfCells(), 0)
        with open(path, "rb") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def test_a_clipped_result_is_saved_with_all_steps(self):
        clip = simple.Clip(Input=simple.UgridReader(FileName=SAMPLE))
        clip.ClipType.Origin = [298000, 5013000, 0]
        path = str(self.folder / "clipped é.nc")
        with captured() as messages:
            simple.SaveData(path, clip)
        self.assertEqual(messages.errors + messages.warnings, [])
        copy = simple.UgridReader(FileName=path)
        self.assertEqual(len(times(copy)), 12)
        wanted, found = (fetch(source, times(copy)[7]) for source in (clip, copy))
        np.testing.assert_equal(points(found), points(wanted))
        for name in ("mesh2d_s1", "mesh2d_uc"):
            np.testing.assert_equal(cell_array(found, name), cell_array(wanted, name))
        self.assertEqual(field_text(found, "DateTime"), field_text(wanted, "DateTime"))

    def test_an_image_becomes_volumes(self):
        image = simple.Wavelet(WholeExtent=[0, 3, 0, 2, 0, 2])
        path = str(self.folder / "block.nc")
        simple.SaveData(path, image)
        grid = fetch(simple.UgridReader(FileName=path))
        self.assertEqual((grid.GetNumberOfCells(), grid.GetCellType(0)), (12, 12))
        np.testing.assert_equal(point_array(grid, "RTData"), point_array(fetch(image), "RTData"))

    def test_a_write_without_room_leaves_the_old_file(self):
        path = self.folder / "kept.nc"
        reader = simple.UgridReader(FileName=SAMPLE)
        simple.SaveData(str(path), reader)
        size = path.stat().st_size
        path.write_text("old")
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        for room in (size // 2, size - 1):
            with captured() as messages:
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
                try:
                    simple.SaveData(str(path), reader)
                finally:
                    resource.setrlimit(resource.RLIMIT_FSIZE, limits)
            self.assertRegex(" ".join(messages.errors), "kept.nc.*too large")
            self.assertEqual([file.read_text() for file in self.folder.iterdir()], ["old"])

    def test_a_file_that_is_cut_short_gives_its_whole_steps(self):
        path = self.folder / "running.nc"
        simple.SaveData(str(path), simple.UgridReader(FileName=SAMPLE))
        path.write_bytes(path.read_bytes()[:-10])
        with captured() as messages:
            steps = times(simple.UgridReader(FileName=str(path)))
        self.assertEqual(len(steps), 11)
        self.assertRegex(" ".join(messages.warnings), "cut short.*11 of its 12")


if __name__ == "__main__":
    support.main()
