"""The checks of a member, and its verdict.

| module | job |
|---|---|
| `check` | the `Check` type |
| `by_code`, `by_safety_factor` | the checks of one plane |
| `steps` | the working of each check |
| `verdict` | PASS, FAIL or INCOMPLETE, and the plane that governs |
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tablegen.mechanics.analysis import PlaneAnalysis
from tablegen.mechanics.checks import by_code, by_safety_factor
from tablegen.mechanics.checks.check import Check, Name, not_made
from tablegen.mechanics.checks.verdict import PlaneVerdict, Verdict, worst_of
from tablegen.mechanics.columns.column import Column

__all__ = ["NOT_COVERED", "Check", "Judgement", "Name", "PlaneVerdict", "Verdict", "judge"]

# What no check covers. It does not change a verdict.
NOT_COVERED = ("shear", "torsional buckling", "connections", "web bearing", "deflection", "fire", "fatigue")
_MAY_TWIST = (
    "the section is bent about its major axis, and no rule for its twisting is offered; "
    "give twist-restrained if the member is held against it"
)


class Judgement(NamedTuple):
    """The planes of a column that are checked, and the one of them that governs."""

    planes: tuple[PlaneVerdict, ...]
    governing: PlaneVerdict

    @property
    def verdict(self) -> Verdict | None:
        return self.governing.verdict


def judge(column: Column, analyses: Sequence[PlaneAnalysis]) -> Judgement:
    """The checks of a column, from the analysis of each of its planes, and the verdict that follows from them.

    With neither a code nor a safety factor there are no checks.
    """
    of_member = list(_of_whole_member(column))
    planes = []
    for index, plane in enumerate(column.planes):
        if not plane.is_checked:
            continue
        checks = []
        if plane.code:
            checks = [*by_code.checks(column, plane, analyses[index]), *of_member]
        elif column.safety_factor is not None:
            checks = [*by_safety_factor.checks(column, index, analyses), *of_member]
        planes.append(PlaneVerdict.of(column, plane, analyses[index], checks))
    return Judgement(tuple(planes), worst_of(planes))


def _of_whole_member(column: Column) -> Iterator[Check]:
    if column.may_twist:
        yield not_made(Name.LATERAL_TORSIONAL_BUCKLING, None, _MAY_TWIST)
    for reason in column.unresolved_inputs:
        yield Check(Name.INPUT.value, reason=reason)
