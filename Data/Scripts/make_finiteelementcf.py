"""Make Data/eddy_p2.nc: three eddies that circle a round basin, on four function spaces.

The coordinates and the sea surface are P2, so the coast is curved. The depth is P1, the velocity
discontinuous P1, and the vorticity P0. The flow is geostrophic.
"""

from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Indices = NDArray[np.int32]

RADIUS = 200e3
RINGS = 12
DAYS = np.arange(0.0, 30.0, 5.0)
GRAVITY_OVER_CORIOLIS = 9.81 / 1e-4
# Height in m, width and distance from the centre as parts of the radius, and angle on day 0.
EDDIES = [(0.35, 0.24, 0.42, 0.5), (-0.28, 0.2, 0.5, 2.3), (-0.12, 0.3, 0.45, 4.6)]


def make_disc() -> tuple[Reals, Indices]:
    """Vertices on rings round the centre, six more on each, and the triangles between them."""

    def vertex(ring: int, place: int) -> int:
        return 1 + 3 * ring * (ring - 1) + place % (6 * ring) if ring else 0

    points, triangles = [(0.0, 0.0)], []
    for ring in range(1, RINGS + 1):
        for place in range(6 * ring):
            angle = 2 * np.pi * place / (6 * ring)
            points.append((ring * np.cos(angle), ring * np.sin(angle)))
            inner = place - place // ring
            here, ahead = vertex(ring, place), vertex(ring, place + 1)
            triangles.append((here, ahead, vertex(ring - 1, inner)))
            if (place + 1) % ring:
                triangles.append((ahead, vertex(ring - 1, inner + 1), vertex(ring - 1, inner)))
    return np.array(points) * RADIUS / RINGS, np.array(triangles, dtype=np.int32)


def add_edge_nodes(points: Reals, triangles: Indices) -> tuple[Reals, Indices]:
    """The nodes and the table of P2. The nodes of the outer edges lie on the coast."""
    ends = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    edges, numbers, uses = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
    middles = points[edges].mean(axis=1)
    middles[uses == 1] *= RADIUS / np.linalg.norm(middles[uses == 1], axis=1, keepdims=True)
    table = np.hstack([triangles, len(points) + numbers.reshape(-1, 3)])
    return np.vstack([points, middles]), table.astype(np.int32)


def flow(points: Reals, day: float) -> tuple[Reals, Reals, Reals]:
    """The sea surface height, the velocity and the vorticity."""
    height, vorticity = np.zeros((2, len(points)))
    slope = np.zeros_like(points)
    for peak, width, distance, start in EDDIES:
        angle, spread = start + 2 * np.pi * day / 60, (width * RADIUS) ** 2
        offset = points - distance * RADIUS * np.array([np.cos(angle), np.sin(angle)])
        squared = (offset**2).sum(axis=1) / spread
        bump = peak * np.exp(-squared / 2)
        height += bump
        slope -= offset * bump[:, None] / spread
        vorticity += GRAVITY_OVER_CORIOLIS * bump * (squared - 2) / spread
    return height, GRAVITY_OVER_CORIOLIS * slope[:, ::-1] * [-1, 1], vorticity


def add(file: netCDF4.Dataset, name: str, axes: str, values: object, **attributes: object) -> None:
    """Write a variable, and those of its dimensions that are new."""
    array = np.asarray(values)
    for axis, length in zip(axes.split(), array.shape, strict=True):
        if axis not in file.dimensions:
            file.createDimension(axis, length)
    variable = file.createVariable(name, array.dtype, axes.split())
    variable.setncatts(attributes)
    variable[...] = array


def add_mesh(file: netCDF4.Dataset, triangles: Indices, nodes: Reals, quadratic: Indices) -> None:
    add(file, "Element_vertices", "nElements nCorners", triangles)
    add(
        file,
        "Topology",
        "",
        np.int32(0),
        dimensionality=np.int32(2),
        element_vertex_connectivity="Element_vertices",
        vertex_coordinates="x y",
    )
    own = np.arange(triangles.size, dtype=np.int32)
    for name, axes, table in [
        ("P0", "nElements", own[: len(triangles)]),
        ("P1", "nElements nCorners", triangles),
        ("P1DG", "nElements nCorners", own.reshape(-1, 3)),
        ("P2", "nElements nNodes", quadratic),
    ]:
        add(file, name, axes, table, standard_basis_functions=name)
    for axis, name in enumerate("xy"):
        add(file, name, "nDoFofP2", nodes[:, axis], function_space="P2", units="m")


def main() -> None:
    points, triangles = make_disc()
    nodes, quadratic = add_edge_nodes(points, triangles)
    centres = points[triangles].mean(axis=1)
    # Each element has the velocity of a spot just inside it at its corners, so it jumps a little.
    corners = (0.9 * points[triangles] + 0.1 * centres[:, None]).reshape(-1, 2)
    height = [flow(nodes, day)[0] for day in DAYS]
    velocity = [np.pad(flow(corners, day)[1], [(0, 0), (0, 1)]) for day in DAYS]
    vorticity = [flow(centres, day)[2] for day in DAYS]
    depth = 4000 - 3800 * ((points**2).sum(axis=1) / RADIUS**2) ** 2

    path = Path(__file__).resolve().parents[1] / "eddy_p2.nc"
    with netCDF4.Dataset(path, "w", format="NETCDF3_64BIT_OFFSET") as file:
        file.title = "Eddies in a round basin"
        file.createDimension("time", None)
        add(file, "time", "time", DAYS, standard_name="time", units="days since 2024-03-01")
        add_mesh(file, triangles, nodes, quadratic)
        for name, axes, values, space, units in [
            ("sea_surface_height", "time nDoFofP2", height, "P2", "m"),
            ("velocity", "time nDoFofP1DG nAxes", velocity, "P1DG", "m s-1"),
            ("vorticity", "time nDoFofP0", vorticity, "P0", "s-1"),
            ("depth", "nDoFofP1", depth, "P1", "m"),
        ]:
            add(file, name, axes, np.array(values, np.float32), function_space=space, units=units)


if __name__ == "__main__":
    main()
