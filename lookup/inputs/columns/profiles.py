"""A member's shape in a file: a row for each station, or a row for each segment with both of its ends."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from lookup.inputs.columns.stations import MAX_STATIONS, Geometry, member_through, rounded
from lookup.inputs.files.cells import Row
from lookup.inputs.files.given import File, Hints
from lookup.inputs.files.headings import Found, Heading
from lookup.inputs.files.reader import UserTable
from lookup.inputs.files.unused import Subject, Unused
from lookup.inputs.quantities import Input
from lookup.inputs.ranges import LENGTH
from lookup.inputs.sections import rows
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Station
from tablegen.mechanics.sections import PLANES, Section

_X = Input("x", -1e7, 1e7, "length")
_POSITION = Heading("x", "length", ("position", "z", "height", "elevation", "level", "station"), limits=_X)
# The words for the two ends of a segment.
_ENDS = {"bottom": ("bottom", "bot", "base", "lower", "start", "from"), "top": ("top", "tip", "upper", "end", "to")}


def _at_end(heading: Heading, end: str) -> Heading:
    """Its titles have the word for the end before or after the name. A position's may be that word alone."""
    names = (heading.plain_name, *heading.others)
    titles = [title for word in _ENDS[end] for name in names for title in (name + word, word + name)]
    alone = _ENDS[end][-2:] if heading is _POSITION else ()
    return replace(heading, name=f"{heading.name}_{end}", others=(*titles, *alone), symbols=())


_AT_STATION = (_POSITION, *rows.HEADINGS)
_HEADINGS = (*_AT_STATION, *(_at_end(heading, end) for heading in _AT_STATION for end in _ENDS))


class _Listed(NamedTuple):
    """A station, and the number of the row that gives it."""

    number: int
    x: float
    section: Section


def _names_at(end: str | None, names: Sequence[str]) -> dict[str, str]:
    """For one end of a segment, or for a station: what each column gives, by its heading. Others hold for both ends."""
    of_both = {name: name for name in names if not name.endswith(tuple(f"_{one}" for one in _ENDS))}
    return of_both | {name.removesuffix(f"_{end}"): name for name in names if name.endswith(f"_{end}")}


def _ends_of(names: set[str]) -> Sequence[str | None]:
    return list(_ENDS) if {"x_bottom", "x_top"} <= names else [None]


def _is_complete(names: set[str]) -> bool:
    at_ends = [set(_names_at(end, list(names))) for end in _ends_of(names)]
    return all("x" in given and rows.gives_section(given) for given in at_ends)


def read_profile(file: File, hints: Hints, read: Callable[..., Section]) -> Geometry:
    """`read` gives the section of a cell's text."""
    table = UserTable(file, _HEADINGS, hints, _is_complete, rows.without_strays)
    by_heading = {found.heading.name: found for found in table.found}
    if not _is_complete(set(by_heading)):
        raise InputError(
            f"{table.path} is no profile: it needs the column x [m] (for segments, x bottom and x top), "
            f"and then {rows.WANTED}{table.hint()}"
        )
    ends = [_names_at(end, list(by_heading)) for end in _ends_of(set(by_heading))]
    if (count := table.count * len(ends)) > MAX_STATIONS:
        raise InputError(f"{table.path} has {count} stations; give at most {MAX_STATIONS}")
    if ends[0].keys() != ends[-1].keys():
        lone = min(ends[0].keys() ^ ends[-1].keys())
        raise InputError(f"{table.path} gives {lone} at only one end of a segment; give it at both{table.hint()}")
    readers = [_StationCells(table, {name: by_heading[title] for name, title in end.items()}, read) for end in ends]
    listed = []
    for number, row in table.rows():
        try:
            table.check_row(row)
            listed += [reader.station(number, row) for reader in readers]
        except InputError as error:
            raise table.fault(number, str(error)) from None
    if len(ends) > 1:
        listed = _joined(table, listed)

    lowest = listed[0].x
    listed = [one._replace(x=rounded(one.x - lowest)) for one in listed]
    _check_order(table, listed)
    cells = readers[0]
    unused = Unused(table, [found.index for reader in readers for found in reader.columns])
    return Geometry(
        member=member_through([Station(one.x, one.section) for one in listed]),
        warnings=[*table.warnings, *_warnings(table, listed, cells.by_properties), *unused.warnings],
        unresolved=_unresolved(table, unused, listed),
        one_inertia=cells.by_properties and cells.has_one_inertia,
        lowest=lowest,
    )


class _StationCells:
    """The columns that give a station, or one end of a segment."""

    def __init__(self, table: UserTable, columns: dict[str, Found], read: Callable[..., Section]) -> None:
        self._table = table
        self._read = read
        self._x = columns["x"]
        self._cells = rows.SectionCells(table, columns.items())
        self.by_properties = rows.gives_properties(set(columns))
        self.has_one_inertia = len(self._cells.inertias) == 1
        self.columns = [self._x, *(self._cells.properties if self.by_properties else self._cells.of_shape)]

    def station(self, number: int, row: Row) -> _Listed:
        x = self._table.number(row[self._x.index], self._x, _X)
        if self.by_properties:
            return _Listed(number, x, self._cells.profile(row))
        return _Listed(number, x, self._cells.shaped(row, self._read) or self._read(None))


def _joined(table: UserTable, ends: list[_Listed]) -> list[_Listed]:
    """The stations of segments that follow each other, in whichever order they are listed."""
    segments = sorted(zip(ends[::2], ends[1::2], strict=True), key=lambda segment: segment[0].x)
    stations: list[_Listed] = []
    for bottom, top in segments:
        if top.x <= bottom.x:
            raise table.fault(top.number, "its top is not above its bottom; measure x from the base to the tip")
        if stations and rounded(stations[-1].x) != rounded(bottom.x):
            raise table.fault(
                bottom.number,
                f"it starts at {bottom.x:g} mm, and the segment below ends at {stations[-1].x:g} mm; let them meet",
            )
        is_smooth = stations and stations[-1].section == bottom.section
        stations += [top] if is_smooth else [bottom, top]
    return stations


def _check_order(table: UserTable, listed: list[_Listed]) -> None:
    for before, here in pairwise(listed):
        if here.x < before.x:
            raise table.fault(here.number, "x goes back; put the rows in order from the base to the tip")
    x = [one.x for one in listed]
    if not LENGTH.low <= x[-1] <= LENGTH.high:
        raise InputError(f"{table.path} has no length of 0.1 mm to 1 km; give rows for the base and the tip at least")
    # The middle one of three rows at one place, or the outer one of two at an end, would have no length.
    for one, x_before, x_after in zip(listed, [x[0], *x[:-1]], [*x[1:], x[-1]], strict=True):
        if x_before == x_after:
            raise table.fault(one.number, "this section has no length; a step is two rows at one x inside the bar")


def _warnings(table: UserTable, listed: list[_Listed], by_properties: bool) -> list[str]:
    if by_properties:
        return _coarse(table, listed)
    solid = [one.number for one in listed if one.section.is_solid and not one.section.name]
    has_sizes = not any(found.heading.section for found in table.found)
    if solid and has_sizes and any(one.section.hollow for one in listed):
        return [f"row {solid[0]} of {table.path} has no wall, so the member is solid there; fill it in if it is hollow"]
    return []


def _coarse(table: UserTable, listed: list[_Listed]) -> list[str]:
    for lower, upper in pairwise(listed):
        ratios = [upper.section.inertia(plane) / lower.section.inertia(plane) for plane in PLANES]
        if any(not 0.5 <= ratio <= 2 for ratio in ratios) and upper.x - lower.x > listed[-1].x / 100:
            return [
                f"the inertia more than doubles between rows {lower.number} and {upper.number} of {table.path}, "
                "and is taken as linear there, which overstates that of most tapers; add stations"
            ]
    return []


def _unresolved(table: UserTable, unused: Unused, listed: list[_Listed]) -> list[str]:
    """A column that is not read may hold loads, restraints or grades, or the wall of what was taken as solid."""
    subjects = {Subject.LOAD, Subject.RESTRAINT, Subject.MATERIAL}
    if any(one.section.is_solid for one in listed):
        subjects |= {Subject.SECTION, Subject.SIZE, Subject.UNKNOWN}
    found = (column for _, row in table.rows() for column in unused.with_values(row))
    return list(dict.fromkeys(column.doubt for column in found if column.subject in subjects))
