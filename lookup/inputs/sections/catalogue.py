"""Our list of steel sections, which is loaded when a name is first used. data/README.md has its credits."""

import csv
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TypeAlias

from lookup.inputs.sections.typed import made
from lookup.inputs.units import UNITS
from tablegen.mechanics.numerics import Real
from tablegen.mechanics.sections import PLANES, Listing, Section
from tablegen.mechanics.sections.base import Scales

Entry: TypeAlias = dict[str, str]

_BRITISH = ("UB", "UC", "UBP")
# The columns that hold the sizes of each kind.
_SIZES = {
    "i": ("depth", "width", "web", "flange", "radius"),
    "box": ("depth", "width", "web", "radius"),
    "tube": ("depth", "web"),
}
# The density, in kg/m³, at which a section has its listed mass.
_STEEL = 7850.0


@cache
def entries() -> list[Entry]:
    with (Path(__file__).parent / "data" / "sections.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def names_of(entry: Entry) -> list[str]:
    """Its own name, then its metric ones."""
    return [entry["name"], *filter(None, entry["alias"].split(";"))]


def series_names() -> list[str]:
    return list(dict.fromkeys(entry["series"] for entry in entries()))


def sizes_of(entry: Entry) -> list[float]:
    """In mm."""
    return [float(entry[size]) * UNITS["length"][entry["unit"]] for size in _SIZES[entry["kind"]]]


def section_of(entry: Entry) -> Section:
    unit = UNITS["length"][entry["unit"]]
    section = made(entry["kind"], sizes_of(entry))
    if entry["area"]:
        inertias = [float(entry[f"inertia_{plane}"]) * unit**4 for plane in PLANES]
        section = tabulated(section, float(entry["area"]) * unit**2, inertias)
        section = _with_constants(section, entry, unit)
    mass_scale = 1.0
    if entry["mass"] and section.hollow:
        mass_scale = float(entry["mass"]) * UNITS["mass per length"]["lb/ft"] / (_STEEL * float(section.area) * 1e-6)
    return replace(section, name=entry["name"], listing=Listing(mass_scale, is_british=entry["series"] in _BRITISH))


def _with_constants(section: Section, entry: Entry, unit: float) -> Section:
    """With the tabulated plastic moduli, J and I_w. The formulas are up to 47% high for S, M and HP shapes."""

    def scale(title: str, power: int, of_sizes: Real) -> Real:
        return float(entry[title]) * unit**power / float(of_sizes) if entry[title] else 1.0

    scales = section.scales._replace(
        plastic_depth=scale("plastic_depth", 3, section.plastic_modulus("depth")),
        plastic_width=scale("plastic_width", 3, section.plastic_modulus("width")),
        torsion=scale("torsion", 4, section.torsion_constant),
        warping=scale("warping", 6, section.warping_constant),
    )
    return replace(section, scales=scales)


def tabulated(section: Section, area: float | None, inertias: Sequence[float | None]) -> Section:
    """The section with a catalogue's properties in place of those of its sizes."""
    drawn = [section.area, *map(section.inertia, PLANES)]
    scales = [(listed or of_sizes) / of_sizes for listed, of_sizes in zip([area, *inertias], drawn, strict=True)]
    return replace(section, scales=Scales(*scales))
