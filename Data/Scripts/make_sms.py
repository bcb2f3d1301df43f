"""Make Data/river.2dm and its results: a flood that leaves a meandering channel and returns to it.

The mesh has three materials, two node strings and a small Gen2DM model. Depth and velocity are
binary .dat files with activity flags, and the highest water level is a text one. The flow follows
Manning's formula; no model was run.
"""

import struct
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]

DATA = Path(__file__).resolve().parents[1]
ORIGIN = (412000.0, 5316000.0)
LENGTH, HALF_WIDTH, SLOPE = 1500.0, 330.0, 6e-4
COLUMNS = 77
# From the middle of the channel to the valley's side, as parts of the way.
HALF_SECTION = [0.04, 0.08, 0.12, 0.17, 0.25, 0.35, 0.46, 0.57, 0.68, 0.79, 0.9, 1.0]
SECTION = np.array([-part for part in reversed(HALF_SECTION)] + [0.0] + HALF_SECTION)
HOURS = np.arange(0.0, 21.0, 3.0)
JULIAN_DAY = 2460462.5  # 1 June 2024
MATERIALS = {1: ("Channel", 0.028), 2: ("Meadow", 0.045), 3: ("Woodland", 0.1)}


class Valley:
    """Nodes in rows that follow the channel, and the quadrilaterals between them."""

    def __init__(self) -> None:
        x, across = (a.ravel() for a in np.meshgrid(np.linspace(0, LENGTH, COLUMNS), SECTION))
        phase = 2 * np.pi * x / 620
        channel = 115 * np.sin(phase)
        side = np.sign(across) * (HALF_WIDTH + 25 * np.sin(x / 170 + np.sign(across)))
        self.x, self.y = x, channel + abs(across) * (side - channel)
        self.across = abs(across)
        self.heading = np.arctan(115 * 2 * np.pi / 620 * np.cos(phase) * (1 - self.across) ** 2)
        self.bank = 102 - SLOPE * x
        trough = (2.6 + 0.7 * np.sin(phase) ** 2) * np.exp(-((across / 0.13) ** 4))
        hummocks = 0.35 * np.sin(x / 75 + self.y / 90) * np.cos(self.y / 60) * np.tanh(3 * across)
        self.z = self.bank - trough + hummocks + 0.9 * self.across + 2.8 * self.across**5

        nodes = np.arange(len(x)).reshape(len(SECTION), COLUMNS)
        corners = [nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]]
        self.quads = np.stack(corners, axis=-1).reshape(-1, 4)
        in_channel = nodes[abs(SECTION) < 0.2]
        self.strings = {"upstream": in_channel[::-1, 0], "downstream": in_channel[:, -1]}

    def material(self, across: Reals) -> NDArray[np.int_]:
        return np.digitize(across, [0.17, 0.68]) + 1

    def level(self, hour: float) -> Reals:
        wave = np.exp(-(((hour - 5 - self.x / 900) / 6) ** 2))
        return np.asarray(self.bank - 0.6 + 2.2 * wave)

    def depth(self, hour: float) -> Reals:
        return np.maximum(self.level(hour) - self.z, 0)

    def velocity(self, hour: float) -> Reals:
        roughness = np.array([MATERIALS[m][1] for m in self.material(self.across)])
        speed = self.depth(hour) ** (2 / 3) * SLOPE**0.5 / roughness
        return np.stack([speed * np.cos(self.heading), speed * np.sin(self.heading)], axis=1)

    def active(self, hour: float) -> Flags:
        return np.asarray(self.depth(hour)[self.quads].mean(axis=1) > 0.03)


def model_cards() -> list[str]:
    return [
        "BEGPARAMDEF",
        'GM "River"',
        'GP 1 "Flow" 1',
        'GP_DEF 1 1 "Drying depth" 2 0.05 0 1',
        "NUME 3",
        'BC 1 "Inflow" 1 0 0 "Flow"',
        'BC_DEF 1 1 "Discharge" 6 0 0 10000 FLOAT "Hours" "Discharge"',
        'BC 1 "Outflow" 2 0 0 "Flow"',
        'BC_DEF 2 1 "Slope" 2 0.001 0 1',
        *(f'MAT {number} "{name}"' for number, (name, _) in MATERIALS.items()),
        "MAT_MULTI 0",
        'MAT_DEF 1 1 "Manning n" 2 0.03 0.01 0.2',
        "ENDPARAMDEF",
        "BEG2DMBC",
        "GP_VAL 1 1 0.03",
        *(f"MAT_VAL {number} 1 1 {n}" for number, (_, n) in MATERIALS.items()),
        "BC_VAL S 1 1 1 CURVE 1",
        f"BC_VAL S 2 2 1 {SLOPE}",
        "END2DMBC",
        "BEGCURVE Version: 1",
        'XYS 1 3 "Flood"',
        "0 310",
        "5 820",
        "18 120",
        "ENDCURVE",
    ]


def write_lines(name: str, lines: list[str]) -> None:
    (DATA / name).write_text("\n".join(lines) + "\n", encoding="ascii")


def write_mesh(valley: Valley) -> None:
    lines = ["MESH2D", 'MESHNAME "River"', "NUM_MATERIALS_PER_ELEM 1"]
    materials = valley.material(valley.across[valley.quads].mean(axis=1))
    for number, (quad, material) in enumerate(zip(valley.quads + 1, materials, strict=True), 1):
        lines.append(f"E4Q {number} {' '.join(map(str, quad))} {material}")
    for number, (x, y, z) in enumerate(zip(valley.x, valley.y, valley.z, strict=True), 1):
        lines.append(f"ND {number} {ORIGIN[0] + x:.1f} {ORIGIN[1] + y:.1f} {z:.2f}")
    for name, nodes in valley.strings.items():
        lines.append(f"NS {' '.join(map(str, nodes[:-1] + 1))} -{nodes[-1] + 1} {name}")
    write_lines("river.2dm", lines + model_cards())


def write_binary(valley: Valley, name: str, steps: list[Reals]) -> None:
    kind = 130 if steps[0].ndim == 1 else 140
    cards = [3000, 100, 3, 110, 4, 120, 1, kind, 170, len(valley.x), 180, len(valley.quads), 190]
    content = struct.pack(f"<{len(cards)}i40sidii", *cards, name.encode(), 240, JULIAN_DAY, 250, 0)
    for hour, values in zip(HOURS, steps, strict=True):
        content += struct.pack("<ibf", 200, 1, hour)
        content += valley.active(hour).tobytes() + values.astype("<f4").tobytes()
    (DATA / f"river_{name.lower()}.dat").write_bytes(content + struct.pack("<i", 210))


def write_peak(valley: Valley) -> None:
    peak = valley.z + np.max([valley.depth(hour) for hour in HOURS], axis=0)
    head = ["DATASET", 'OBJTYPE "mesh2d"', "BEGSCL", f"ND {len(peak)}", f"NC {len(valley.quads)}"]
    # 99999 hours is TUFLOW's mark for the maximum.
    step = ['NAME "Water level"', "TS 0 99999", *(f"{level:.2f}" for level in peak)]
    write_lines("river_level.dat", [*head, *step, "ENDDS"])


def main() -> None:
    valley = Valley()
    write_mesh(valley)
    write_binary(valley, "Depth", [valley.depth(hour) for hour in HOURS])
    write_binary(valley, "Velocity", [valley.velocity(hour) for hour in HOURS])
    write_peak(valley)


if __name__ == "__main__":
    main()
