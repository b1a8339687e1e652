"""A member's geometry as users give it: end sections and stations between them, or a profile in a file."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from lookup.inputs.files.headings import Heading
from lookup.inputs.files.reader import File, Hints, UserTable
from lookup.inputs.files.unused import unused_columns
from lookup.inputs.quantities import Input, choice, quoted
from lookup.inputs.ranges import LENGTH
from lookup.inputs.sections import FINISHES, own_key, read_section, rows
from lookup.inputs.sections.own import OwnList, read_own
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.sections import PLANES, Section

MAX_STATIONS = 1000
# Up to this ratio of the largest inertia to the smallest, the solvers keep their accuracy.
MAX_CONTRAST = 1e8
_POSITION = Input("the position of a via", 0.0, 1e6, "length")
_X = Input("x", -1e7, 1e7, "length")
_HEADINGS = (
    Heading("x", "length", ("position", "z", "height", "elevation", "level", "station"), limits=_X),
    *rows.HEADINGS,
)
Stations = Sequence[tuple[float, Section]]


class Geometry(NamedTuple):
    """`one_inertia` is true for a profile that knows one plane. `lowest` is the x of a profile's first row."""

    member: Member
    warnings: Sequence[str] = ()
    one_inertia: bool = False
    lowest: float = 0.0


class Files:
    """The files that a run reads: each once, from `folder` if its name is relative."""

    def __init__(self, hints: Hints, sections: object = None, folder: Path = Path()) -> None:
        self._hints, self._folder = hints, folder
        self.own_file = None if sections is None else as_file(sections)
        self.own = OwnList() if self.own_file is None else read_own(self.own_file, replace(hints, column=None))
        self.profile = lru_cache(maxsize=64)(self._profile)
        self._has_read_profile = self._has_used_own = False

    def read(self, text: object, name: str, finish: str | None) -> Section:
        if self.own.sections and isinstance(text, str) and own_key(text) in self.own.sections:
            self._has_used_own = True
        return read_section(text, name, finish=finish, own=self.own.sections)

    def _profile(self, file: File, finish: str | None) -> Geometry:
        self._has_read_profile = True
        return _from_profile(self._folder / file, self._hints, partial(self.read, name="section", finish=finish))

    def own_warnings(self) -> list[str]:
        idle = self.own_file is not None and not self._has_used_own
        return [
            *self.own.warnings,
            *([f"sections is not used: no section is named from {self.own_file}"] if idle else []),
        ]

    def warnings(self) -> list[str]:
        """Those about the files of a run that has no schedule, once it has read its member."""
        hints = replace(self._hints, encoding=None, decimal=None) if self.own_file else self._hints
        return self.own_warnings() + ([] if self._has_read_profile else hints.unused())


def as_file(given: object) -> File:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"{quoted(given)} is not the name of a file")
    return given


def read_finish(given: Mapping[str, object]) -> str | None:
    return choice("finish", str(given["finish"]).partition("-")[0], FINISHES) if "finish" in given else None


def read_geometry(given: Mapping[str, object], files: Files) -> Geometry:
    finish, via = read_finish(given), _items(given.get("via"))
    if "profile" not in given:
        return _from_sections(given, via, partial(files.read, finish=finish))
    if "base" in given or "tip" in given or via:
        raise InputError("a profile is the whole shape; leave base, tip and via out")
    geometry = files.profile(Path(as_file(given["profile"])), finish)
    length = geometry.member.length
    if "length" in given and not math.isclose(LENGTH.one(given["length"]), length, rel_tol=1e-6):
        raise InputError(f"length = {given['length']} is not the {length:g} mm of {given['profile']}; leave length out")
    return geometry


def _from_sections(given: Mapping[str, object], via: list[object], read: Callable[..., Section]) -> Geometry:
    base = read(given.get("base"), "base")
    tip = read(given["tip"], "tip") if "tip" in given else base
    length = whole_length(given)
    between = sorted((_station(item, {0.0: base, length: tip}, length, read) for item in via), key=lambda one: one[0])
    for (position, _), (third, _) in zip(between, between[2:], strict=False):
        if position == third:
            raise InputError(f"via has the position {position:g} mm three times; a step takes two")
    warnings = [f"no tip is given, so it is taken to be the base, {base}"] if between and "tip" not in given else []
    return Geometry(member_through([(0.0, base), *between, (length, tip)]), warnings)


def whole_length(given: Mapping[str, object]) -> float:
    return _rounded(LENGTH.one(given.get("length")))


def _rounded(position: float) -> float:
    """So that 0.7 m and 700 mm are one place."""
    return float(f"{position:.12g}")


def _items(via: object) -> list[object]:
    """`via` is one `position=section`, several, or pairs of the two."""
    if via is None:
        return []
    via = via.items() if isinstance(via, Mapping) else via.split(";") if isinstance(via, str) else via
    items = list(via) if isinstance(via, Iterable) else [via]
    if len(items) > MAX_STATIONS:
        raise InputError(f"via has {len(items)} stations; give at most {MAX_STATIONS}")
    return [item for item in items if item != ""]


def _station(
    item: object, ends: dict[float, Section], length: float, read: Callable[..., Section]
) -> tuple[float, Section]:
    parts = item.split("=") if isinstance(item, str) else item
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise InputError(f"via = {quoted(item)} is not a station; give position=section, such as 700mm=circle:60mm")
    position, section = _rounded(_POSITION.one(parts[0])), read(parts[1], "via")
    if position > length:
        raise InputError(f"via = {quoted(item)} lies beyond the end; give a position up to {length:g} mm")
    if ends.get(position, section) != section:
        raise InputError(f"via = {quoted(item)} lies on an end, which has another section; give it as base or tip")
    return position, section


def member_through(stations: Stations) -> Member:
    for (low, lower), (high, upper) in pairwise(stations):
        if high > low and lower is not upper and lower.form != upper.form:
            raise InputError(
                f"{lower} cannot taper into {upper}, which is of another kind or finish; "
                "for a step, give one position twice in via"
            )
    member = Member.through(stations)
    for plane in () if member.is_prismatic else PLANES:
        if (contrast := member.contrast(plane)) > MAX_CONTRAST * (1 + 1e-9):
            raise InputError(
                f"the inertia changes {contrast:.2g} times along the bar, over the {MAX_CONTRAST:g} allowed; "
                "check the units"
            )
    return member


def _from_profile(file: File, hints: Hints, read: Callable[..., Section]) -> Geometry:
    table = UserTable(file, _HEADINGS, hints, lambda names: "x" in names and rows.gives_section(names))
    names = table.header.names
    if "x" not in names or not rows.gives_section(names):
        raise InputError(f"{table.path} is no profile: it needs the column x [m], and then {rows.WANTED}{table.hint()}")
    if table.count > MAX_STATIONS:
        raise InputError(f"{table.path} has {table.count} stations; give at most {MAX_STATIONS}")
    cells, by_properties = rows.SectionCells(table), rows.gives_properties(names)
    numbers, x = (column.tolist() for column in table.numbers(_X))
    sections = []
    for number, row in table.rows():
        try:
            sections.append(cells.profile(row) if by_properties else cells.shaped(row, read) or read(None))
        except InputError as error:
            raise table.fault(number, str(error)) from None
    stations = [(_rounded(at - x[0]), section) for at, section in zip(x, sections, strict=True)]
    _check_order(table, numbers, [at for at, _ in stations])
    used = cells.properties if by_properties else [*cells.sizes.values(), *filter(None, [cells.text])]
    unused = unused_columns(table, [found.index for found in table.found if found in used or found.heading.name == "x"])
    warnings = [*table.warnings, *(_coarse(table, numbers, stations) if by_properties else ()), *unused.warnings]
    return Geometry(member_through(stations), warnings, by_properties and len(cells.inertias) == 1, x[0])


def _check_order(table: UserTable, numbers: list[int], x: list[float]) -> None:
    for number, (before, here) in zip(numbers[1:], pairwise(x), strict=True):
        if here < before:
            raise table.fault(number, "x goes back; put the rows in order from the base to the tip")
    if not LENGTH.low <= x[-1] <= LENGTH.high:
        raise InputError(f"{table.path} has no length of 0.1 mm to 1 km; give rows for the base and the tip at least")
    # The middle one of three rows at one place, or the outer one of two at an end, would have no length.
    for number, before, after in zip(numbers, [x[0], *x[:-1]], [*x[1:], x[-1]], strict=True):
        if before == after:
            raise table.fault(number, "this section has no length; a step is two rows at one x inside the bar")


def _coarse(table: UserTable, numbers: list[int], stations: Stations) -> list[str]:
    for (first, second), ((low, lower), (high, upper)) in zip(pairwise(numbers), pairwise(stations), strict=True):
        steep = any(not 0.5 <= upper.inertia(plane) / lower.inertia(plane) <= 2 for plane in PLANES)
        if steep and high - low > stations[-1][0] / 100:
            return [
                f"the inertia more than doubles between rows {first} and {second} of {table.path}, "
                "and is taken as linear there, which overstates that of most tapers; add stations"
            ]
    return []
