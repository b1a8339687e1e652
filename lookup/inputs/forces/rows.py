"""One row of a table of forces: its member, its case, its place and its forces."""

import math
import re
from enum import Enum
from typing import NamedTuple

from lookup.inputs import units
from lookup.inputs.files.cells import Row, text_of
from lookup.inputs.files.headings import Found, words_of
from lookup.inputs.forces.columns import ForceColumns
from lookup.inputs.forces.layouts import JOINED, OTHER, Compression, Titles
from lookup.inputs.quantities import Input, quoted
from tablegen.errors import InputError

_LIMIT = 1e12
_BOUND = re.compile(r"(?P<name>.+?)(?:\s+(?P<word>max|min)|\s*\((?P<bracketed>max|min|all)\))", re.IGNORECASE)
_MODE = re.compile(r"^(lin)?(mod(e|al|eigen|ritz)|buckling)", re.IGNORECASE)
_PART = re.compile(r"(?P<end>[IJ])(\s*\[.*\])?|(?P<above>\d)/(?P<below>[1-9])")
_POINT = re.compile(r".*\bx\s*=\s*(?P<x>\d+(?:[.,]\d+)?)\s*(\([-+]\))?")


class Kind(Enum):
    COMBINATION = "combination"
    LOAD_CASE = "load case"
    MODE = "mode shape"
    NOT_STATED = "case"


class Station(NamedTuple):
    """The forces at one place, in kN and kNm, as a diagram. Compression is positive.

    Attributes
    ----------
    x: in mm, or if `is_share` as a share of the length. It is infinite at the far end of a member whose length is
        not stated, and NaN where only the order of the rows is known.
    bound: max or min in an envelope.
    key: what tells apart the sets of forces that share the name of a case.
    """

    x: float
    axial_force: float
    major_moment: float
    minor_moment: float
    major_shear: float
    minor_shear: float
    torque: float
    bound: str = ""
    key: str = ""
    is_share: bool = False


class ForceRow(NamedTuple):
    """`names` has the member's name in each column that may hold one, and last its storey."""

    names: tuple[str, ...]
    case: str
    kind: Kind
    station: Station


class RowReader:
    """The rows are read in order, since one of end forces takes its names from the row above."""

    def __init__(self, columns: ForceColumns) -> None:
        self._columns = columns
        self._table = columns.table
        self._forces = [columns.forces.get(role) for role in Titles._fields]
        self._sizes = {found.index: _size(found) for found in self._table.found if found.unit}
        self._has_shares = any(found.heading.name == "Part" for found in columns.stations)
        self._above: ForceRow | None = None
        self._is_second_end = False

    def read(self, row: Row) -> ForceRow:
        columns = self._columns
        self._table.check_row(row)
        names = (*(self._part(row, found, 0) for found in columns.members), self._cell(row, "Story"))
        case = next(filter(None, (self._part(row, found, 2) for found in columns.cases)), "")
        forces = [self._number(row, found) if found else 0.0 for found in self._forces]
        if columns.layout.has_end_forces:
            names, case = self._with_names_above(names, case)
            forces = [-force for force in forces] if self._is_second_end else forces
        if not any(names[:-1]) or (columns.cases and not case):
            raise InputError("it names no member, or no case")
        if columns.compression is Compression.NEGATIVE:
            forces[0] = -forces[0]

        kind = self._kind(row, case)
        case, bound = self._without_bound(row, case.replace("(C)", "").strip())
        axial, major, minor, major_shear, minor_shear, torque = forces
        # Without stations, nothing says that two rows of an unknown table are the two ends of one case.
        is_loose = columns.layout is OTHER and not columns.stations
        key = str(forces) if is_loose else self._cell(row, "Combination key")
        station = Station(
            self._position(row), axial, major, minor, major_shear, minor_shear, torque, bound, key, self._has_shares
        )
        self._above = ForceRow(names, case or "1", kind, station)
        return self._above

    def _cell(self, row: Row, title: str) -> str:
        found = self._columns.by_title.get(title)
        return text_of(row[found.index]).strip() if found else ""

    def _part(self, row: Row, found: Found, index: int) -> str:
        """The cell, or one part of a cell that has the member, the place and the case."""
        text = text_of(row[found.index]).strip()
        if found.heading.name != JOINED:
            return text
        parts = text.split("/")
        if len(parts) != 3:
            raise InputError(f"{quoted(text)} is not a member, a place and a case, such as 1/ 2/ 101 (C)")
        return parts[index].strip()

    def _number(self, row: Row, found: Found) -> float:
        cell = row[found.index]
        text = cell if type(cell) is float else self._table.text(cell, found)
        try:
            number = float(text) * self._sizes[found.index]
        except ValueError:
            number = math.nan
        if abs(number) <= _LIMIT:
            return number
        return self._table.number(cell, found, Input(self._columns.title(found), -_LIMIT, _LIMIT, found.heading.kind))

    def _with_names_above(self, names: tuple[str, ...], case: str) -> tuple[tuple[str, ...], str]:
        above = self._above
        if above is None:
            return names, case
        names = names if names[0] else above.names
        is_same = names == above.names and case in ("", above.case)
        if is_same == self._is_second_end:
            raise InputError("a table of end forces has two rows for each member and case, and here it does not")
        self._is_second_end = is_same
        return names, above.case if is_same else case

    def _kind(self, row: Row, case: str) -> Kind:
        columns = self._columns
        stated = self._cell(row, "Case Type") or self._cell(row, "Result for")
        if _MODE.match(stated) or _MODE.match(self._cell(row, "Step Type")):
            return Kind.MODE
        if stated:
            return Kind.COMBINATION if "comb" in stated.lower() else Kind.LOAD_CASE
        if self._cell(row, "Load combination"):
            return Kind.COMBINATION
        if JOINED in columns.by_title:
            return Kind.COMBINATION if "(C)" in case else Kind.LOAD_CASE
        return Kind.NOT_STATED

    def _without_bound(self, row: Row, case: str) -> tuple[str, str]:
        """The name of the case, with its step if it has one, and max or min for a row of an envelope."""
        step_type = self._cell(row, "Step Type").lower()
        if step_type.startswith(("max", "min")):
            return case, step_type[:3]
        if named := _BOUND.fullmatch(case):
            return named["name"], (named["word"] or named["bracketed"]).lower()
        step = self._cell(row, "Step Number")
        return f"{case} step {step}" if step and step_type != "mode" else case, ""

    def _position(self, row: Row) -> float:
        if not self._columns.stations:
            return math.nan
        found = self._columns.stations[0]
        if found.heading.kind:
            return self._number(row, found)
        text = self._part(row, found, 1)
        if found.heading.name == JOINED:
            return self._point(row, found, text)
        if not (part := _PART.fullmatch(text)):
            raise InputError(f"the part {quoted(text)} is not I, J or a fraction such as 2/4")
        return {"I": 0.0, "J": 1.0}[part["end"]] if part["end"] else int(part["above"]) / int(part["below"])

    def _point(self, row: Row, found: Found, text: str) -> float:
        if text.isdecimal():  # a node
            return math.nan
        if text.lower().startswith("origin"):
            return 0.0
        if text.lower().startswith("end"):
            length = self._columns.by_title.get("Length")
            return self._number(row, length) if length and length.unit else math.inf
        _, stated = words_of(self._columns.title(found))
        size = units.size_of(stated[0], "length") if stated else None
        if not (size and (point := _POINT.fullmatch(text))):
            raise InputError(f"the point {quoted(text)} is not origin, end, or x= with the unit of its title")
        return size * float(point["x"].replace(",", "."))


def _size(found: Found) -> float:
    return units.size_of(found.unit, found.heading.kind or "length") or math.nan
