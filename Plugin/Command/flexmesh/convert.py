"""flexmesh convert: from any reader to any writer."""

from __future__ import annotations

import argparse
import contextlib
import itertools
from pathlib import Path
from typing import Any

from paraview import servermanager, simple
from vtkmodules.vtkCommonDataModel import vtkCellTypes

from flexmesh import console, messages
from flexmesh.arguments import NETCDF_WRITERS
from flexmesh.console import CommandError
from flexmesh.source import Source, cell_types, set_properties
from flexmesh.staging import check_destination, staged


def _writer_by_extension(path: Path, producer: Any) -> Any:
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()
    factory.UpdateAvailableWriters()
    with contextlib.suppress(CommandError), messages.checked():
        # The factory knows extensions in lower case only, and logs an error if none fits.
        if proxy := factory.CreateWriter(path.name.lower(), producer.SMProxy, 0):
            proxy.UnRegister(None)
            return servermanager._getPyProxy(proxy)
    return None


def _all_steps_switch(writer: Any) -> str | None:
    """Name the property that puts all steps under one name. Most writers only number files."""
    name = "WriteTimeSteps" if writer.GetXMLName() == "XMLPVDWriter" else "WriteAllTimeSteps"
    return name if writer.GetProperty(name) is not None else None


def _make_writer(source: Source, path: Path, convention: str | None) -> Any:
    if path.suffix.lower() == ".nc":
        is_finite_element = source.reader_name == "FiniteElementCFReader"
        convention = convention or ("finite-element" if is_finite_element else "ugrid")
        return getattr(simple, NETCDF_WRITERS[convention])(Input=source.reader)
    if convention:
        raise CommandError(f"{path}: --netcdf is for .nc files")
    if writer := _writer_by_extension(path, source.reader):
        return writer
    grid = simple.MergeBlocks(Input=source.reader, MergePoints=0)
    for producer in (grid, simple.GroupDatasets(Input=[grid])):
        if writer := _writer_by_extension(path, producer):
            return writer
    if writer := _writer_by_extension(path, simple.ExtractSurface(Input=grid)):
        if any(vtkCellTypes.GetDimension(kind) == 3 for kind in cell_types(source.read(0))):
            console.warn(f"{path.name} cannot hold volumes, so it gets the mesh's surface")
        return writer
    raise CommandError(
        f'{path}: no writer for "{path.suffix}" takes this data. '
        "Try .dfsu, .mesh, .2dm, .xda, .xdr, .nc, .g6a, .g6b, .vtu or .pvd"
    )


def _write(source: Source, writer: Any, path: Path, step: int, step_count: int) -> None:
    writer.FileName = str(path)
    # Not every writer reports progress, but each has the reader run once for a step.
    reader, steps_read = source.reader.GetClientSideObject(), itertools.count(1)
    with console.Progress("Converting") as progress, messages.checked():
        reader.AddObserver("EndEvent", lambda *_: progress.show(next(steps_read) / step_count))
        writer.UpdatePipeline(source.time(step))
        progress.show(1)


def run(options: argparse.Namespace) -> None:
    """Write the output, or fail and leave an existing file as it was."""
    path: Path = options.output
    check_destination(path)
    source = Source(options)
    step = source.step(options.step or 0)
    with messages.checked():
        source.reader.UpdatePipeline(source.time(step))
    writer = _make_writer(source, path, options.netcdf)

    step_count = len(source.times) if options.step is None else 1
    if switch := _all_steps_switch(writer):
        setattr(writer, switch, int(options.step is None))
    elif step_count > 1:
        console.warn(
            f"{path.name} holds one step, and gets the first of {step_count}. "
            "--step chooses another; .pvd, .nc and .dfsu hold them all"
        )
        step_count = 1
    if writer.GetProperty("DataMode") is not None:
        # ParaView 5.11 cannot read its default, appended data, with a recent Expat library.
        writer.DataMode = "Binary"
    set_properties(writer, options.writer_property)

    # The plugin's writers keep an existing file safe themselves, and may look at its neighbours.
    is_ours = writer.GetClientSideObject().IsA("vtkFlexMeshWriter")
    with contextlib.nullcontext(path) if is_ours else staged(path) as destination:
        _write(source, writer, destination, step, max(step_count, 1))
    print(f"Wrote {console.printable(str(path))}")
