"""A schedule's rows as the arguments of `bar` or of `tapered`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from lookup.inputs.files.columns import Column, Found
from lookup.inputs.files.reader import File, UserTable, with_unit
from lookup.inputs.quantities import quoted
from tablegen.errors import InputError

_SHARED = (
    Column("support", others=("supports",), near=("ends", "fixity")),
    Column("material", near=("steel", "grade")),
    Column("E", "stress", near=("modulus", "young")),
    Column("fy", "stress", near=("yield", "fyk")),
    Column("m", "number"),
    Column("density", "density"),
)
COLUMNS = {
    "bar": (
        Column("base", "length", near=("section", "bottom")),
        Column("tip", "length", near=("top",)),
        Column("via", "length", repeats=True),
        Column("profile"),
        Column("length", "length", near=("l", "height", "span")),
        Column("plane"),
        Column("code", near=("curve",)),
        Column("gamma_m1", "number", ("γm1",), ("gamma", "gm1")),
        Column("load", "force", near=("force", "ned")),
        *_SHARED,
    ),
    "tapered": (
        Column("k", "number"),
        Column("slenderness", "number", ("lambda", "lambda0", "λ", "λ0", "λ₀")),
        Column("taper"),
        Column("method"),
        *_SHARED,
    ),
}
# Options that hold for a whole run. A column of such a name is pointed out.
_OF_THE_RUN = tuple(Column(name) for name in ("solve", "units", "plot", "explain"))
_EVERY = tuple(dict.fromkeys((*COLUMNS["bar"], *COLUMNS["tapered"], *_OF_THE_RUN)))
# Each row needs one name out of each group.
_NEEDED = {
    "bar": (("base", "profile"), ("length", "profile"), ("support",)),
    "tapered": (("k",), ("slenderness",), ("support",), ("taper",)),
}
_NEXT_STATION = re.compile(r"[;|\n]|(?<=[a-zA-Z])[\s,]+(?=\d[\d.,]*\s*[a-zA-Z]*\s*=)")


class ScheduleFile:
    """`defaults` stand in for the columns that are missing and the cells that are empty."""

    def __init__(self, file: File, defaults: Mapping[str, Any], encoding: str | None, decimal: str | None) -> None:
        self.table, self._defaults = UserTable(file, _EVERY, encoding, decimal), defaults
        names = {found.column.name for found in self.table.found}
        # A schedule of either kind may have a stray column that is named like one of the other.
        is_bar = "base" in names or (not {"k", "slenderness"} <= names and bool(names & {"profile", "tip", "length"}))
        self.query = "bar" if is_bar else "tapered"
        columns = COLUMNS[self.query]
        used = [found for found in self.table.found if found.column in columns]
        self.used = {found.column.name: found for found in used}
        self._vias = [found for found in used if found.column.repeats]
        self._words = [(found.column.name, found.index) for found in used if not found.column.kind]
        self._numbers = [found for found in used if found.column.kind and not found.column.repeats]
        self.unused = self.table.misspelt() + [
            f"the column {quoted(self.table.titles[found.index])} is not used in a {self.query} schedule"
            for found in self.table.found
            if found.column not in columns
        ]
        for name in sorted(set(defaults) - ({column.name for column in columns} - {"k", "slenderness"})):
            raise InputError(f"{name} does not apply to {self.table.path}, whose rows are those of {self.query}")
        for group in _NEEDED[self.query]:
            if not (names | set(defaults)) & set(group):
                wanted = "base, length and support (or k, lambda, support and taper)"
                hints = "".join(f"; {line}" for line in self.unused[:3])
                name = group[0].replace("slenderness", "lambda")
                raise InputError(f"{self.table.path} has no column {name}; a schedule needs {wanted}{hints}")

    def arguments(self, row: Sequence[Any]) -> dict[str, Any]:
        table, given = self.table, dict(self._defaults)
        table.check_width(row)
        for name, index in self._words:
            if text := str(row[index]).strip():
                given[name] = text
        for found in self._numbers:
            if text := table.text(row[found.index], found):
                given[found.column.name] = with_unit(text, found.unit) if found.unit else text
        if self._vias:
            given["via"] = [station for found in self._vias for station in self._stations(str(row[found.index]), found)]
        return given

    def _stations(self, cell: str, found: Found) -> list[str]:
        stations = (self.table.text(station, found) for station in _NEXT_STATION.split(cell))
        return [
            "=".join(part.strip() and with_unit(part.strip(), found.unit) for part in station.split("="))
            for station in stations
            if station
        ]
