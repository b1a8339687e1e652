"""What a user must know before trusting a column's numbers."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lookup.inputs.ranges import STUB
from lookup.queries.bar.plane_result import PlaneResult
from tablegen.mechanics.checks import Name
from tablegen.mechanics.checks.by_code import CODE_BOW, has_large_bow
from tablegen.mechanics.codes import WALL_RULES
from tablegen.mechanics.codes.base import Strength
from tablegen.mechanics.codes.eurocode import Wall
from tablegen.mechanics.codes.rules import CONTRAST, CONTRAST_WARNING
from tablegen.mechanics.columns.column import GRAVITY, Column, Rule
from tablegen.mechanics.materials import Family
from tablegen.mechanics.sections import Role, Section

# The share of the critical load from which a member's own weight is pointed out.
HEAVY = 0.1
# The share by which a limit load may pass that of the first plastic hinge without a warning.
PAST_HINGE = 0.01
# The deflection, over the length, up to which rotations count as small.
SMALL = 0.1
# The factor by which the axial loads may increase a sway before AISC 360 asks for its direct analysis method: 7.2.1.
SWAY_GROWTH = 1.5
# Up to this many times the load at first yield, an elastic load of twisting lowers what a real member carries.
NEAR_TWIST = 2.0
# The class 3 limit of a web in bending, over that in compression.
_IN_BENDING = 124 / 42


def warnings_of(planes: Sequence[PlaneResult]) -> list[str]:
    column = planes[0].column
    found = [*_of_the_member(planes), *(warning for plane in planes for warning in _of_the_checks(plane))]
    if column.has_code:
        found += [warning for plane in planes for warning in _of_the_code(plane)]
    has_limit = any(_counts_on_limit_load(plane) for plane in planes)
    if has_limit or not column.has_code:
        found += _thin_walls(column, has_limit)
    if not (column.has_code or column.safety_factor):
        found += _of_unchecked_twist(planes)
    if any(plane.is_bent for plane in column.planes):
        found += _of_any_bending(planes)
        found += [warning for plane in planes if plane.plane.is_bent for warning in _of_the_bending(plane)]
    return list(dict.fromkeys(found))


def _counts_on_limit_load(result: PlaneResult) -> bool:
    """Under a code the limit load is a check only with a bow. Otherwise no verdict rests on it."""
    return not math.isnan(result.response.limit) and (result.plane.bow > 0 or not result.column.has_code)


def _of_the_member(planes: Sequence[PlaneResult]) -> Iterator[str]:
    question = planes[0].question
    column = question.column
    member = column.member
    if member.slenderness < STUB and not question.stub:
        yield (
            f"the bar is a stub, {member.length:g} mm long with a slenderness of {member.slenderness:.2g}; "
            "check the length's unit"
        )
    if column.is_beam:
        return
    loads = column.spread_loads or column.loads
    if column.has_bending_loads and loads.self_weight and not any(loads._replace(self_weight=0.0)):
        yield "self-weight acts along the member, and does not bend it; for a beam, add the weight to the side-load"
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
    if column.rule is Rule.MODE and not column.is_beam and (obstacle := column.why_no_mode_rule(plane)):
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


def _of_unchecked_twist(planes: Sequence[PlaneResult]) -> Iterator[str]:
    """With neither a code nor a safety factor, the other loads know nothing of twist."""
    result = planes[0]
    column = result.column
    factor = result.analysis.twist.together
    load = f"{factor:.3g} times the loads" if column.is_loaded else f"{factor * column.base_force / 1e3:.4g} kN"
    if column.may_twist and column.why_twist_is_unsolved:
        yield f"lateral-torsional buckling may come first, and is not solved, since {column.why_twist_is_unsolved}"
    elif column.may_twist:
        major = [plane.name for plane in column.planes].index(column.major_plane)
        is_near = factor < NEAR_TWIST * result.analysis.planes[major].response.first_yield
        if is_near or any(section.twists_readily(column.major_plane) for section in column.member.sections):
            yield (
                f"first yield and the limit load leave out lateral-torsional buckling, which comes at {load} in a "
                "perfect, elastic member, and earlier in a real one; give a code to check it"
            )
    elif factor < 0.99 * min(plane.buckling.elastic for plane in planes):
        yield f"the member buckles elastically by twisting at {load}, before it does so by bending"


def _of_any_bending(planes: Sequence[PlaneResult]) -> Iterator[str]:
    bent = planes[0].analysis.bent
    if not planes[0].member.has_shape:
        yield "a profile of A and I has no shape, so nothing that needs a bending stress is given; give its sections"
    if bent and SWAY_GROWTH < bent.sway_growth < math.inf:
        yield (
            f"the second-order sway is {bent.sway_growth:.2f} times the first-order one, and the effective length "
            f"method of AISC 360 holds only up to {SWAY_GROWTH:g}; stiffen the frame"
        )


def _of_the_bending(result: PlaneResult) -> Iterator[str]:
    column = result.column
    response = result.response
    name = result.plane.name
    if column.is_loaded and math.isnan(response.moment):
        yield f"the loads reach an elastic buckling load, so the {name} plane has no moment, deflection or stress"
    has_path = column.member.has_shape and not (column.is_beam or column.bends_by_length_factor or column.has_code)
    if has_path and column.is_bent_across(result.plane):
        yield f"the {name} plane has no limit load, since the other plane has bending loads and each is followed alone"
    # A code may count on the plastic moment, and its verdict does not rest on these elastic values.
    if response.stress > column.material.fy and (result.plane.deflection_limit or not column.has_code):
        yield f"the bar yields under these loads in the {name} plane, so its elastic moment and deflection are too low"
    has_limit = _counts_on_limit_load(result)
    if has_limit and response.limit > (1 + PAST_HINGE) * response.first_hinge:
        yield (
            f"a plastic hinge forms in the {name} plane at about {response.first_hinge / response.limit:.0%} of the "
            "limit load, and the rest needs a section that can turn there without local buckling or fracture"
        )
    small = SMALL * column.acting_length(result.plane)
    if response.deflection > small or (has_limit and response.deflection_at_limit > small):
        where = "under these loads" if response.deflection > small else "at the limit load"
        yield f"the deflection {where} passes a tenth of the length, and the theory is one of small rotations"


def _thin_walls(column: Column, has_limit: bool) -> list[str]:
    """Without a code nothing is reduced. A ratio of two linear sizes is largest at a station."""
    material = column.material
    worst: dict[str, Wall] = {}
    for section in column.member.sections:
        for wall in _beyond_class_3(section, material.family, float(material.E), float(material.fy)):
            if column.is_beam and wall.name == Role.WEB.value:
                wall = wall._replace(limit=wall.limit * _IN_BENDING)
            if wall.ratio <= wall.limit:
                continue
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
    strength = Strength(E, fy * 210e3 / E if family.is_carbon_steel else fy)
    return [wall for wall in WALL_RULES[family].walls(section, strength) if wall.ratio > wall.limit]
