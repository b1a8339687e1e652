"""The named materials, with where their values come from, and the ways in which people spell them."""

import math
import re
from typing import NamedTuple

from lookup.inputs.quantities import unknown
from lookup.inputs.units import UNITS
from tablegen import sources
from tablegen.mechanics.laws import RambergOsgood, Wood
from tablegen.mechanics.materials import Family, Material

DEFAULT = "st37"
_KGF_CM2, _KSI = UNITS["stress"]["kgf/cm2"], UNITS["stress"]["ksi"]
AISC_MODULUS = 29e3 * _KSI
# In the table below: the user must give it.
YOURS = math.nan


class Grade(NamedTuple):
    material: Material
    source: str
    also: tuple[str, ...] = ()


def _european(fy: float, thick_fy: float) -> Grade:
    steel = Material(f"s{fy:.0f}", 210e3, fy, law_assumed=True, thick_fy=thick_fy, high_strength=fy == 460)
    return Grade(steel, "EN 1993-1-1:2005, Table 3.1, up to 40 mm thick")


def _american(name: str, ksi: float, standard: str, *also: str) -> Grade:
    return Grade(Material(name, AISC_MODULUS, ksi * _KSI, law_assumed=True), f"ASTM {standard}; E of AISC 360-16", also)


def _aluminium(name: str, fy: float, n: float, family: Family = Family.ALUMINIUM_A, *also: str) -> Grade:
    return Grade(Material(name, 70e3, fy, RambergOsgood(n), 2700.0, family), "EN 1999-1-1:2007, Table 3.2", also)


def _stainless(name: str, fy: float, n: float, density: float, *also: str) -> Grade:
    return Grade(Material(name, 200e3, fy, RambergOsgood(n), density, Family.STAINLESS), "EN 1993-1-4, Table 2.1", also)


def _wood(name: str, E: float, fy: float, c: float, density: float, family: Family, source: str) -> Grade:
    return Grade(Material(name, E, fy, Wood(c), density, family), source)


_ST37 = Material(DEFAULT, sources.PAPER_E * _KGF_CM2, sources.PAPER_YIELD * _KGF_CM2)
_NDS = "NDS 2018, 3.7.1.5, for c; give E and fy"
GRADES = {
    grade.material.name: grade
    for grade in (
        Grade(_ST37, "the 1954 paper on tapered bars"),
        _european(235.0, 215.0),
        _european(275.0, 255.0),
        _european(355.0, 335.0),
        _european(420.0, 390.0),
        _european(460.0, 430.0),
        _american("a36", 36, "A36"),
        _american("a992", 50, "A992", "a992-50"),
        _american("a572", 50, "A572 grade 50", "a572-50"),
        _american("a500b", 46, "A500 grade B"),
        _american("a500c", 50, "A500 grade C"),
        _american("a53b", 35, "A53 grade B"),
        _aluminium("6061-t6", 240.0, 55.0),
        _aluminium("6082-t6", 250.0, 32.0),
        _aluminium("6063-t6", 160.0, 24.0),
        _aluminium("6060-t6", 140.0, 24.0),
        _aluminium("5083-o", 110.0, 5.0, Family.ALUMINIUM_B, "5083-0", "5083-h111"),
        _stainless("1.4301", 210.0, 7.0, 7900.0, "304"),
        _stainless("1.4404", 220.0, 7.0, 8000.0, "316l"),
        _stainless("1.4462", 460.0, 8.0, 7800.0, "2205"),
        _wood("c24", 7400.0, 21.0, 0.8, 420.0, Family.TIMBER, "EN 338: the 5% modulus and f_c,0,k"),
        _wood("gl24h", 9600.0, 24.0, 0.9, 420.0, Family.GLULAM, "EN 14080: the 5% modulus and f_c,0,k"),
        _wood("sawn", YOURS, YOURS, 0.8, 500.0, Family.TIMBER, _NDS),
        _wood("pole", YOURS, YOURS, 0.85, 500.0, Family.TIMBER, _NDS),
        _wood("glulam", YOURS, YOURS, 0.9, 500.0, Family.GLULAM, _NDS),
    )
}
# The name of a standard, and a European steel's toughness and delivery condition, do not change these values.
_PREFIX = re.compile(r"^(astm|aisi|enaw|aw|aa|en|ss|duplex|type)(?=[a\d])|grade|gr")
_QUALITY = re.compile(r"(?<=^s\d{3})([jk][r0o2]|[nmq]l?1?)?[hw]?(\+(n|m|ar))?$")


def _plain(name: str) -> str:
    return _QUALITY.sub("", _PREFIX.sub("", re.sub(r"[\s.,_–-]", "", name.lower())))


_SPELT = {_plain(spelling): grade for name, grade in GRADES.items() for spelling in (name, *grade.also)}


def grade_named(name: object) -> Grade:
    """
    >>> [grade_named(name).material.name for name in ("S355 J2+N", "EN AW-6082 T6", "316L", "ASTM A500 Gr. C")]
    ['s355', '6082-t6', '1.4404', 'a500c']
    """
    if isinstance(name, str | int | float) and (grade := _SPELT.get(_plain(str(name)[:100]))):
        return grade
    raise unknown("material", name, GRADES, ", and change it with E, fy, law or density")
