"""Called from the Python shell of the ParaView window that test_window.py drives."""

import json
import os
import shutil
from pathlib import Path

from paraview import simple
from PIL import ImageGrab


def _describe(source, view):
    display = simple.GetRepresentation(source, view)
    return {
        "proxy": type(source).__name__,
        "cells": source.GetDataInformation().GetNumberOfCells(),
        "visible": bool(display.Visibility),
        "colour": list(display.GetProperty("ColorArrayName") or [""])[-1],
    }


def note(path):
    """Save the facts of each source in the pipeline, by its name there."""
    view = simple.GetActiveView()
    facts = {name: _describe(source, view) for (name, _), source in simple.GetSources().items()}
    Path(path).write_text(json.dumps(facts))


def photograph(stem):
    """Save the view, and the whole window for people to look at."""
    ImageGrab.grab(xdisplay=os.environ["DISPLAY"]).save(f"{stem}.window.png", compress_level=1)
    simple.SaveScreenshot(f"{stem}.png")


def replace_files(folder, new):
    shutil.rmtree(folder)
    shutil.copytree(new, folder)


def update_all():
    for source in simple.GetSources().values():
        source.UpdatePipeline()


def hide_all():
    simple.HideAll()
    simple.HideUnusedScalarBars()


def delete_all():
    hide_all()
    for _, source in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(source)
