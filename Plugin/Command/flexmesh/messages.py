"""Turn VTK's errors, which never raise in Python, into exceptions."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from pathlib import Path

from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

from flexmesh import console

_HEADING = re.compile(r"^(ERROR|Warning|Generic Warning): In .*, line \d+\n", re.MULTILINE)
_SENDER = re.compile(r"^\w+ ?\(0x[0-9a-f]+\): ")

_NAMES_FILE = re.compile(r"[^:]*\.\w+:")

_warned: set[str] = set()


def _split(log: str | bytes) -> Iterator[tuple[bool, str]]:
    """Yield whether each message is an error, and its text."""
    _, *pieces = _HEADING.split(log if isinstance(log, str) else log.decode(errors="replace"))
    for kind, body in zip(pieces[::2], pieces[1::2], strict=True):
        yield kind == "ERROR", _SENDER.sub("", body).strip().replace("\n", " ")


@contextlib.contextmanager
def checked(file: Path | None = None) -> Iterator[None]:
    """Pass each warning on once, and raise the first error: later ones only follow from it.

    ParaView's own readers do not always say which `file` they mean.
    """
    previous, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_WARNING)
        vtkOutputWindow.SetInstance(previous)
    for is_error, text in _split(window.GetOutput()):
        if is_error:
            raise console.CommandError(
                text if not file or _NAMES_FILE.match(text) else f"{file}: {text}"
            )
        if text not in _warned:
            _warned.add(text)
            console.warn(text)
