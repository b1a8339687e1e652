"""The checks of a member, and its verdict.

| module | job |
|---|---|
| `by_code`, `by_safety_factor` | the checks of the axial force, and all that a safety factor alone asks for |
| `axial_force`, `steps` | what those checks share, and their working |
| `deflection`, `tension` | the check that a user asks for, and that of a member in tension |
| `verdict` | PASS, FAIL or INCOMPLETE, and the plane that governs |

A code's checks of bending and shear come with the analysis, since they are found for many members at once.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tablegen.mechanics.analysis import Analysis
from tablegen.mechanics.checks import by_code, by_safety_factor, deflection, tension
from tablegen.mechanics.checks.verdict import PlaneVerdict, Verdict, worst_of
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.limit_states import Check, Name, not_made

__all__ = ["Check", "Judgement", "Name", "PlaneVerdict", "Verdict", "judge", "not_covered"]


class Judgement(NamedTuple):
    """The planes of a column that are checked, and the one of them that governs."""

    planes: tuple[PlaneVerdict, ...]
    governing: PlaneVerdict
    analysis: Analysis

    @property
    def verdict(self) -> Verdict | None:
        return self.governing.verdict


def judge(column: Column, analysis: Analysis) -> Judgement:
    """The checks of a column, and the verdict that follows from them. With no code or safety factor there are none.

    A plane's row has its own checks, those of no plane, and those of a plane that has no row.
    """
    checks = list(_checks(column, analysis)) if column.has_code or column.safety_factor else []
    with_rows = [plane.name for plane in column.planes if plane.is_checked]
    planes = []
    for plane, of_plane in zip(column.planes, analysis.planes, strict=True):
        if plane.is_checked:
            own = [check for check in checks if check.plane == plane.name or check.plane not in with_rows]
            planes.append(PlaneVerdict.of(column, plane, of_plane, own))
    return Judgement(tuple(planes), worst_of(column, planes), analysis)


def _checks(column: Column, analysis: Analysis) -> Iterator[Check]:
    """The checks under the axial loads alone always stay, so that a bending load can never remove a failure."""
    yield from (by_code if column.has_code else by_safety_factor).checks(column, analysis)
    if analysis.bent:
        yield from analysis.bent.checks
    if column.has_shear or column.may_twist_under_axial_load:
        yield from _without_a_rule(column, analysis)
    yield from tension.checks(column)
    yield from deflection.checks(column, analysis)
    yield from column.not_made
    for reason in column.unresolved_inputs:
        yield Check(Name.INPUT.value, reason=reason)


def _without_a_rule(column: Column, analysis: Analysis) -> Iterator[Check]:
    if column.has_shear and not analysis.bent:
        reason = by_code.NO_SHAPE
        if column.member.has_shape and column.code:
            reason = f"{column.code.title} is offered for axial loads only; a safety-factor alone checks first yield"
        if column.has_code and column.has_bending_loads:
            yield not_made(Name.BENDING, None, reason)
        yield not_made(Name.SHEAR, None, reason)
    if (column.may_twist or column.may_twist_under_axial_load) and (obstacle := column.why_twist_is_unsolved):
        name = Name.LATERAL_TORSIONAL_BUCKLING if column.may_twist else Name.TORSIONAL_BUCKLING
        yield not_made(name, None, f"{obstacle}; give twist-restrained if it is held against twist")


def not_covered(column: Column) -> list[str]:
    """What no check covers. It does not change a verdict."""
    has_limit = any(plane.deflection_limit for plane in column.planes)
    return ["connections", "web bearing", *([] if has_limit else ["deflection"]), "fire", "fatigue"]
