"""flexmesh view: runs inside the ParaView window, where errors go to Output Messages."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from paraview import simple

from flexmesh import DRY, console
from flexmesh.source import open_reader


def _show(files: Sequence[Path], view: Any) -> Any:
    reader = open_reader([file.absolute() for file in files])
    simple.RenameSource(files[0].name + ("*" if len(files) > 1 else ""), reader)
    reader.UpdatePipeline()
    display = simple.Show(reader, view)
    if display.ColorArrayName[1]:
        display.RescaleTransferFunctionToDataRange(True, False)
        display.LookupTable.NanColor = [part / 255 for part in bytes.fromhex(DRY[1:])]
        display.SetScalarBarVisibility(view, True)
    return reader


def _show_date(reader: Any, view: Any) -> None:
    date = simple.AnnotateAttributeData(registrationName="Date", Input=reader, Prefix="")
    date.SelectInputArray = ["FIELD", "DateTime"]
    simple.Show(date, view)


def run(options: argparse.Namespace) -> None:
    """Show the files, coloured, with the date of the first that has one."""
    view = simple.GetActiveViewOrCreate("RenderView")
    groups = [options.files] if options.group else [[file] for file in options.files]
    readers = []
    for files in filter(None, groups):
        try:
            readers.append(_show(files, view))
        except console.CommandError as error:
            console.report(error)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    if dated := [reader for reader in readers if "DateTime" in reader.FieldData.keys()]:  # noqa: SIM118
        _show_date(dated[0], view)
    if readers:
        simple.SetActiveSource(readers[0])
    simple.ResetCamera(view)
    simple.Render(view)
