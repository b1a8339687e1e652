"""The handbook's chapter of load tables, for the sections that engineers use most."""

import warnings
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lookup.book import sketch
from lookup.book.model import Chapter, Reader
from lookup.book.parts import Part, Printed, Section
from lookup.inputs import codes
from lookup.inputs.files.given import Hints
from lookup.output.numbers import rounded_down
from lookup.output.text import Display
from lookup.present.load_table import Layout
from lookup.queries.capacities import Tabulation
from tablegen.mechanics.codes import CODES
from tablegen.mechanics.materials import Family


class _Practice(NamedTuple):
    """What a table is made for, unless the reader asks for something else."""

    material: str
    code: str
    units: str


class _Range(NamedTuple):
    name: str
    title: str
    series: tuple[str, ...]
    practice: _Practice
    finish: str | None = None
    value: str = "axial"


_EUROPE = _Practice("s355", "ec3", "si")
_W_SHAPES = _Practice("a992", "aisc", "us")
_HSS = _Practice("a500c", "aisc", "us")
_RANGES = (
    _Range("hea", "HEA columns", ("HEA",), _EUROPE),
    _Range("heb", "HEB columns", ("HEB",), _EUROPE),
    _Range("ipe", "IPE columns", ("IPE",), _EUROPE),
    _Range("ipe-beams", "IPE beams", ("IPE",), _EUROPE, value="moment"),
    _Range("uc", "Universal columns, UC", ("UC",), _EUROPE),
    _Range("shs", "Hot-finished square hollow columns, SHS", ("SHS",), _EUROPE, "hot"),
    _Range("rhs", "Hot-finished rectangular hollow columns, RHS", ("RHS",), _EUROPE, "hot"),
    _Range("chs", "Hot-finished circular hollow columns, CHS", ("CHS",), _EUROPE, "hot"),
    _Range("w", "W columns, from W14 to W8", ("W14", "W12", "W10", "W8"), _W_SHAPES),
    _Range("hss", "Square and rectangular HSS columns", ("HSS",), _HSS),
    _Range("hss-round", "Round HSS columns", ("HSS-round",), _HSS),
)
_METRES = ("2m:8m:1m", "10m", "12m")
_FEET = ("6ft:18ft:3ft", "22ft", "26ft", "30ft", "40ft")
_STEELS = (Family.STEEL, Family.STAINLESS)


class Asked(NamedTuple):
    """The reader's own choices. `units` is None where each table is left to those of its code."""

    reader: Reader
    code: str | None
    units: str | None

    def options(self, practice: _Practice) -> dict[str, object]:
        basis = {"support": "pinned", "material": practice.material, "code": self.code or practice.code}
        return basis | dict(self.reader.options)

    def fitting(self) -> list[_Range]:
        """The ranges whose code is one for the material. The sections are all of steel."""
        family = self.reader.material.family
        if self.code:
            codes.read_code(self.code, self.reader.settings, kmod=1.0)
        names = [codes.name_and_curve(self.code or one.practice.code)[0] for one in _RANGES]
        return [one for one, name in zip(_RANGES, names, strict=True) if family in _STEELS and family in CODES[name]]


def part(asked: Asked) -> Part:
    """For a reader to whom some range is `fitting`."""
    ranges = asked.fitting()
    if left_out := [one.title for one in _RANGES if one not in ranges]:
        material = asked.reader.material.name
        warnings.warn(f"the handbook leaves out {'; '.join(left_out)}, whose code is not for {material}", stacklevel=3)
    return Part(replace(CHAPTER, example=partial(_example, asked)), [_section(one, asked) for one in ranges])


def _section(sections: _Range, asked: Asked) -> Section:
    system = asked.units or sections.practice.units
    given = asked.options(sections.practice) | {"length": _FEET if system == "us" else _METRES}
    given |= {"finish": sections.finish} if sections.finish else {}
    given |= {"moment_factor": [1, 1.13, 1.35, 1.77]} if sections.value == "moment" else {}
    layout = Layout(Tabulation(sections.value, given, sections.series, None, Hints()).table(), system)
    sheet = layout.sheet()
    table = Printed(
        f"{sections.name}_capacities", replace(sheet, title=f"{sections.title}. {sheet.title}"), layout.plain_sheet()
    )
    return Section(f"capacities-{sections.name}", sections.title, [table])


def _example(asked: Asked, _: Reader) -> list[str]:
    display = Display(asked.units or "si")
    length, tabulated = ("17 ft", "18 ft") if display.system == "us" else ("5.6 m", "6 m")
    given = asked.options(_EUROPE) | {"base": "HEB260", "length": tabulated}
    (row,) = Tabulation("axial", given, None, None, Hints()).table().rows
    unit, size = display.unit("force")
    major, minor = (rounded_down((cell.value or 0.0) / size) for cell in row.cells)
    return [
        f"An HEB260 is {length} long, and pinned at both ends. That length is not tabulated, so take {tabulated}.",
        f"The table of HEB columns gives {major} {unit} about the major axis, and {minor} {unit} about the minor axis.",
        f"The lesser governs, so the column carries a design load of {minor} {unit}.",
    ]


CHAPTER = Chapter(
    order=100,
    name="capacities",
    title="Load tables of steel sections",
    summary="The design resistance of rolled and hollow sections against their length. Each table states its code and "
    "its steel. `lookup capacities` makes such a table for any other series, material or support.",
    sketch=sketch.path("M130 72H430V88H130z", "body")
    + sketch.path("M130 80Q280 10 430 80", "moved")
    + sketch.thrust(130, 430, 80)
    + sketch.pin(130, 88)
    + sketch.pin(430, 88)
    + sketch.span(130, 430, 150, "L"),
    symbols={
        "L": "buckling length about the axis, or the length of a beam between its lateral restraints",
        "class": "class of the cross-section, in compression for a column and in bending for a beam",
        "C1, Cb": "factor on the elastic critical moment, for the shape of the moment diagram",
    },
    formulas=[
        "Eurocode 3, columns: Nb,Rd = χ A fy/γM1, with the effective area in class 4",
        "Eurocode 3, beams: Mb,Rd = χLT W fy/γM1",
        "AISC 360, columns: φ Pn = 0.90 Fcr Ae",
    ],
    example=lambda _: [],
    limits=[
        "The values are design resistances. Compare them with factored loads, unless the code is that of allowable "
        "strength design.",
        "A column carries an axial force alone, and a beam a moment alone. Check a member with both by `lookup bar`.",
        "Between two tabulated lengths, take the longer. The ends are held against twist.",
        "The partial factors are the recommended ones, and no national annex is applied.",
    ],
    subjects=[],
    any_law=True,
)
