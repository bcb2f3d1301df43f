"""py2dm reads the meshes that we write, and we read one that it writes."""

import json
import subprocess
from pathlib import Path

import py2dm
import pytest

DATA = Path(__file__).resolve().parents[2] / "Data"

# Saves each input as a .2dm file, and what ParaView holds of it as a .json file.
CONVERT = """
import json, sys
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

for source, target in zip(sys.argv[1::2], sys.argv[2::2]):
    reader = simple.OpenDataFile(source)
    reader.Coordinates = "As stored"
    simple.SaveData(target + ".2dm", reader)
    grid = servermanager.Fetch(reader)
    ids = vtk_to_numpy(grid.GetPointData().GetArray("NodeId")).tolist()
    xyz = vtk_to_numpy(grid.GetPoints().GetData()).tolist()
    links = vtk_to_numpy(grid.GetCells().GetConnectivityArray())
    offsets = vtk_to_numpy(grid.GetCells().GetOffsetsArray())
    cells = [[ids[point] for point in links[a:b]] for a, b in zip(offsets, offsets[1:])]
    with open(target + ".json", "w") as file:
        json.dump({"nodes": list(zip(ids, xyz)), "cells": cells}, file)
"""


def write_with_py2dm(path):
    with py2dm.Writer(str(path), materials=2) as mesh:
        for number in range(1, 13):
            mesh.node(number, 500000.125 + number, 6200000.5 + number**2, -0.25 * number)
        mesh.element("E6T", 1, 1, 2, 3, 4, 5, 6, materials=(1, 0.5))
        mesh.element("E8Q", 2, 1, 2, 3, 4, 5, 6, 7, 8, materials=(2, 1.5))
        mesh.element("E9Q", 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, materials=(3, 2.5))
        mesh.element("E2L", 4, 1, 12, materials=(4, 3.5))
        mesh.node_string(*range(1, 13), name="shore")


def contents(path):
    with py2dm.Reader(str(path)) as mesh:
        return {
            "nodes": [[node.id, list(node.pos)] for node in mesh.iter_nodes()],
            "elements": [(e.card, e.id, e.nodes, e.materials) for e in mesh.iter_elements()],
            "strings": [(string.name, string.nodes) for string in mesh.iter_node_strings()],
        }


@pytest.fixture(scope="module", name="folder")
def convert_all(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sms")
    write_with_py2dm(folder / "theirs.2dm")
    sources = {
        "river": DATA / "river.2dm",
        "estuary": DATA / "estuary.mesh",
        "quadratic": folder / "theirs.2dm",
    }
    (folder / "convert.py").write_text(CONVERT)
    paths = [path for name, source in sources.items() for path in (source, folder / name)]
    subprocess.run(["pvpython", "--dr", "--no-mpi", folder / "convert.py", *paths], check=True)
    return folder


def in_paraview(folder, name):
    return json.loads((folder / f"{name}.json").read_text())


def test_sample_is_the_same_after_writing(folder):
    assert contents(folder / "river.2dm") == contents(DATA / "river.2dm")


def test_mike_mesh_arrives_with_its_open_boundaries(folder):
    written, shown = contents(folder / "estuary.2dm"), in_paraview(folder, "estuary")
    assert written["nodes"] == shown["nodes"]
    assert [list(element[2]) for element in written["elements"]] == shown["cells"]
    assert "code_2" in [name for name, _ in written["strings"]]


def test_mesh_of_py2dm_is_read_and_written_back(folder):
    theirs, shown = contents(folder / "theirs.2dm"), in_paraview(folder, "quadratic")
    assert shown["nodes"] == theirs["nodes"]
    assert shown["cells"][0] == [1, 3, 5, 2, 4, 6]
    assert contents(folder / "quadratic.2dm") == theirs
