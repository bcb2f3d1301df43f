"""The plugin's half of test_mike.py: `pvpython mike_jobs.py FOLDER`.

Files named dhi_* in the folder are summarised as .npz and written again as copy_*. Files named
ours_* are written from other data, and that data is summarised beside them.
"""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "Pipeline"))

from support import (  # noqa: E402
    DATA,
    array_names,
    cell_array,
    fetch,
    field_text,
    point_array,
    points,
    times,
)


def summarise(source, path):
    reader = getattr(source, "Input", source)
    steps = (hasattr(reader, "TimestepValues") and times(reader)) or [None]
    grids = [fetch(source, time) for time in steps]
    centres = fetch(simple.CellCenters(source), steps[0])
    summary = {
        "points": [points(grid) for grid in grids],
        "centres": points(centres),
        "dates": [field_text(grid, "DateTime") or "" for grid in grids],
    }
    for data, get in (grids[0].GetPointData(), point_array), (grids[0].GetCellData(), cell_array):
        summary |= {name: [get(grid, name) for grid in grids] for name in array_names(data)}
    np.savez(f"{path}.npz", **summary)


def read(path):
    reader = simple.OpenDataFile(str(path))
    reader.Coordinates = "As stored"
    return reader


def sources():
    layered = read(DATA / "estuary.dfsu")
    plane = simple.Plane(XResolution=3, YResolution=2)
    return {
        "ours_layered.dfsu": layered,
        "ours_upper.dfsu": simple.Threshold(
            layered, Scalars=["CELLS", "Layer"], LowerThreshold=2, UpperThreshold=3
        ),
        "ours_flat.dfsu": read(DATA / "estuary_2d.dfsu"),
        "ours_plane.dfsu": simple.Calculator(plane, ResultArrayName="Slope", Function="2*coordsX"),
        "ours_plane.mesh": plane,
        "ours_bed.dfsu": read(DATA / "estuary.mesh"),
    }


folder = Path(sys.argv[1])
for theirs in sorted(folder.glob("dhi_*")):
    reader = read(theirs)
    summarise(reader, theirs)
    simple.SaveData(str(folder / theirs.name.replace("dhi_", "copy_")), reader)
for name, source in sources().items():
    summarise(source, folder / name)
    simple.SaveData(str(folder / name), source)
