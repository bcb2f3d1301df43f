"""Start the ParaView program that a job needs, with the plugin and this package in reach."""

from __future__ import annotations

import argparse
import json
import os
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from flexmesh import arguments, console
from flexmesh.console import CommandError

# ParaView would take options such as --version for its own, so ours go round its command line.
ARGUMENTS_VARIABLE = "FLEXMESH_ARGUMENTS"

PACKAGE = Path(__file__).resolve().parent
SCRIPT = PACKAGE / "__main__.py"


@dataclass(frozen=True)
class Installation:
    """What the build knows, as written into the launcher."""

    version: str
    plugin_folder: Path
    paraview_version: str
    paraview_folder: Path

    def program(self, name: str) -> str:
        """Find a program of the ParaView that the plugin was built for, or else on PATH."""
        found = shutil.which(name, path=self.paraview_folder) or shutil.which(name)
        if not found:
            raise CommandError(f"{name} was not found; install ParaView {self.paraview_version}")
        return found


def _window_command(installation: Installation, options: argparse.Namespace) -> list[str]:
    if sys.platform == "linux" and not any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY"))):
        raise CommandError("view needs a display; `flexmesh render` saves a picture without one")
    return [installation.program("paraview"), f"--script={SCRIPT}", *options.paraview]


def _batch_command(installation: Installation, options: argparse.Namespace) -> list[str]:
    # Starting MPI takes time and opens a port. Only ParaView's CGNS writer insists on it.
    needs_mpi = options.job == "convert" and options.output.suffix.lower() == ".cgns"
    mpi = [] if needs_mpi else ["--no-mpi"]
    command = [installation.program("pvpython"), "--dr", *mpi, str(SCRIPT)]
    if options.job != "render":
        return command
    # A private X server even where DISPLAY is set: VTK crashes on one that is stale or lacks GL.
    if xvfb := shutil.which("xvfb-run"):
        # VTK connects several times, and is turned away while the server resets in between.
        return [xvfb, "--auto-servernum", "--server-args=-screen 0 640x480x24 -noreset", *command]
    if sys.platform == "linux" and not os.getenv("DISPLAY"):
        raise CommandError("render needs a display or xvfb-run (Debian: xvfb and xauth)")
    return command


def _start(installation: Installation, options: argparse.Namespace, words: list[str]) -> NoReturn:
    for file in [*options.files, *getattr(options, "results", [])]:
        if not file.is_file():
            raise CommandError(f"{file}: {'not a file' if file.exists() else 'no such file'}")
    if not any(installation.plugin_folder.glob("FlexMeshIO.*")):
        raise CommandError(f"the plugin is missing from {installation.plugin_folder}")
    make_command = _window_command if options.job == "view" else _batch_command
    command = make_command(installation, options)

    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    environment[ARGUMENTS_VARIABLE] = json.dumps(words)
    searched = {"PV_PLUGIN_PATH": installation.plugin_folder, "PYTHONPATH": PACKAGE.parent}
    for name, folder in searched.items():
        environment[name] = os.pathsep.join(filter(None, [str(folder), os.getenv(name)]))
    os.execve(command[0], command, environment)


def main(installation: Installation, words: Sequence[str]) -> int:
    """Become ParaView, or return the exit status if that cannot be done."""
    version = f"flexmesh {installation.version} (for ParaView {installation.paraview_version})"
    options = arguments.parse(words, version)
    try:
        _start(installation, options, list(words))
    except (CommandError, OSError) as error:
        console.report(error)
        return 1
