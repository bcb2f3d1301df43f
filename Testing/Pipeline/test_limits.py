"""Past a limit, or with a count that the file cannot hold, the refusal is quick and small."""

import gzip
import re
import resource
import shutil
import time
from pathlib import Path

import netCDF4
from paraview import simple
from support import DATA, PipelineTest, captured, main

SPARE_BYTES = 1 << 30
MOST_SECONDS = 5


class Limits(PipelineTest):
    def setUp(self):
        super().setUp()
        size = int(re.search(r"VmSize:\s*(\d+)", Path("/proc/self/status").read_text())[1]) << 10
        limits = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, limits)
        resource.setrlimit(resource.RLIMIT_AS, (size + SPARE_BYTES, limits[1]))

    def message(self, reader, path):
        """The one error or warning. Processor time does not grow on a busy machine."""
        start = time.process_time()
        with captured() as messages:
            reader(FileName=str(path)).UpdatePipeline()
        self.assertLess(time.process_time() - start, MOST_SECONDS)
        (text,) = messages.errors + messages.warnings
        self.assertIn(path.name, text)
        return text

    def copy(self, name):
        return Path(shutil.copy(DATA / name, self.folder))

    def test_unpacked_size(self):
        path = self.folder / "large.xda.gz"
        path.write_bytes(gzip.compress(b"libMesh-1.3.0\n") + gzip.compress(b"\n" * 2**24) * 64)
        self.assertRegex(self.message(simple.LibMeshReader, path), r"unpack.*\d{9}")

    def test_formula_depth(self):
        path = self.copy("eddy_p2.nc")
        formulas = ["(" * 100_000 + "xi[0]" + ")" * 100_000, "xi[1]", "xi[2]"]
        with netCDF4.Dataset(path, "a") as file:
            file.createDimension("nLetters", len(formulas[0]))
            basis = file.createVariable("Basis", "S1", ("nCorners", "nLetters"))
            basis[:] = [list(formula.ljust(len(formulas[0]))) for formula in formulas]
            file["P1"].delncattr("standard_basis_functions")
            file["P1"].basis_functions_formula = "Basis"
        self.assertIn("100 levels deep", self.message(simple.FiniteElementCFReader, path))

    def test_array_width(self):
        path = self.copy("lagoon_map.nc")
        with netCDF4.Dataset(path, "a") as file:
            file.createDimension("nBins", 1_000_000)
            file.createVariable("wide", "f8", ("mesh2d_nFaces", "nBins"), zlib=True)
        self.assertRegex(self.message(simple.UgridReader, path), r'"wide".*65536')

    def test_counts_that_the_file_cannot_hold(self):
        for reader, name, text in (
            (simple.MikeMeshReader, "a.mesh", "100079 1000 2000000000 NON-UTM\n1 0 0 0 1\n"),
            (simple.LibMeshReader, "a.xda", "libMesh-0.7.0+\n2000000000\n4\nn/a\n.\nn/a\nn/a\n"),
        ):
            (self.folder / name).write_text(text)
            self.assertRegex(self.message(reader, self.folder / name), "expected 2000000000 .*ends")


if __name__ == "__main__":
    main()
