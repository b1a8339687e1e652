"""From lists of checks to a verdict. Nothing else in the project decides whether a member passes."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from tablegen.mechanics.analysis import PlaneAnalysis
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.limit_states import Check, Name

# Two planes whose values differ by less than this share are a tie.
_TIE = 1e-6


class Verdict(StrEnum):
    """From the worst to the best."""

    FAIL = "FAIL"
    INCOMPLETE = "INCOMPLETE"
    PASS = "PASS"

    @property
    def passes(self) -> bool | None:
        return None if self is Verdict.INCOMPLETE else self is Verdict.PASS


_RANKS = {Verdict.FAIL: 0, Verdict.INCOMPLETE: 1, Verdict.PASS: 2, None: 2}


def severity(verdict: Verdict | None, utilisation: float | None) -> tuple[int, float]:
    """Of the cases of a member, that with the largest governs. A case with no verdict cannot be said to pass."""
    return [Verdict.PASS, None, Verdict.INCOMPLETE, Verdict.FAIL].index(verdict), utilisation or 0.0


def verdict_of(checks: Sequence[Check]) -> Verdict:
    """FAIL if any ratio is over 1, whatever else is missing. Otherwise INCOMPLETE if any check has no ratio."""
    if any(check.fails for check in checks):
        return Verdict.FAIL
    if any(check.ratio is None for check in checks):
        return Verdict.INCOMPLETE
    return Verdict.PASS


def _severity(check: Check) -> tuple[bool, float, float]:
    """Of two checks whose ratios differ only by rounding, the first in the list governs. Without a load all are 0."""
    ratio = round(check.ratio or 0.0, 9)
    return check.fails, ratio, 0.0 if ratio else -check.load_factor


class PlaneVerdict(NamedTuple):
    """One plane of a column, with its own checks and those of the whole member.

    Attributes
    ----------
    verdict: None without a load, or with neither a code nor a safety factor.
    governing: the check with the largest ratio, where there is a verdict.
    capacity: the least `load_factor` of the checks. It is NaN if one is not known, or there is no check.
    """

    plane: Plane
    analysis: PlaneAnalysis
    checks: tuple[Check, ...]
    verdict: Verdict | None
    governing: Check | None
    capacity: float

    @classmethod
    def of(cls, column: Column, plane: Plane, analysis: PlaneAnalysis, checks: Sequence[Check]) -> "PlaneVerdict":
        factors = [check.load_factor for check in checks]
        capacity = math.nan if not factors or any(map(math.isnan, factors)) else min(factors)
        if not column.has_verdict:
            return cls(plane, analysis, tuple(checks), None, None, capacity)
        made = [check for check in checks if check.ratio is not None]
        governing = max(made, key=_severity, default=None)
        return cls(plane, analysis, tuple(checks), verdict_of(checks), governing, capacity)

    @property
    def utilisation(self) -> float | None:
        """The largest ratio. It is None if one is missing and none fails, since that one may be the largest."""
        return None if self.governing is None or self.verdict is Verdict.INCOMPLETE else self.governing.ratio

    @property
    def not_made(self) -> list[Check]:
        return [check for check in self.checks if check.ratio is None]


def worst_of(column: Column, planes: Sequence[PlaneVerdict]) -> PlaneVerdict:
    """The plane that governs. Its verdict is the member's."""
    first = planes[0]
    last = planes[-1]
    for of_first, of_last in zip(_ranks(column, first), _ranks(column, last), strict=True):
        if abs(of_first - of_last) > _TIE * min(abs(of_first), abs(of_last)):
            return first if of_first < of_last else last
    return first


def _ranks(column: Column, row: PlaneVerdict) -> tuple[float, ...]:
    """The lower value governs, and each value breaks the ties of those before it.

    A plane whose capacity is not known comes first, so that the other plane's is never taken for the member's.
    """
    by_verdict = _RANKS[row.verdict], -(row.utilisation or 0.0)
    if column.is_beam:
        return *by_verdict, 0 if row.plane.has_shear else 1, 0 if row.plane.name == column.major_plane else 1
    buckling = row.analysis.buckling
    limit = row.analysis.response.limit
    capacity = row.capacity
    # A plane that shows the other plane's first yield leaves it to that plane to govern.
    if row.governing and row.governing.name == Name.FIRST_YIELD and not row.plane.is_bent:
        capacity = buckling.critical
    return (
        *by_verdict,
        0.0 if math.isnan(row.capacity) else capacity,
        buckling.critical if math.isnan(limit) else limit,
        buckling.elastic,
    )
