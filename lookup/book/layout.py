"""A subject as a sheet: one variable down and one across, or one row to a point."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product

import numpy as np

from lookup.book.model import Case, Reader, Subject, Value, Variable
from lookup.inputs.grids import read_grid, values_of
from lookup.inputs.quantities import Input, Quantity, choice
from lookup.output.sheet import Figure, Marked, Sheet, figure
from tablegen.console import Progress
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array

MAX_CELLS = 1_000_000
_BATCH = 10_000


@dataclass(frozen=True)
class Layout:
    """A user's choices. Variables that have no grid here keep the printed one."""

    quantity: str | None = None
    grids: Mapping[str, object] = field(default_factory=dict)
    digits: Quantity | None = None
    long: bool = False
    title: str | None = None
    for_book: bool = False


def lay_out(subject: Subject, case: Case, reader: Reader, layout: Layout, progress: Progress | None = None) -> Sheet:
    values = _chosen_values(subject, layout.quantity)
    digits = _digits(subject, layout.digits)
    wider = {variable.name: variable.book_grid for variable in subject.variables if variable.book_grid}
    grids = _grids(subject.variables, wider if layout.for_book else layout.grids)
    mark = subject.marked if layout.for_book else None
    numbers = _compute(
        subject, case, reader, grids, [value.field for value in values] + list(mark[:1] if mark else ()), progress
    )
    down, *across = (_labels(grid) for grid in grids)
    cells = [
        [_cell(x, value, digits) for x in (column / reader.unit(value.kind)[1]).tolist()]
        for value, column in zip(values, numbers, strict=False)
    ]
    if mark:
        cells[0] = [Marked(cell) if marked else cell for cell, marked in zip(cells[0], numbers[-1], strict=True)]
    names = [_name(value, reader) for value in values]
    heads = [value.head(reader) for value in values]
    title = ", ".join(filter(None, [subject.title, subject.describe(case)])) + (f": {heads[0]}" if across else "")
    rows: list[Sequence[str]]
    if across and not layout.long:
        width = len(across[0])
        spans = [slice(start, start + width) for start in range(0, len(cells[0]), width)]
        # A value beside the grid is blank where the grid is, so it comes from any cell of the row that has it.
        rows = [
            [label, *cells[0][span], *(max(beside[span], key=len) for beside in cells[1:])]
            for label, span in zip(down, spans, strict=True)
        ]
        names = ["\\".join(variable.name for variable in subject.variables), *across[0], *names[1:]]
        heads = [" \\ ".join(variable.symbol for variable in subject.variables), *across[0], *heads[1:]]
    else:
        rows = [(*point, *row) for point, *row in zip(product(down, *across), *cells, strict=True)]
        names = [variable.name for variable in subject.variables] + names
        heads = [variable.symbol for variable in subject.variables] + heads
    notes = _notes(subject, case, reader, values)
    if mark and numbers[-1].any():
        notes = {"Marked *": mark[1], **notes}
    return Sheet(title if layout.title is None else layout.title, names, heads, rows, notes)


def _cell(x: float, value: Value, digits: int | None) -> str:
    if value.places is not None and digits is None:
        return Figure(f"{x:.{value.places}f}")
    return figure(x, digits or value.digits, round_whole=digits is not None)


def _chosen_values(subject: Subject, quantity: str | None) -> list[Value]:
    if quantity is None and subject.across is None:
        return list(subject.values.values())
    name = next(iter(subject.values)) if quantity is None else choice("quantity", quantity, subject.values)
    return list(filter(None, [subject.values[name], subject.values[name].beside]))


def _digits(subject: Subject, given: Quantity | None) -> int | None:
    if given is None:
        return None
    digits = Input("digits", 1, subject.most_digits, remedy="more would not all be right").one(given)
    if digits != int(digits):
        raise InputError(f"digits = {given} is not a whole number; give 1 to {subject.most_digits}")
    return int(digits)


def _grids(variables: Sequence[Variable], given: Mapping[str, object]) -> list[list[Decimal]]:
    grids = [read_grid(variable.flag, given.get(variable.name, variable.grid)) for variable in variables]
    if (count := math.prod(sum(run.count for run in runs) for runs in grids)) > MAX_CELLS:
        raise InputError(f"the grid has {Decimal(count):.9g} cells, over the {MAX_CELLS} allowed; take larger steps")
    return [values_of(runs) for runs in grids]


def _labels(values: list[Decimal]) -> list[str]:
    places = max(max(-int(value.normalize().as_tuple().exponent) for value in values), 0)
    return [Figure(f"{value:.{places}f}") for value in values]


def _compute(
    subject: Subject,
    case: Case,
    reader: Reader,
    grids: list[list[Decimal]],
    names: list[str],
    progress: Progress | None,
) -> Array:
    """A row of numbers for each field, the last variable running fastest."""
    axes = [np.array(grid, dtype=float) for grid in grids]
    # The corners first, so that a value out of range is refused before any long work.
    corners = np.meshgrid(*([axis.min(), axis.max()] for axis in axes))
    try:
        subject.compute(case, reader, corners[0].ravel(), corners[-1].ravel())
    except InputError as error:
        raise InputError(re.sub(r" \(element \d+\)", "", str(error))) from None
    points = [axis.ravel() for axis in np.meshgrid(*axes, indexing="ij")]
    numbers = np.empty((len(names), count := len(points[0])))
    for start in range(0, count, _BATCH):
        part = slice(start, start + _BATCH)
        fields = subject.compute(case, reader, points[0][part], points[-1][part])
        numbers[:, part] = [np.asarray(fields[name]) for name in names]
        if progress and count > _BATCH:
            progress(subject.name, min(part.stop, count), count)
    return numbers


def _name(value: Value, reader: Reader) -> str:
    unit = re.sub(r"\W", "_", reader.unit(value.kind)[0].replace("²", "2").lower())
    return f"{value.field.rpartition('_')[0]}_{unit}" if unit else value.field


def _notes(subject: Subject, case: Case, reader: Reader, values: list[Value]) -> dict[str, str]:
    described: list[Variable | Value] = [*subject.variables, *values]
    return {
        "Symbols": "; ".join(f"{one.symbol}, {one.meaning}" for one in described),
        "Units": ", ".join(dict.fromkeys(reader.unit(value.kind)[0] for value in values if value.kind)) or "none",
        "Material": reader.material_words if subject.uses_material else "any" if subject.needs.any_law else "any steel",
        "Method": "; ".join(filter(None, [subject.method(case), subject.caution])),
        "Source": ", ".join(filter(None, [subject.source, subject.place_in_source(case)])),
    }
