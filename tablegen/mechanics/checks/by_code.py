"""The checks of one plane under a design code."""

import math
from collections.abc import Iterator
from functools import partial

from tablegen.mechanics.analysis import PlaneAnalysis
from tablegen.mechanics.checks import steps
from tablegen.mechanics.checks.check import Check, Name, not_made, of_axial_force
from tablegen.mechanics.codes import Code
from tablegen.mechanics.codes.along_member import CodeResistance
from tablegen.mechanics.columns.column import Column, Plane

# The buckling curves allow for a bow of about the length over this.
CODE_BOW = 750
NO_SHAPE = "a profile of A and I has no shape, and so no stress from bending; give its sections"


def checks(column: Column, plane: Plane, analysis: PlaneAnalysis) -> Iterator[Check]:
    """The check under the axial loads alone always stays, so that a bending load can never remove a failure."""
    code = plane.code
    resistance = analysis.by_code
    assert code and resistance
    yield _buckling(column, plane, analysis, code, resistance)
    if column.has_bending_loads and not math.isnan(resistance.axial.factor):
        yield _with_bending(column, plane, analysis, code, resistance)
    if plane.bow:
        yield from _with_bow(column, plane, analysis, code)
    if code.slenderness_limit and column.member.has_shape:
        yield _slenderness(column, plane, analysis, code, code.slenderness_limit)


def has_large_bow(column: Column, plane: Plane) -> bool:
    return plane.bow > column.acting_length(plane) / CODE_BOW * (1 + 1e-9)


def _buckling(column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code, resistance: CodeResistance) -> Check:
    axial = resistance.axial
    if math.isnan(axial.factor):
        return not_made(Name.BUCKLING, plane.name, code.beyond, code.clauses.buckling)
    return of_axial_force(
        column,
        Name.BUCKLING,
        plane.name,
        load_factor=code.factor * axial.factor,
        working=partial(steps.buckling_by_code, column, plane, analysis),
        position=axial.t * column.member.length,
        clause=code.clauses.buckling,
    )


def _with_bending(
    column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code, resistance: CodeResistance
) -> Check:
    if not column.member.has_shape:
        return not_made(Name.BENDING, plane.name, NO_SHAPE)
    if resistance.bent is None:
        reason = (
            f"{code.title} is not offered for bending; without a code you get the stress, first yield and the limit "
            "load, and with a safety factor an allowable load"
        )
        return not_made(Name.BENDING, plane.name, reason)
    load_factor = code.factor * resistance.bent.factor
    return Check(
        Name.INTERACTION.value,
        plane.name,
        position_mm=resistance.bent.t * column.member.length,
        clause=code.clauses.interaction,
        ratio=(column.safety_factor or 1.0) / load_factor if column.is_loaded else 0.0,
        load_factor=load_factor,
        working=partial(steps.interaction, column, plane, analysis),
    )


def _with_bow(column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code) -> Iterator[Check]:
    """The limit load is a check with any bow. Where the member has none, first yield stands in for it.

    A limit load is found under the plane's own loads, so it is not the member's where the other plane is bent too.
    A bow that the code's curves allow for needs no stand-in.
    """
    response = analysis.response
    has_limit = not math.isnan(response.limit)
    if has_limit:
        working = partial(steps.limit_load, column, plane, analysis)
        yield of_axial_force(column, Name.LIMIT_LOAD, plane.name, code.factor * response.limit, working)
    if not has_large_bow(column, plane) or (has_limit and not column.is_bent_across(plane)):
        return
    if math.isnan(response.first_yield):
        yield not_made(Name.FIRST_YIELD, plane.name, f"the bow is over L/{CODE_BOW}, and {NO_SHAPE}")
    else:
        working = partial(steps.first_yield, column, plane, analysis)
        yield of_axial_force(column, Name.FIRST_YIELD, plane.name, code.factor * response.first_yield, working)


def _slenderness(column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code, limit: float) -> Check:
    """l_e/d, at the section that the buckling check finds critical. It does not depend on the size of the loads.

    The ratio is rounded to the accuracy of the elastic load, so that a post which is just on the limit passes.
    """
    found = steps.length_over_depth(column, plane, analysis)
    return Check(
        Name.SLENDERNESS.value,
        plane.name,
        clause=code.slenderness_clause,
        demand=found[-1].value,
        resistance=limit,
        ratio=round(found[-1].value / limit, 6),
        working=found.copy,
    )
