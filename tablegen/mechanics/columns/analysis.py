"""The numbers of a list of columns: the one function under `bar`, `schedule` and `size`."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

import numpy as np

from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.check import Verdict
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.group import Group
from tablegen.mechanics.columns.pieces import Pieces, cut
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.threads import one_thread

T = TypeVar("T")
# So many segments or pieces are solved together: enough to share the overhead, and few enough for the cache.
_SEGMENTS, _PIECES = 256, 400


@dataclass(slots=True)
class Numbers:
    """One plane of a column. Each load is a factor α on all of its loads. NaN stands for what does not apply.

    The moment (N mm), deflection (mm) and stress (MPa) are the largest at α = 1. `resistance` and `allowable` hold
    their safety factors. `solver` is table, ideal or general.
    """

    critical: float
    elastic: float
    squash: float
    solver: str
    moment: float = math.nan
    deflection: float = math.nan
    stress: float = math.nan
    first_yield: float = math.nan
    limit: float = math.nan
    deflection_at_limit: float = math.nan
    first_hinge: float = math.nan
    resistance: float = math.nan
    allowable: float = math.nan
    verdict: Verdict | None = None


# The critical and the elastic load over the squash load, if a stored table holds this plane of this column.
FromTable: TypeAlias = Callable[[Column, Plane], tuple[float, float] | None]
_Known: TypeAlias = dict[tuple[int, int], Numbers]


def analyse(
    columns: Sequence[Column], tabulated: FromTable | None = None, every_limit: bool = True
) -> list[list[Numbers]]:
    """The numbers of each plane of each column.

    Without `every_limit`, a limit load is found only where a resistance or an allowable load depends on it.
    """
    with one_thread(len(columns) > 4 or not all(map(_is_slight, columns))):
        known = _on_ideal_supports(columns, tabulated)
        groups: dict[Hashable, list[tuple[int, Pieces]]] = defaultdict(list)
        for number, column in enumerate(columns):
            planes = enumerate(column.planes)
            if any((number, index) not in known or plane.code or plane.is_bent for index, plane in planes):
                pieces = cut(column)
                groups[pieces.form, _likeness(column)].append((number, pieces))
        for alike in groups.values():
            count = len(alike[0][1].pieces)
            for part in _parts(alike, _PIECES // (count * max(count // 4, 1))):
                numbers = [number for number, _ in part]
                group = Group([columns[number] for number in numbers], [pieces for _, pieces in part])
                _solve(group, numbers, known, every_limit)
    results = [[known[number, index] for index in range(len(column.planes))] for number, column in enumerate(columns)]
    for column, planes_numbers in zip(columns, results, strict=True):
        for plane, one in zip(column.planes, planes_numbers, strict=True):
            _design(column, plane, one)
    return results


def _is_slight(column: Column) -> bool:
    """Whether it needs only a table or one small product of matrices. Even a small eigenproblem starts threads."""
    plain = all(ideal.covers(column, plane) and not plane.is_bent for plane in column.planes)
    return plain and not column.mode_rule and len(column.member.segments) < 8


def _parts(items: list[T], size: int) -> Iterator[list[T]]:
    size = max(size, 1)
    return (items[start : start + size] for start in range(0, len(items), size))


def _likeness(column: Column) -> Hashable:
    """All that a group takes from its first column."""
    planes = [
        (
            (plane.name, plane.code, len(plane.restraints.braces), plane.restraints.may_buckle_locally),
            (plane.is_loaded, plane.bow > 0, ideal.covers(column, plane)),
            column.mode_rule and not column.bars_mode_rule(plane),
        )
        for plane in column.planes
    ]
    return column.material.law, column.material.high_strength, column.safety_factor is None, tuple(planes)


def _on_ideal_supports(columns: Sequence[Column], tabulated: FromTable | None) -> _Known:
    def numbers(column: Column, critical: float, elastic: float, solver: str) -> Numbers:
        squash = float(column.material.fy) * column.member.least_area / column.base_force
        return Numbers(critical * squash, elastic * squash, squash, solver)

    known: _Known = {}
    groups: dict[Hashable, list[tuple[int, int]]] = defaultdict(list)
    for number, column in enumerate(columns):
        for index, plane in enumerate(column.planes):
            if not ideal.covers(column, plane):
                continue
            if tabulated and (loads := tabulated(column, plane)):
                known[number, index] = numbers(column, *loads, "table")
            else:
                forms = tuple([segment.first.form for segment in column.member.segments])
                groups[forms, plane.name, plane.restraints.support.name, column.material.law].append((number, index))
    for alike in groups.values():
        for part in _parts(alike, _SEGMENTS // len(columns[alike[0][0]].member.segments)):
            solved = ideal.solve([columns[n] for n, _ in part], [columns[n].planes[index] for n, index in part])
            for key, (critical, elastic) in zip(part, np.array(solved).T.tolist(), strict=True):
                known[key] = numbers(columns[key[0]], critical, elastic, "ideal")
    return known


def _solve(group: Group, numbers: list[int], known: _Known, every_limit: bool) -> None:
    for index, plane in enumerate(group.planes):
        if (numbers[0], index) not in known:
            stability = group.stability(index)
            loads = np.array([stability.critical(group.law)[0], stability.elastic, group.mesh.fy / group.mesh.stress])
            for number, (critical, elastic, squash) in zip(numbers, loads.T.tolist(), strict=True):
                known[number, index] = Numbers(critical, elastic, squash, "general")
        if plane.code:
            group.begin_check(index, plane.code, np.array([known[number, index].elastic for number in numbers]))
    for index, plane in enumerate(group.planes):
        rows = [known[number, index] for number in numbers]
        if plane.code:
            for one, verdict in zip(rows, group.finish_check(index).verdicts(), strict=True):
                one.verdict = verdict
        if plane.is_bent and (every_limit or plane.bow or group.first.safety_factor):
            for one, values in zip(rows, _bend(group, index, rows, every_limit).T.tolist(), strict=True):
                one.moment, one.deflection, one.stress, one.first_yield = values[:4]
                one.limit, one.deflection_at_limit, one.first_hinge = values[4:]


def _bend(group: Group, index: int, rows: list[Numbers], every_limit: bool) -> Array:
    """For each bar: moment, deflection, stress, first yield, and the limit with its deflection and first hinge."""
    bent, plane, column = group.bent(index), group.planes[index], group.first
    stands = group.elastic_bound(index) > 1
    factor = np.where(stands & [one.loaded for one in group.mesh.columns], 1.0, np.nan)
    moment, deflection = bent.moment(factor).max(axis=1), bent.deflection(factor).max(axis=1)
    stress = first_yield = limit = at_limit = first_hinge = np.full(len(rows), np.nan)
    if column.member.has_shape:
        stress, first_yield = group.stress(index, factor).max(axis=1), group.first_yield(index)
        # Only with a rounded law can the limit come before first yield.
        needed = (plane.code and plane.bow) or (column.safety_factor and not group.law.vanishes)
        if group.law.has_curve and (needed or (every_limit and not set(group.loaded) - {index})):
            peak, slopes, first_hinge = group.limits(index, first_yield)
            at_limit = abs(bent.deflection_of(slopes)).max(axis=1)
            # The search may stop just short of a first yield that is all but the limit.
            peak = np.maximum(peak, first_yield) if group.law.vanishes else peak
            limit = np.minimum(peak, [min(one.elastic, one.squash) for one in rows])
        first_yield = np.fmin(np.minimum(first_yield, [one.elastic for one in rows]), limit)
    return np.array([moment, deflection, stress, first_yield, limit, at_limit, first_hinge])


def _design(column: Column, plane: Plane, one: Numbers) -> None:
    """The values that hold a safety factor, where the rules hold."""
    bent_elsewhere = any(other.is_loaded for other in column.planes if other is not plane)
    loaded, shapeless = plane.is_loaded or bent_elsewhere, not column.member.has_shape
    if not (loaded and (shapeless or column.may_twist)):
        if plane.code and one.verdict:
            factor = one.limit if plane.bow and one.limit < one.verdict.factor else one.verdict.factor
            one.resistance = factor * plane.code.factor
        if column.safety_factor:
            one.allowable = float(np.minimum(one.critical, one.first_yield if plane.is_bent else math.inf))
            one.allowable /= column.safety_factor
    if bent_elsewhere:
        one.limit = one.deflection_at_limit = one.first_hinge = math.nan
