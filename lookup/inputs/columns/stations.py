"""A member from its stations, with the limits that hold however they were given."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tablegen.errors import InputError
from tablegen.mechanics.columns.member import Member, Station
from tablegen.mechanics.sections import PLANES

MAX_STATIONS = 1000
# Up to this ratio of the largest inertia to the smallest, the solvers keep their accuracy.
MAX_CONTRAST = 1e8


class Geometry(NamedTuple):
    """A member, with what its reading has to say.

    Attributes
    ----------
    unresolved: what is in doubt, and could change a verdict.
    one_inertia: whether only one plane is known.
    lowest: the x of a profile's first row.
    """

    member: Member
    warnings: Sequence[str] = ()
    unresolved: Sequence[str] = ()
    one_inertia: bool = False
    lowest: float = 0.0


def rounded(position: float) -> float:
    """So that 0.7 m and 700 mm are one place."""
    return float(f"{position:.12g}")


def member_through(stations: Sequence[Station]) -> Member:
    for lower, upper in pairwise(stations):
        if upper.x > lower.x and lower.section is not upper.section and lower.section.form != upper.section.form:
            raise InputError(
                f"{lower.section} cannot taper into {upper.section}, which is of another kind or finish; "
                "for a step, give one position twice in via"
            )
    member = Member.through(stations)
    for plane in () if member.is_prismatic else PLANES:
        if (contrast := member.contrast(plane)) > MAX_CONTRAST * (1 + 1e-9):
            raise InputError(
                f"the inertia changes {contrast:.2g} times along the bar, over the {MAX_CONTRAST:g} allowed; "
                "check the units"
            )
    return member
