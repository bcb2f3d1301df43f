"""Under pvbatch: records what readers, filters and writers give, for test_parallel.py."""

import pickle
import shutil
import sys
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from support import (
    DATA,
    SAMPLES,
    array_names,
    captured,
    cell_array,
    parts,
    point_array,
    points,
    times,
    writer_for,
)
from vtkmodules.util.numpy_support import vtk_to_numpy

FOLDER = Path(sys.argv[1])
RANKS = servermanager.ActiveConnection.GetNumberOfDataPartitions()


def pieces(source, time):
    source.UpdatePipeline(time)
    for rank in range(RANKS):
        piece = servermanager.Fetch(source, rank)
        if piece.GetNumberOfCells():
            yield piece


def owned(grid):
    ghosts = grid.GetCellGhostArray()
    return vtk_to_numpy(ghosts) == 0 if ghosts else np.ones(grid.GetNumberOfCells(), bool)


def at_corners(source, time, names=None):
    """For the cells of each rank in turn: their values, and those at their corners."""
    found = {}
    for grid in pieces(source, time):
        sizes = np.diff(vtk_to_numpy(grid.GetCells().GetOffsetsArray()))
        corners = vtk_to_numpy(grid.GetCells().GetConnectivityArray())[owned(grid).repeat(sizes)]
        columns = {"points": points(grid)[corners]}
        for data, pick in ((grid.GetPointData(), corners), (grid.GetCellData(), owned(grid))):
            for name in array_names(data):
                internal = name.startswith(("vtk", "Global"))
                if data.GetArray(name) and not internal and (not names or name in names):
                    columns[data.GetClassName(), name] = vtk_to_numpy(data.GetArray(name))[pick]
        for key, values in columns.items():
            found.setdefault(key, []).append(values.copy())
    return {key: np.concatenate(blocks) for key, blocks in found.items()}


def area(source, time):
    sizes = pieces(simple.CellSize(Input=source), time)
    return sum(cell_array(grid, "Area")[owned(grid)].sum() for grid in sizes)


def read_samples():
    found = {}
    for sample in SAMPLES:
        reader = simple.OpenDataFile(str(sample))
        for part in parts(reader):
            reader.Part = part
            found[sample.name, part] = at_corners(reader, (times(reader) or [None])[-1])
    return found


def run_filters():
    reader = simple.OpenDataFile(str(DATA / "estuary.dfsu"))
    time = times(reader)[1]
    smooth = simple.CellDatatoPointData(Input=reader)
    gradient = simple.Gradient(Input=smooth, ScalarArray=["POINTS", "Salinity"])
    contour = simple.Contour(Input=smooth, ContourBy=["POINTS", "Salinity"], Isosurfaces=[20])
    return {
        "smooth": at_corners(smooth, time, ["Salinity"]),
        "gradient": at_corners(gradient, time, ["Gradient"]),
        "contour": area(contour, time),
        "surface": area(simple.ExtractSurface(Input=reader), time),
    }


def describe_shares():
    reader = simple.OpenDataFile(str(DATA / "estuary.dfsu"))
    return [
        {
            "layers": cell_array(grid, "Layer")[owned(grid)].copy(),
            "ghosts": int((~owned(grid)).sum()),
            "ids": RANKS == 1 or (point_array(grid, "GlobalPointIds") >= 0).all(),
        }
        for grid in pieces(reader, 0)
    ]


def write_samples():
    for sample in SAMPLES:
        reader = simple.OpenDataFile(str(sample))
        writer = writer_for(reader)
        writer(Input=reader, FileName=str(FOLDER / sample.name)).UpdatePipeline()
    reader = simple.OpenDataFile(str(DATA / "estuary.mesh"))
    clip = simple.Clip(Input=reader, ClipType="Scalar", Scalars=["POINTS", "Elevation"], Value=-3)
    simple.SaveData(str(FOLDER / "clipped.2dm"), clip)


def read_one_cell():
    path = FOLDER / "one.mesh"
    path.write_text("100079 1000 3 NON-UTM\n1 0 0 0 1\n2 1 0 0 1\n3 0 1 0 1\n1 3 21\n1 1 2 3\n")
    return at_corners(simple.MikeMeshReader(FileName=str(path)), None)


def fail_on_the_last_rank():
    """Only the rank that has the last cell reads its value, which is no number."""
    folder = shutil.copytree(DATA / "wall_corner", FOLDER / "damaged")
    path = next(folder.glob("Temperature*.d6o"))
    path.write_text(path.read_text().rstrip()[:-1] + "x\n")
    with captured() as messages:
        reader = simple.DelphinReader(FileName=str(path))
        smooth = simple.CellDatatoPointData(Input=reader)
        smooth.UpdatePipeline((times(reader) or [0])[-1])
        cells = smooth.GetDataInformation().GetNumberOfCells()
    return {"errors": messages.errors, "cells": cells}


write_samples()
record = {
    "samples": read_samples(),
    "filters": run_filters(),
    "shares": describe_shares(),
    "one cell": read_one_cell(),
    "failure": fail_on_the_last_rank(),
}
(FOLDER / "record.pickle").write_bytes(pickle.dumps(record))
