"""Results as aligned text. It is plain ASCII, so it prints on any terminal."""

import os
import re
import sys
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tabulate import tabulate

from lookup.inputs import units
from lookup.output.numbers import kind_of, significant
from tablegen.mechanics.materials import Family, Material
from tablegen.mechanics.numerics import Real

WIDTH = 100
_COLOURS = {"PASS": 32, "FAIL": 31, "INCOMPLETE": 33}
# The letters of the sources' titles.
_UNACCENTED = str.maketrans("ąćęłńóśźżŻ", "acelnoszzZ")
STRENGTHS = dict.fromkeys(Family, "0.2% proof stress")
STRENGTHS |= dict.fromkeys((Family.STEEL, Family.MACHINE_STEEL), "yield stress")
STRENGTHS |= dict.fromkeys((Family.TIMBER, Family.GLULAM), "compressive strength")


@dataclass(frozen=True)
class Display:
    """The system of units to show, and whether stresses appear in kgf/cm² as well.

    With `as_section_table`, the properties of a section are in centimetres where the system is SI.
    """

    system: str = "si"
    also_kgf: bool = False
    as_section_table: bool = False

    def units_of(self, kind: str | None) -> list[tuple[str, float]]:
        if kind is None:
            return [("", 1.0)]
        if self.also_kgf and kind == "stress":
            return [self.unit(kind), units.shown(kind, "kgf")]
        return [self.unit(kind)]

    def quantity(self, value: Real, kind: str) -> str:
        """
        >>> Display("si", also_kgf=True).quantity(232.4176, "stress")
        '232.4 MPa (2370 kgf/cm2)'
        """
        first, *others = (f"{significant(float(value) / size)} {unit}" for unit, size in self.units_of(kind))
        return first + "".join(f" ({other})" for other in others)

    def unit(self, kind: str) -> tuple[str, float]:
        if self.as_section_table and self.system == "si" and (unit := units.IN_SECTION_TABLES.get(kind)):
            return unit, units.UNITS[kind][unit]
        return units.shown(kind, self.system)

    def brief(self, value: float, kind: str) -> str:
        """An input, without the zeros that would claim a precision.

        >>> Display().brief(90.0, "force"), Display("us").brief(9144.0, "length")
        ('90 kN', '360 in')
        """
        unit, size = self.unit(kind)
        number = significant(value / size)
        return f"{number.rstrip('0').rstrip('.') if '.' in number and 'e' not in number else number} {unit}"

    def span(self, length: float) -> str:
        """A length along a member, in metres or feet once it is that long.

        >>> Display().span(6000.0), Display("us").span(5181.6), Display().span(450.0)
        ('6 m', '17 ft', '450 mm')
        """
        unit = "ft" if self.system == "us" else "m"
        size = units.UNITS["length"][unit]
        return f"{length / size:.4g} {unit}" if 1000 <= length < 9000 * size else self.brief(length, "length")

    def material(self, material: Material, with_modulus: bool = True) -> str:
        modulus = f"E = {Display(self.system).quantity(material.E, 'stress')}, " if with_modulus else ""
        return (
            f"{material.family.value} {material.name}: {modulus}{STRENGTHS[material.family]} "
            f"{self.quantity(material.fy, 'stress')}"
        )


def paragraphs(lines: Sequence[str]) -> str:
    return "\n".join(
        textwrap.fill(line.translate(_UNACCENTED), WIDTH, subsequent_indent=_indent(line), break_on_hyphens=False)
        for line in lines
    )


def _indent(line: str) -> str:
    return " " * (2 + len(line) - len(line.lstrip(" ")))


def results_table(
    rows: Sequence[Mapping[str, object]],
    labels: Mapping[str, str],
    display: Display,
    upright: bool,
    digits: int = 4,
) -> str:
    """The labelled fields: a line for each result, or if `upright` a line for each field. Empty ones are left out."""
    columns = []
    numeric = []
    for field, label in labels.items():
        values = [row[field] for row in rows]
        if any(value is not None for value in values):
            for unit, size in display.units_of(kind_of(field)):
                columns.append([label, unit, *(cell(value, size, digits) for value in values)])
                numeric.append(any(isinstance(value, float) for value in values))
    if upright:
        return tabulate(columns, tablefmt="plain", disable_numparse=True, colalign=["left"] * 2 + ["right"] * len(rows))
    two_lines = any(column[1] for column in columns)
    headers = [f"{label}\n{unit}" if two_lines else label for label, unit, *_ in columns]
    body = list(zip(*columns, strict=True))[2:]
    alignment = ["right" if number else "left" for number in numeric]
    return tabulate(body, headers, disable_numparse=True, colalign=alignment)


def ratio(value: float | None) -> str:
    """With two decimals, or more where those would show a failure as 1.00.

    >>> ratio(0.996), ratio(1.0004), ratio(1.237)
    ('1.00', '1.0004', '1.24')
    """
    if value is None:
        return "-"
    places = next((places for places in range(2, 17) if value <= 1 or float(f"{value:.{places}f}") > 1), 16)
    return f"{value:.{places}f}" if value < 1e6 else f"{value:.2e}"


def coloured(text: str) -> str:
    """With each verdict in its colour, if the output is a terminal."""
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return text
    return re.sub(rf"\b({'|'.join(_COLOURS)})\b", lambda word: f"\x1b[1;{_COLOURS[word[0]]}m{word[0]}\x1b[0m", text)


def cell(value: object, size: float = 1.0, digits: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return significant(value / size, digits)
    return "-" if value is None else str(value)
