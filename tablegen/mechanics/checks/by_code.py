"""The checks of the axial force under a design code."""

import math
from collections.abc import Iterator
from functools import partial

from tablegen.mechanics.analysis import Analysis, PlaneAnalysis
from tablegen.mechanics.checks import steps
from tablegen.mechanics.checks.axial_force import of_axial_force
from tablegen.mechanics.codes import Code
from tablegen.mechanics.codes.along_member import CodeResistance
from tablegen.mechanics.columns.buckling_loads import Method
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.limit_states import Check, Name, StepsOf, not_made

# The buckling curves allow for a bow of about the length over this.
CODE_BOW = 750
NO_SHAPE = "a profile of A and I has no shape, and so no stress from bending; give its sections"
NO_FIRST_YIELD = "a length factor with bending loads gives no first yield; give the supports in its place"
# An elastic load that is under this share of the flexural one belongs to a mode that twists.
_TWISTS_FIRST = 0.999


def checks(column: Column, analysis: Analysis) -> Iterator[Check]:
    for plane, of_plane in zip(column.planes, analysis.planes, strict=True):
        code = plane.code
        resistance = of_plane.by_code
        if column.is_beam or not (code and resistance):
            continue
        yield _buckling(column, plane, of_plane, code, resistance)
        if plane.bow:
            yield from _with_bow(column, plane, of_plane, code)
        if code.slenderness_limit and column.member.has_shape:
            yield _slenderness(column, plane, resistance, code, code.slenderness_limit)


def has_large_bow(column: Column, plane: Plane) -> bool:
    return plane.bow > column.acting_length(plane) / CODE_BOW * (1 + 1e-9)


def why_no_first_yield(column: Column) -> str:
    return NO_FIRST_YIELD if column.member.has_shape else NO_SHAPE


def _buckling(column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code, resistance: CodeResistance) -> Check:
    axial = resistance.axial
    if math.isnan(axial.factor):
        return not_made(Name.BUCKLING, plane.name, code.beyond, code.clauses.buckling)
    twists_first = resistance.elastic < _TWISTS_FIRST * analysis.buckling.elastic
    return of_axial_force(
        column,
        Name.TORSIONAL_BUCKLING if twists_first or analysis.buckling.method is Method.TWISTING else Name.BUCKLING,
        plane.name,
        load_factor=code.factor * axial.factor,
        working=partial(steps.buckling_by_code, column, plane, code, resistance),
        position=axial.t * column.member.length,
        clause=code.clauses.buckling,
    )


def _with_bow(column: Column, plane: Plane, analysis: PlaneAnalysis, code: Code) -> Iterator[Check]:
    """The limit load is a check with any bow. Where the member has none, first yield stands in for it.

    A limit load is found under the plane's own loads, so it is not the member's where the other plane is bent too.
    A bow that the code's curves allow for needs no stand-in.
    """
    response = analysis.response
    has_limit = not math.isnan(response.limit)
    if has_limit:
        working = partial(steps.limit_load, column, response.limit)
        yield of_axial_force(column, Name.LIMIT_LOAD, plane.name, code.factor * response.limit, working)
    if not has_large_bow(column, plane) or (has_limit and not column.is_bent_across(plane)):
        return
    if math.isnan(response.first_yield):
        yield not_made(Name.FIRST_YIELD, plane.name, f"the bow is over L/{CODE_BOW}, and {why_no_first_yield(column)}")
    else:
        working = partial(steps.first_yield, column, response.first_yield)
        yield of_axial_force(column, Name.FIRST_YIELD, plane.name, code.factor * response.first_yield, working)


def _slenderness(column: Column, plane: Plane, resistance: CodeResistance, code: Code, limit: float) -> Check:
    """l_e/d, at the section that the buckling check finds critical. It does not depend on the size of the loads.

    l_e is the length of a uniform pinned member of that section which has the same N_cr. A round section counts as a
    square of the same area. The ratio is rounded to the accuracy of the elastic load, so that a post which is just on
    the limit passes.
    """
    axial = resistance.axial
    section = column.member.section_at(axial.t, axial.gross_area)
    length = math.pi * math.sqrt(column.material.E * section.inertia(plane.name) / (resistance.elastic * axial.force))
    depth = math.sqrt(section.area) if section.round else float(section.extent(plane.name))
    return Check(
        Name.SLENDERNESS.value,
        plane.name,
        clause=code.slenderness_clause,
        demand=length / depth,
        resistance=limit,
        ratio=round(length / depth / limit, 6),
        working=StepsOf(partial(steps.length_over_depth, length, depth, limit, code.slenderness_clause)),
    )
