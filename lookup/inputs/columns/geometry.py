"""A member's geometry as users give it: end sections and stations between them, or a profile in a file."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from lookup.inputs.columns.lists import share_of_length
from lookup.inputs.columns.run_files import Files, as_file
from lookup.inputs.columns.stations import MAX_STATIONS, Geometry, member_through, rounded
from lookup.inputs.quantities import Input, quoted
from lookup.inputs.ranges import LENGTH
from lookup.inputs.sections.finishes import read_finish
from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Station
from tablegen.mechanics.sections import Section

_POSITION = Input("the position of a via", 0.0, 1e6, "length")


def read_geometry(given: Mapping[str, object], files: Files, is_timber: bool) -> Geometry:
    finish = read_finish(given.get("finish"))
    via = _items(given.get("via"))
    if "profile" not in given:
        return _from_sections(given, via, partial(files.read, finish=finish, is_timber=is_timber))
    if "base" in given or "tip" in given or via:
        raise InputError("a profile is the whole shape; leave base, tip and via out")
    geometry = files.profile(Path(as_file(given["profile"])), finish, is_timber)
    length = geometry.member.length
    if "length" in given and not math.isclose(LENGTH.one(given["length"]), length, rel_tol=1e-6):
        raise InputError(f"length = {given['length']} is not the {length:g} mm of {given['profile']}; leave length out")
    return geometry


def whole_length(given: Mapping[str, object]) -> float:
    return rounded(LENGTH.one(given.get("length")))


def _from_sections(given: Mapping[str, object], via: list[object], read: Callable[..., Section]) -> Geometry:
    base = read(given.get("base"), "base")
    tip = read(given["tip"], "tip") if "tip" in given else base
    length = whole_length(given)
    ends = {0.0: base, length: tip}
    between = sorted((_station(item, ends, length, read) for item in via), key=lambda station: station.x)
    for station, next_but_one in zip(between, between[2:], strict=False):
        if station.x == next_but_one.x:
            raise InputError(f"via has the position {station.x:g} mm three times; a step takes two")
    warnings = [f"no tip is given, so it is taken to be the base, {base}"] if between and "tip" not in given else []
    return Geometry(member_through([Station(0.0, base), *between, Station(length, tip)]), warnings)


def _items(via: object) -> list[object]:
    """`via` is one `position=section`, several, or pairs of the two."""
    if via is None:
        return []
    if isinstance(via, Mapping):
        via = via.items()
    listed = via if isinstance(via, Iterable) and not isinstance(via, str) else [via]
    items = [item for one in listed for item in (one.split(";") if isinstance(one, str) else [one])]
    if len(items) > MAX_STATIONS:
        raise InputError(f"via has {len(items)} stations; give at most {MAX_STATIONS}")
    return [item for item in items if item != ""]


def _station(item: object, ends: dict[float, Section], length: float, read: Callable[..., Section]) -> Station:
    parts = item.split("=") if isinstance(item, str) else item
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise InputError(f"via = {quoted(item)} is not a station; give position=section, such as 700mm=circle:60mm")
    share = share_of_length(parts[0], "via")
    position = rounded(_POSITION.one(parts[0]) if share is None else share * length)
    section = read(parts[1], "via")
    if position > length:
        raise InputError(f"via = {quoted(item)} lies beyond the end; give a position up to {length:g} mm")
    if ends.get(position, section) != section:
        raise InputError(f"via = {quoted(item)} lies on an end, which has another section; give it as base or tip")
    return Station(position, section)
