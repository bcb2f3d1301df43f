"""Prints the median seconds that another library takes to give a file's mesh and first step."""

import statistics
import sys
import timeit
from collections.abc import Callable


def reader(path: str) -> Callable[[], object]:
    if path.endswith(".nc"):
        import xugrid

        return lambda: xugrid.open_dataset(path).isel(time=0).load()
    import mikeio

    return lambda: mikeio.Mesh(path) if path.endswith(".mesh") else mikeio.read(path, time=0)


if __name__ == "__main__":
    print(statistics.median(timeit.repeat(reader(sys.argv[1]), number=1, repeat=3)))
