"""How a mesh is best looked at: as a map, a section, a graph, a solid or a globe."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from flexmesh.picture.quantity import Reals, with_unit
from flexmesh.picture.surface import Surface

METRES_PER_DEGREE = 111_195.0
NEGLIGIBLE = 1e-6
# From the south-south-east, so that a coast still looks as it does on the map.
CAMERA_AZIMUTH = math.radians(25)
CAMERA_ELEVATION = math.radians(40)
LONGITUDE, LATITUDE = "Longitude", "Latitude"


class Kind(Enum):
    """Flat views have axes; solids are shaded; a graph plots values against one coordinate."""

    FLAT = auto()
    SOLID = auto()
    GRAPH = auto()
    UPRIGHT_GRAPH = auto()


@dataclass(frozen=True)
class Site:
    """What a mesh's coordinates stand for."""

    is_geographic: bool = False
    is_projected: bool = False
    is_terrain: bool = False
    y_is_up: bool = False
    length_unit: str = ""
    height_unit: str = ""

    @property
    def height_label(self) -> str:
        """The label of a vertical axis."""
        return with_unit("Elevation", self.height_unit) if self.is_terrain else "z"


@dataclass(frozen=True)
class Layout:
    """`place` takes points to (right, up, towards the viewer); a graph uses the first only."""

    kind: Kind
    place: Callable[[Reals], Reals]
    axis_labels: tuple[str, str] = ("", "")
    aspect: float = 1.0
    vertical_scale: float = 1.0
    compass: dict[str, Reals] = field(default_factory=dict)

    @property
    def is_graph(self) -> bool:
        """Whether values are shown by a curve rather than by colour."""
        return self.kind in (Kind.GRAPH, Kind.UPRIGHT_GRAPH)


def _round_down(factor: float) -> float:
    """Return 1, 2 or 5 times a power of ten, and at least 1."""
    if factor < 1:
        return 1.0
    power = 10.0 ** math.floor(math.log10(factor))
    return power * max(digit for digit in (1, 2, 5) if digit * power <= factor * (1 + NEGLIGIBLE))


def _to_true_shape(points: Reals, site: Site) -> Reals:
    """Return the factors for x, y and z that give all three one unit: metres, for degrees."""
    if not site.is_geographic:
        return np.ones(3)
    latitude = math.radians((points[:, 1].min() + points[:, 1].max()) / 2)
    return METRES_PER_DEGREE * np.array([max(math.cos(latitude), 0.05), 1, 1])


def _map(points: Reals, site: Site) -> Layout:
    x, y = ("Easting", "Northing") if site.is_projected else ("x", "y")
    labels = with_unit(x, site.length_unit), with_unit(y, site.length_unit)
    shape = _to_true_shape(points, site)
    labels = (LONGITUDE, LATITUDE) if site.is_geographic else labels
    return Layout(Kind.FLAT, lambda p: p, labels, aspect=shape[1] / shape[0])


def _oblique(points: Reals, site: Site, scale: float | None) -> Layout:
    shape = _to_true_shape(points, site)
    width, depth, height = np.ptp(points, axis=0) * shape
    if scale is None:
        is_thin = site.is_terrain and height > 0
        scale = _round_down(0.2 * max(width, depth) / height) if is_thin else 1.0
    right = np.array([math.cos(CAMERA_AZIMUTH), math.sin(CAMERA_AZIMUTH), 0])
    level = np.array([math.sin(CAMERA_AZIMUTH), -math.cos(CAMERA_AZIMUTH), 0])
    towards = level * math.cos(CAMERA_ELEVATION) + [0, 0, math.sin(CAMERA_ELEVATION)]
    turn = np.column_stack((right, np.cross(towards, right), towards))
    if site.y_is_up:
        turn = np.array([turn[0], turn[2], -turn[1]])
    stretch = shape * ([1, scale, 1] if site.y_is_up else [1, 1, scale])
    names = ("E", "N", "up") if site.is_geographic or site.is_projected else ("x", "y", "z")
    compass = dict(zip(names, turn[:, :2], strict=True))
    return Layout(Kind.SOLID, lambda p: (p * stretch) @ turn, vertical_scale=scale, compass=compass)


def _globe(points: Reals) -> Layout:
    middle = points.mean(axis=0)
    is_worldwide = np.linalg.norm(middle) < 0.05 * np.abs(points).max()
    longitude = 0.0 if is_worldwide else math.atan2(middle[1], middle[0])
    towards = np.array([0.9, 0, 0.4]) if is_worldwide else middle
    towards = towards / np.linalg.norm(towards)
    east = np.array([-math.sin(longitude), math.cos(longitude), 0])
    turn = np.column_stack((east, np.cross(towards, east), towards))
    return Layout(Kind.SOLID, lambda p: p @ turn)


def _stands_upright(surface: Surface) -> bool:
    """Tell whether no polygon covers any ground."""
    polygons = surface.groups[-1]
    x, y, _ = (surface.points - surface.points[0]).T
    here, there = polygons.corners, polygons.next_corners()
    areas = np.add.reduceat(x[here] * y[there] - x[there] * y[here], polygons.offsets[:-1])
    return bool(np.abs(areas).sum() <= NEGLIGIBLE**2 * len(areas) * (x * x + y * y).max())


def _distance_along_track(surface: Surface, shape: Reals) -> Reals | None:
    """Return each point's distance along a profile, or None if the cells form no single track."""
    polygons = surface.groups[-1]
    ground = surface.points[:, :2] * shape[:2]
    _, firsts, places = np.unique(ground, axis=0, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    stations = np.argsort(order)[places.ravel()]
    numbers = stations.astype(float)
    if (polygons.reduce(np.maximum, numbers) - polygons.reduce(np.minimum, numbers)).max() > 1:
        return None
    legs = np.linalg.norm(np.diff(ground[firsts[order]], axis=0), axis=1)
    return np.asarray(np.concatenate(([0], np.cumsum(legs)))[stations])


def _section(surface: Surface, site: Site, scale: float | None) -> Layout | None:
    shape = _to_true_shape(surface.points, site)
    sizes = np.ptp(surface.points, axis=0) * shape
    if not site.is_terrain and min(sizes[:2]) <= NEGLIGIBLE * max(sizes):
        axis = int(np.argmax(sizes[:2]))
        distance, labels = surface.points[:, axis], ("xy"[axis], "z")
    elif (track := _distance_along_track(surface, shape)) is not None:
        distance = track
        labels = with_unit("Distance along the section", site.length_unit), site.height_label
    else:
        return None
    if scale is None:
        scale = _round_down(0.7 * np.ptp(distance) / sizes[2]) if site.is_terrain else 1.0

    def place(points: Reals) -> Reals:
        return np.column_stack((distance, points[:, 2] * shape[2], np.zeros(len(points))))

    return Layout(Kind.FLAT, place, labels, aspect=scale, vertical_scale=scale)


def _graph_axis(surface: Surface, site: Site) -> int | None:
    """Return the one axis that the mesh runs along: as lines, or as a single row of rectangles."""
    sizes = np.ptp(surface.points, axis=0)
    long_axes = np.flatnonzero(sizes > NEGLIGIBLE * sizes.max())
    if surface.dimension == 1 and len(long_axes) == 1:
        return int(long_axes[0])
    cells = surface.groups[-1]
    if surface.dimension != 2 or site.is_terrain or surface.on_points or len(cells) < 3:
        return None
    if len(long_axes) == 2 and (cells.sizes == 4).all():
        for along, across in (long_axes, long_axes[::-1]):
            if len(np.unique(surface.points[:, across])) == 2:
                return int(along)
    return None


def _graph(points: Reals, axis: int, site: Site) -> Layout:
    if axis == 2:
        factor = _to_true_shape(points, site)[2]
        return Layout(Kind.UPRIGHT_GRAPH, lambda p: p[:, ::-1] * factor, ("", site.height_label))
    label = _map(points, site).axis_labels[axis]
    return Layout(Kind.GRAPH, lambda p: np.roll(p, -axis, axis=1), (label, ""))


def choose(
    surface: Surface, site: Site, view: str | None, scale: float | None, *, has_values: bool
) -> Layout:
    """Follow the user's `view` and vertical `scale`, or else the shape of the mesh."""
    points = surface.points
    if view == "globe":
        return _globe(points)
    if view == "map" or scale == 0:
        return _map(points, site)
    if view == "oblique" or surface.dimension == 3:
        return _oblique(points, site, scale)
    if has_values and (axis := _graph_axis(surface, site)) is not None:
        return _graph(points, axis, site)
    sizes = np.ptp(points, axis=0)
    is_level = sizes[2] <= NEGLIGIBLE * sizes.max()
    if surface.dimension == 2 and not is_level and _stands_upright(surface):
        return _section(surface, site, scale) or _oblique(points, site, scale)
    if is_level or (site.is_terrain and scale is None):
        return _map(points, site)
    return _oblique(points, site, scale)
