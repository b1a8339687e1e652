"""What a user must know before trusting a column's numbers."""

import math
from collections.abc import Iterator
from functools import lru_cache

from lookup.inputs.ranges import STUB
from lookup.queries.bar.result import Strut
from tablegen.mechanics.codes import CODES, ec3
from tablegen.mechanics.codes.base import Eurocode, Strength
from tablegen.mechanics.codes.rules import CONTRAST, CONTRAST_WARNING
from tablegen.mechanics.columns.column import GRAVITY, Column
from tablegen.mechanics.materials import Family
from tablegen.mechanics.sections import PLANES, Section

# The share of the critical load from which a bar's own weight is pointed out.
HEAVY = 0.1
# The buckling curves allow for a bow of about the length over this.
CODE_BOW = 750
# The share by which a limit load may pass that of the first plastic hinge without a warning.
PAST_HINGE = 0.01


def doubts(struts: list[Strut]) -> list[str]:
    column = struts[0].column
    found = [*_of_the_bar(struts), *_of_the_loads(struts)]
    if any(strut.plane.code for strut in struts):
        found += [doubt for strut in struts for doubt in _of_the_code(strut)]
    if not struts[0].plane.code or any(not math.isnan(strut.numbers.limit) for strut in struts):
        found += _thin_walls(column, any(not math.isnan(strut.numbers.limit) for strut in struts))
    if any(plane.is_bent for plane in column.planes):
        found += [doubt for strut in struts for doubt in _of_the_bending(strut)]
    return list(dict.fromkeys(found))


def _of_the_bar(struts: list[Strut]) -> Iterator[str]:
    member = struts[0].member
    squares = (member.segments[0].areas[0] / float(member.base.inertia(plane)) for plane in PLANES)
    if (slenderness := member.length * math.sqrt(max(squares))) < STUB:
        yield (
            f"the bar is a stub, {member.length:g} mm long with a slenderness of {slenderness:.2g}; "
            "check the length's unit (a bare number is in mm)"
        )


def _of_the_loads(struts: list[Strut]) -> Iterator[str]:
    column, critical = struts[0].column, min(strut.numbers.critical for strut in struts)
    share = column.mass * GRAVITY / (critical * column.base_force)
    if share > HEAVY and not struts[0].question.weighed:
        yield (
            f"the bar's own weight is {share:.0%} of its critical load, and is not counted; "
            "give self-weight with its load factor, or 0 if the weight does not act along the bar"
        )
    if column.loaded and critical < 1 and not (struts[0].plane.code or column.safety_factor):
        yield f"the loads are {1 / critical:.3g} times the critical load, so the bar does not carry them"


def _of_the_code(strut: Strut) -> Iterator[str]:
    column, plane, verdict = strut.column, strut.plane, strut.numbers.verdict
    if not (plane.code and verdict):
        return
    if math.isnan(verdict.factor):
        yield f"there is no resistance: {plane.code.beyond}"
    if column.mode_rule and (obstacle := column.bars_mode_rule(plane)):
        yield (
            f"the section rule is used in the {plane.name} plane, since the mode rule is not for a bar with {obstacle}"
        )
    if not column.member.is_prismatic and column.member.contrast(plane.name) > CONTRAST:
        yield CONTRAST_WARNING
    if verdict.fy < column.material.fy and max(float(one.thickness) for one in column.member.sections) > ec3.THICKEST:
        yield (
            f"the section is over {ec3.THICKEST:g} mm thick, and the {verdict.fy:g} MPa that is stated up to there is "
            "taken; give fy from the product standard"
        )
    if plane.bow > column.span(plane) / CODE_BOW * (1 + 1e-9):
        larger = f"the bow is larger than the L/{CODE_BOW} that the code's curves allow for"
        if column.member.has_shape and column.material.law.has_curve:
            yield f"{larger}, so the limit load may govern the resistance"
        else:
            yield f"{larger}, and the resistance does not count it, since this bar has no limit load"


def _of_the_bending(strut: Strut) -> Iterator[str]:
    column, plane, one = strut.column, strut.plane, strut.numbers
    loaded = [other.name for other in column.planes if other.is_loaded]
    checked = plane.code or column.safety_factor
    if checked and loaded and column.may_twist:
        yield (
            "there is no resistance or allowable load: the section is bent about its strong axis, and "
            "lateral-torsional buckling is not checked; give twist-restrained if the bar is held against it"
        )
    elif loaded and column.may_twist:
        yield (
            "the section is bent about its strong axis, and lateral-torsional buckling, which may come "
            "first, is not checked"
        )
    if not column.member.has_shape:
        yield (
            "a profile of A and I has no shape, so nothing that needs a stress from bending is given; give its sections"
        )
    if not plane.is_bent:
        return
    if column.loaded and math.isnan(one.moment) and not one.resistance >= 1:
        yield f"the loads reach an elastic buckling load, so the {plane.name} plane has no moment, deflection or stress"
    if column.member.has_shape and set(loaded) - {plane.name}:
        yield (
            f"the {plane.name} plane has no limit load, since the other plane has bending loads and each "
            "is followed alone"
        )
    if one.stress > column.material.fy:
        yield (
            f"the bar yields under these loads in the {plane.name} plane, so its elastic moment and "
            "deflection are too low"
        )
    if one.limit > (1 + PAST_HINGE) * one.first_hinge:
        yield (
            f"a plastic hinge forms in the {plane.name} plane at about {one.first_hinge / one.limit:.0%} of the limit "
            "load, and the rest needs a section that can turn there without local buckling or fracture"
        )
    if one.deflection_at_limit > column.span(plane) / 10 or one.deflection > column.span(plane) / 10:
        where = "under these loads" if one.deflection > column.span(plane) / 10 else "at the limit load"
        yield f"the deflection {where} passes a tenth of the length, and the theory is one of small rotations"


def _thin_walls(column: Column, has_limit: bool) -> list[str]:
    """Without a code nothing is reduced. A ratio of two linear sizes is largest at a station."""
    material, worst = column.material, dict[str, tuple[float, float]]()
    for section in column.member.sections:
        for wall, ratio, limit in _walls(section, material.family, float(material.E), float(material.fy)):
            worst[wall] = max(worst.get(wall, (0.0, 0.0)), (ratio, limit))
    before = "before the limit load" if has_limit else "first"
    return [
        f"the {wall} is so thin that local buckling may come {before}: its width over thickness reaches {ratio:.3g}, "
        f"and the Eurocode's class 3 limit is {limit:.3g}"
        for wall, (ratio, limit) in worst.items()
    ]


@lru_cache(maxsize=1024)
def _walls(section: Section, family: Family, E: float, fy: float) -> list[tuple[str, float, float]]:
    """Those beyond their limit."""
    code = next(make() for families in CODES.values() if (make := families.get(family)))
    # The limits for carbon steel take its modulus for granted.
    strength = Strength(E, fy * 210e3 / E if family is Family.STEEL else fy, 0.0)
    walls = code.walls_and_limits(section, strength) if isinstance(code, Eurocode) else []
    return [(wall.name, wall.ratio, wall.limit) for wall in walls if 0 < wall.limit < wall.ratio]
