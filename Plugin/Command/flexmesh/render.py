"""flexmesh render: a picture, numbered frames or a film."""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from PIL import Image
from vtkmodules.vtkCommonDataModel import vtkDataSet

from flexmesh import console, messages
from flexmesh.console import CommandError
from flexmesh.picture import colours, film, layout, quantity, surface
from flexmesh.picture.page import Scene, make_page
from flexmesh.picture.quantity import Reals
from flexmesh.source import Source, field_text, is_geographic, unit_of
from flexmesh.staging import check_destination, staged

PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg")
NOT_PROJECTED = ("", "NON-UTM", "LONG/LAT")
FRAME_MARGIN = 0.02


def _site(source: Source, data: vtkDataSet) -> layout.Site:
    projection, elevation = (
        field_text(data, "Projection"),
        data.GetPointData().GetArray("Elevation"),
    )
    in_degrees, is_building = is_geographic(data), source.reader_name == "DelphinReader"
    # Distances between longitudes and latitudes are worked out in metres.
    in_metres = in_degrees or is_building or projection.startswith("UTM-")
    is_spectrum = projection == "LONG/LAT" and data.GetFieldData().HasArray("Frequency")
    return layout.Site(
        is_geographic=in_degrees,
        is_projected=projection not in NOT_PROJECTED,
        is_terrain=elevation is not None,
        y_is_up=is_building,
        length_unit="m" if in_metres else "Hz" if is_spectrum else "",
        height_unit="m" if in_degrees else unit_of(elevation) if elevation else "",
    )


class Subject:
    """The mesh and the quantity to be drawn, step by step."""

    def __init__(self, source: Source, options: argparse.Namespace, steps: Sequence[int]) -> None:
        self.source, self.steps = source, steps
        data = self._read(steps[0])
        self.quantity = quantity.choose(data, options.array, options.component)
        self.projection = field_text(data, "Projection")
        self.site = _site(source, data)
        self.code_names = self.quantity.code_names(data) if self.quantity else {}
        if self.quantity and len(steps) > 1:
            source.read_only(self.quantity.arrays_needed)
        self._latest: tuple[int, surface.Surface, str] | None = None

    def _read(self, step: int) -> vtkDataSet:
        data = self.source.read(step)
        if not data.GetNumberOfCells():
            raise CommandError(f"{self.source.name}: has no cells to draw")
        return data

    def _moment(self, data: vtkDataSet, step: int) -> str:
        if date := field_text(data, "DateTime"):
            return date.replace("T", " ")
        time = self.source.time(step)
        return "" if time is None else f"t = {time:.8g} {self.source.time_unit}".strip()

    def at(self, step: int) -> tuple[surface.Surface, str]:
        """Return what is seen at a step, and its date or time."""
        if self._latest is None or self._latest[0] != step:
            data = self._read(step)
            with messages.checked():
                self._latest = step, surface.extract(data, self.quantity), self._moment(data, step)
        return self._latest[1:]

    def whole_mesh(self) -> surface.Surface | None:
        """Return the default part, if another one is being drawn and that one is a 2D mesh."""
        part = self.source.part
        if part in ("", *self.source.parts[:1]):
            return None
        self.source.select_part(self.source.parts[0])
        whole = surface.extract(self._read(self.steps[0]), None)
        self.source.select_part(part)
        return whole if whole.dimension == 2 else None


class Survey:
    """The values and the space that the steps take up together."""

    def __init__(self, subject: Subject, view: layout.Layout) -> None:
        self.extremes: list[float] = []
        self.codes: set[float] = set()
        self.corners: list[Reals] = []
        self.has_dry_cells = False
        with console.Progress("Finding the range") as progress:
            for done, step in enumerate(subject.steps, 1):
                self._add(subject, subject.at(step)[0], view)
                progress.show(done / len(subject.steps))

    def _add(self, subject: Subject, seen: surface.Surface, view: layout.Layout) -> None:
        self.include(view.place(seen.points)[np.concatenate([c.corners for c in seen.groups])])
        self.has_dry_cells |= seen.has_dry_cells()
        if len(values := seen.wet_values()):
            self.extremes += [float(values.min()), float(values.max())]
            if subject.quantity and subject.quantity.is_code:
                self.codes.update(np.unique(values)[: len(colours.CODE_COLOURS) + 1])

    def include(self, placed: Reals) -> None:
        """Make room for these points."""
        if not np.isfinite(placed).all():
            raise CommandError("the mesh has points whose coordinates are not finite")
        self.corners += [placed.min(axis=0), placed.max(axis=0)]


def _frame(survey: Survey, view: layout.Layout, extent: Sequence[float] | None) -> Reals:
    box = np.array([np.min(survey.corners, axis=0), np.max(survey.corners, axis=0)])
    if extent:
        if view.kind is not layout.Kind.FLAT:
            raise CommandError("--extent is for maps and sections; add --view map")
        box[:, :2] = np.reshape(extent, (2, 2)).T
    elif not view.is_graph:
        margin = FRAME_MARGIN * (((box[1] - box[0])[:2] * [1, view.aspect]).max() or 1)
        box[:, :2] += np.outer([-margin, margin], [1, 1 / view.aspect])
    return box


def _scale(
    subject: Subject, survey: Survey, options: argparse.Namespace, *, is_graph: bool
) -> colours.Scale:
    colour_map = colours.colour_map(options.colour_map)
    if subject.quantity is None:
        return colours.NO_VALUES
    if not survey.extremes:
        console.warn(f'"{subject.quantity.name}" has no values to show')
    label = subject.quantity.label
    if 0 < len(survey.codes) <= len(colours.CODE_COLOURS) and not (options.range or is_graph):
        return colours.for_codes(label, list(survey.codes), subject.code_names)
    return colours.for_range(label, colour_map, survey.extremes, options.range)


def _subtitle(subject: Subject, view: layout.Layout) -> str:
    source = subject.source
    wkt_name = re.match(r'\w+\["([^"]*)"', subject.projection)
    projection = wkt_name[1] if wkt_name else subject.projection
    facts = [
        source.part if len(source.parts) > 1 and source.part != "Elements" else "",
        projection if subject.site.is_projected else "",
        f"vertical scale \u00d7{view.vertical_scale:g}" if view.vertical_scale != 1 else "",
    ]
    return "  ·  ".join(filter(None, facts))


def _compose(subject: Subject, options: argparse.Namespace) -> Scene:
    first, _ = subject.at(subject.steps[0])
    if options.view == "globe" and not subject.site.is_geographic:
        raise CommandError(f"{subject.source.name}: a globe needs longitude and latitude")
    has_values = subject.quantity is not None
    view = layout.choose(
        first, subject.site, options.view, options.vertical_scale, has_values=has_values
    )
    survey = Survey(subject, view)
    # Boundaries and node sets are hard to place without the mesh that they belong to.
    is_sparse_map = first.dimension < 2 and view.kind is layout.Kind.FLAT
    if backdrop := subject.whole_mesh() if is_sparse_map else None:
        survey.include(backdrop.points)
    return Scene(
        title=subject.source.name,
        subtitle=_subtitle(subject, view),
        layout=view,
        scale=_scale(subject, survey, options, is_graph=view.is_graph),
        box=_frame(survey, view, options.extent),
        has_dry_cells=survey.has_dry_cells,
        edges=options.edges,
        backdrop=backdrop,
    )


def _frames(subject: Subject, options: argparse.Namespace) -> Iterator[Image.Image]:
    page = make_page(_compose(subject, options), options.size)
    with console.Progress("Drawing") as progress:
        for done, step in enumerate(subject.steps, 1):
            seen, moment = subject.at(step)
            with messages.checked():
                frame = page.draw(seen, moment)
            yield frame
            progress.show(done / len(subject.steps))


def _numbered(path: Path, step: int, count: int) -> Path:
    return path.with_stem(f"{path.stem}_{step:0{max(len(str(count - 1)), 4)}}")


def _output_path(options: argparse.Namespace) -> Path:
    path: Path = options.output or Path(f"{options.files[0].stem}.png")
    suffix = path.suffix.lower()
    if suffix not in (known := (*PICTURE_SUFFIXES, *film.WRITERS)):
        raise CommandError(f"{path}: the name must end in one of {' '.join(known)}")
    if suffix in film.WRITERS and options.step is not None:
        raise CommandError(f"{path}: a film has every step; for --step, name a .png")
    if options.all_steps:
        path.parent.mkdir(parents=True, exist_ok=True)
    check_destination(path)
    return path


def run(options: argparse.Namespace) -> None:
    """Save the picture, the frames or the film."""
    path = _output_path(options)
    write_film = film.WRITERS.get(path.suffix.lower())
    source = Source(options, "Globe" if options.view == "globe" else "Automatic")
    steps: Sequence[int] = range(max(len(source.times), 1))
    if not (write_film or options.all_steps):
        steps = [source.step(-1 if options.step is None else options.step)]
    frames = _frames(Subject(source, options, steps), options)

    written = str(path)
    with staged(path) as stand_in:
        if write_film:
            write_film(stand_in, frames, options.fps)
        elif options.all_steps:
            for step, frame in enumerate(frames):
                frame.save(_numbered(stand_in, step, len(steps)))
            written = " to ".join(str(_numbered(path, s, len(steps))) for s in (0, steps[-1]))
        else:
            (frame,) = frames
            frame.save(stand_in)
    print(f"Wrote {console.printable(written)}")
