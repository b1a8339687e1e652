"""The largest deflection of a plane against the user's limit, at the loads as given."""

import math
from collections.abc import Iterator
from functools import partial

from tablegen.mechanics.analysis import Analysis
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Check, Name, StepsOf, not_made
from tablegen.mechanics.terms import named, steps_to, term
from tablegen.mechanics.working import Step


def checks(column: Column, analysis: Analysis) -> Iterator[Check]:
    for plane, of_plane in zip(column.planes, analysis.planes, strict=True):
        limit = plane.deflection_limit
        if limit is None:
            continue
        response = of_plane.response
        if math.isnan(response.at_deflection_limit):
            yield not_made(Name.DEFLECTION, plane.name, "a length factor gives no deflection; give the supports")
            continue
        deflection = response.deflection if column.is_loaded else 0.0
        # Past an elastic buckling load there is no deflection, and the check has failed.
        is_stable = not math.isnan(deflection)
        yield Check(
            Name.DEFLECTION.value,
            plane.name,
            demand=deflection if is_stable else None,
            resistance=limit,
            unit="mm",
            ratio=deflection / limit if is_stable else max(1 / response.at_deflection_limit, 1 + 1e-6),
            # A safety factor does not apply here, and the allowable load divides by it.
            load_factor=response.at_deflection_limit * (column.safety_factor or 1.0),
            working=StepsOf(partial(_steps, deflection if is_stable else math.inf, limit)),
        )


def _steps(deflection: float, limit: float) -> list[Step]:
    w = term(deflection, "w", "Largest deflection", "mm", remark="elastic and of second order, at the loads as given")
    return steps_to(named(w / term(limit, "w_max", "Deflection limit", "mm"), "ratio", "Ratio"))
