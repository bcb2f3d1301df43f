"""What the user reads in the terminal: results, warnings, failures and progress."""

from __future__ import annotations

import difflib
import sys
import time
import unicodedata
from collections.abc import Sequence

INTERRUPTED = 130


class CommandError(Exception):
    """The job cannot be done. The text is shown as it is."""


def use_process_streams() -> None:
    """Undo ParaView's redirection of print() into VTK's message window."""
    for name, descriptor in (("stdout", 1), ("stderr", 2)):
        stream = open(descriptor, "w", 1, "utf-8", "backslashreplace", closefd=False)  # noqa: SIM115
        setattr(sys, name, stream)


def printable(text: str) -> str:
    """Replace what could steer a terminal or break a line, since files may hold any text."""
    unsafe = ("Cc", "Cf", "Cs", "Zl", "Zp")
    return "".join("\ufffd" if unicodedata.category(c) in unsafe else c for c in text)


def _say(text: str) -> None:
    clear_line = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{clear_line}flexmesh: {printable(text)}", file=sys.stderr)


def warn(text: str) -> None:
    """Tell of something that does not stop the job."""
    _say(f"warning: {text}")


def report(error: Exception) -> None:
    """Tell why the job failed."""
    if isinstance(error, OSError) and error.filename:
        _say(f"{error.filename}: {error.strerror}")
    else:
        _say(str(error))


def choose(kind: str, wanted: str, names: Sequence[str]) -> str:
    """Return the name that the user means, in any letter case, or fail listing those that exist."""
    if wanted in names:
        return wanted
    alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if len(alike) == 1:
        return alike[0]
    guess = "".join(f' Did you mean "{n}"?' for n in difflib.get_close_matches(wanted, names, 1))
    listing = ", ".join(f'"{name}"' for name in names) or "none"
    raise CommandError(f'there is no {kind} "{wanted}".{guess} The {kind}s are: {listing}')


class Progress:
    """A bar on a terminal. In a log it is a line now and then, once the work has proved long."""

    WIDTH = 30
    SECONDS_BETWEEN_LINES = 5.0

    def __init__(self, task: str) -> None:
        self._task = printable(task)
        self._on_terminal = sys.stderr.isatty()
        self._percent = -1
        self._last_line = time.monotonic()

    def __enter__(self) -> Progress:
        self.show(0)
        return self

    def __exit__(self, *exception: object) -> None:
        if self._on_terminal:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def show(self, fraction: float) -> None:
        """Move the bar on; it never goes back."""
        percent = min(int(100 * fraction), 100)
        if percent <= self._percent:
            return
        self._percent = percent
        bar = "#" * (self.WIDTH * percent // 100)
        line = f"{self._task} [{bar:<{self.WIDTH}}] {percent:3}%"
        if self._on_terminal:
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self._last_line >= self.SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            print(line, file=sys.stderr)
