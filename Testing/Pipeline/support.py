"""What the tests through ParaView's proxies share. PV_PLUGIN_PATH must name the plugin's folder."""

import contextlib
import re
import sys
import tempfile
import unittest
from pathlib import Path

from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "Data"
SAMPLES = [
    DATA / name
    for name in (
        "estuary.dfsu",
        "estuary_2d.dfsu",
        "estuary.mesh",
        "river.2dm",
        "lshape.xda",
        "lagoon_map.nc",
        "eddy_p2.nc",
        "wall_corner/wall_corner.g6a",
    )
]

PACIFIC = """100079 1000 4 LONG/LAT
1 170 0 -1000 1\n2 -170 0 -4000 1\n3 -170 10 -2000 1\n4 170 10 -3000 1
2 3 21\n1 1 2 3\n2 1 3 4
"""

_MESSAGE = re.compile(r"^(ERROR|Warning): In [^\n]*\n(?:\w+ \(0x[0-9a-f]+\): )?([^\n]*)", re.M)


class Messages:
    """The errors and warnings of VTK, one text each, once `captured()` has ended."""

    def __init__(self):
        self.errors = []
        self.warnings = []


@contextlib.contextmanager
def captured():
    """Collect VTK's messages, since neither a failed read nor a failed write raises."""
    messages, before, log = Messages(), vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(log)
    try:
        yield messages
    finally:
        vtkOutputWindow.SetInstance(before)
        for kind, text in _MESSAGE.findall(log.GetOutput()):
            (messages.errors if kind == "ERROR" else messages.warnings).append(text)


def times(source):
    """The time steps as a list; ParaView gives a single one as a bare number."""
    source.UpdatePipelineInformation()
    values = source.TimestepValues
    return [values] if isinstance(values, float) else list(values or [])


def parts(reader):
    reader.UpdatePipelineInformation()
    names = reader.GetProperty("PartInfo").SMProperty
    return [names.GetElement(i) for i in range(names.GetNumberOfElements())]


def fetch(source, time=None):
    """A copy of the output at this time."""
    source.UpdatePipeline(time)
    output = servermanager.Fetch(source)
    copy = output.NewInstance()
    copy.DeepCopy(output)
    return copy


def points(grid):
    return vtk_to_numpy(grid.GetPoints().GetData())


def point_array(grid, name):
    return vtk_to_numpy(grid.GetPointData().GetArray(name))


def cell_array(grid, name):
    return vtk_to_numpy(grid.GetCellData().GetArray(name))


def field_text(grid, name):
    array = grid.GetFieldData().GetAbstractArray(name)
    return array.GetValue(0) if array else None


def array_names(data):
    return [data.GetArrayName(i) for i in range(data.GetNumberOfArrays())]


def contents(grid):
    """The points, the cells and every point and cell array, for `numpy.testing.assert_equal`."""
    found = {
        "points": points(grid),
        "cells": vtk_to_numpy(grid.GetCells().GetConnectivityArray()),
    }
    for on, data in (("point", grid.GetPointData()), ("cell", grid.GetCellData())):
        for name in array_names(data):
            array = data.GetAbstractArray(name)
            texts = (array.GetValue(i) for i in range(array.GetNumberOfValues()))
            found[on, name] = vtk_to_numpy(array) if array.IsNumeric() else list(texts)
    return found


def writer_for(reader):
    """The writer of the same format."""
    return getattr(simple, type(reader).__name__.replace("Reader", "Writer"))


def source_of(dataset):
    """A pipeline source whose output is this dataset."""
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(dataset)
    source.UpdatePipeline()
    return source


class PipelineTest(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`, and an empty pipeline."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def tearDown(self):
        for source in reversed(list(simple.GetSources().values())):
            simple.Delete(source)


def main():
    """Run the tests of the calling script."""
    runner = unittest.TextTestRunner(stream=sys.__stderr__, verbosity=2)
    result = unittest.main(argv=["test", *sys.argv[1:]], testRunner=runner, exit=False).result
    sys.exit(0 if result.wasSuccessful() and result.testsRun else 1)
