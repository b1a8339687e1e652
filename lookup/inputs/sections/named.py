"""A steel section by its name."""

import re
from dataclasses import replace
from difflib import get_close_matches
from functools import cache

from lookup.inputs.sections import catalogue
from lookup.inputs.sections.catalogue import Entry
from lookup.inputs.sections.spelling import Name, as_file_name
from lookup.inputs.sections.typed import NOT_SYMMETRIC, made, size_input
from lookup.inputs.units import INCH
from tablegen.errors import InputError
from tablegen.mechanics.sections import Box, Finish, Listing, Section

# European hollow sections are read from their names, so any size will do.
_HOLLOW = {"CHS": "tube", "SHS": "box", "RHS": "box"}
_ANGLES_TEES_AND_CHANNELS = re.compile(
    r"L(L|EQ|NP|LLBB|SLBB)?|[EU]A|RS[AC]|UK(A|T|PFC)|[WMS]?T|TEE|M?C|CH|U(P[NE]|NP|AP)?|PFC|Z|ANGLE|CHANNEL"
)
_SCHEDULE = re.compile(r"SCH(?:ED(?:ULE)?)?\.?[\s_-]*(\d+|STD|XS|XXS)\b")
_INCH_MARK = re.compile(r"(?<=\d)\s*(?:\"|″|IN\b\.?|INCH)")
# The weight that each schedule of ASME B36.10 equals, up to this outside diameter in inches.
_WEIGHTS = {"40": ("STD", 10.75), "80": ("XS", 8.625)}
# Names that are also the metric ones of other pipes.
_TWO_MEANINGS = {"Pipe20STD": "Pipe3/4STD", "Pipe20XS": "Pipe3/4XS"}


def named_section(text: str, finish: Finish | None) -> Section:
    if schedule := _SCHEDULE.search(text.upper()):
        entry = _pipe_of_schedule(text.upper(), schedule)
    elif (name := Name.of(text)).letters in _HOLLOW:
        return _hollow(name, finish)
    else:
        entry = _entry(name, text)
    section = catalogue.section_of(entry)
    if other := _TWO_MEANINGS.get(entry["name"]):
        warning = f"{entry['name']} is read as the 20-inch pipe; it is also the metric name of {other}"
        section = replace(section, listing=(section.listing or Listing())._replace(warning=warning))
    return replace(section, finish=_checked(finish)) if section.hollow else section


@cache
def _by_name(start: str) -> dict[Name, Entry]:
    """The sections whose names start with these letters. Reading all the names would take longer than a lookup."""
    return {Name.of(entry["name"]): entry for entry in catalogue.entries() if entry["name"].upper().startswith(start)}


@cache
def _by_alias(initial: str) -> dict[Name, Entry]:
    some = [entry for entry in catalogue.entries() if entry["name"][0] == initial]
    return {Name.of(alias): entry for entry in some for alias in catalogue.names_of(entry)[1:]}


def _entry(name: Name, text: str) -> Entry:
    entry = _by_name(name.letters[:2]).get(name) or _by_alias(name.letters[:1]).get(name)
    entry = entry or _in_file_name(text) or _rounded_hss(name)
    if entry:
        return entry
    if name.numbers and _ANGLES_TEES_AND_CHANNELS.fullmatch(name.letters):
        raise InputError(NOT_SYMMETRIC)
    raise InputError(f"no section has this name; {_nearest(name)}")


def _in_file_name(text: str) -> Entry | None:
    wanted = as_file_name(text)
    return next((one for one in catalogue.entries() if wanted in map(as_file_name, catalogue.names_of(one))), None)


def _rounded_hss(name: Name) -> Entry | None:
    """Metric names are often rounded, as in HSS203x203x13. Only a name that fits one section is read."""

    def fits(alias: Name) -> bool:
        pairs = zip(name.numbers, alias.numbers, strict=True)
        return all(abs(given - exact) <= (0.51 if given.is_integer() else 0.06) for given, exact in pairs)

    alike = {alias: entry for alias, entry in _by_alias("H").items() if len(alias.numbers) == len(name.numbers)}
    found = [entry for alias, entry in alike.items() if alias.letters == name.letters == "HSS" and fits(alias)]
    return found[0] if len(found) == 1 else None


def _pipe_of_schedule(text: str, schedule: re.Match[str]) -> Entry:
    size = Name.of(_INCH_MARK.sub("", text[: schedule.start()] + text[schedule.end() :]))
    weight, largest = _WEIGHTS.get(schedule[1], (schedule[1], 100.0))
    name = Name(size.letters + weight, size.numbers)
    entry = _by_name("P").get(name) or _by_alias("P").get(name)
    if entry is None or float(entry["depth"]) > largest + 0.1:
        raise InputError(
            "the list has schedule 40 up to 10 inches and schedule 80 up to 8 inches, as Pipe5STD and Pipe5XS; "
            "give any other pipe by its sizes, as in tube:12.75x0.378in"
        )
    return entry


def _checked(finish: Finish | None) -> Finish | None:
    if finish is Finish.WELDED:
        raise InputError("a named hollow section is hot-finished or cold-formed; give a welded box as box:SIZES")
    return finish


def _hollow(name: Name, finish: Finish | None) -> Section:
    if finish and name.finish and finish is not name.finish:
        raise InputError(f"its name says {name.finish}, and finish says {finish}; mend one of them")
    finish = _checked(name.finish or finish)
    sizes = list(name.numbers)
    is_square = name.letters == "SHS"
    if is_square and len(sizes) == 2:
        sizes.insert(0, sizes[0])
    kind = _HOLLOW[name.letters]
    if len(sizes) != (2 if kind == "tube" else 3) or (is_square and sizes[0] != sizes[1]):
        raise InputError("give its sizes in mm, as in CHS244.5x10, SHS150x8 or RHS200x100x8")
    sizes = [size_input("size").one(size) for size in sizes]
    title = name.letters + "x".join(f"{size:g}" for size in (sizes[1:] if is_square else sizes))
    section = made(kind, sizes) if kind == "tube" else _with_corners(sizes, finish)
    return replace(section, name=title, finish=finish)


def _with_corners(sizes: list[float], finish: Finish | None) -> Section:
    """The radii for calculation. EN 10210-2 has 1.5 t outside and t inside, and EN 10219-2 concentric corners."""
    depth, width, wall = sizes
    half_side = min(depth, width) / 2
    if finish is Finish.HOT:
        outer = min(1.5 * wall, half_side)
        inner = min(wall, half_side - wall)
    else:
        outer = min(wall * (2.0 if wall <= 6 else 2.5 if wall <= 10 else 3.0), half_side)
        inner = outer - wall
    concentric = made("box", [depth, width, wall, outer])
    return Box(concentric.sizes, corner_fill=inner - (outer - wall), listing=Listing(corners_follow_finish=True))


def _nearest(name: Name) -> str:
    every = {Name.of(text): text for entry in catalogue.entries() for text in catalogue.names_of(entry)}
    families = get_close_matches(name.letters, {one.letters for one in every}, 3, 0.6)
    if not (families and name.numbers):
        series = ", ".join(catalogue.series_names())
        return f"give one of the series {series}, or sizes such as rect:50x40mm or tube:244.5x10mm"
    families = [name.letters] if name.letters in families else families

    def distance(other: Name) -> tuple[int, float]:
        gaps = [abs(a - b) / (a + b) for a, b in zip(name.numbers, other.numbers, strict=False)]
        return abs(len(name.numbers) - len(other.numbers)), gaps[0] + sum(gaps)

    nearest = sorted((one for one in every if one.letters in families), key=distance)[:4]
    return f"the nearest are {', '.join(every[one] for one in nearest)}"


@cache
def _american_hollow_sections() -> list[tuple[str, list[float]]]:
    hollow = [entry for entry in catalogue.entries() if entry["kind"] != "i" and entry["unit"] == "in"]
    return [(entry["name"], catalogue.sizes_of(entry)[: 3 if entry["kind"] == "box" else 2]) for entry in hollow]


def american_name(section: Section, as_pipe: bool) -> str | None:
    """The HSS or pipe that has these outer sizes, and this wall as its nominal or its design one."""
    *outer, wall = (float(size) for size in section.sizes[:3])
    found = []
    for name, (*listed, design_wall) in _american_hollow_sections():
        if len(listed) == len(outer):
            is_as_large = all(abs(a - b) < 0.03 * INCH for a, b in zip(sorted(listed), sorted(outer), strict=True))
            if is_as_large and 0.99 < wall / design_wall < 1.1:
                found.append(name)
    return min(found, key=lambda name: name.startswith("Pipe") != as_pipe, default=None)
