"""What every result has, and the steps that every table query shares."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Self, TypeAlias, TypeVar, dataclass_transform

import numpy as np

from lookup.interpolate import Grid
from tablegen.errors import InputError
from tablegen.mechanics.materials import Material
from tablegen.mechanics.numerics import Array, Real
from tablegen.table import Table

if TYPE_CHECKING:
    import pandas as pd

T = TypeVar("T")
# A word, or an array of words.
Words: TypeAlias = str | Array
_SOURCES = np.array(["solved", "table"], dtype=object)
# The mark of a field that was added after a release. It follows the shared fields, so that no column of a CSV moves.
LATER = {"is_later": True}


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
def result_class(cls: type[T]) -> type[T]:
    """A frozen dataclass that keeps the `__init__`, `==` and `repr` of `Result`. mypy still checks its keywords."""
    return dataclass(frozen=True, kw_only=True, init=False, eq=False, repr=False)(cls)


@result_class
class Result:
    """The fields that end every result.

    For array arguments the numbers, `source` and `max_error` are read-only arrays, with NaN in place of None.

    Attributes
    ----------
    material: its name, and what you changed in it.
    source: `table` or `solved`.
    max_error: the table's measured relative error.
    warnings: what you should know before you use the numbers. They are not printed, so read them.
    working: the steps of the calculation, with `explain=True`.
    """

    material: str
    source: Words = "solved"
    max_error: Real | None = None
    warnings: tuple[str, ...] = ()
    working: tuple[str, ...] = ()

    # The __init__ of a frozen dataclass sets one field at a time, which takes half as long again as a whole lookup.
    def __init__(self, **values: object) -> None:
        object.__setattr__(self, "__dict__", values)
        if isinstance(values.get("source"), np.ndarray):
            for value in values.values():
                if isinstance(value, np.ndarray):
                    value.flags.writeable = False

    def __getstate__(self) -> dict[str, object]:
        """A pickle or a copy holds the value of each deferred field, and not the tables that it is computed from."""
        return {name: getattr(self, name) for name in vars(self)}

    def _with(self, **changes: object) -> Self:
        """As `dataclasses.replace`, which would compute every deferred field."""
        return type(self)(**(vars(self) | changes))

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return all(_same(getattr(self, one.name), getattr(other, one.name)) for one in fields(self) if one.compare)

    def __hash__(self) -> int:
        return hash(tuple(getattr(self, name) for name in self.field_names()))

    @classmethod
    def field_names(cls) -> list[str]:
        """The fields that JSON gives, in their order."""
        shared = [one.name for one in fields(Result)]
        own = [one for one in fields(cls) if one.name not in shared and one.repr]
        later = [one.name for one in own if one.metadata == LATER]
        return [one.name for one in own if one.name not in later] + shared[:-1] + later

    @classmethod
    def column_names(cls) -> list[str]:
        """Those of them that fit a cell of a table, as CSV and schedules give them."""
        return [name for name in cls.field_names() if name != "checks"]

    def row(self) -> dict[str, object]:
        """The fields that JSON gives, by name."""
        return {name: getattr(self, name) for name in self.field_names()}

    def to_frame(self) -> "pd.DataFrame":
        """A DataFrame with a column for each field, and a row for each element of the arrays, or just one row."""
        import pandas as pd

        values = {name: getattr(self, name) for name in self.column_names()}
        values["warnings"] = "; ".join(self.warnings)
        shape = np.broadcast_shapes((1,), *(value.shape for value in values.values() if isinstance(value, np.ndarray)))
        return pd.DataFrame({name: np.broadcast_to(value, shape).ravel() for name, value in values.items()})

    def _shown_fields(self) -> list[str]:
        """Those that a `repr` and a notebook show, where they have a value."""
        return [name for name in self.column_names() if name not in ("source", "max_error", "warnings")]

    def __repr__(self) -> str:
        values = {name: getattr(self, name) for name in self._shown_fields()}
        parts = [f"{name}={_brief(value)}" for name, value in values.items() if value is not None]
        warnings = [f"warnings={self.warnings!r}"] if self.warnings else []
        return f"{type(self).__name__}({', '.join(parts + warnings)})"

    def _repr_html_(self) -> str:
        from lookup.present.notebook import of_fields

        return of_fields(self, self._shown_fields())


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return " ".join(np.array2string(value, precision=4, threshold=6, edgeitems=2, separator=", ").split())
    return f"{value:.5g}" if isinstance(value, float) else repr(value)


def _same(one: object, other: object) -> bool:
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(one, other, equal_nan=one.dtype.kind == other.dtype.kind == "f")
    return not isinstance(one, np.ndarray) and not isinstance(other, np.ndarray) and one == other


def table_or_solve(
    in_table: bool | Array, table: Callable[..., Sequence[Real]], solve: Callable[..., Sequence[Real]], *arguments: Real
) -> Sequence[Real]:
    """The values from `table` where it holds the arguments, and from `solve` elsewhere. Floats give floats."""
    if isinstance(arguments[0], float):
        return [float(value) for value in (table if in_table else solve)(*arguments)]
    in_table = np.asarray(in_table)
    if not in_table.any():
        return solve(*arguments)
    if in_table.all():
        return table(*arguments)
    inside = table(*(np.asarray(argument)[in_table] for argument in arguments))
    merged = np.empty((len(inside), *in_table.shape))
    merged[:, in_table] = inside
    merged[:, ~in_table] = solve(*(np.asarray(argument)[~in_table] for argument in arguments))
    return list(merged)


def provenance(in_table: bool | Array, max_error: float | None, like: Real) -> tuple[Words, Real | None]:
    """The fields `source` and `max_error`, shaped like an argument."""
    if isinstance(like, float):
        return ("table", max_error) if in_table else ("solved", None)
    in_table = np.asarray(np.all(in_table) if np.all(in_table) or not np.any(in_table) else in_table)
    source = np.asarray(_SOURCES[np.where(in_table, 1, 0)], dtype=object)
    error = np.where(in_table, max_error or np.nan, np.nan)
    return np.broadcast_to(source, like.shape), np.broadcast_to(error, like.shape)


def shaped(values: Real, like: Real) -> Real:
    """A plain float, if the argument was one."""
    return float(values) if isinstance(like, float) else values


def or_none(value: T) -> T | None:
    """None for a single value that does not apply."""
    return None if isinstance(value, float) and math.isnan(value) else value


def one_case(value: Real | None) -> float:
    if not isinstance(value, float):
        raise InputError("explain shows the working of one case; give single values, not arrays")
    return value


def frame(columns: dict[str, Array]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(columns)


def material_line(material: Material) -> str:
    return f"Material {material.name}: E = {material.E:.6g} MPa, fy = {material.fy:.6g} MPa"


def cell_lines(table: Table, grid: Grid, point: tuple[float, float], names: Sequence[str]) -> list[str]:
    """The corners and weights that a lookup used."""
    lines = [f"Bilinear in the table {table.file_name}, at {names[0]} = {point[0]:.6g}, {names[1]} = {point[1]:.6g}:"]
    rows = [[*names, "weight"], *([f"{value:.6f}" for value in corner] for corner in grid.corners(*point))]
    return lines + ["  " + "".join(cell.rjust(14) for cell in row) for row in rows]
