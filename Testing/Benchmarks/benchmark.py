"""Measures the readers and writers beside ParaView's own format, and prints tables of ratios."""

import argparse
import itertools
import json
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import probes
from paraview import simple  # noqa: F401 (connects)
from probes import MEGABYTE, against, bare_reader, medians, open_file, print_table, with_peak
from workload import JOBS, Job, Run, make_mesh, write, write_yardstick

HERE = Path(__file__).resolve().parent
STEPS = 8
Rows = Iterator[list[str]]


class Benchmark:
    def __init__(self, folder: Path, options: argparse.Namespace) -> None:
        self.folder = folder
        self.options = options
        self.jobs = [job for job in JOBS if options.only in job.label]
        self.numbers = itertools.count()
        self.files = {job: self.make(job, options.side, STEPS) for job in self.jobs}

    def make(self, job: Job, side: int, steps: int, shuffled: bool = False) -> Path:
        run = Run(make_mesh(side, job.rectangles, shuffled), job, steps)
        return write(job, run, self.folder / str(next(self.numbers)))

    def opening(self) -> Rows:
        yardstick = write_yardstick(make_mesh(self.options.side), self.folder / "yardstick.vtu")
        for job, path in self.files.items():
            files = list(path.parent.iterdir())
            own, vtu, bare = medians(
                self.options.repeats,
                lambda job=job, path=path: open_file(job.proxy, path),  # type: ignore[misc]
                lambda: open_file("XMLUnstructuredGrid", yardstick),
                bare_reader(files),
            )
            size = sum(file.stat().st_size for file in files) / MEGABYTE
            times = [f"{1000 * time:.0f}" for time in (bare, vtu, own)]
            yield [
                job.label,
                f"{size:.0f}",
                *times,
                against(own / vtu, job.target),
                f"{job.target}",
            ]

    def step(self, job: Job) -> list[str]:
        reader = open_file(job.proxy, self.files[job])
        times = itertools.cycle(list(reader.TimestepValues)[::-1])
        size = probes.bytes_read(lambda: reader.UpdatePipeline(next(times)))
        largest = max(self.files[job].parent.iterdir(), key=lambda file: file.stat().st_size)
        bare = bare_reader([largest], size)
        # Stepping reuses the memory of the step before, so none is handed back in between.
        pairs = [
            (probes.seconds(lambda: reader.UpdatePipeline(next(times))), probes.seconds(bare))
            for _ in range(3 * STEPS)
        ]
        own, read = (1000 * statistics.median(column) for column in zip(*pairs, strict=True))
        limit = 3 * read + 5
        return [
            job.label,
            f"{size / MEGABYTE:.0f}",
            f"{read:.1f}",
            against(own, limit, 1),
            f"{limit:.1f}",
        ]

    def stepping(self) -> Rows:
        return (self.step(job) for job in self.jobs if job.binary_steps)

    def growth(self, job: Job) -> str:
        if not job.point_fields and not job.cell_fields:
            return ""
        reader = open_file(job.proxy, self.make(job, 50, 1100))
        resident = []
        for time in list(reader.TimestepValues):
            reader.UpdatePipeline(time)
            resident.append(probes.resident_bytes())
        return f"{(resident[-1] - resident[-1001]) / MEGABYTE:.1f}"

    def peak(self, job: Job) -> list[str]:
        reader, peak = with_peak(lambda: open_file(job.proxy, self.files[job]))
        size = 1024 * reader.GetClientSideObject().GetOutputDataObject(0).GetActualMemorySize()
        return [job.label, f"{size / MEGABYTE:.0f}", against(peak / size, 1.5), self.growth(job)]

    def memory(self) -> Rows:
        return map(self.peak, self.jobs)

    def scale(self, job: Job) -> list[str]:
        sides = (self.options.side, round(self.options.side * 10**0.5))
        small, large = (self.make(job, side, 1) for side in sides)
        works = (lambda: open_file(job.proxy, small), lambda: open_file(job.proxy, large))
        times = medians(self.options.repeats, *works)
        peaks = [with_peak(work)[1] for work in works]
        for path in (small, large):
            shutil.rmtree(path.parent)
        return [job.label, against(times[1] / times[0], 12, 1), against(peaks[1] / peaks[0], 12, 1)]

    def scaling(self) -> Rows:
        return map(self.scale, self.jobs)

    def save(self, job: Job) -> list[str]:
        """One step, written to a file system in memory, where the final sync costs nothing."""
        path = self.make(job, self.options.side, 1)
        reader = open_file(job.proxy, path)

        def copy() -> object:
            folder = tempfile.TemporaryDirectory(dir="/dev/shm")
            write(job, reader.GetClientSideObject(), Path(folder.name) / "copy")
            return folder

        own, read = medians(self.options.repeats, copy, lambda: open_file(job.proxy, path))
        shutil.rmtree(path.parent)
        return [job.label, f"{1000 * own:.0f}", against(own / read, 3, 1)]

    def writing(self) -> Rows:
        return map(self.save, self.jobs)

    def pieces(self) -> Rows:
        def measure(job: Job, path: Path, ranks: int = 1, count: int = 0) -> dict[str, int]:
            command = ["pvbatch", "--symmetric", str(HERE / "share.py"), job.proxy, str(path)]
            command = [
                str(HERE.parent / "on-ranks"),
                str(ranks),
                *command,
                *[str(count)] * bool(count),
            ]
            lines = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()
            figures = [json.loads(line) for line in lines]
            return {key: max(rank[key] for rank in figures) for key in figures[0]}

        for job, shuffled in itertools.product(self.jobs, (False, True)):
            if job.label not in (".dfsu", "UGRID"):
                continue
            path = self.make(job, self.options.side, 2, True) if shuffled else self.files[job]
            shares = {"1 rank": measure(job, path), "4 ranks": measure(job, path, ranks=4)}
            for count in () if shuffled else (64, 1024):
                shares[f"1 piece of {count}"] = measure(job, path, count=count)
            for name, share in shares.items():
                cells = [
                    f"{share[key] / MEGABYTE:.2f} ({share[key] / shares['1 rank'][key]:.0%})"
                    for key in ("peak", "open", "step")
                ]
                yield [job.label + ", shuffled" * shuffled, name, str(share["cells"]), *cells]

    def others(self) -> Rows:
        libraries = {".dfsu": "mikeio", ".mesh": "mikeio", "UGRID": "xugrid"}
        for job in (job for job in self.jobs if job.label in libraries):
            command = [self.options.python, str(HERE / "others.py"), str(self.files[job])]
            done = subprocess.run(command, capture_output=True, text=True)
            (own,) = medians(3, lambda: open_file(job.proxy, self.files[job]))  # noqa: B023
            theirs = f"{1000 * float(done.stdout):.0f}" if done.returncode == 0 else "not installed"
            yield [job.label, libraries[job.label], theirs, f"{1000 * own:.0f}"]


TABLES = {
    "opening": ["File", "MB", "Bare read, ms", ".vtu, ms", "FlexMeshIO, ms", "Ratio", "Target"],
    "stepping": ["File", "MB a step", "Bare read, ms", "Step, ms", "Target, ms"],
    "memory": ["File", "Output, MB", "Peak / output", "Growth over 1,000 steps, MB"],
    "scaling": ["File", "Time for 10 x the cells", "Memory for 10 x the cells"],
    "writing": ["File", "Write, ms", "Write / read"],
    "pieces": ["File", "Share", "Cells", "Peak, MB", "Read to open, MB", "Read for a step, MB"],
    "others": ["File", "Library", "Its time, ms", "FlexMeshIO, ms"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES))
    parser.add_argument("--only", default="", help="only the files whose label has this in it")
    parser.add_argument("--side", type=int, default=1000, help="squares along a side of the mesh")
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--python", default="python3", help="the Python with mikeio and xugrid")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), options)
        for table in options.tables:
            print_table(table.capitalize(), TABLES[table], getattr(benchmark, table)())


if __name__ == "__main__":
    main()
