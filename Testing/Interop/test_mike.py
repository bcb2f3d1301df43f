"""DHI's own library, through mikeio and mikecore, reads our files, and we read its files."""

import subprocess
from datetime import datetime
from pathlib import Path

import mikeio
import numpy as np
import pandas as pd
import pytest
from mikecore.DfsBuilder import DfsBuilder
from mikecore.DfsFactory import DfsFactory
from mikecore.DfsuBuilder import DfsuBuilder
from mikecore.DfsuFile import DfsuFileType
from mikecore.eum import eumItem, eumQuantity, eumUnit
from mikeio import EUMType, EUMUnit, ItemInfo
from mikeio.spatial import GeometryFM2D
from numpy.testing import assert_allclose, assert_array_equal

HERE = Path(__file__).resolve().parent
START = datetime(2040, 2, 29)
RANDOM = np.random.default_rng(1)

NODES = np.array([(10, 55, -1), (11, 55, -2), (11, 56, -3), (10, 56, -4), (12.1, 55.5, -5)])
ELEMENTS = [[0, 1, 2, 3], [1, 4, 2]]
PROFILE_NODES = np.array([(x, 2 * x, z) for x in (0.0, 1, 2) for z in (-2, -1, 0)])
SOLID_NODES = np.array([(x, y, z) for x, y, _ in NODES for z in (-2, -1, 0)])
SOLIDS = [[3 * n + k for k in (layer, layer + 1) for n in e] for e in ELEMENTS for layer in (0, 1)]

# The kind of file, and its nodes and elements.
LAYERED = {
    "sigma": (DfsuFileType.Dfsu3DSigma, SOLID_NODES, SOLIDS),
    "sigma_z": (
        DfsuFileType.Dfsu3DSigmaZ,
        np.delete(SOLID_NODES, 12, 0),
        [*SOLIDS[:2], [4, 12, 7, 5, 13, 8]],
    ),
    "profile": (
        DfsuFileType.DfsuVerticalProfileSigma,
        PROFILE_NODES,
        [[n, n + 3, n + 4, n + 1] for n in (0, 1, 3, 4)],
    ),
}
# The data type and dimension, the nodes and elements, and the number of spectra.
SPECTRAL = {
    "line_spectra": (2002, 1, NODES[:3], [[0, 1], [1, 2]], 3),
    "area_spectra": (2003, 2, NODES, ELEMENTS, 2),
}
RESULTS = ["even", "uneven", *LAYERED, *SPECTRAL]


def write_with_mikeio(folder):
    geometry = GeometryFM2D(NODES, ELEMENTS, codes=np.array([1, 1, 2, 2, 3]), projection="LONG/LAT")
    geometry.to_mesh(folder / "dhi_bay.mesh")
    items = [ItemInfo("Hornbæk", EUMType.Water_Level, EUMUnit.feet), ItemInfo(EUMType.Salinity)]
    for name, minutes in {"even": [0, 10, 20], "uneven": [0, 10, 45]}.items():
        time = pd.Timestamp("1953-01-31 22:00") + pd.to_timedelta(minutes, "min")
        values = RANDOM.random((2, 3, 2))
        values[0, 1, 1] = np.nan
        arrays = [
            mikeio.DataArray(data, time=time, geometry=geometry, item=item)
            for data, item in zip(values, items, strict=True)
        ]
        mikeio.Dataset(arrays).to_dfs(folder / f"dhi_{name}.dfsu")


def write_layered(path, kind, nodes, elements):
    builder = DfsuBuilder.Create(kind)
    builder.SetNodes(*nodes.T[:2].copy(), nodes[:, 2].astype("f4"), np.ones(len(nodes), "i4"))
    builder.SetElements([np.array(element) + 1 for element in elements])
    builder.SetProjection(DfsFactory().CreateProjection("UTM-33"))
    builder.SetTimeInfo(START, 90)
    builder.SetNumberOfSigmaLayers(1 if kind == DfsuFileType.Dfsu3DSigmaZ else 2)
    builder.AddDynamicItem("Salt", eumQuantity(eumItem.eumISalinity, eumUnit.eumUPSU))
    file = builder.CreateFile(str(path))
    for step in range(2):
        file.WriteItemTimeStepNext(0, (nodes[:, 2] + step / 4).astype("f4"))
        file.WriteItemTimeStepNext(0, RANDOM.random(len(elements), "f4"))
    file.Close()


def write_spectral(path, data_type, dimension, nodes, elements, spectra):
    """DfsuBuilder has no spectra, so the items are put into a plain DFS file."""
    factory, builder = DfsFactory(), DfsBuilder.Create("", "", 1)
    builder.SetDataType(data_type)
    builder.SetGeographicalProjection(factory.CreateProjection("LONG/LAT"))
    builder.SetTemporalAxis(factory.CreateTemporalEqCalendarAxis(eumUnit.eumUsec, START, 0, 90))
    sizes = [len(nodes), len(elements), dimension, 0, 3, 4]
    builder.AddCreateCustomBlock("MIKE_FM", np.array(sizes, "i4"))
    axis = factory.CreateAxisEqD1(eumUnit.eumUmeter, 12 * spectra, 0, 1)
    builder.AddCreateDynamicItem("Energy", eumQuantity.UnDefined(), spatialAxis=axis)
    builder.CreateFile(str(path))
    counts = [len(element) for element in elements]
    types = [{2: 11, 3: 21, 4: 25}[count] for count in counts]
    node_ids, element_ids = np.arange(len(nodes)) + 1, np.arange(len(elements)) + 1
    statics = [
        node_ids,
        *nodes.T,
        node_ids,
        element_ids,
        types,
        counts,
        np.concatenate(elements) + 1,
    ]
    for values, kind in zip(statics, "iddfiiiii", strict=True):
        builder.AddCreateStaticItem("Mesh", None, np.array(values, kind))
    builder.AddCreateStaticItem("Frequency", None, np.array([0.125, 0.25, 0.5], "f"))
    radians = eumQuantity(eumItem.eumIWaveDirection, eumUnit.eumUradian)
    builder.AddCreateStaticItem("Direction", radians, np.array([0, 1.5, 3, 4.5], "f"))
    file = builder.GetFile()
    for _ in range(2):
        file.WriteItemTimeStepNext(0, RANDOM.random(12 * spectra, "f4"))
    file.Close()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mike")
    write_with_mikeio(folder)
    for name, contents in LAYERED.items():
        write_layered(folder / f"dhi_{name}.dfsu", *contents)
    for name, contents in SPECTRAL.items():
        write_spectral(folder / f"dhi_{name}.dfsu", *contents)
    subprocess.run(
        ["pvpython", "--dr", "--no-mpi", HERE / "mike_jobs.py", folder], check=True, timeout=300
    )
    return folder


def assert_agree(path):
    """What mikeio finds in a file is what ParaView had."""
    theirs, ours = mikeio.read(path), np.load(f"{path}.npz")
    assert_array_equal(theirs.time, pd.to_datetime(ours["dates"]))
    for array in theirs:
        assert_array_equal(array.values.reshape(ours[array.name].shape), ours[array.name])
    geometry = theirs.geometry
    centres = np.array([geometry.node_coordinates[e].mean(axis=0) for e in geometry.element_table])
    assert_allclose(centres, ours["centres"], rtol=1e-6, atol=1e-5)
    if "Layer" in ours:
        assert_array_equal(geometry.layer_ids, ours["Layer"][0])
        assert_array_equal(np.sort(theirs[0]._zn), np.sort(ours["Elevation"]))


@pytest.mark.parametrize("name", RESULTS)
def test_we_read_what_dhi_wrote(folder, name):
    assert_agree(folder / f"dhi_{name}.dfsu")


@pytest.mark.parametrize("name", RESULTS)
def test_dhi_finds_our_copy_equal(folder, name):
    original, copy = (mikeio.read(folder / f"{kind}_{name}.dfsu") for kind in ("dhi", "copy"))
    assert copy.items == original.items
    assert copy.geometry._type == original.geometry._type
    assert copy.geometry.projection_string == original.geometry.projection_string
    assert_array_equal(copy.time, original.time)
    assert_array_equal(copy.to_numpy(), original.to_numpy())
    assert_array_equal(*(np.concatenate(file.geometry.element_table) for file in (copy, original)))
    for fact in "node_coordinates", "codes", "n_sigma_layers", "frequencies", "directions":
        assert_array_equal(*(getattr(file.geometry, fact, 0) for file in (copy, original)))


@pytest.mark.parametrize("name", ["layered", "upper", "flat"])
def test_dhi_reads_our_results(folder, name):
    assert_agree(folder / f"ours_{name}.dfsu")


def test_meshes_pass_both_ways(folder):
    assert_allclose(np.load(folder / "dhi_bay.mesh.npz")["points"][0], NODES)
    copy = mikeio.Mesh(folder / "copy_bay.mesh").geometry
    assert_allclose(copy.node_coordinates, NODES)
    assert list(map(list, copy.element_table)) == list(map(list, ELEMENTS))
    assert list(copy.codes) == [1, 1, 2, 2, 3]
    assert copy.is_geo


def test_dhi_reads_a_foreign_mesh(folder):
    mesh = mikeio.Mesh(folder / "ours_plane.mesh").geometry
    assert_allclose(mesh.get_element_area(), 1 / 6, rtol=1e-6)
    assert mesh.codes.sum() == 10


def test_dhi_reads_point_results_on_elements(folder):
    slope = mikeio.read(folder / "ours_plane.dfsu")["Slope"]
    assert_allclose(slope.values[0], 2 * slope.geometry.element_coordinates[:, 0], atol=1e-6)


def test_a_mesh_alone_gets_its_bathymetry_as_an_item(folder):
    bed = mikeio.read(folder / "ours_bed.dfsu")["Bathymetry"]
    assert bed.type == EUMType.Bathymetry
    assert_allclose(
        bed.values[0], np.load(folder / "ours_bed.dfsu.npz")["centres"][:, 2], atol=1e-5
    )
