"""A check that compares the axial force at the base with what the member carries there."""

from collections.abc import Callable

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Check, Name, StepsOf
from tablegen.mechanics.working import Step


def acting_force(column: Column) -> float:
    """The axial force at the base, in N. The unit load of a column that has no load does not act."""
    return column.base_force if column.is_loaded else 0.0


def of_axial_force(
    column: Column,
    name: Name,
    plane: str,
    load_factor: float,
    working: Callable[[], list[Step]],
    position: float | None = None,
    clause: str | None = None,
) -> Check:
    """A check of the force at the base against the force there at this α.

    Under a code a safety factor multiplies the loads. Without one it divides what the member carries.
    """
    demand = acting_force(column) / 1e3
    resistance = load_factor * column.base_force / 1e3
    if column.has_code:
        demand *= column.safety_factor or 1.0
    else:
        resistance /= column.safety_factor or 1.0
    return Check(
        name.value,
        plane,
        position,
        clause,
        demand,
        resistance,
        "kN",
        demand / resistance,
        None,
        load_factor,
        StepsOf(working),
    )
