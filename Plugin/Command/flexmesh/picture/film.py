"""Store a sequence of pictures as a film."""

from __future__ import annotations

import contextlib
import functools
import importlib
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

from flexmesh import messages
from flexmesh.console import CommandError

Frames = Iterator[Image.Image]


def _write_gif(path: Path, frames: Frames, rate: int) -> None:
    next(frames).save(path, save_all=True, append_images=frames, duration=1000 / rate, loop=0)


def _write_mp4(path: Path, frames: Frames, rate: int) -> None:
    if not (ffmpeg := shutil.which("ffmpeg")):
        raise CommandError("a .mp4 film needs the ffmpeg program; .ogv and .gif do not")
    source = ["-f", "image2pipe", "-c:v", "ppm", "-framerate", str(rate), "-i", "-"]
    # Common players need this pixel format, which needs an even width and height.
    encoding = ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white", "-pix_fmt", "yuv420p"]
    command = [ffmpeg, "-loglevel", "error", *source, *encoding, f"file:{path}"]
    with (
        contextlib.suppress(BrokenPipeError),
        subprocess.Popen(command, stdin=subprocess.PIPE) as encoder,
    ):
        for frame in frames:
            frame.save(encoder.stdin or "", "PPM")
    if encoder.returncode != 0:
        raise CommandError(f"ffmpeg could not write {path.name}")


def _write_with_vtk(module: str, class_name: str, path: Path, frames: Frames, rate: int) -> None:
    try:
        writer: Any = getattr(importlib.import_module(f"vtkmodules.{module}"), class_name)()
    except ImportError:
        raise CommandError(f"this ParaView cannot write {path.suffix} films") from None
    image = vtkImageData()
    writer.SetInputData(image)
    writer.SetFileName(str(path))
    writer.SetRate(rate)
    for number, frame in enumerate(frames):
        image.SetDimensions(*frame.size, 1)
        pixels = np.asarray(frame)[::-1].reshape(-1, 3)
        image.GetPointData().SetScalars(numpy_to_vtk(pixels, deep=True))
        with messages.checked():
            if number == 0:
                writer.Start()
            writer.Write()
    with messages.checked():
        writer.End()


WRITERS: dict[str, Callable[[Path, Frames, int], None]] = {
    ".mp4": _write_mp4,
    ".ogv": functools.partial(_write_with_vtk, "vtkIOOggTheora", "vtkOggTheoraWriter"),
    ".avi": functools.partial(_write_with_vtk, "vtkIOFFMPEG", "vtkFFMPEGWriter"),
    ".gif": _write_gif,
}
