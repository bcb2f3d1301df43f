"""The finished picture: heading, axes and colour bar round the mesh, or a graph."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from PIL import Image

from flexmesh import DRY, console
from flexmesh.picture.colours import Scale
from flexmesh.picture.layout import LATITUDE, LONGITUDE, Kind, Layout
from flexmesh.picture.quantity import Reals
from flexmesh.picture.raster import Raster
from flexmesh.picture.surface import Surface

# Lengths are in inches, on a page that is at least this large whatever its size in pixels.
SMALLEST_PAGE = (11.0, 7.0)
TOP_MARGIN, BOTTOM_MARGIN = 0.85, 0.75
BAR_GAP, BAR_WIDTH, SHORTEST_BAR = 0.25, 0.22, 3.0
PIXELS_OF_A_VISIBLE_CELL = 150
GREY = "#5f6368"

mpl.rcdefaults()
mpl.rcParams.update(
    {
        # Names come from files, and a pair of dollar signs in one is not a formula.
        "text.parse_math": False,
        "font.size": 10.5,
        "axes.edgecolor": GREY,
        "axes.formatter.useoffset": False,
        "axes.formatter.limits": (-4, 8),
    }
)
warnings.filterwarnings("ignore", "Glyph .* missing from")


@dataclass(frozen=True)
class Scene:
    """All that stays the same from step to step."""

    title: str
    subtitle: str
    layout: Layout
    scale: Scale
    box: Reals
    has_dry_cells: bool
    edges: bool | None
    backdrop: Surface | None


def _plain(text: str, longest: int) -> str:
    half = longest // 2
    return console.printable(text if len(text) <= longest else f"{text[:half]}…{text[-half:]}")


def _degrees(value: float, sides: str) -> str:
    value = round(value, 8)
    return f"{abs(value):.10g}°{sides[int(value < 0)] if value % 180 else ''}"


def _label_axes(axes: Axes, labels: Sequence[str], inches: Sequence[float]) -> None:
    room_for_a_tick = (1.1, 0.7)
    for axis, label, length, room in zip(
        (axes.xaxis, axes.yaxis), labels, inches, room_for_a_tick, strict=True
    ):
        axis.set_major_locator(
            MaxNLocator(max(round(length / room), 1), steps=[1, 2, 5, 10], min_n_ticks=1)
        )
        if label == LONGITUDE:
            axis.set_major_formatter(lambda value, _: _degrees((value + 180) % 360 - 180, "EW"))
        elif label == LATITUDE:
            axis.set_major_formatter(lambda value, _: _degrees(value, "NS"))
        else:
            axis.set_label_text(label)


class Page:
    """A figure with a heading. A subclass fills it for each step."""

    def __init__(self, scene: Scene, size: tuple[int, int]) -> None:
        self._scene = scene
        self._dpi = min(size[0] / SMALLEST_PAGE[0], size[1] / SMALLEST_PAGE[1])
        self._width, self._height = size[0] / self._dpi, size[1] / self._dpi
        # Matplotlib rounds its size in pixels down.
        self._figure = Figure((self._width + 1e-6, self._height + 1e-6), self._dpi)
        self._canvas = FigureCanvasAgg(self._figure)
        self._inches = self._figure.dpi_scale_trans

        top, right = self._height - 0.38, self._width - 0.3
        write = functools.partial(self._figure.text, transform=self._inches)
        write(0.3, top, _plain(scene.title, 54), size=14, weight="bold")
        write(0.3, top - 0.25, _plain(scene.subtitle, 110), color=GREY)
        self._moment = write(right, top, "", size=14, ha="right")

    def _add_axes(self, left: float, bottom: float, width: float, height: float) -> Axes:
        across, up = self._width, self._height
        return self._figure.add_axes((left / across, bottom / up, width / across, height / up))

    def _fill(self, surface: Surface) -> None:
        raise NotImplementedError

    def draw(self, surface: Surface, moment: str) -> Image.Image:
        """Return the picture of one step."""
        self._moment.set_text(_plain(moment, 30))
        self._fill(surface)
        self._canvas.draw()
        return Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")


class MeshPage(Page):
    """The mesh in colour, as large as the page allows."""

    def __init__(self, scene: Scene, size: tuple[int, int]) -> None:
        super().__init__(scene, size)
        layout, box = scene.layout, scene.box
        is_solid = layout.kind is Kind.SOLID
        has_names = any(len(text) > 8 for text in scene.scale.codes.values())
        left = 0.4 if is_solid else 1.2
        right = (2.9 if has_names else 1.7) if scene.scale.label else 0.5
        room = np.array([self._width - left - right, self._height - TOP_MARGIN - BOTTOM_MARGIN])
        shape = (box[1] - box[0])[:2] * [1, layout.aspect]
        width, height = shape * (room / shape).min()
        left, bottom = left + (room[0] - width) / 2, BOTTOM_MARGIN + (room[1] - height) / 2

        self._pixels = max(round(width * self._dpi), 2), max(round(height * self._dpi), 2)
        self._raster = Raster(self._pixels, box, scene.scale, shaded=is_solid)
        axes = self._add_axes(left, bottom, width, height)
        (x0, y0, _), (x1, y1, _) = box
        self._image = axes.imshow(
            [[0]], extent=(x0, x1, y0, y1), aspect="auto", interpolation="nearest"
        )
        if is_solid:
            axes.set_axis_off()
            self._add_compass()
        else:
            _label_axes(axes, layout.axis_labels, (width, height))
        if scene.scale.label:
            self._add_colour_bar(left + width + BAR_GAP, bottom + height / 2, height)

    def _add_compass(self) -> None:
        origin = np.array([0.75, 0.55])
        for name, direction in self._scene.layout.compass.items():
            ends = np.column_stack((origin, origin + 0.4 * direction))
            self._figure.add_artist(
                Line2D(*ends, color=GREY, linewidth=1.2, transform=self._inches)
            )
            x, y = ends[:, 1] + 0.13 * direction / np.linalg.norm(direction)
            self._figure.text(
                x, y, name, color=GREY, ha="center", va="center", transform=self._inches
            )

    def _add_colour_bar(self, left: float, middle: float, height: float) -> None:
        scale = self._scene.scale
        height = 0.45 * len(scale.codes) or max(height, SHORTEST_BAR)
        bottom = middle - height / 2
        axes = self._add_axes(left, bottom, BAR_WIDTH, height)
        colours = ScalarMappable(Normalize(scale.low, scale.high), scale.colours)
        bar = self._figure.colorbar(colours, cax=axes, extend=scale.overflows)
        bar.set_label(_plain(scale.label, 64), size=12, labelpad=8)
        if scale.codes:
            bar.set_ticks(
                range(len(scale.codes)), labels=[_plain(t, 22) for t in scale.codes.values()]
            )
        if self._scene.has_dry_cells:
            self._figure.legend(
                handles=[Patch(facecolor=DRY, edgecolor=GREY, label="Dry or\nno value")],
                loc="upper left",
                bbox_to_anchor=(left, bottom - 0.15),
                bbox_transform=self._inches,
                frameon=False,
                borderpad=0,
                borderaxespad=0,
                handlelength=1.5,
                handleheight=1.5,
            )

    def _fill(self, surface: Surface) -> None:
        scene = self._scene
        placed = scene.layout.place(surface.points)
        edges = scene.edges
        if edges is None:
            in_view = ((placed >= scene.box[0]) & (placed <= scene.box[1])).all(axis=1)
            cells = surface.groups[-1]
            count = len(np.unique(cells.origins[in_view[cells.corners[cells.offsets[:-1]]]]))
            edges = count * PIXELS_OF_A_VISIBLE_CELL <= self._pixels[0] * self._pixels[1]
        painted = self._raster.paint(surface, placed, scene.backdrop, edges=edges)
        self._image.set_data(np.asarray(painted))


class GraphPage(Page):
    """Values against position, for a mesh of one dimension."""

    def __init__(self, scene: Scene, size: tuple[int, int]) -> None:
        super().__init__(scene, size)
        self._is_upright = scene.layout.kind is Kind.UPRIGHT_GRAPH
        inches = self._width - 1.8, self._height - TOP_MARGIN - BOTTOM_MARGIN
        axes = self._add_axes(1.2, BOTTOM_MARGIN, *inches)
        _label_axes(
            axes, [n or _plain(scene.scale.label, 64) for n in scene.layout.axis_labels], inches
        )
        axes.grid(alpha=0.3)
        (self._line,) = axes.plot([], [], linewidth=2)
        margin = 0.04 * (scene.scale.high - scene.scale.low)
        limits = [tuple(scene.box[:, 0]), (scene.scale.low - margin, scene.scale.high + margin)]
        axes.set(xlim=limits[self._is_upright], ylim=limits[not self._is_upright])

    def _fill(self, surface: Surface) -> None:
        curve = _curve(surface, self._scene.layout.place(surface.points)[:, 0])
        self._line.set_data(*(curve[::-1] if self._is_upright else curve))


def _curve(surface: Surface, positions: Reals) -> Reals:
    """Return positions and values: a stroke for each cell, joined to the next if they touch."""
    cells = surface.groups[-1]
    cells = cells.where(surface.is_wet(cells))
    if not len(cells):
        return np.empty((2, 0))
    starts, ends = cells.reduce(np.minimum, positions), cells.reduce(np.maximum, positions)
    ranks = np.argsort(np.argsort(starts))
    along = positions[cells.corners]
    order = np.lexsort((along, np.repeat(ranks, cells.sizes)))
    owners = cells.corners if surface.on_points else np.repeat(cells.origins, cells.sizes)
    curve = np.array([along[order], surface.values[owners[order]]])

    rising = np.argsort(starts)
    is_gap = starts[rising][1:] - ends[rising][:-1] > 1e-9 * np.ptp(positions)
    return np.insert(curve, np.cumsum(cells.sizes[rising])[:-1][is_gap], np.nan, axis=1)


def make_page(scene: Scene, size: tuple[int, int]) -> Page:
    """Return the kind of page that the scene's layout calls for."""
    return (GraphPage if scene.layout.is_graph else MeshPage)(scene, size)
