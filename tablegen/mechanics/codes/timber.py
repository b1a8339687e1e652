"""What the timber codes share in bending: first-order stresses at every section, and the sizes of a span."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.criteria import Summary
from tablegen.mechanics.codes.places import Place, Places, whatever_the_loads
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.sections import Rect
from tablegen.mechanics.terms import named

SOLID_ONLY = "the timber codes' rules are for solid sections"
# The shear strength in MPa where none is given. It is below that of any structural timber.
LEAST_SHEAR_STRENGTH = 0.7


def why_no_bending(column: Column) -> str | None:
    member = column.member
    if not all(section.is_solid for section in member.sections):
        return SOLID_ONLY
    if column.material.fb is None:
        return "the bending strength of the timber is not known; give fb"
    for plane in column.planes:
        sizes = {float(section.extent(plane.name)) for section in member.sections}
        if plane.has_bending_loads and len(sizes) > 1 and any(isinstance(one, Rect) for one in member.sections):
            return f"the rectangle's size varies in the {plane.name} plane, and no rule for its cut grain is offered"
    return None


@whatever_the_loads
def bending_strength(at: Place, symbol: str) -> Real:
    """NaN where the rules for bending do not hold."""
    fb = at.loaded.group.each(lambda column: math.nan if why_no_bending(column) else column.material.fb or math.nan)
    return at.given(fb, symbol, "Bending strength", "MPa")


def shear_strength(at: Place, symbol: str) -> Real:
    fv = at.loaded.group.each(lambda column: column.material.fv or LEAST_SHEAR_STRENGTH)
    remark = None if at.loaded.first.material.fv else "assumed, since none is given"
    return at.given(fv if at.section.is_solid else fv * np.nan, symbol, "Shear strength", "MPa", remark)


def bending_stresses(at: Place, symbol: str) -> dict[str, Real]:
    """M/W in each bent plane. `{}` in the symbol stands for the axis."""
    return {
        plane: named(M / at.section.elastic_modulus(plane), symbol.format(at.axis(plane)), "Bending stress", "MPa")
        for plane, M in at.moments(at.M).items()
    }


class Span(NamedTuple):
    """The length over which a section can twist, the largest depth within it, and the least width."""

    length: Real
    d: Real
    b: Real


def _length_factor(column: Column) -> float:
    return 2.0 if column.restraints_of(column.minor_plane).sways else 1.0


@whatever_the_loads
def span_of(at: Place) -> Span:
    """The span of the minor plane, or twice that if the plane sways, or the unbraced length."""
    group = at.loaded.group
    spans = at.loaded.minor_spans
    points = at.places.points
    length = spans.by_piece(spans.end - spans.start) * at.forces.length * group.each(_length_factor)
    given = group.each(lambda column: column.unbraced_length or 0.0)
    depth = spans.largest(points.of(lambda section: section.extent(at.major)))
    width = spans.least(points.of(lambda section: section.extent(at.minor)))
    return Span(
        length=at.given(np.where(given > 0, given, length), "l_u", "Unbraced length", "mm"),
        d=at.given(spans.by_piece(depth), "d_max", "Largest depth in the span", "mm"),
        b=at.given(spans.by_piece(width), "b_min", "Least width in the span", "mm"),
    )


def summary(places: Places, strength: Callable[[Place, str], Real], factor: Array) -> Summary:
    """`strength` is that in bending in a plane, with any reduction for lateral buckling."""

    def alone(plane: str, at: Place) -> Real:
        return at.M(plane) / at.section.elastic_modulus(plane) / strength(at, plane)

    return Summary(
        {plane: places.along(partial(alone, plane), factor).max(axis=1) for plane in places.loaded.forces.bent}
    )
