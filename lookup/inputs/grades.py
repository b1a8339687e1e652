"""The named materials, with where their values come from, and the ways in which people spell them."""

import math
import re
from typing import NamedTuple

from lookup.inputs.quantities import unknown
from lookup.inputs.units import UNITS
from tablegen import sources
from tablegen.mechanics.laws import RambergOsgood, Wood
from tablegen.mechanics.materials import Family, Material, StrengthSteps

DEFAULT = "st37"
# In the table below: the user must give it.
YOURS = math.nan
# EN 1993-1-1, Table 3.1, gives one strength up to the first thickness, and a lower one up to the second.
TABLE_THICKNESSES = (40.0, 80.0)
_KGF_CM2 = UNITS["stress"]["kgf/cm2"]
_KSI = UNITS["stress"]["ksi"]


class Grade(NamedTuple):
    """
    Attributes
    ----------
    also: its other names.
    product_steps: the strengths of the product standard, which a code may take in place of its own.
    round_steps, flat_steps: the strength of a steel for machines, by a round bar's diameter or any other thickness.
    has_design_wall: whether hollow sections of it are designed with a wall that is thinner than the nominal one.
    is_for_pipes: whether those sections are pipes, and not HSS.
    """

    material: Material
    source: str
    also: tuple[str, ...] = ()
    product_steps: StrengthSteps | None = None
    round_steps: StrengthSteps | None = None
    flat_steps: StrengthSteps | None = None
    has_design_wall: bool = False
    is_for_pipes: bool = False


def _european(fy: float, thick_fy: float, product: tuple[float, ...] = ()) -> Grade:
    table = StrengthSteps("EN 1993-1-1, Table 3.1", TABLE_THICKNESSES, (fy, thick_fy))
    steel = Material(f"s{fy:.0f}", 210e3, fy, law_assumed=True, design_steps=table, high_strength=fy == 460)
    steps = StrengthSteps("EN 10025-2", (16, 40, 63, 80, 100, 150), product) if product else None
    return Grade(steel, "EN 1993-1-1:2005, Table 3.1, up to 40 mm thick", product_steps=steps)


def _american(name: str, ksi: float, standard: str, *also: str, has_design_wall: bool = False) -> Grade:
    steel = Material(name, 29e3 * _KSI, ksi * _KSI, law_assumed=True)
    return Grade(steel, f"ASTM {standard}; E of AISC 360-16", also, has_design_wall=has_design_wall)


def _for_machines(name: str, of_rounds: StrengthSteps, of_flats: StrengthSteps, *also: str) -> Grade:
    steel = Material(name, 210e3, float(of_rounds.strengths[0]), family=Family.MACHINE_STEEL, law_assumed=True)
    source = f"{of_rounds.source}, up to {of_rounds.thicknesses[0]:g} mm; a thicker bar gets its own strength"
    return Grade(steel, source, also, round_steps=of_rounds, flat_steps=of_flats)


def _aluminium(name: str, fy: float, n: float, family: Family = Family.ALUMINIUM_A, *also: str) -> Grade:
    return Grade(Material(name, 70e3, fy, RambergOsgood(n), 2700.0, family), "EN 1999-1-1:2007, Table 3.2", also)


def _stainless(name: str, fy: float, bar_fy: float, n: float, density: float, *also: str) -> Grade:
    steel = Material(name, 200e3, fy, RambergOsgood(n), density, Family.STAINLESS, bar_fy=bar_fy)
    return Grade(steel, "EN 1993-1-4, Table 2.1, for plate", also)


def _timber(name: str, E: float, fy: float, density: float, fb: float, fv: float) -> Grade:
    timber = Material(name, E, fy, Wood(0.8), density, Family.TIMBER, fb=fb, fv=fv)
    return Grade(timber, "EN 338: the 5% modulus and f_c,0,k")


def _glulam(name: str, E: float, fy: float, density: float, fb: float) -> Grade:
    glulam = Material(name, E, fy, Wood(0.9), density, Family.GLULAM, fb=fb, fv=3.5)
    return Grade(glulam, "EN 14080: the 5% modulus and f_c,0,k")


def _american_wood(name: str, c: float, family: Family) -> Grade:
    return Grade(Material(name, YOURS, YOURS, Wood(c), 500.0, family), "NDS 2018, 3.7.1.5, for c; give E and fy")


_ST37 = Material(DEFAULT, sources.PAPER_E * _KGF_CM2, sources.PAPER_YIELD * _KGF_CM2)
_C45 = StrengthSteps("EN ISO 683-1, normalised", (16, 100, 250), (340, 305, 275))
_42CRMO4 = StrengthSteps("EN ISO 683-2, quenched and tempered", (16, 40, 100, 160, 250), (900, 750, 650, 550, 500))
GRADES = {
    grade.material.name: grade
    for grade in (
        Grade(_ST37, "the 1954 paper on tapered bars"),
        _european(235.0, 215.0, product=(235, 225, 215, 215, 215, 195)),
        _european(275.0, 255.0, product=(275, 265, 255, 245, 235, 225)),
        _european(355.0, 335.0, product=(355, 345, 335, 325, 315, 295)),
        _european(420.0, 390.0),
        _european(460.0, 430.0),
        _american("a36", 36, "A36"),
        _american("a992", 50, "A992", "a992-50"),
        _american("a572", 50, "A572 grade 50", "a572-50"),
        _american("a500b", 46, "A500 grade B", has_design_wall=True),
        _american("a500c", 50, "A500 grade C", has_design_wall=True),
        _american("a53b", 35, "A53 grade B", has_design_wall=True)._replace(is_for_pipes=True),
        _for_machines("c45", _C45, _C45, "c45+n", "c45e", "c45e+n", "1.0503"),
        _for_machines("42crmo4", _42CRMO4, _42CRMO4._replace(thicknesses=(8, 20, 60, 100, 160)), "42crmo4+qt"),
        _aluminium("6061-t6", 240.0, 55.0),
        _aluminium("6082-t6", 250.0, 32.0),
        _aluminium("6063-t6", 160.0, 24.0),
        _aluminium("6060-t6", 140.0, 24.0),
        _aluminium("5083-o", 110.0, 5.0, Family.ALUMINIUM_B, "5083-0", "5083-h111"),
        _stainless("1.4301", 210.0, 190.0, 7.0, 7900.0, "304"),
        _stainless("1.4307", 200.0, 175.0, 7.0, 7900.0, "304l"),
        _stainless("1.4404", 220.0, 200.0, 7.0, 8000.0, "316l"),
        _stainless("1.4462", 460.0, 450.0, 8.0, 7800.0, "2205"),
        _timber("c16", 5400.0, 17.0, 370.0, fb=16.0, fv=3.2),
        _timber("c18", 6000.0, 18.0, 380.0, fb=18.0, fv=3.4),
        _timber("c24", 7400.0, 21.0, 420.0, fb=24.0, fv=4.0),
        _timber("c30", 8000.0, 24.0, 460.0, fb=30.0, fv=4.0),
        _glulam("gl24h", 9600.0, 24.0, 420.0, fb=24.0),
        _glulam("gl28h", 10500.0, 28.0, 460.0, fb=28.0),
        _glulam("gl32h", 11800.0, 32.0, 490.0, fb=32.0),
        _american_wood("sawn", 0.8, Family.TIMBER),
        _american_wood("pole", 0.85, Family.TIMBER),
        _american_wood("glulam", 0.9, Family.GLULAM),
    )
}
# None of these changes the values above: the name of a standard, a European steel's toughness and delivery condition,
# and the way in which the stress of an aluminium temper was relieved.
_PREFIX = re.compile(r"^(astm|aisi|enaw|aw|aa|en|ss|duplex|type)(?=[a\d])|grade|gr")
_QUALITY = re.compile(r"(?<=^s\d{3})([jk][r0o2]|[nmq]l?1?)?[hw]?(\+(n|m|ar))?$|(?<=^\d{4}t6)51[01]?$")


def _plain(name: str) -> str:
    return _QUALITY.sub("", _PREFIX.sub("", re.sub(r"[\s.,_–-]", "", name.lower())))


_SPELT = {_plain(spelling): grade for name, grade in GRADES.items() for spelling in (name, *grade.also)}


def is_grade(text: str) -> bool:
    return _plain(text[:100]) in _SPELT


def grade_named(name: object) -> Grade:
    """
    >>> [grade_named(name).material.name for name in ("S355 J2+N", "EN AW-6082 T6", "316L", "ASTM A500 Gr. C")]
    ['s355', '6082-t6', '1.4404', 'a500c']
    """
    if isinstance(name, str | int | float) and (grade := _SPELT.get(_plain(str(name)[:100]))):
        return grade
    raise unknown("material", name, GRADES, ", and change it with E, fy, law or density")
