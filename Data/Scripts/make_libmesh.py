"""Write lshape_mesh.xda and its solution lshape.xda into Data/, without the plugin.

The mesh is an L of quadrilaterals, refined towards the inner corner. The solution is the classic
harmonic function with a singular gradient there.
"""

import math
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).resolve().parent.parent
CELLS_PER_UNIT = 8
LEVELS = 5
QUAD4, LAGRANGE, MONOMIAL, SCALAR = 5, 0, 2, 31
SUBDOMAINS = {1: "north_east", 2: "north_west", 3: "south_west"}
SIDE_SETS = {1: "outer", 2: "notch"}
NODE_SETS = {3: "corner"}

Point = tuple[float, float]


@dataclass
class Square:
    x: float
    y: float
    size: float
    parent: int = -1

    def corners(self) -> list[Point]:
        right, top = self.x + self.size, self.y + self.size
        return [(self.x, self.y), (right, self.y), (right, top), (self.x, top)]

    def centre(self) -> Point:
        return self.x + self.size / 2, self.y + self.size / 2

    def subdomain(self) -> int:
        return 3 if self.y < 0 else 2 if self.x < 0 else 1


def refine() -> list[list[Square]]:
    size, span = 1 / CELLS_PER_UNIT, range(-CELLS_PER_UNIT, CELLS_PER_UNIT)
    levels = [[Square(i * size, j * size, size) for j in span for i in span if i < 0 or j >= 0]]
    first = 0
    while len(levels) < LEVELS:
        size /= 2
        children = [
            Square(parent.x + i * size, parent.y + j * size, size, number)
            for number, parent in enumerate(levels[-1], first)
            if math.hypot(*parent.centre()) < 5.5 * parent.size
            for j in (0, 1)
            for i in (0, 1)
        ]
        first += len(levels[-1])
        levels.append(children)
    return levels


def boundary(coarse: list[Square]) -> list[str]:
    rows = []
    for number, square in enumerate(coarse):
        corners = square.corners()
        for side in range(4):
            (x0, y0), (x1, y1) = corners[side], corners[(side + 1) % 4]
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
            if max(abs(x), abs(y)) == 1:
                rows.append(f"{number} {side} 1")
            elif (x == 0 and y < 0) or (y == 0 and x > 0):
                rows.append(f"{number} {side} 2")
    return rows


def item(value: object, comment: str) -> str:
    return f"{value}\t # {comment}"


def name_map(names: dict[int, str], kind: str) -> list[str]:
    length = item(len(names), "vector length")
    ids, words = ("".join(f"{entry}\t " for entry in column) for column in (names, names.values()))
    return [item(len(names), f"{kind} id to name map"), length, ids, length, words]


def mesh_lines(levels: list[list[Square]], nodes: dict[Point, int]) -> list[str]:
    lines = ["libMesh-1.3.0", item(sum(map(len, levels)), "elements"), item(len(nodes), "nodes")]
    lines += [item(".", "boundary conditions"), item(".", "subdomain ids")]
    lines += [item("n/a", "processor ids"), item("n/a", "p-levels")]
    sizes = {"type": 8, "uid": 0, "pid": 0, "sid": 8, "p-level": 0, "eid": 8, "side": 8, "bid": 8}
    lines += [item(size, f"{name} size") for name, size in sizes.items()]
    lines += name_map(SUBDOMAINS, "subdomain")
    for level, squares in enumerate(levels):
        lines.append(item(len(squares), f"elements at level {level}"))
        for square in squares:
            head = [QUAD4, square.parent] if level else [QUAD4]
            record = [*head, square.subdomain(), *(nodes[corner] for corner in square.corners())]
            lines.append(" ".join(map(str, record)))
    lines += [f"{x} {y} 0" for x, y in nodes]
    lines.append(item(0, "presence of unique ids"))
    sides = boundary(levels[0])
    lines += [*name_map(SIDE_SETS, "sideset"), item(len(sides), "sides"), *sides]
    lines += [*name_map(NODE_SETS, "nodeset"), item(1, "nodes"), f"{nodes[0, 0]} 3"]
    for kind in ("edges", "shell faces"):
        lines += [*name_map(SIDE_SETS, "sideset"), item(0, kind)]
    return lines


def hilbert_key(point: Point) -> int:
    """The place on libMesh's curve of a point of the square from -1 to 1."""
    x, y = (int((value + 1) / 2 * 0xFFFFFFFF) for value in point)
    entry, direction, gray = 0, 1, 0
    for level in range(31, -1, -1):
        octant = (x >> level & 1) + 2 * (y >> level & 1)
        turned = ((octant ^ entry) * 9 >> direction) & 7
        digit = turned if level == 31 else turned ^ 4
        high, middle, low = digit >> 2, digit >> 1 & 1, digit & 1
        irregular = {21: 2 * high + low, 10: 8 * high + 6 * middle + low}
        gray |= irregular.get(level, digit) << 3 * level
        entry = octant ^ (1 << direction)
        direction = (direction + 1 + (turned & -turned).bit_length()) % 3
    key = 0
    while gray:
        key, gray = key ^ gray, gray >> 1
    return key


def potential(point: Point) -> float:
    angle = math.atan2(point[1], point[0]) % math.tau
    return float(math.hypot(*point) ** (2 / 3) * math.sin(2 * angle / 3))


def gradient(square: Square) -> float:
    return float(2 / 3 * math.hypot(*square.centre()) ** (-1 / 3))


def solution_lines(active: list[Square], nodes: dict[Point, int]) -> list[str]:
    lines = [item("libMesh-1.7.0", "format"), item(1, "systems")]
    lines += [item("Laplace", "name"), item("LinearImplicit", "type"), item(3, "variables")]
    for name, order, family in (("u", 1, LAGRANGE), ("slope", 0, MONOMIAL), ("energy", 1, SCALAR)):
        lines += [item(name, "name"), item(0, "vector length"), item("", "subdomains")]
        lines += [item(order, "order"), item(family, "family")]
    values = [potential(node) for node in sorted(nodes, key=hilbert_key)]
    values += map(gradient, sorted(active, key=lambda square: hilbert_key(square.centre())))
    values.append(sum((gradient(square) * square.size) ** 2 for square in active) / 2)
    lines += [item(0, "additional vectors"), item(len(values), "vector length")]
    return [*lines, item(" ".join(f"{value:.9e}" for value in values), "solution")]


def main() -> None:
    levels = refine()
    squares = [square for level in levels for square in level]
    corners = dict.fromkeys(corner for square in squares for corner in square.corners())
    nodes = {corner: number for number, corner in enumerate(corners)}
    parents = {square.parent for square in squares}
    active = [square for number, square in enumerate(squares) if number not in parents]
    (DATA / "lshape_mesh.xda").write_text("\n".join(mesh_lines(levels, nodes)) + "\n")
    (DATA / "lshape.xda").write_text("\n".join(solution_lines(active, nodes)) + "\n")


if __name__ == "__main__":
    main()
