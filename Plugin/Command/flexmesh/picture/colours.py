"""The colour of each value, the same at every step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import matplotlib as mpl
import numpy as np
from matplotlib.colors import Colormap, ListedColormap

from flexmesh import console
from flexmesh.picture.quantity import Reals

PLAIN = "#a9c6de"
CODE_COLOURS = (
    *("#4e79a7", "#f28e2b", "#59a14f", "#e15759", "#76b7b2", "#edc948"),
    *("#b07aa1", "#ff9da7", "#9c755f", "#2f4b7c", "#8cd17d", "#79706e"),
)


def colour_map(name: str) -> Colormap:
    """Return one of Matplotlib's colour maps."""
    forwards = sorted((n for n in mpl.colormaps if not n.endswith("_r")), key=str.lower)
    chosen = console.choose("colour map", name.removesuffix("_r"), forwards)
    return mpl.colormaps[chosen + ("_r" if name.endswith("_r") else "")]


@dataclass(frozen=True)
class Scale:
    """Colours over a range, or one for each of a few `codes`, which are then placed 0, 1, 2..."""

    label: str
    colours: Colormap
    low: float
    high: float
    overflows: str = "neither"
    codes: dict[float, str] = field(default_factory=dict)

    def fractions(self, values: Reals) -> Reals:
        """Return how far along the colour bar each value is."""
        places = np.searchsorted(list(self.codes), values) if self.codes else values
        return np.asarray((places - self.low) / (self.high - self.low))


NO_VALUES = Scale("", ListedColormap([PLAIN]), 0, 1)


def for_codes(label: str, codes: Sequence[float], names: dict[float, str]) -> Scale:
    """Give each id a colour of its own."""
    texts = {code: f"{code:.0f} {names.get(code, '')}".strip() for code in sorted(codes)}
    colours = ListedColormap(CODE_COLOURS[: len(codes)])
    return Scale(label, colours, -0.5, len(codes) - 0.5, codes=texts)


def for_range(
    label: str, colours: Colormap, found: Sequence[float], wanted: Sequence[float] | None
) -> Scale:
    """Span the range that the user wants, or else the values that were found."""
    least, most = (min(found), max(found)) if found else wanted or (0.0, 1.0)
    low, high = wanted or (least, most)
    if not wanted and high - low <= 1e-12 * abs(high):
        margin = 0.05 * abs(high) or 1.0
        low, high = low - margin, high + margin
    overflows = ("neither", "min", "max", "both")[(least < low) + 2 * (most > high)]
    return Scale(label, colours, low, high, overflows)
