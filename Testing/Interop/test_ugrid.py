"""ugrid-checks and xugrid judge what UgridWriter writes, and UgridReader reads what xugrid writes.

PV_PLUGIN_PATH must name the plugin's folder.
"""

import subprocess
from pathlib import Path

import numpy as np
import pytest
import xarray
import xugrid
from ugrid_checks.check import check_dataset

SAMPLE = Path(__file__).resolve().parents[2] / "Data" / "lagoon_map.nc"
NODES = np.array([(4.0, 52.0), (5.0, 52.0), (5.0, 53.0), (4.0, 53.0), (6.0, 52.5)])
FACES = np.array([(0, 1, 2, 3), (1, 4, 2, -1)])
DATES = np.array(["2020-02-28T18:00", "2020-03-01T06:00"], dtype="datetime64[ns]")
LEVELS = np.array([(1.0, np.nan), (3.0, 4.0)])

CONVERT = """
import sys
from paraview.simple import *

lagoon = UgridReader(FileName=sys.argv[1])
SaveData("faces.nc", lagoon)
flow = Calculator(Input=lagoon, AttributeType="Cell Data", ResultArrayName='Flow "per" metre')
flow.Function = "mesh2d_uc * mesh2d_waterdepth"
SaveData("calculated.nc", flow)
SaveData("edges.nc", UgridReader(FileName=sys.argv[1], Part="mesh2d edges"))
SaveData("nodes.nc", UgridReader(FileName=sys.argv[1], Part="mesh2d nodes"))
SaveData("sphere.nc", Sphere())
SaveData("mixed.nc", UgridReader(FileName="by_xugrid.nc"))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ugrid")
    grid = xugrid.Ugrid2d(*NODES.T, -1, FACES, is_projected=False)
    data = xarray.Dataset({"level": (("time", grid.face_dimension), LEVELS)}, {"time": DATES})
    xugrid.UgridDataset(data, [grid]).ugrid.to_netcdf(folder / "by_xugrid.nc")
    (folder / "convert.py").write_text(CONVERT)
    command = ["pvpython", "--dr", "--no-mpi", "convert.py", str(SAMPLE)]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    assert "ERR|" not in run.stderr, run.stderr
    return folder


@pytest.mark.parametrize("name", ["faces", "calculated", "edges", "nodes", "sphere", "mixed"])
def test_ugrid_checks_has_no_complaint(folder, name):
    checker = check_dataset(folder / f"{name}.nc", print_summary=False)
    complaints = [record.msg for record in checker.logger.report_statement_logrecords()]
    # Deltares' programs write and expect node_dimension, although the convention lacks it.
    assert [text for text in complaints if "A106" not in text or "node_dimension" not in text] == []


def test_xugrid_finds_the_same_faces_and_values(folder):
    wanted, found = xugrid.open_dataset(SAMPLE), xugrid.open_dataset(folder / "faces.nc")
    for name in ("node_coordinates", "face_node_connectivity"):
        np.testing.assert_equal(getattr(found.ugrid.grid, name), getattr(wanted.ugrid.grid, name))
    for name in ("time", "mesh2d_node_z", "mesh2d_s1", "mesh2d_ucx", "mesh2d_ucy"):
        np.testing.assert_equal(found[name].values, wanted[name].values)
    assert found["mesh2d_ucx"].attrs["units"] == "m s-1"
    assert found["mesh2d_ucx"].attrs["standard_name"] == "sea_water_x_velocity"


def test_xugrid_finds_the_same_edges(folder):
    wanted, found = (xugrid.open_dataset(p).ugrid.grid for p in (SAMPLE, folder / "edges.nc"))
    np.testing.assert_equal(found.edge_node_coordinates, wanted.edge_node_coordinates)


def test_xugrid_finds_a_calculated_vector(folder):
    found = xugrid.open_dataset(folder / "calculated.nc")
    wanted = found["mesh2d_ucy"].values * found["mesh2d_waterdepth"].values
    np.testing.assert_allclose(found["Flow_per_metre_y"].values, wanted)


def test_a_file_of_xugrid_comes_back_the_same(folder):
    found = xugrid.open_dataset(folder / "mixed.nc")
    np.testing.assert_equal(found.ugrid.grid.node_coordinates, NODES)
    np.testing.assert_equal(found.ugrid.grid.face_node_connectivity, FACES)
    np.testing.assert_equal(found["time"].values, DATES)
    np.testing.assert_equal(found["level"].values, LEVELS)
    assert not found.ugrid.grid.is_projected
