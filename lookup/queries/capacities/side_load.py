"""The largest uniform side load that a member carries beside its other loads, which stay as they are."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.checks import Judgement, Verdict
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.numerics import Array, rises_through_zero

Judge: TypeAlias = Callable[[Sequence[Column]], list[Judgement]]
# The search aims just under a utilisation of 1, so that the load passes in `bar` too, with its other round-off.
_AIM = 1 - 1e-7
# The least load that is tried, as a share of the first guess.
_TRACE = 1e-7
# The utilisation that stands for a member which cannot be checked, or is far beyond its resistance.
_FAR_OVER = 1e3


class SideLoad(NamedTuple):
    """The largest load that `passes`, in kN/m; or else the least that was tried."""

    tried: float
    passes: bool


def with_side_load(column: Column, load: float) -> Column:
    """In the plane that has a side load already."""
    planes = [
        plane._replace(bending=plane.bending._replace(line=load)) if plane.bending.line else plane
        for plane in column.planes
    ]
    return replace(column, planes=tuple(planes))


class _Utilisations:
    """Those of the columns, each under a side load of its own. Only a column whose load has changed is solved again."""

    def __init__(self, columns: Sequence[Column], judge: Judge) -> None:
        self._columns = columns
        self._judge = judge
        self._known: list[dict[float, float]] = [{} for _ in columns]

    def __call__(self, loads: Array) -> Array:
        tried = list(enumerate(loads.tolist()))
        new = [(index, load) for index, load in tried if load not in self._known[index]]
        judged = self._judge([with_side_load(self._columns[index], load) for index, load in new]) if new else []
        for (index, load), judgement in zip(new, judged, strict=True):
            self._known[index][load] = _utilisation(judgement)
        return np.array([self._known[index][load] for index, load in tried])


def _utilisation(judgement: Judgement) -> float:
    """Of the checks that limit the loads. One that does not, such as that of the slenderness, counts if it fails."""
    checks = [check for plane in judgement.planes for check in plane.checks]
    if judgement.verdict is Verdict.INCOMPLETE:
        return _FAR_OVER
    ratios = [check.ratio or 0.0 for check in checks if check.fails or check.name != "slenderness"]
    return min(max(ratios), _FAR_OVER)


def _first_guess(column: Column) -> float:
    """q = f_y A^1.5/L², which is of the order of what a simply supported beam carries."""
    member = column.member
    return float(column.material.fy * member.base.area**1.5 / member.length**2)


def largest_side_loads(columns: Sequence[Column], judge: Judge) -> list[SideLoad]:
    """Each column has a side load of any size in the plane that is meant."""
    utilisations = _Utilisations(columns, judge)
    high = np.array([_first_guess(column) for column in columns])
    low = _TRACE * high
    at_rest = utilisations(low)
    passes = at_rest < _AIM
    high = np.where(passes, high, low)
    for _ in range(60):
        reached = utilisations(high)
        is_short = reached < _AIM
        if not is_short.any():
            break
        # Just beyond the load at which a straight line through the two utilisations reaches 1.
        growth = 1.01 * (1 - at_rest) / np.maximum(reached - at_rest, 1e-9)
        low = np.where(is_short, high, low)
        high = np.where(is_short, high * np.clip(growth, 1.05, 10.0), high)
    else:
        raise SolverError("no side load was found at which the member fails")
    loads = rises_through_zero(lambda tried: utilisations(tried) - _AIM, low, high, rtol=1e-6)
    return list(map(SideLoad, loads.tolist(), passes.tolist()))
