"""An imaginary tidal estuary: its mesh, its bed, and a plausible tide. It is no simulation."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Indices = NDArray[np.int64]

LAND, SEA, RIVER = 1, 2, 3
TIDAL_PERIOD = 12 * 3600.0

# In kilometres, with the water on the left.
# fmt: off
SOUTH_SHORE = [
    (2.0, -4.6), (3.1, -4.0), (3.7, -2.9), (3.9, -1.5), (4.6, -1.3), (4.9, -2.5), (6.0, -3.3),
    (7.4, -3.0), (8.3, -2.3), (9.0, -2.9), (9.5, -3.9), (10.6, -4.3), (10.8, -3.7), (10.1, -3.1),
    (9.9, -1.9), (10.6, -0.9), (11.6, 0.2), (12.6, 0.7), (13.5, 0.1), (14.4, -0.9), (15.7, -1.0),
    (16.7, 0.0), (17.1, 1.1), (18.2, 1.5),
]
NORTH_SHORE = [
    (18.1, 2.1), (16.6, 1.7), (16.0, 0.5), (15.2, -0.1), (14.4, 0.7), (13.4, 1.9), (12.0, 2.2),
    (10.8, 1.8), (9.9, 2.3), (9.2, 3.4), (7.9, 3.7), (6.9, 2.9), (5.8, 2.6), (4.8, 1.9),
    (4.0, 2.4), (3.4, 3.6), (2.0, 4.4),
]
OPEN_SEA = [(2.0, 4.4), (0.2, 3.2), (-0.9, 1.2), (-0.9, -1.4), (0.2, -3.4), (2.0, -4.6)]
ISLAND = [(6.9, 0.1), (7.2, 0.9), (8.2, 1.3), (9.2, 1.0), (8.6, 0.4), (7.7, 0.0), (6.9, 0.1)]
# fmt: on


@dataclass
class Estuary:
    xy: Reals
    triangles: Indices
    codes: Indices
    bed: Reals
    inland: Reals
    """From 0 at sea to 1 where the river enters."""
    flood: Reals
    """The direction and strength of the flood current in each triangle."""

    def centres(self, values: Reals) -> Reals:
        return np.asarray(values[self.triangles].mean(axis=1))

    def phase(self, seconds: float) -> Reals:
        return 2 * np.pi * seconds / TIDAL_PERIOD - 0.7 * self.inland

    def level(self, seconds: float) -> Reals:
        return (1.2 + 0.4 * self.inland) * np.cos(self.phase(seconds)) + 0.2 * self.inland

    def current(self, seconds: float) -> Reals:
        strength = -np.sin(self.phase(seconds) + 0.4) - 0.3 * self.inland
        return self.flood * self.centres(strength)[:, None]


def spacing(xy: Reals) -> Reals:
    return np.interp(xy[..., 0], [-1, 4, 11, 17], [0.68, 0.40, 0.35, 0.27])


def distance(points: Reals, others: Reals) -> Reals:
    return np.asarray(np.linalg.norm(points[:, None] - others, axis=2).min(axis=1))


def shoreline(corners: list[tuple[float, float]]) -> Reals:
    """Round the corners off and space nodes along the curve, leaving out its end."""
    curve = np.array(corners)
    for _ in range(3):
        cut = np.stack([3 * curve[:-1] + curve[1:], curve[:-1] + 3 * curve[1:]], axis=1) / 4
        curve = np.vstack([curve[:1], cut.reshape(-1, 2), curve[-1:]])
    steps = np.linalg.norm(np.diff(curve, axis=0), axis=1) / (0.8 * spacing(curve[1:]))
    along = np.concatenate([[0], np.cumsum(steps)])
    wanted = np.linspace(0, along[-1], round(along[-1]), endpoint=False)
    return np.column_stack([np.interp(wanted, along, axis) for axis in curve.T])


def is_inside(points: Reals, rings: list[Reals]) -> NDArray[np.bool_]:
    start = np.vstack(rings) - points[:, None]
    end = np.vstack([np.roll(ring, -1, axis=0) for ring in rings]) - points[:, None]
    turns = np.angle((end @ [1, 1j]) / (start @ [1, 1j])).sum(axis=1)
    return np.asarray(turns > np.pi)


def triangulate(points: Reals, rings: list[Reals]) -> Indices:
    """Delaunay's triangles within the rings, by Bowyer and Watson's method."""
    xy = np.vstack([points, [(-900, -500), (900, -500), (0, 900)]])
    triangles = np.arange(len(points), len(xy))[None]
    for index, point in enumerate(points):
        corners = xy[triangles] - point
        circled = np.linalg.det(np.dstack([corners, (corners**2).sum(axis=2)])) > 0
        edges = {(t[k - 1], t[k]) for t in triangles[circled] for k in range(3)}
        fan = [(a, b, index) for a, b in sorted(edges) if (b, a) not in edges]
        triangles = np.vstack([triangles[~circled], fan])
    triangles = triangles[(triangles < len(points)).all(axis=1)]
    return np.asarray(triangles[is_inside(points[triangles].mean(axis=1), rings)])


def fill(rings: list[Reals]) -> tuple[Reals, Indices]:
    """Scatter nodes over the water, and even them out."""
    xy = np.vstack(rings)
    fixed = len(xy)
    candidates = np.random.default_rng(7).uniform((-1, -5), (19, 5), (12000, 2))
    for point in candidates[is_inside(candidates, rings)]:
        if distance(point[None], xy)[0] > 0.76 * spacing(point):
            xy = np.vstack([xy, point])
    for _ in range(12):
        triangles = triangulate(xy, rings)
        sums = np.zeros_like(xy)
        np.add.at(sums, triangles, xy[triangles].mean(axis=1)[:, None])
        xy[fixed:] = (sums / np.bincount(triangles.ravel())[:, None])[fixed:]
    return xy, triangulate(xy, rings)


def potential_flow(
    xy: Reals, triangles: Indices, codes: Indices, depth: Reals
) -> tuple[Reals, Reals]:
    """The potential and the current of water that fills the basin from the sea."""
    corners = np.dstack([np.ones(triangles.shape), xy[triangles]])
    areas = np.linalg.det(corners) / 2
    slopes = np.linalg.inv(corners)[:, 1:]
    weights = areas * depth[triangles].mean(axis=1)
    stiffness = np.zeros((len(xy), len(xy)))
    local = np.einsum("t,tki,tkj->tij", weights, slopes, slopes)
    np.add.at(stiffness, (triangles[:, :, None], triangles[:, None]), local)
    load = np.bincount(triangles.ravel(), np.repeat(areas / 3, 3)) + 1.5 * (codes == RIVER)
    free = codes != SEA
    potential = np.zeros(len(xy))
    potential[free] = np.linalg.solve(stiffness[np.ix_(free, free)], load[free])
    return potential, np.einsum("tki,ti->tk", slopes, potential[triangles])


def make_estuary() -> Estuary:
    river = [SOUTH_SHORE[-1], NORTH_SHORE[0]]
    sides = [shoreline(side) for side in (SOUTH_SHORE, river, NORTH_SHORE, OPEN_SEA, ISLAND)]
    xy, triangles = fill([np.vstack(sides[:4]), sides[4]])
    codes = np.zeros(len(xy), dtype=np.int64)
    on_sides = np.repeat([LAND, RIVER, LAND, SEA, LAND], [len(side) for side in sides])
    codes[: len(on_sides)] = on_sides
    codes[[len(sides[0]), sum(len(side) for side in sides[:3])]] = LAND

    x, y = xy.T
    offshore = distance(xy, xy[codes == LAND])
    flats = np.interp(x, [3, 6, 10, 13], [0.1, 0.55, 0.45, 0]) * (1 + 0.6 * np.sin(1.3 * x + y))
    channel = np.tanh(np.maximum(offshore - flats, 0) / np.interp(x, [0, 8, 16], [2.2, 1, 0.4]))
    shore = np.interp(x, [2, 6, 11, 14], [-2.0, 0.2, 0.0, -1.8])
    bed = shore - 1.2 * offshore - np.interp(x, [0, 6, 18], [13, 9, 3]) * channel

    potential, current = potential_flow(xy, triangles, codes, 1.5 - bed)
    flood = 1.1 * current / np.percentile(np.linalg.norm(current, axis=1), 95)
    inland = (potential / potential.max()) ** 0.75

    # From the sea upstream, so that neighbours are close together in the file too.
    order = np.argsort(x, kind="stable")
    cells = np.argsort(x[triangles].mean(axis=1), kind="stable")
    utm = np.round(1000 * xy[order] + (440000, 6120000), 1)
    renumbered = np.argsort(order)[triangles[cells]]
    return Estuary(utm, renumbered, codes[order], bed[order].round(2), inland[order], flood[cells])
