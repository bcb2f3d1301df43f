"""Write estuary.mesh, estuary_2d.dfsu and estuary.dfsu into Data/, without the plugin."""

import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from estuary import Estuary, Indices, Reals, make_estuary
from numpy.typing import ArrayLike

DATA = Path(__file__).resolve().parent.parent
PROJECTION = "UTM-32"
LAYERS = 4
DELETED = 1e-35
RECORD_TYPES = {"f4": 1, "f8": 2, "u1": 3, "i4": 4, "u4": 5, "i2": 6}

# EUM item types with their units.
CODE, COORDINATE, GEOMETRY = (100370, 99013), (100183, 1000), (100188, 1000)
LEVEL, DEPTH, SALINITY = (100078, 1000), (100280, 1000), (100024, 6200)
U, V, W = (100269, 2000), (100270, 2000), (100271, 2000)


@dataclass
class Item:
    name: str
    quantity: tuple[int, int]
    values: Reals | Indices
    """A row for each step, if the item is dynamic."""
    kind: str = "f4"


def record(kind: str, values: ArrayLike) -> bytes:
    array = np.asarray(values, dtype=f"<{kind}")
    return struct.pack("<Bi", RECORD_TYPES[kind], array.size) + array.tobytes()


def text(value: str) -> bytes:
    return record("u1", list(value.encode("cp1252") + b"\0"))


def integers(*values: int) -> bytes:
    return record("i4", values)


def block(tag: int, *records: bytes) -> bytes:
    return struct.pack("<BH", 0xFE, tag) + b"".join(records) + b"\xff"


def define(item: Item, statistics: ArrayLike = (0, 0, 0)) -> bytes:
    eum_type, unit = item.quantity
    head = integers(eum_type) + text(item.name) + integers(unit) + integers(RECORD_TYPES[item.kind])
    return (
        block(30005, head, record("f8", statistics), 2 * record("f4", [-DELETED] * 3))
        + block(30006, integers(0))
        + block(31052, integers(1000, item.values.shape[-1]), record("f4", [0, 1]))
    )


def header(title: str, steps: int, interval: float) -> list[bytes]:
    stamp = struct.pack("<6h2i", 2024, 6, 21, 0, 0, 0, 104, 206)
    signature = b"DHI_DFS_ MIKE Zero - this file contains binary data, do not edit"
    start = text("2024-06-21") + text("06:00:00")
    return [
        signature + b"  FOpenFileCreate\x1a" + 2 * stamp + bytes(8),
        block(10000),
        block(10004, record("i2", 1)),
        block(10001, text(title)),
        block(10002, text("make_mike.py")),
        block(10003, integers(1)),
        block(10012, integers(2001)),
        block(10013, integers(0)),
        block(10005, integers(1)),
        block(10006, record("f4", DELETED)),
        block(10007, record("f8", -1e-255)),
        block(10008, record("u1", 0)),
        block(10009, integers(2**31 - 1)),
        block(10010, record("u4", 2**31 - 1)),
        block(10011, text(PROJECTION), record("f8", [0, 0, 0])),
        block(20000),
        block(20053, start, integers(1400), record("f8", [0, interval]), integers(steps, 0)),
    ]


def mesh_items(xyz: Reals, codes: Indices, elements: Indices) -> list[Item]:
    count, corners = elements.shape
    return [
        Item("Node id", CODE, np.arange(len(xyz)) + 1, "i4"),
        Item("X-coord", COORDINATE, xyz[:, 0], "f8"),
        Item("Y-coord", COORDINATE, xyz[:, 1], "f8"),
        Item("Z-coord", GEOMETRY, xyz[:, 2]),
        Item("Code", CODE, codes, "i4"),
        Item("Element id", CODE, np.arange(count) + 1, "i4"),
        Item("Element type", CODE, np.full(count, {3: 21, 6: 32}[corners]), "i4"),
        Item("No of nodes", CODE, np.full(count, corners), "i4"),
        Item("Connectivity", CODE, elements.ravel() + 1, "i4"),
    ]


def write_dfsu(name: str, times: Reals, layers: int, mesh: list[Item], items: list[Item]) -> None:
    parts = header("An imaginary estuary", len(times), times[1])
    parts += [block(30000), block(30001, integers(len(items)))]
    for item in items:
        stored = item.values.astype(np.float32)
        parts.append(define(item, [np.nanmax(stored), np.nanmin(stored), np.isnan(stored).sum()]))
    sizes = integers(mesh[0].values.size, mesh[5].values.size, 3 if layers else 2, layers, layers)
    parts += [block(60000, text("MIKE_FM"), sizes), block(40000)]
    parts += [define(item) + block(40001, record(item.kind, item.values)) for item in mesh]
    parts.append(block(50000))
    for step in range(len(times)):
        parts.append(block(50001))
        parts += [record("f4", np.nan_to_num(item.values[step], nan=DELETED)) for item in items]
    (DATA / name).write_bytes(b"".join(parts))


def write_mesh(estuary: Estuary) -> None:
    lines = [f"100079 1000 {len(estuary.xy)} {PROJECTION}"]
    nodes = zip(estuary.xy, estuary.bed, estuary.codes, strict=True)
    lines += [f"{n} {x:.1f} {y:.1f} {z:.2f} {code}" for n, ((x, y), z, code) in enumerate(nodes, 1)]
    lines.append(f"{len(estuary.triangles)} 3 21")
    lines += [f"{n} {a} {b} {c}" for n, (a, b, c) in enumerate(estuary.triangles + 1, 1)]
    (DATA / "estuary.mesh").write_text("\n".join(lines) + "\n")


def write_2d(estuary: Estuary) -> None:
    times = np.linspace(0.0, 12 * 3600, 13)
    level = np.array([estuary.centres(estuary.level(time)) for time in times])
    depth = level - estuary.centres(estuary.bed)
    wet = np.where(depth > 0.05, 1, np.nan)
    current = np.array([estuary.current(time) for time in times]) * np.tanh(depth)[..., None]
    items = [
        Item("Surface elevation", LEVEL, wet * level),
        Item("Total water depth", DEPTH, wet * depth),
        Item("U velocity", U, wet * current[..., 0]),
        Item("V velocity", V, wet * current[..., 1]),
    ]
    mesh = mesh_items(np.column_stack([estuary.xy, estuary.bed]), estuary.codes, estuary.triangles)
    write_dfsu("estuary_2d.dfsu", times, 0, mesh, items)


def layered_step(estuary: Estuary, time: float) -> list[Reals]:
    """z, salinity and the velocity's components, each from the bed up in every column."""
    depth = np.maximum(estuary.level(time) - estuary.bed, 0.1)
    z = estuary.bed[:, None] + depth[:, None] * np.linspace(0, 1, LAYERS + 1)
    height = (np.arange(LAYERS) + 0.5) / LAYERS
    deep = np.tanh(estuary.centres(depth) / 4)[:, None]
    # Salt creeps upstream along the bed, while fresh water leaves at the surface.
    front = estuary.centres(estuary.inland - 0.09 * np.cos(estuary.phase(time)))[:, None]
    salinity = 17 * (1 - np.tanh((front - 0.46 + 0.35 * deep * (height - 0.6)) / 0.26))
    exchange = estuary.flood[:, :, None] * 0.3 * (0.5 - height)
    current = deep[:, None] * (estuary.current(time)[:, :, None] * 1.2 * height**0.2 + exchange)
    rise = estuary.centres(estuary.level(time + 0.5) - estuary.level(time - 0.5))
    return [z, salinity, current[:, 0], current[:, 1], rise[:, None] * height]


def write_layered(estuary: Estuary) -> None:
    times = np.linspace(0.0, 10 * 3600, 6)
    steps = [layered_step(estuary, time) for time in times]
    names = ["Z coordinate", "Salinity", "U velocity", "V velocity", "W velocity"]
    items = [
        Item(names[k], quantity, np.array([step[k].ravel() for step in steps]))
        for k, quantity in enumerate([GEOMETRY, SALINITY, U, V, W])
    ]
    levels = LAYERS + 1
    lower = (levels * estuary.triangles[:, None] + np.arange(LAYERS)[:, None]).reshape(-1, 3)
    xyz = np.column_stack([estuary.xy.repeat(levels, axis=0), items[0].values[0]])
    mesh = mesh_items(xyz, estuary.codes.repeat(levels), np.hstack([lower, lower + 1]))
    write_dfsu("estuary.dfsu", times, LAYERS, mesh, items)


def main() -> None:
    estuary = make_estuary()
    write_mesh(estuary)
    write_2d(estuary)
    write_layered(estuary)


if __name__ == "__main__":
    main()
