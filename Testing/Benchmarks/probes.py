"""Measures of time, memory and bytes read, for this process."""

import ctypes
import gc
import re
import statistics
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from paraview import servermanager

MEGABYTE = 1e6


def open_file(proxy: str, path: Path) -> Any:
    """Create a reader and get its first output."""
    reader = getattr(servermanager.sources, f"{proxy}Reader")(FileName=str(path))
    reader.UpdatePipeline()
    if not reader.GetClientSideObject().GetOutputDataObject(0).GetNumberOfCells():
        raise RuntimeError(f"could not read {path}")
    return reader


def release_memory() -> None:
    """Hand freed memory back, so that the next work pays for its pages as a first one does."""
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)


def seconds(work: Callable[[], object]) -> float:
    """Without the time that it takes to free the result."""
    start = time.perf_counter()
    result = work()
    taken = time.perf_counter() - start
    del result
    return taken


def medians(repeats: int, *works: Callable[[], object]) -> list[float]:
    """Times the works in turn, so that a busy spell of the machine slows all alike."""
    rounds: list[list[float]] = []
    for _ in range(repeats):
        rounds.append([])
        for work in works:
            release_memory()
            rounds[-1].append(seconds(work))
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def bare_reader(paths: Iterable[Path], size: int | None = None) -> Callable[[], None]:
    """Reads the files, or the first `size` bytes of one, through one block that stays mapped."""
    sizes = {path: size or path.stat().st_size for path in paths}
    block = memoryview(bytearray(b"\1") * (size or 1 << 20))

    def read() -> None:
        for path, count in sizes.items():
            with path.open("rb", buffering=0) as file:
                for _ in range(0, count, len(block)):
                    file.readinto(block)

    return read


def _figure(file: str, key: str) -> int:
    found = re.search(rf"{key}:\s*(\d+)", Path("/proc/self", file).read_text())
    assert found
    return int(found[1])


def resident_bytes() -> int:
    return 1024 * _figure("status", "VmRSS")


def with_peak(work: Callable[[], Any]) -> tuple[Any, int]:
    """The result, and the most memory in use meanwhile above what was in use before."""
    release_memory()
    Path("/proc/self/clear_refs").write_text("5")
    idle = resident_bytes()
    result = work()
    return result, 1024 * _figure("status", "VmHWM") - idle


def bytes_read(work: Callable[[], object]) -> int:
    before = _figure("io", "rchar")
    work()
    return _figure("io", "rchar") - before


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    """As Markdown, each row as soon as it is measured."""
    print(f"\n{title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def against(value: float, target: float, digits: int = 2) -> str:
    return f"{value:.{digits}f}" + ("" if value <= target else " (missed)")
