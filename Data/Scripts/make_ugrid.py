"""Write lagoon_map.nc into Data/, without the plugin.

One tide in a lagoon behind barrier islands, on hexagons, laid out like a D-Flow FM map file.
"""

from dataclasses import dataclass
from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Indices = NDArray[np.int64]

DATA = Path(__file__).resolve().parent.parent
ORIGIN = np.array([292000.0, 5010000.0])
SIDE = 115.0
PERIOD = 44712.0
STEPS = 12
GRAVITY = 9.81
FRICTION = 4e-3
INLETS = (3600.0, 8600.0)


@dataclass
class Mesh:
    nodes: Reals
    faces: Indices
    edges: Indices
    # The two faces at each edge that lies between two.
    links: Indices

    @property
    def centres(self) -> Reals:
        centres: Reals = self.nodes[self.faces].mean(axis=1)
        return centres


def bed_level(places: Reals) -> Reals:
    """Above 0 on land. The sea is in the south, and a channel winds in from each inlet."""
    x, y = places.T
    radius = np.hypot((x - 6000) / 5600, (y - 2200) / 5200)
    shore = 1 + 0.07 * np.sin(7 * np.arctan2(y - 2200, x - 6000))
    lagoon = -2.6 * (1 - (radius / shore) ** 3)
    coast = y - 1700 - 300 * np.sin(x / 3800)
    level: Reals = np.where(coast > 0, lagoon, -3 + coast / 250)
    level = level + 7 * np.exp(-((coast / 330) ** 2))
    for inlet in INLETS:
        axis = inlet + np.maximum(coast, 0) * (6000 - inlet) / 9000 + 330 * np.sin(coast / 620)
        level -= 11 * np.exp(-(((x - axis) / 400) ** 2) - np.abs(coast) / 2100)
    return level


def make_mesh() -> Mesh:
    # On a lattice of half widths and half sides, the corners of all hexagons are whole numbers.
    scale = np.array([SIDE * np.sqrt(3) / 2, SIDE / 2])
    centres = np.array([(2 * i + j % 2, 3 * j) for j in range(48) for i in range(61)])
    centres = centres[bed_level(centres * scale) < -0.5]
    corners = centres[:, None] + np.array([(1, -1), (1, 1), (0, 2), (-1, 1), (-1, -1), (0, -2)])
    lattice, numbers = np.unique(corners.reshape(-1, 2), axis=0, return_inverse=True)
    faces = numbers.reshape(-1, 6)
    sides: dict[tuple[int, int], list[int]] = {}
    for number, face in enumerate(faces):
        for first, second in zip(face, np.roll(face, -1), strict=True):
            sides.setdefault((min(first, second), max(first, second)), []).append(number)
    links = [pair for pair in sides.values() if len(pair) == 2]
    return Mesh(lattice * scale, faces, np.array(list(sides)), np.array(links))


def solve_tide(mesh: Mesh) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
    """The complex amplitudes of level and velocity, from the linear shallow-water equations."""
    centres, frequency = mesh.centres, 2 * np.pi / PERIOD
    depth = -bed_level(centres)
    left, right = mesh.links.T
    link_depth = np.minimum(depth[left], depth[right])
    mobility = GRAVITY / (1j * frequency + FRICTION / link_depth) / (SIDE * np.sqrt(3))
    conveyance = mobility * link_depth * SIDE
    system = np.eye(len(centres)) * 1j * frequency * 1.5 * np.sqrt(3) * SIDE**2
    for here, there in ((left, right), (right, left)):
        np.add.at(system, (here, here), conveyance)
        np.add.at(system, (here, there), -conveyance)
    at_sea = centres[:, 1] < SIDE
    system[at_sea] = np.eye(len(centres))[at_sea]
    level = np.linalg.solve(system, 0.45 * at_sea)

    direction = (centres[right] - centres[left]) / (SIDE * np.sqrt(3))
    flow = (mobility * (level[left] - level[right]))[:, None] * direction
    velocity = np.zeros((len(centres), 2), complex)
    for face in (left, right):
        np.add.at(velocity, face, flow / 3)
    return level, velocity


def add(
    file: netCDF4.Dataset,
    name: str,
    along: str,
    values: NDArray,
    fill: float | None = None,
    **attributes: object,
) -> None:
    variable = file.createVariable(name, values.dtype, along.split(), zlib=True, fill_value=fill)
    variable.setncatts(attributes)
    variable[:] = values


def add_mesh(file: netCDF4.Dataset, mesh: Mesh) -> None:
    lengths = {"nNodes": len(mesh.nodes), "nEdges": len(mesh.edges), "nFaces": len(mesh.faces)}
    for name, length in {**lengths, "nMax_face_nodes": 6, "nEnds": 2}.items():
        file.createDimension(f"mesh2d_{name}", length)
    file.createVariable("mesh2d", "i4").setncatts(
        {
            "cf_role": "mesh_topology",
            "topology_dimension": np.int32(2),
            "node_coordinates": "mesh2d_node_x mesh2d_node_y",
            "edge_node_connectivity": "mesh2d_edge_nodes",
            "face_node_connectivity": "mesh2d_face_nodes",
        }
    )
    file.createVariable("projected_coordinate_system", "i4").epsg = np.int32(32633)
    for axis, values in zip("xy", (mesh.nodes + ORIGIN).round(2).T, strict=True):
        name = f"projection_{axis}_coordinate"
        add(file, f"mesh2d_node_{axis}", "mesh2d_nNodes", values, standard_name=name, units="m")
    for element, along, table in (
        ("edge", "mesh2d_nEdges mesh2d_nEnds", mesh.edges),
        ("face", "mesh2d_nFaces mesh2d_nMax_face_nodes", mesh.faces),
    ):
        role, indices = f"{element}_node_connectivity", (table + 1).astype("i4")
        add(file, f"mesh2d_{element}_nodes", along, indices, cf_role=role, start_index=np.int32(1))


def add_results(file: netCDF4.Dataset, mesh: Mesh) -> None:
    seconds = np.arange(STEPS) * PERIOD / STEPS
    file.createDimension("time", None)
    add(file, "time", "time", seconds, units="seconds since 2024-06-21 00:00:00 +00:00")
    level, velocity = solve_tide(mesh)
    phase = np.exp(2j * np.pi * (seconds / PERIOD - 0.2))[:, None]
    surface, u, v = ((amplitude * phase).real for amplitude in (level, *velocity.T))
    for name, standard_name, units, values in (
        ("node_z", "altitude", "m", bed_level(mesh.nodes)),
        ("s1", "sea_surface_height", "m", surface),
        ("waterdepth", "sea_floor_depth_below_sea_surface", "m", surface - bed_level(mesh.centres)),
        ("ucx", "sea_water_x_velocity", "m s-1", u),
        ("ucy", "sea_water_y_velocity", "m s-1", v),
    ):
        on_nodes = name == "node_z"
        add(
            file,
            f"mesh2d_{name}",
            "mesh2d_nNodes" if on_nodes else "time mesh2d_nFaces",
            (np.round(values * 1024) / 1024).astype("f4"),  # Zero bits compress well.
            fill=-999.0,
            mesh="mesh2d",
            location="node" if on_nodes else "face",
            standard_name=standard_name,
            units=units,
            grid_mapping="projected_coordinate_system",
        )


def main() -> None:
    mesh = make_mesh()
    with netCDF4.Dataset(DATA / "lagoon_map.nc", "w") as file:
        file.Conventions = "CF-1.8 UGRID-1.0"
        file.title = "One tide in an imaginary lagoon"
        add_mesh(file, mesh)
        add_results(file, mesh)


if __name__ == "__main__":
    main()
