"""The command line and its help."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Sequence
from pathlib import Path

SIZE_LIMITS = (200, 8000)
NETCDF_WRITERS = {"ugrid": "UgridWriter", "finite-element": "FiniteElementCFWriter"}

SUMMARY = """\
Look at, draw and convert the meshes and results of flexible-mesh models:

  MIKE     .dfsu .mesh             SMS     .2dm .3dm .sup .dat .xmdf .h5
  libMesh  .xda .xdr               netCDF  .nc .ug (UGRID, finite-element CF)
  Delphin  .g6a .g6b .d6o .d6b     and whatever ParaView itself reads or writes"""

EXAMPLES = {
    "view": ["run.dfsu", "--group run_p*.dfsu"],
    "info": ["run.dfsu", "--json river.2dm"],
    "convert": [
        "bay.mesh bay.2dm",
        "run.dfsu surface.nc --part Surface",
        "run_p*.dfsu whole.dfsu",
        "run.dfsu run.pvd",
    ],
    "render": [
        "run.dfsu",
        "run.dfsu --part Bottom --array Salinity --step 12 --range 0 35 -o salt.png",
        "run.dfsu -o tide.mp4",
        "run.dfsu --all-steps -o frames/tide.png",
    ],
}


def _number(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a number, found {text!r}")


def _size(text: str) -> tuple[int, int]:
    least, most = SIZE_LIMITS
    match = re.fullmatch(r"([0-9]+)[xX]([0-9]+)", text)
    if not match or not all(least <= int(side) <= most for side in match.groups()):
        raise argparse.ArgumentTypeError(
            f"expected WIDTHxHEIGHT, each from {least} to {most}, found {text!r}"
        )
    return int(match[1]), int(match[2])


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected NAME=VALUE, found {text!r}")
    return name, value


def _add_input(job: argparse.ArgumentParser, metavar: str = "FILE") -> None:
    add = job.add_argument
    add(
        "files",
        metavar=metavar,
        nargs="+",
        type=Path,
        help="one file, or a group: subdomains of a run, or runs that follow each other",
    )
    add("-p", "--part", metavar="NAME", help="a part that `flexmesh info` lists, such as Surface")
    add(
        "--results",
        metavar="FILE",
        action="append",
        default=[],
        type=Path,
        help="a file of values for this mesh (SMS, libMesh, UGRID); may be repeated",
    )
    add(
        "--reader-property",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        type=_setting,
        help="set any other property of the reader; may be repeated",
    )


def _add_view(job: argparse.ArgumentParser) -> None:
    add = job.add_argument
    add("files", metavar="FILE", nargs="*", type=Path, help="each is shown by a reader of its own")
    add("--group", action="store_true", help="open the files as one mesh or one time series")
    add(
        "--paraview",
        metavar="OPTION",
        action="append",
        default=[],
        help="pass an option on to ParaView, as in --paraview=--dr; may be repeated",
    )


def _add_info(job: argparse.ArgumentParser) -> None:
    _add_input(job)
    job.add_argument("--json", action="store_true", help="print JSON, with every part and time")


def _add_convert(job: argparse.ArgumentParser) -> None:
    _add_input(job, "IN")
    add = job.add_argument
    add("output", metavar="OUT", type=Path, help="its extension chooses the format")
    add(
        "-s",
        "--step",
        metavar="N",
        type=int,
        help="write this step only: 0 is the first, -1 the last (default: all that OUT can hold)",
    )
    add(
        "--netcdf",
        choices=NETCDF_WRITERS,
        help="the convention of a .nc file (default: that of IN, or else ugrid)",
    )
    add(
        "--writer-property",
        metavar="NAME=VALUE",
        action="append",
        default=[],
        type=_setting,
        help="set a property of the writer; may be repeated",
    )


def _add_render(job: argparse.ArgumentParser) -> None:
    _add_input(job)
    add = job.add_argument
    add(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        help="a picture (.png .jpg) or a film of all steps (.mp4 .ogv .avi .gif); "
        "default: FILE's name with .png, in the current folder",
    )
    add("-a", "--array", metavar="NAME", help="what to colour by (default: the first result)")
    add(
        "--component",
        metavar="N",
        type=int,
        help="one component, from 0 (default: a vector's length, or else the mean)",
    )
    steps = job.add_mutually_exclusive_group().add_argument
    steps("-s", "--step", metavar="N", type=int, help="0 is the first, -1 the last (the default)")
    steps("--all-steps", action="store_true", help="a numbered picture for each step, on one range")
    add(
        "-r",
        "--range",
        metavar=("LOW", "HIGH"),
        nargs=2,
        type=_number,
        help="the ends of the colour bar (default: those of the data)",
    )
    add(
        "-c",
        "--colour-map",
        "--colormap",
        metavar="NAME",
        default="viridis",
        help="one of Matplotlib's, such as turbo, coolwarm or Blues_r (default: viridis)",
    )
    add("--view", choices=("map", "oblique", "globe"), help="default: what suits the mesh")
    add(
        "-z",
        "--vertical-scale",
        metavar="FACTOR",
        type=_number,
        help="stretch heights: 1 is true to scale, 0 a flat map (default: what suits the mesh)",
    )
    add(
        "--extent",
        metavar=("X0", "X1", "Y0", "Y1"),
        nargs=4,
        type=_number,
        help="show only this rectangle of a map or a section",
    )
    add(
        "--edges",
        action=argparse.BooleanOptionalAction,
        help="draw the cells' edges (default: where they are few enough to tell apart)",
    )
    add("--size", metavar="WxH", type=_size, default=(1280, 800), help="default: 1280x800")
    add("--fps", metavar="N", type=int, default=10, help="a film's steps a second (default: 10)")


JOBS = {
    "view": ("open files in ParaView", _add_view),
    "info": ("list parts, sizes, arrays with units, times and projection", _add_info),
    "convert": ("write a file in another format", _add_convert),
    "render": ("save a picture, frames or a film; needs no display", _add_render),
}


def _check_render(parser: argparse.ArgumentParser, options: argparse.Namespace) -> None:
    if options.range and options.range[0] >= options.range[1]:
        parser.error("--range: LOW must be less than HIGH")
    if (box := options.extent) and (box[0] >= box[1] or box[2] >= box[3]):
        parser.error("--extent: X0 must be less than X1, and Y0 less than Y1")
    if options.vertical_scale is not None and options.vertical_scale < 0:
        parser.error("--vertical-scale: FACTOR must not be negative")
    if options.fps < 1:
        parser.error("--fps: N must be at least 1")


def parse(words: Sequence[str], version: str = "") -> argparse.Namespace:
    """Return the options, or answer --help, --version or a mistake and exit."""
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="flexmesh",
        description=SUMMARY,
        epilog="`flexmesh JOB --help` lists a job's options, with examples.",
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=version)
    jobs = parser.add_subparsers(title="jobs", dest="job", metavar="JOB", required=True)
    for name, (purpose, add_options) in JOBS.items():
        examples = "".join(f"\n  flexmesh {name} {example}" for example in EXAMPLES[name])
        add_options(
            jobs.add_parser(
                name,
                help=purpose,
                description=f"{purpose[0].upper()}{purpose[1:]}.",
                epilog=f"examples:{examples}",
                formatter_class=layout,
            )
        )
    if not words:
        parser.exit(2, parser.format_help())
    options = parser.parse_args(words)
    if options.job == "render":
        _check_render(jobs.choices["render"], options)
    return options
