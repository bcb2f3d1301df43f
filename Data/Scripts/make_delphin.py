"""Make Data/wall_corner: the plan of an outer wall corner, insulated inside, in a cold spell.

Heat and vapour diffuse through the wall by implicit finite volumes. The materials are plausible,
not measured.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]

FOLDER = Path(__file__).resolve().parents[1] / "wall_corner"
GEOMETRY = "wall_corner.g6a"
HOURS = range(0, 73, 6)
MASK = 0xFFFFFFFF


class Material(NamedTuple):
    id: int
    colour: int
    name: str
    conductivity: float  # W/(m K)
    heat_capacity: float  # J/(m3 K)
    vapour_resistance: float
    moisture: float  # kg/m3 at 80 % relative humidity
    widths: list[float]  # Of its cells, from the outside in.


MATERIALS = [
    Material(11, 0xFFD9D4C7, "Lime render", 0.8, 1.5e6, 14, 30, [0.01, 0.01]),
    Material(
        24, 0xFFB5533C, "Solid brick", 0.7, 1.4e6, 12, 12, [0.02, 0.03, *[0.035] * 4, 0.03, 0.02]
    ),
    Material(37, 0xFFE8C868, "Wood fibre board", 0.06, 3.0e5, 4, 22, [0.01, 0.015, 0.015, 0.01]),
    Material(42, 0xFFA89078, "Clay plaster", 0.6, 1.5e6, 9, 25, [0.015]),
]
LAYER_OF = [index for index, material in enumerate(MATERIALS) for _ in material.widths]
WIDTHS = [width for material in MATERIALS for width in material.widths]
WIDTHS += [0.015, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.1, 0.1, 0.11]
LINES = np.concatenate([[0], np.cumsum(WIDTHS)])
CENTRES = (LINES[:-1] + LINES[1:]) / 2
COUNT = len(WIDTHS)

# The outside is at x = 0 and y = 0. The room is void.
ELEMENTS = [(i, j) for j in range(COUNT) for i in range(COUNT) if min(i, j) < len(LAYER_OF)]
NUMBER_AT = {place: number for number, place in enumerate(ELEMENTS)}
MATERIAL_OF = [MATERIALS[LAYER_OF[min(place)]] for place in ELEMENTS]
AREAS = np.array([WIDTHS[i] * WIDTHS[j] for i, j in ELEMENTS])


class Side(NamedTuple):
    column: int
    row: int
    direction: int

    def neighbours(self) -> list[int]:
        """The element below and the one above, or the only one."""
        below = (self.column - 1 + self.direction, self.row - self.direction)
        return [NUMBER_AT[place] for place in (below, self[:2]) if place in NUMBER_AT]

    def line(self) -> int:
        return self[self.direction]

    def length(self) -> float:
        return WIDTHS[self[1 - self.direction]]


ALL_SIDES = [Side(i, j, d) for d in (0, 1) for j in range(COUNT + d) for i in range(COUNT + 1 - d)]
SIDES = [side for side in ALL_SIDES if side.neighbours()]


class Diffusion:
    """One conserved quantity. Surface resistances and climates are pairs: outside, then inside."""

    def __init__(
        self, conductivity: list[float], storage: list[float], surface: tuple[float, float]
    ):
        self.storage = np.array(storage) * AREAS
        # A side's flux is linear in the elements' potentials and the two climates.
        self.flux = np.zeros((len(SIDES), len(ELEMENTS) + 2))
        self.gain = np.zeros((len(ELEMENTS), len(SIDES)))
        for number, side in enumerate(SIDES):
            cells = side.neighbours()
            resistance = sum(
                WIDTHS[ELEMENTS[c][side.direction]] / 2 / conductivity[c] for c in cells
            )
            if len(cells) == 2:
                self.flux[number, cells] = np.array([1, -1]) / resistance
                self.gain[cells, number] = np.array([-1, 1]) * side.length()
            elif side.line() < COUNT:
                # On the boundary, Delphin counts flow into the construction as positive.
                climate = int(side.line() > 0)
                conductance = 1 / (resistance + surface[climate])
                self.flux[number, [len(ELEMENTS) + climate, cells[0]]] = conductance, -conductance
                self.gain[cells[0], number] = side.length()

    def run(self, climates: list[tuple[float, float]]) -> Iterator[Reals]:
        """The potentials and the climate, hour by hour from the steady state."""
        balance = self.gain @ self.flux
        inner, outer = balance[:, :-2], balance[:, -2:]
        inertia = self.storage / 3600
        step = np.linalg.inv(np.diag(inertia) - inner)
        state = np.linalg.solve(-inner, outer @ climates[0])
        for climate in climates:
            state = step @ (inertia * state + outer @ climate)
            yield np.concatenate([state, climate])


def saturation_pressure(celsius: Reals) -> Reals:
    return np.asarray(611.2 * np.exp(17.62 * celsius / (243.12 + celsius)))


def super_fast_hash(data: bytes) -> int:
    """For a length that is a multiple of four."""
    state = len(data)
    for low, high in np.frombuffer(data, "<u2").reshape(-1, 2).tolist():
        state = (state + low) & MASK
        state ^= (state << 16 ^ high << 11) & MASK
        state = (state + (state >> 11)) & MASK
    for left, right in ((3, 5), (4, 17), (25, 6)):
        state ^= state << left & MASK
        state = (state + (state >> right)) & MASK
    return state


def join(values: Iterable[float], digits: int = 6) -> str:
    return " ".join(f"{value:.{digits}g}" for value in values)


def write_geometry() -> int:
    lines = ["", "TABLE  MATERIALS", *(f"{m.id} {m.colour} {m.name}" for m in MATERIALS)]
    lines += ["", "TABLE  GRID", join(WIDTHS), join(WIDTHS), "1", "", "TABLE  ELEMENT_GEOMETRY"]
    for number, (i, j) in enumerate(ELEMENTS):
        lines.append(join([number, CENTRES[i], CENTRES[j], i, j, LAYER_OF[min(i, j)]]))
    lines += ["", "TABLE  SIDES_GEOMETRY"]
    for number, (i, j, direction) in enumerate(SIDES):
        centre = (CENTRES[i], LINES[j]) if direction else (LINES[i], CENTRES[j])
        lines.append(join([number, *centre, i, j, direction]))
    body = "\n".join(lines).encode()
    body += b"\n" * (4 - len(body) % 4)
    (FOLDER / GEOMETRY).write_bytes(b"D6GARLZ! 007.000" + body)
    return super_fast_hash(body)


def write_output(name: str, geometry_hash: int, steps: Reals, **described: str) -> None:
    header = {
        "TYPE": "FIELD",
        "PROJECT_FILE": "wall_corner.d6p",
        "CREATED": "Thu Jan  1 00:00:00 2026",
        "GEO_FILE": GEOMETRY,
        "GEO_FILE_HASH": geometry_hash,
        "QUANTITY": name,
        "QUANTITY_KW": "",
        "SPACE_TYPE": "SINGLE",
        "TIME_TYPE": "NONE",
        "VALUE_UNIT": "",
        "TIME_UNIT": "h",
        "START_YEAR": 2026,
        "INDICES": join(range(steps.shape[1])),
    } | described
    lines = ["D6OARLZ! 007.000", *(f"{key:13} = {value}" for key, value in header.items()), ""]
    lines += [f"{hour} {join(steps[hour].round(3) + 0.0, 4)}" for hour in HOURS]
    (FOLDER / f"{name}.d6o").write_text("\n".join(lines) + "\n")


def main() -> None:
    hours = np.arange(HOURS[-1] + 1.0)
    outside = 3 - 13 * np.sin(np.pi * hours / 100) ** 2 - 3 * np.cos(2 * np.pi * (hours - 4) / 24)
    heat = Diffusion(
        [m.conductivity for m in MATERIAL_OF], [m.heat_capacity for m in MATERIAL_OF], (0.04, 0.13)
    )
    celsius = np.array(list(heat.run([(value, 20.0) for value in outside])))
    vapour = Diffusion(
        [2e-10 / m.vapour_resistance for m in MATERIAL_OF],
        [m.moisture / 1500 for m in MATERIAL_OF],
        (5e6, 3e7),
    )
    pressure = np.array(list(vapour.run([(0.8 * p, 800.0) for p in saturation_pressure(outside)])))
    # Moisture follows the humidity with a delay, taken here as a running mean.
    humidity = np.minimum(pressure / saturation_pressure(celsius), 1)[:, :-2]
    humidity = humidity.cumsum(axis=0) / (hours[:, None] + 1)
    moisture = np.array([m.moisture for m in MATERIAL_OF]) * 0.4 * humidity / (1.12 - humidity)

    FOLDER.mkdir(exist_ok=True)
    code = write_geometry()
    write_output("Temperature", code, celsius[:, :-2], QUANTITY_KW="Temperature", VALUE_UNIT="C")
    write_output("Moisture", code, moisture, QUANTITY_KW="MoistureMassDensity", VALUE_UNIT="kg/m3")
    flux = celsius @ heat.flux.T
    write_output(
        "Heat flux", code, flux, TYPE="FLUX", QUANTITY_KW="TotalFluxHeat", VALUE_UNIT="W/m2"
    )


if __name__ == "__main__":
    main()
