"""What every result has, and the steps that every table query shares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from lookup.inputs.materials import Material
from lookup.interpolate import Grid
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Real
from tablegen.table import Table

_SOURCES = np.array(["solved", "table"], dtype=object)


@dataclass(frozen=True, kw_only=True)
class Result:
    """For array arguments the numbers, `source` and `max_error` are arrays, with NaN in place of None."""

    material: str
    source: Real = "solved"
    max_error: Real = None
    warnings: tuple[str, ...] = ()
    working: tuple[str, ...] = ()

    @classmethod
    def of(cls, values: dict[str, Any]) -> Self:
        """A result that takes these fields over, its arrays read-only. A frozen __init__ costs more than a lookup."""
        result = object.__new__(cls)
        object.__setattr__(result, "__dict__", values)
        if type(values.get("source")) is np.ndarray:
            for value in values.values():
                if isinstance(value, np.ndarray):
                    value.flags.writeable = False
        return result

    @classmethod
    def field_names(cls) -> list[str]:
        """The fields that JSON and CSV give, in their order."""
        shared = [field.name for field in fields(Result)]
        own = [field.name for field in fields(cls) if field.name not in shared and field.repr]
        return own + shared[:-1]

    def row(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.field_names()}


def table_or_solve(
    held: Real, table: Callable[..., Sequence[Real]], solve: Callable[..., Sequence[Real]], *arguments: Real
) -> Sequence[Real]:
    """The values from `table` where it holds the arguments, and from `solve` elsewhere."""
    if type(arguments[0]) is float:
        return table(*arguments) if held else [float(value) for value in solve(*arguments)]
    if not np.any(held):
        return solve(*arguments)
    if held.all():
        return table(*arguments)
    inside = table(*(argument[held] for argument in arguments))
    merged = np.empty((len(inside), *held.shape))
    merged[:, held] = inside
    merged[:, ~held] = solve(*(argument[~held] for argument in arguments))
    return list(merged)


def provenance(held: Real, table: Table | None, like: Real) -> dict[str, Real]:
    """The fields `source` and `max_error`, shaped like an argument."""
    max_error = table.max_error if table else None
    if type(like) is float:
        return {"source": "table", "max_error": max_error} if held else {"source": "solved", "max_error": None}
    held = np.asarray(np.all(held)) if np.all(held) or not np.any(held) else held
    source = np.asarray(_SOURCES[held.astype(np.intp)], dtype=object)
    error = np.where(held, max_error or np.nan, np.nan)
    return {"source": np.broadcast_to(source, like.shape), "max_error": np.broadcast_to(error, like.shape)}


def or_none(value: Real) -> Real:
    """None for a single value that does not apply."""
    return None if type(value) is float and value != value else value


def one_case(value: Real) -> None:
    if type(value) is not float:
        raise InputError("explain shows the working of one case; give single values, not arrays")


def material_line(material: Material) -> str:
    return f"Material {material.name}: E = {material.E:.6g} MPa, fy = {material.fy:.6g} MPa"


def cell_lines(table: Table, grid: Grid, point: tuple[float, float], names: Sequence[str]) -> list[str]:
    """The corners and weights that a lookup used."""
    lines = [f"Bilinear in the table {table.file_name}, at {names[0]} = {point[0]:.6g}, {names[1]} = {point[1]:.6g}:"]
    for row in (
        [*names, "weight"],
        *([f"{value:.6f}" for value in corner] for corner in grid.corners(*point)),
    ):
        lines.append("  " + "".join(cell.rjust(14) for cell in row))
    return lines
