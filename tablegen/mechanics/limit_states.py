"""One way in which a member can fail, with its ratio of demand to resistance."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from enum import StrEnum

from tablegen.mechanics.numerics import Array
from tablegen.mechanics.working import Step


class Name(StrEnum):
    BUCKLING = "buckling"
    TORSIONAL_BUCKLING = "torsional buckling"
    LATERAL_TORSIONAL_BUCKLING = "lateral-torsional buckling"
    BENDING = "bending"
    SHEAR = "shear"
    CROSS_SECTION = "cross-section"
    INTERACTION = "interaction"
    FIRST_YIELD = "first yield"
    LIMIT_LOAD = "limit load"
    SLENDERNESS = "slenderness"
    DEFLECTION = "deflection"
    # It is never made, and is listed only where a table of forces has a torque that matters.
    TORSION = "torsion"
    # Something that was given, could change the verdict, and is not used or is in doubt.
    INPUT = "input"


class Working:
    """How a check came to its ratio. It holds next to nothing, and builds what is asked for."""

    def steps(self) -> list[Step]:
        return []

    def along(self) -> tuple[Array, Array] | None:
        """The t and the ratio at points along the member, for a check that is made at each section or span."""
        return None


@dataclass(frozen=True, slots=True)
class Check:
    """A check that applies to a member. It has a ratio, or else the reason why it could not be made.

    Attributes
    ----------
    name: such as "buckling", "interaction" or "first yield".
    plane: depth or width, or None for a check of the whole member.
    position_mm: where along the member it is made, if at one section.
    clause: that of the design code.
    demand, resistance, unit: None for a sum of several terms.
    ratio: the demand over the resistance. The check fails above 1.
    reason: why there is no ratio.
    """

    name: str
    plane: str | None = None
    position_mm: float | None = None
    clause: str | None = None
    demand: float | None = None
    resistance: float | None = None
    unit: str | None = None
    ratio: float | None = None
    reason: str | None = None
    # The α at which the ratio would be 1 with no safety factor of the user's. It is infinite for a check that does
    # not limit the loads, and NaN where it is not known.
    load_factor: float = field(default=math.inf, repr=False, compare=False)
    working: Working = field(default=Working(), repr=False, compare=False)

    @property
    def fails(self) -> bool:
        return self.ratio is not None and self.ratio > 1

    def steps(self) -> list[Step]:
        """The steps to the ratio, each with its symbol, formula, inputs and clause. They are built on each call."""
        return self.working.steps()

    def row(self) -> dict[str, object]:
        """The fields that JSON gives."""
        return {name: getattr(self, name) for name in _PUBLIC}


_PUBLIC = [one.name for one in fields(Check) if one.repr]


@dataclass(frozen=True)
class StepsOf(Working):
    build: Callable[[], list[Step]]

    def steps(self) -> list[Step]:
        return self.build()


def not_made(name: Name, plane: str | None, reason: str, clause: str | None = None) -> Check:
    """A check that could limit the loads, and has no ratio."""
    return Check(name.value, plane, clause=clause, reason=reason, load_factor=math.nan)
