"""The named steel sections, which are loaded when a name is first used. data/README.md has their credits."""

import csv
import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lookup.inputs.sections.typed import TIMES, made, size_input
from lookup.inputs.units import UNITS
from tablegen.errors import InputError
from tablegen.mechanics.sections import PLANES, Section

# European hollow sections are read from their names, so any size will do.
_HOLLOW = {"CHS": "tube", "SHS": "box", "RHS": "box"}
_NUMBER = r"(?:(\d+)[- ])?(\d+)/(\d+)|(\d*\.\d+|\d+)"
_WEIGHTS = {"STANDARD": "STD", "XSTRONG": "XS", "XXSTRONG": "XXS"}


class Name(NamedTuple):
    """A name in any spelling: its letters run together, and its numbers."""

    letters: str
    numbers: tuple[float, ...]

    @classmethod
    def of(cls, text: str) -> "Name":
        """
        >>> Name.of("HE 340 B"), Name.of("hss5-1/2×4x.25")
        (Name(letters='HEB', numbers=(340.0,)), Name(letters='HSS', numbers=(5.5, 4.0, 0.25)))
        """
        text = text.upper().replace(",", ".").strip().removesuffix("MM")
        numbers = [
            round(float(plain) if plain else float(whole or 0) + float(above) / max(float(below), 1), 4)
            for whole, above, below, plain in re.findall(_NUMBER, text)
        ]
        letters = re.sub(r"[\d\s./_-]", "", re.sub(rf"(?<=\d)\s*{TIMES.pattern}\s*(?=[\d.])", "", text))
        for word, short in _WEIGHTS.items():
            letters = letters.replace(f"PIPE{word}", f"PIPE{short}")
        return cls(letters, tuple(numbers))


@cache
def _rows() -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / "sections.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def _by_name(initial: str) -> dict[Name, dict[str, str]]:
    return {Name.of(row["name"]): row for row in _rows() if row["name"][0] == initial}


def series_names() -> list[str]:
    return list(dict.fromkeys(row["series"] for row in _rows()))


def names_in_series() -> list[tuple[str, str]]:
    """Each section's series and name."""
    return [(row["series"], row["name"]) for row in _rows()]


def named_section(text: str, finish: str | None) -> Section:
    name = Name.of(text)
    if name.letters in _HOLLOW:
        return _hollow(name, finish)
    if (row := _by_name(name.letters[:1]).get(name)) is None:
        raise InputError(f"no section has this name; {_nearest(name)}")
    unit = UNITS["length"][row["unit"]]
    wanted = {"i": ("depth", "width", "web", "flange", "radius"), "box": ("depth", "width", "web", "radius")}
    section = made(row["kind"], [float(row[size]) * unit for size in wanted.get(row["kind"], ("depth", "web"))])
    if row["area"]:
        inertias = [float(row[f"inertia_{plane}"]) * unit**4 for plane in PLANES]
        section = tabulated(section, float(row["area"]) * unit**2, inertias)
    return replace(section, name=row["name"], finish=_finish(finish) if section.hollow else None)


def tabulated(section: Section, area: float | None, inertias: Sequence[float | None]) -> Section:
    """The section with a catalogue's properties in place of those of its sizes."""
    drawn = [section.area, *map(section.inertia, PLANES)]
    return replace(
        section, scales=tuple((value or own) / own for value, own in zip([area, *inertias], drawn, strict=True))
    )


def _finish(finish: str | None) -> str | None:
    if finish == "welded":
        raise InputError("a named hollow section is hot-finished or cold-formed; give a welded box as box:SIZES")
    return finish


def _hollow(name: Name, finish: str | None) -> Section:
    sizes, kind = list(name.numbers), _HOLLOW[name.letters]
    if name.letters == "SHS" and len(sizes) == 2:
        sizes.insert(0, sizes[0])
    if len(sizes) != (2 if kind == "tube" else 3) or (name.letters == "SHS" and sizes[0] != sizes[1]):
        raise InputError("give its sizes in mm, as in CHS244.5x10, SHS150x8 or RHS200x100x8")
    wall = [size_input("size").one(size) for size in sizes][-1]
    title = name.letters + "x".join(f"{size:g}" for size in (sizes[1:] if name.letters == "SHS" else sizes))
    if kind == "box":
        # The outer radius for calculation, of EN 10210-2 and EN 10219-2.
        cold = 2.0 if wall <= 6 else 2.5 if wall <= 10 else 3.0
        sizes.append(min(wall * (1.5 if finish == "hot" else cold), min(sizes[:2]) / 2))
    return replace(made(kind, sizes), name=title, finish=_finish(finish))


def _nearest(name: Name) -> str:
    every = {Name.of(row["name"]): row["name"] for row in _rows()}
    families = get_close_matches(name.letters, {one.letters for one in every}, 3, 0.6)
    if not (families and name.numbers):
        return f"give one of the series {', '.join(series_names())}, or sizes such as rect:50x40mm or tube:244.5x10mm"
    families = [name.letters] if name.letters in families else families

    def distance(other: Name) -> tuple[int, float]:
        gaps = [abs(a - b) / (a + b) for a, b in zip(name.numbers, other.numbers, strict=False)]
        return abs(len(name.numbers) - len(other.numbers)), gaps[0] + sum(gaps)

    nearest = sorted((one for one in every if one.letters in families), key=distance)[:4]
    return f"the nearest are {', '.join(every[one] for one in nearest)}"
