"""The checks of one plane with a safety factor and no code. They know nothing of imperfections."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from tablegen.mechanics.analysis import PlaneAnalysis
from tablegen.mechanics.checks import steps
from tablegen.mechanics.checks.by_code import NO_SHAPE
from tablegen.mechanics.checks.check import Check, Name, not_made, of_axial_force
from tablegen.mechanics.columns.column import Column


def checks(column: Column, index: int, analyses: Sequence[PlaneAnalysis]) -> Iterator[Check]:
    """The buckling load of the plane at this index, and first yield with the moments of both planes."""
    plane = column.planes[index]
    analysis = analyses[index]
    working = partial(steps.buckling_load, column, plane, analysis)
    yield of_axial_force(column, Name.BUCKLING, plane.name, analysis.buckling.critical, working)

    if not plane.is_bent:
        if not column.has_bending_loads:
            return
        # The member yields under the other plane's loads, whichever plane is asked for.
        index = next(other for other, one in enumerate(column.planes) if one.has_bending_loads)
    first_yield = analyses[index].response.first_yield
    if math.isnan(first_yield):
        yield not_made(Name.FIRST_YIELD, plane.name, NO_SHAPE)
    else:
        working = partial(steps.first_yield, column, column.planes[index], analyses[index])
        yield of_axial_force(column, Name.FIRST_YIELD, plane.name, first_yield, working)
