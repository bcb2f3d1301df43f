"""Clicks through the real ParaView window, started once by `flexmesh view`, for every format.

To look at the screenshots, name a folder for them in FLEXMESHIO_SCREENSHOTS.
"""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import support
from paraview import simple
from PIL import Image

WINDOW = "pqClientMainWindow"
LONGEST_PANEL = 8


@dataclass(frozen=True)
class Sample:
    format: str
    file: str
    colour: str

    @property
    def name(self):
        return Path(self.file).name

    def proxy(self, kind):
        return getattr(simple, self.format + kind)

    def open(self, folder):
        return self.proxy("Reader")(FileName=str(folder / self.name))


SAMPLES = [
    Sample("MikeMesh", "estuary.mesh", "Elevation"),
    Sample("MikeDfsu", "estuary.dfsu", "Salinity"),
    Sample("Sms2dm", "river.2dm", "Depth wet"),
    Sample("LibMesh", "lshape.xda", "u"),
    Sample("Ugrid", "lagoon_map.nc", "mesh2d_s1"),
    Sample("FiniteElementCF", "eddy_p2.nc", "sea_surface_height"),
    Sample("Delphin", "wall_corner/wall_corner.g6a", "Temperature"),
]


def panel(proxy):
    """The properties that the window shows, with "default" or "advanced"."""
    properties = {name: proxy.GetProperty(name).SMProperty for name in proxy.ListProperties()}
    return {
        name: item.GetPanelVisibility()
        for name, item in properties.items()
        if item.GetPanelVisibility() != "never"
        and not item.GetInformationOnly()
        and name != "Input"
    }


class Clicks:
    """A script for ParaView's player of recorded events."""

    def __init__(self):
        self.events = ElementTree.Element("pqevents")
        self.menu("View", "Python Shell")
        self.python("import window_probe")

    def add(self, widget, command="activate", arguments=""):
        event = {"object": widget, "command": command, "arguments": str(arguments)}
        ElementTree.SubElement(self.events, "pqevent", event)

    def menu(self, menu, action):
        self.add(f"{WINDOW}/menubar", arguments=f"menu_{menu}")
        self.add(f"{WINDOW}/menubar/menu_{menu}", arguments=action)

    def choose_file(self, action, dialog, path):
        self.menu("File", action)
        self.add(f"{WINDOW}/{dialog}", "filesSelected", path)

    def python(self, line):
        self.add(f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)

    def probe(self, function, *paths):
        self.python(f"window_probe.{function}(*{list(map(str, paths))})")

    def open(self, path, reader):
        self.choose_file("actionFileOpen", "FileOpenDialog", path)
        if path.suffix == ".nc":
            dialog = f"{WINDOW}/pqSelectReaderDialog"
            self.add(f"{dialog}/listWidget", "currentChangedbyItemName", reader.GetXMLLabel())
            self.add(f"{dialog}/okButton")
        self.add(f"{WINDOW}/propertiesDock/propertiesPanel/Accept")

    def save_data(self, path, writer):
        self.choose_file("actionFileSaveData", "FileSaveDialog", path)
        if panel(writer):
            self.add(f"{WINDOW}/WriterSettingsDialog/widget/OKButton")

    def reload(self):
        self.menu("File", "actionReloadFiles")
        self.add(f"{WINDOW}/reloadOptionsMessageBox/qt_msgbox_buttonbox/reloadExistingButton")


def cell_count(source):
    source.UpdatePipeline()
    return source.GetDataInformation().GetNumberOfCells()


def write_western_half(sample, reader, folder):
    """Make the files that will take the sample's place before Reload Files."""
    reader.UpdatePipeline()
    west, east, *_ = reader.GetDataInformation().GetBounds()
    half = simple.ExtractCellsByRegion(reader)
    half.IntersectWith.Origin, half.IntersectWith.Normal = [(west + east) / 2, 0, 0], [1, 0, 0]
    with support.captured():
        sample.proxy("Writer")(Input=half, FileName=str(folder / sample.name)).UpdatePipeline()


def plan_sample(clicks, sample, home):
    live, half, saved = (home / name for name in ("live", "half", "saved"))
    shutil.copytree((support.DATA / sample.file).parent, live)
    half.mkdir()
    saved.mkdir()
    reader = sample.open(live)
    write_western_half(sample, reader, half)

    clicks.open(live / sample.name, reader)
    clicks.probe("note", home / "opened.json")
    clicks.probe("photograph", home / sample.format)
    clicks.save_data(saved / sample.name, simple.CreateWriter(str(saved / sample.name), reader))
    clicks.probe("replace_files", live, half)
    clicks.reload()
    clicks.probe("note", home / "reloaded.json")
    clicks.probe("hide_all")


def plan(folder):
    clicks = Clicks()
    clicks.probe("note", folder / "viewed.json")
    clicks.probe("photograph", folder / "View")
    clicks.probe("delete_all")
    for sample in SAMPLES:
        plan_sample(clicks, sample, folder / sample.format)
    clicks.choose_file("actionFileSaveServerState", "FileSaveServerStateDialog", folder / "s.pvsm")
    clicks.probe("note", folder / "before.json")
    clicks.probe("delete_all")
    clicks.choose_file("actionFileLoadServerState", "FileLoadServerStateDialog", folder / "s.pvsm")
    clicks.add("LoadStateOptionsDialog/widget/OKButton")
    clicks.probe("update_all")
    clicks.probe("note", folder / "after.json")
    ElementTree.ElementTree(clicks.events).write(folder / "clicks.xml")


class Window(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        plan(cls.folder)
        options = ["--dr", f"--test-script={cls.folder / 'clicks.xml'}", "--exit"]
        command = [os.environ["FLEXMESH"], "view", support.DATA / "estuary_2d.dfsu"]
        command += [f"--paraview={option}" for option in options]
        environment = {name: v for name, v in os.environ.items() if name != "PV_PLUGIN_PATH"}
        cls.log = ""
        with subprocess.Popen(
            ["timeout", "--signal=KILL", "600", *command],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            start_new_session=True,
        ) as window:
            for line in window.stdout:
                cls.log += line
                # After a click that failed, an open dialog would wait for ever.
                if "Couldn't find object" in line or "Test failed" in line:
                    os.killpg(window.pid, 9)
        if destination := os.getenv("FLEXMESHIO_SCREENSHOTS"):
            for picture in cls.folder.rglob("*.window.png"):
                shutil.copy(picture, destination)
        if window.returncode != 0:
            raise AssertionError(cls.log)

    def noted(self, name):
        return json.loads((self.folder / name).read_text())

    def each_sample(self, check):
        for sample in SAMPLES:
            with self.subTest(sample.format):
                check(sample, self.folder / sample.format)

    def assert_shows_colours(self, picture):
        pixels = np.asarray(Image.open(picture).convert("RGB"))
        self.assertGreater((np.ptp(pixels, axis=2) > 60).mean(), 0.01)

    def test_no_errors(self):
        self.assertNotRegex(self.log, r"ERR\||Traceback")

    def test_view_shows_the_file_and_its_date(self):
        shown = self.noted("viewed.json")
        self.assertEqual(shown["estuary_2d.dfsu"]["colour"], "Surface elevation")
        self.assertTrue(shown["estuary_2d.dfsu"]["visible"] and shown["Date"]["visible"])
        self.assert_shows_colours(self.folder / "View.png")

    def test_open_and_apply_colour_a_result(self):
        def check(sample, home):
            cells = cell_count(sample.open((support.DATA / sample.file).parent))
            expected = {"proxy": f"{sample.format}Reader", "cells": cells, "colour": sample.colour}
            self.assertEqual(
                self.noted(home / "opened.json")[sample.name], {**expected, "visible": True}
            )
            self.assert_shows_colours(home / f"{sample.format}.png")

        self.each_sample(check)

    def test_save_data_keeps_cells_and_steps(self):
        def check(sample, home):
            original = sample.open((support.DATA / sample.file).parent)
            saved = simple.OpenDataFile(str(home / "saved" / sample.name))
            self.assertEqual(cell_count(saved), cell_count(original))
            self.assertEqual(len(support.times(saved)), len(support.times(original)))

        self.each_sample(check)

    def test_reload_files_shows_the_new_mesh(self):
        def check(sample, home):
            before, after = (
                self.noted(home / f"{n}.json")[sample.name] for n in ("opened", "reloaded")
            )
            self.assertEqual(after["cells"], cell_count(sample.open(home / "half")))
            self.assertTrue(0 < after["cells"] < before["cells"])

        self.each_sample(check)

    def test_a_state_file_brings_every_reader_back(self):
        self.assertEqual(len(self.noted("before.json")), len(SAMPLES))
        self.assertEqual(self.noted("after.json"), self.noted("before.json"))

    def test_panels_are_short_and_have_tooltips(self):
        def check(sample, home):
            reader = sample.open(home / "half")
            for proxy in (reader, sample.proxy("Writer")(Input=reader)):
                self.assertLessEqual(list(panel(proxy).values()).count("default"), LONGEST_PANEL)
                for name in panel(proxy):
                    tooltip = proxy.GetProperty(name).SMProperty.GetDocumentation()
                    self.assertTrue(tooltip and tooltip.GetDescription().strip(), name)

        self.each_sample(check)


if __name__ == "__main__":
    support.main()
