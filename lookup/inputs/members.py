"""A member's geometry as users give it: end sections and stations between them, or a profile in a file."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from lookup.inputs.files.columns import Column
from lookup.inputs.files.reader import File, UserTable
from lookup.inputs.quantities import Input, Quantity, quoted
from lookup.inputs.sections import Section, read_section
from tablegen.errors import InputError
from tablegen.mechanics import sections
from tablegen.mechanics.members import Member, Sizes

MAX_STATIONS = 1000
# Up to this ratio of the largest inertia to the smallest, the solver keeps its accuracy.
MAX_CONTRAST = 1e8
LENGTH = Input("length", 0.1, 1e6, "length")
AREA = Input("area", 1e-6, 1e10, "area")
INERTIA = Input("inertia", 1e-12, 1e20, "inertia")
_POSITION = Input("the position of a via", 0.0, 1e6, "length")
_X = Input("x", 0.0, 1e6, "length")
_COLUMNS = (
    Column("x", "length", ("position", "z")),
    Column("area", "area", ("a",)),
    Column("inertia", "inertia", ("i",)),
)


def from_sections(base: str | None, tip: str | None, via: Any, length: Quantity | None) -> tuple[Member, list[str]]:
    """The member, and any warnings. `via` is one `position=section`, several, or pairs of the two."""
    first = read_section(base, "base")
    last = first if tip is None else _like(first, tip, "tip")
    whole = _snapped(LENGTH.one(length))
    between = sorted((_station(first, last, item, whole) for item in _items(via)), key=lambda station: station[0])
    for (position, _), (third, _) in zip(between, between[2:], strict=False):
        if position == third:
            raise InputError(f"via has the position {position:g} mm three times; a step takes two")
    warnings = [f"no tip is given, so it is taken to be the base, {first}"] if between and tip is None else []
    return _checked(Member.through(first.kind, [(0.0, first.sizes), *between, (whole, last.sizes)])), warnings


def _snapped(position: float) -> float:
    """So that 0.7 m and 700 mm are one place."""
    return float(f"{position:.12g}")


def _like(base: Section, text: object, name: str) -> Section:
    section = read_section(text, name)
    if section.kind != base.kind:
        raise InputError(f"{name} = {quoted(text)} is not a {base.kind} as the base is; use one kind, or a profile")
    return section


def _items(via: Any) -> list[Any]:
    via = via.items() if isinstance(via, Mapping) else via
    items = [] if via is None else list(via) if isinstance(via, Iterable) and not isinstance(via, str) else [via]
    if len(items) > MAX_STATIONS:
        raise InputError(f"via has {len(items)} stations; give at most {MAX_STATIONS}")
    return items


def _station(base: Section, tip: Section, item: Any, length: float) -> tuple[float, Sizes]:
    parts = item.split("=") if isinstance(item, str) else item
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise InputError(f"via = {quoted(item)} is not a station; give position=section, such as 700mm=circle:60mm")
    position, section = _snapped(_POSITION.one(parts[0])), _like(base, parts[1], "via")
    if position > length:
        raise InputError(f"via = {quoted(item)} lies beyond the end; give a position up to {length:g} mm")
    if {0.0: base, length: tip}.get(position, section) != section:
        raise InputError(f"via = {quoted(item)} lies on an end, which has another section; give it as base or tip")
    return position, section.sizes


def from_profile(
    file: File, length: Quantity | None, encoding: str | None, decimal: str | None
) -> tuple[Member, list[str]]:
    """The member whose area and inertia are linear between the file's rows, and any warnings."""
    table = UserTable(file, _COLUMNS, encoding, decimal)
    if table.count > MAX_STATIONS:
        raise InputError(f"{table.path} has {table.count} stations; give at most {MAX_STATIONS}")
    rows, x, area, inertia = table.numbers(_X, AREA, INERTIA)
    x = np.array([_snapped(position) for position in x])
    gaps = np.diff(x)
    if len(back := np.flatnonzero(gaps < 0)):
        raise table.fault(rows[back[0] + 1], "x goes back; put the rows in order from the base to the tip")
    if x[0] != 0:
        raise table.fault(rows[0], "x does not start at 0; measure it from the base")
    if x[-1] < LENGTH.low:
        raise InputError(f"{table.path} has no length; give rows for the base and the tip at least")
    # The middle one of three rows at one place, or the outer one of two at an end, would have no length.
    still = np.r_[True, gaps == 0, True]
    if len(lost := np.flatnonzero(still[:-1] & still[1:])):
        raise table.fault(rows[lost[0]], "this section has no length; a step is two rows at one x inside the bar")
    if length is not None and not math.isclose(LENGTH.one(length), x[-1], rel_tol=1e-6):
        raise InputError(f"length = {length} is not the {x[-1]:g} mm at which {table.path} ends; leave length out")
    stations = [(at, (a, i)) for at, a, i in np.array([x, area, inertia]).T.tolist()]
    if len(coarse := np.flatnonzero((abs(np.diff(np.log(inertia))) > math.log(2)) & (gaps > x[-1] / 100))):
        table.warnings.append(
            f"the inertia more than doubles between rows {rows[coarse[0]]} and {rows[coarse[0] + 1]} of {table.path}, "
            "and is taken as linear there, which overstates that of most tapers; add stations"
        )
    return _checked(Member.through(sections.PROFILE, stations)), table.warnings + table.misspelt()


def _checked(member: Member) -> Member:
    for plane in sections.planes(member.kind):
        inertias = [sections.inertia(member.kind, sizes, plane) for sizes in member.ends]
        if (contrast := max(inertias) / min(inertias)) > MAX_CONTRAST * (1 + 1e-9):
            raise InputError(
                f"the inertia changes {contrast:.2g} times along the bar, over the {MAX_CONTRAST:g} allowed; "
                "check the units"
            )
    return member
