"""Make output appear whole or not at all."""

from __future__ import annotations

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

from flexmesh.console import CommandError


def check_destination(path: Path) -> None:
    """Refuse a name that cannot become a file, before any long work."""
    if not path.parent.is_dir():
        raise CommandError(f"{path.parent}: no such folder")
    if path.exists() and not path.is_file():
        raise CommandError(f"{path}: exists and is not a file")


@contextlib.contextmanager
def staged(path: Path) -> Iterator[Path]:
    """Yield a stand-in for `path`. On success, it and all written beside it move into place."""
    check_destination(path)
    try:
        stage = tempfile.TemporaryDirectory(prefix=".flexmesh-", dir=path.parent)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None
    with stage as folder:
        yield Path(folder) / path.name
        files = [file for file in Path(folder).rglob("*") if file.is_file()]
        if not files:
            raise CommandError(f"{path}: nothing was written")
        for file in files:
            target = path.parent / file.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            file.replace(target)
