"""flexmesh info: what a file holds."""

from __future__ import annotations

import argparse
import json
import math
from collections.abc import Iterator, Sequence
from typing import Any

from vtkmodules.vtkCommonCore import vtkAbstractArray
from vtkmodules.vtkCommonDataModel import vtkCellTypes, vtkDataSet

from flexmesh import console
from flexmesh.source import Source, arrays_of, as_text, cell_types, field_text, unit_of

Record = dict[str, Any]

LONGEST_PROJECTION = 100


def _range(array: vtkAbstractArray) -> list[float] | None:
    if not array.IsNumeric():
        return None
    components = range(array.GetNumberOfComponents())
    ranges = [(low, high) for low, high in map(array.GetFiniteRange, components) if low <= high]
    return [min(low for low, _ in ranges), max(high for _, high in ranges)] if ranges else None


def _describe_array(place: str, array: vtkAbstractArray) -> Record:
    return {
        "name": as_text(array.GetName()),
        "on": place,
        "type": array.GetDataTypeAsString(),
        "components": array.GetNumberOfComponents(),
        "unit": unit_of(array) or None,
        "range": _range(array),
    }


def _describe_part(name: str, data: vtkDataSet) -> Record:
    bounds = list(data.GetBounds())
    has_bounds = data.GetNumberOfPoints() and all(map(math.isfinite, bounds))
    return {
        "name": name or None,
        "points": data.GetNumberOfPoints(),
        "cells": data.GetNumberOfCells(),
        "cell_types": [
            vtkCellTypes.GetClassNameFromTypeId(kind).removeprefix("vtk")
            for kind in cell_types(data)
        ],
        "bounds": bounds if has_bounds else None,
        "arrays": [_describe_array(place, array) for place, array in arrays_of(data)],
    }


def describe(source: Source, parts: Sequence[str]) -> Record:
    """Gather all that is printed. Sizes and ranges are those of the first step."""
    times = source.times
    last_date = field_text(source.read(-1), "DateTime")
    first = source.read(0)
    record: Record = {
        "files": [str(file) for file in source.files],
        "reader": source.reader_name,
        "projection": field_text(first, "Projection") or None,
        "times": times,
        "time_unit": source.time_unit or None,
        "first_date": field_text(first, "DateTime") or None,
        "last_date": last_date or None,
        "parts": [],
    }
    with console.Progress("Reading") as progress:
        for done, part in enumerate(parts, 1):
            if part:
                source.select_part(part)
            record["parts"].append(_describe_part(part, source.read(0)))
            progress.show(done / len(parts))
    return record


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()


def _span(ends: Sequence[float] | None, digits: int = 6) -> str:
    return f"{ends[0]:.{digits}g} to {ends[1]:.{digits}g}" if ends else ""


def _overview(record: Record) -> Iterator[tuple[str, str]]:
    yield "File", ", ".join(record["files"])
    yield "Reader", record["reader"]
    if projection := record["projection"]:
        cut = "..." if len(projection) > LONGEST_PROJECTION else ""
        yield "Projection", projection[:LONGEST_PROJECTION] + cut
    if times := record["times"]:
        span = _span([times[0], times[-1]], 10)
        yield "Steps", f"{len(times)}, from {span} {record['time_unit'] or ''}"
    if record["first_date"]:
        yield "Dates", f"{record['first_date']} to {record['last_date']}"
    if bounds := record["parts"][0]["bounds"]:
        for axis, name in enumerate("xyz"):
            yield name, _span(bounds[2 * axis : 2 * axis + 2], 9)


def _part_row(part: Record) -> Sequence[str]:
    sizes = f"{part['points']:,}", f"{part['cells']:,}"
    return part["name"] or "(whole)", *sizes, ", ".join(part["cell_types"])


def _array_row(array: Record) -> Sequence[str]:
    kind = array["type"] + (f" x {array['components']}" if array["components"] > 1 else "")
    return array["name"], array["on"], kind, array["unit"] or "", _span(array["range"])


def _lines(record: Record) -> Iterator[str]:
    yield from _table(list(_overview(record)))
    yield ""
    yield from _table([("Part", "Points", "Cells", "Types"), *map(_part_row, record["parts"])])
    shown = record["parts"][0]
    if shown["arrays"]:
        heading = f"Array of {shown['name']}" if shown["name"] else "Array"
        when = "Range at step 0" if record["times"] else "Range"
        yield ""
        yield from _table(
            [(heading, "On", "Type", "Unit", when), *map(_array_row, shown["arrays"])]
        )


def run(options: argparse.Namespace) -> None:
    """Print the description, as text or as JSON."""
    source = Source(options)
    record = describe(source, source.parts if source.parts and not options.part else [source.part])
    if options.json:
        print(json.dumps(record, indent=2, allow_nan=False))
    else:
        print("\n".join(map(console.printable, _lines(record))))
