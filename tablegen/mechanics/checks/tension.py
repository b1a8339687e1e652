"""Yield of the gross section in tension. With bending, the tension is a term of the code's own sums too."""

from collections.abc import Iterator
from functools import partial

from tablegen.mechanics.codes import Code
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Check, Name, StepsOf, not_made
from tablegen.mechanics.terms import named, steps_to, term
from tablegen.mechanics.working import Step


def checks(column: Column) -> Iterator[Check]:
    if not column.tension:
        return
    code = column.code
    if code is None or code.tension_clause is None:
        yield not_made(Name.CROSS_SECTION, None, "tension is checked only by ec3 for carbon steel, and by AISC 360")
        return
    # An area that is quadratic along a taper may be least between two stations.
    area = min(float(segment.area.at(step / 32)) for segment in column.member.segments for step in range(33))
    demand = column.tension * (column.safety_factor or 1.0)
    resistance = float(code.tension_resistance(area, code.strength(column.material, column.member).fy))
    yield Check(
        Name.CROSS_SECTION.value,
        clause=code.tension_clause,
        demand=demand / 1e3,
        resistance=resistance / 1e3,
        unit="kN",
        ratio=demand / resistance,
        working=StepsOf(partial(_steps, column, code, demand, area)),
    )


def _steps(column: Column, code: Code, demand: float, area: float) -> list[Step]:
    resistance = code.tension_resistance(term(area, "A_min", "Least area", "mm2"), code.strength_term(column))
    return steps_to(named(term(demand, "T", "Tension", "N") / resistance, "ratio", "Ratio", "", code.tension_clause))
