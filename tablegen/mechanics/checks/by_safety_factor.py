"""The checks with a safety factor and no code, but for shear. They know nothing of imperfections."""

import math
from collections.abc import Iterator
from functools import partial

from tablegen.mechanics.analysis import Analysis
from tablegen.mechanics.checks import steps
from tablegen.mechanics.checks.axial_force import of_axial_force
from tablegen.mechanics.checks.by_code import why_no_first_yield
from tablegen.mechanics.columns.buckling_loads import Method
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.response import Response
from tablegen.mechanics.limit_states import Check, Name, StepsOf, not_made
from tablegen.mechanics.twist.members import TwistFactors


def checks(column: Column, analysis: Analysis) -> Iterator[Check]:
    """Each plane's buckling load, first yield with the moments of both planes, and the elastic load of twisting."""
    planes = list(zip(column.planes, analysis.planes, strict=True))
    # The member yields under the other plane's loads, whichever plane is asked for.
    of_other = next((of_plane.response for plane, of_plane in planes if plane.has_bending_loads), None)
    for plane, of_plane in planes:
        if not plane.is_checked:
            continue
        if not column.is_beam:
            buckling = of_plane.buckling
            name = Name.TORSIONAL_BUCKLING if buckling.method is Method.TWISTING else Name.BUCKLING
            working = partial(steps.buckling_load, column, buckling.critical)
            yield of_axial_force(column, name, plane.name, buckling.critical, working)
        if response := of_plane.response if plane.is_bent else of_other:
            yield _first_yield(column, plane.name, response)
    if not math.isnan(analysis.twist.together) and (column.may_twist or not column.buckles_about_flange_braces):
        yield _twisting(column, analysis.twist)


def _first_yield(column: Column, plane: str, response: Response) -> Check:
    if math.isnan(response.first_yield):
        return not_made(Name.FIRST_YIELD, plane, why_no_first_yield(column))
    if not column.is_beam:
        working = partial(steps.first_yield, column, response.first_yield)
        return of_axial_force(column, Name.FIRST_YIELD, plane, response.first_yield, working)
    allowed = float(column.material.fy) / (column.safety_factor or 1.0)
    return Check(
        Name.FIRST_YIELD.value,
        plane,
        demand=response.stress,
        resistance=allowed,
        unit="MPa",
        ratio=response.stress / allowed,
        load_factor=response.first_yield,
        working=StepsOf(partial(steps.stress_of_beam, column, response.stress)),
    )


def _twisting(column: Column, twist: TwistFactors) -> Check:
    working = partial(steps.twisting, column, twist.together)
    if not column.may_twist:
        return of_axial_force(column, Name.TORSIONAL_BUCKLING, column.minor_plane, twist.together, working)
    safety_factor = column.safety_factor or 1.0
    moment = twist.largest_moment / 1e6
    return Check(
        Name.LATERAL_TORSIONAL_BUCKLING.value,
        column.major_plane,
        demand=moment if column.is_loaded else 0.0,
        resistance=twist.together * moment / safety_factor,
        unit="kNm",
        ratio=safety_factor / twist.together if column.is_loaded else 0.0,
        load_factor=twist.together,
        working=StepsOf(working),
    )
