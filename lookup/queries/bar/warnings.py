"""What a user must know before trusting a column's numbers."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lookup.inputs.ranges import STUB
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.checks import Name
from tablegen.mechanics.checks.by_code import CODE_BOW, has_large_bow
from tablegen.mechanics.codes import WALL_RULES
from tablegen.mechanics.codes.base import Strength, Wall
from tablegen.mechanics.codes.rules import CONTRAST, CONTRAST_WARNING
from tablegen.mechanics.columns.column import GRAVITY, Column
from tablegen.mechanics.materials import Family
from tablegen.mechanics.sections import Section

# The share of the critical load from which a member's own weight is pointed out.
HEAVY = 0.1
# The share by which a limit load may pass that of the first plastic hinge without a warning.
PAST_HINGE = 0.01
# The deflection, over the length, up to which rotations count as small.
SMALL = 0.1


def warnings_of(planes: Sequence[PlaneResult]) -> list[str]:
    column = planes[0].column
    found = [*_of_the_member(planes), *(warning for plane in planes for warning in _of_the_checks(plane))]
    if column.has_code:
        found += [warning for plane in planes for warning in _of_the_code(plane)]
    has_limit = any(not math.isnan(plane.response.limit) for plane in planes)
    if has_limit or not column.has_code:
        found += _thin_walls(column, has_limit)
    if any(plane.is_bent for plane in column.planes):
        found += _of_any_bending(column)
        found += [warning for plane in planes if plane.plane.is_bent for warning in _of_the_bending(plane)]
    return list(dict.fromkeys(found))


def _of_the_member(planes: Sequence[PlaneResult]) -> Iterator[str]:
    question = planes[0].question
    column = question.column
    member = column.member
    if member.slenderness < STUB and not question.stub:
        yield (
            f"the bar is a stub, {member.length:g} mm long with a slenderness of {member.slenderness:.2g}; "
            "check the length's unit"
        )
    critical = min(plane.buckling.critical for plane in planes)
    share = column.mass * GRAVITY / (critical * column.base_force)
    if share > HEAVY and not question.is_weighed:
        yield (
            f"the bar's own weight is {share:.0%} of its critical load, and is not counted; "
            "give self-weight with its load factor, or 0 if the weight does not act along the bar"
        )
    if column.is_loaded and critical < 1 and not column.has_verdict:
        yield f"the loads are {1 / critical:.3g} times the critical load, so the bar does not carry them"


def _of_the_checks(result: PlaneResult) -> Iterator[str]:
    """Those of the inputs are among the question's warnings already."""
    capacity = "resistance" if result.plane.code else "allowable load"
    for check in result.checked.checks:
        if check.ratio is None and check.name != Name.INPUT:
            yield f"there is no {capacity}, since {check.name} is not checked: {check.reason}"
        if check.name == Name.SLENDERNESS and check.fails:
            yield (
                f"the effective length is {check.demand:.3g} times the depth in the {check.plane} plane, and "
                f"{check.resistance:g} is the most that {result.plane.code} allows under any load"
            )


def _of_the_code(result: PlaneResult) -> Iterator[str]:
    column = result.column
    plane = result.plane
    if column.mode_rule and (obstacle := column.why_no_mode_rule(plane)):
        yield (
            f"the section rule is used in the {plane.name} plane, since the mode rule is not for a bar with {obstacle}"
        )
    if not column.member.is_prismatic and column.member.contrast(plane.name) > CONTRAST:
        yield CONTRAST_WARNING
    if not column.member.has_shape:
        yield (
            "a profile of A and I has no walls and no shape, so local and torsional buckling are not checked; "
            "a tee can come out 39% too strong"
        )
    if has_large_bow(column, plane) and column.member.has_shape:
        instead = "first yield" if math.isnan(result.response.limit) else "the limit load"
        yield (
            f"the bow is larger than the L/{CODE_BOW} that the code's curves allow for, so {instead} may govern "
            "the resistance"
        )


def _of_any_bending(column: Column) -> Iterator[str]:
    if column.may_twist and not (column.has_code or column.safety_factor):
        yield (
            "the section is bent about its major axis, and lateral-torsional buckling, which may come first, "
            "is not checked"
        )
    if not column.member.has_shape:
        yield "a profile of A and I has no shape, so nothing that needs a bending stress is given; give its sections"


def _of_the_bending(result: PlaneResult) -> Iterator[str]:
    column = result.column
    response = result.response
    name = result.plane.name
    if column.is_loaded and math.isnan(response.moment):
        yield f"the loads reach an elastic buckling load, so the {name} plane has no moment, deflection or stress"
    if column.member.has_shape and column.is_bent_across(result.plane):
        yield f"the {name} plane has no limit load, since the other plane has bending loads and each is followed alone"
    if response.stress > column.material.fy:
        yield f"the bar yields under these loads in the {name} plane, so its elastic moment and deflection are too low"
    if response.limit > (1 + PAST_HINGE) * response.first_hinge:
        yield (
            f"a plastic hinge forms in the {name} plane at about {response.first_hinge / response.limit:.0%} of the "
            "limit load, and the rest needs a section that can turn there without local buckling or fracture"
        )
    small = SMALL * column.acting_length(result.plane)
    if response.deflection > small or response.deflection_at_limit > small:
        where = "under these loads" if response.deflection > small else "at the limit load"
        yield f"the deflection {where} passes a tenth of the length, and the theory is one of small rotations"


def _thin_walls(column: Column, has_limit: bool) -> list[str]:
    """Without a code nothing is reduced. A ratio of two linear sizes is largest at a station."""
    material = column.material
    worst: dict[str, Wall] = {}
    for section in column.member.sections:
        for wall in _beyond_class_3(section, material.family, float(material.E), float(material.fy)):
            if wall.name not in worst or wall.ratio > worst[wall.name].ratio:
                worst[wall.name] = wall
    when = "before the limit load" if has_limit else "first"
    return [
        f"the {wall.name} is so thin that local buckling may come {when}: its width over thickness reaches "
        f"{wall.ratio:.3g}, and the Eurocode's class 3 limit is {wall.limit:.3g}"
        for wall in worst.values()
    ]


@lru_cache(maxsize=1024)
def _beyond_class_3(section: Section, family: Family, E: float, fy: float) -> list[Wall]:
    if family not in WALL_RULES:
        return []
    # The limits for carbon steel take its modulus for granted.
    strength = Strength(E, fy * 210e3 / E if family.is_carbon_steel else fy, imperfection=0.0)
    return [wall for wall in WALL_RULES[family].walls(section, strength, chi=1.0) if wall.ratio > wall.limit]
