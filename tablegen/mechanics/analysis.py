"""The numbers of a list of columns: the one function under `bar`, `schedule` and `size`. It decides nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes import ec3, no_code
from tablegen.mechanics.codes.along_member import AxialResistance, CodedPlane, CodeResistance, places_to_check
from tablegen.mechanics.codes.criteria import BendingRules, Bent, apply
from tablegen.mechanics.codes.loaded import Loaded
from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.buckling_loads import (
    Buckling,
    FromTable,
    PlaneOf,
    by_general_solver,
    by_twisting,
    on_ideal_supports,
)
from tablegen.mechanics.columns.column import Column, Plane, Rule
from tablegen.mechanics.columns.forces import Forces
from tablegen.mechanics.columns.group import Group, Sampled, groups_of
from tablegen.mechanics.columns.response import BentPlane, Response
from tablegen.mechanics.limit_states import Working
from tablegen.mechanics.numerics import Array
from tablegen.mechanics.threads import on_cores, one_thread
from tablegen.mechanics.twist.members import TwistedMembers, TwistFactors
from tablegen.mechanics.working import Step

_STRAIGHT = Response()
_NO_TWIST = TwistFactors()
# From so many columns on, their groups are shared among the cores.
_MANY = 400


class PlaneAnalysis(NamedTuple):
    """One plane of one column. Each load in it is a factor α on all the column's loads, with no safety factor."""

    buckling: Buckling
    response: Response = _STRAIGHT
    by_code: CodeResistance | None = None


class Analysis(NamedTuple):
    """One column.

    Attributes
    ----------
    bent: the checks of bending and shear, where there are such forces and rules for them.
    section_class: the worst along the member, in a code that has classes.
    """

    planes: tuple[PlaneAnalysis, ...]
    twist: TwistFactors = _NO_TWIST
    bent: Bent | None = None
    section_class: int | str | None = None


def analyse(
    columns: Sequence[Column], from_table: FromTable | None = None, checks_only: bool = False
) -> list[Analysis]:
    """
    Parameters
    ----------
    from_table: gives the buckling loads that a stored table holds.
    checks_only: leave out what no ratio depends on. A limit load takes longer than all the rest.
    """
    with one_thread(len(columns) > 4 or not all(map(_is_slight, columns))):
        known = on_ideal_supports(columns, from_table)
        analyses = {
            index: Analysis(tuple([PlaneAnalysis(known[PlaneOf(index, plane)]) for plane in range(len(column.planes))]))
            for index, column in enumerate(columns)
            if _is_straight_and_ideal(column) and not column.has_code
        }
        groups = groups_of(columns, [index for index in range(len(columns)) if index not in analyses])
        for some in on_cores(partial(_of_group, known, checks_only), groups, is_worth_it=len(columns) >= _MANY):
            analyses.update(some)
    return [analyses[index] for index in range(len(columns))]


def _of_group(
    known: Mapping[PlaneOf, Buckling], checks_only: bool, alike: tuple[list[int], Group]
) -> dict[int, Analysis]:
    """`alike` is a group with the indices of its columns."""
    indices, group = alike
    buckling = [
        [known[PlaneOf(index, plane)] for index in indices]
        if PlaneOf(indices[0], plane) in known
        else by_general_solver(group, plane)
        for plane in range(len(group.planes))
    ]
    twist = _twist_factors(group, buckling, checks_only)
    if group.first.buckles_about_flange_braces:
        buckling[group.index_of(group.first.minor_plane)] = by_twisting(group, [one.axial for one in twist])
    return dict(zip(indices, _Solved(group, buckling, twist).analyses(checks_only), strict=True))


def _is_straight_and_ideal(column: Column) -> bool:
    is_straight = not (column.has_shear or column.may_twist_under_axial_load)
    return is_straight and all(ideal.covers(column, plane) and not plane.bow for plane in column.planes)


def _is_slight(column: Column) -> bool:
    """Whether it needs only a table or one small product of matrices. Even a small eigenproblem starts threads."""
    return _is_straight_and_ideal(column) and column.rule is not Rule.MODE and len(column.member.segments) < 8


def _twist_factors(group: Group, buckling: Sequence[Sequence[Buckling]], checks_only: bool) -> list[TwistFactors]:
    first = group.first
    if not (first.may_twist or first.may_twist_under_axial_load) or first.why_twist_is_unsolved:
        return [_NO_TWIST] * group.mesh.count
    flexural = np.full(group.mesh.count, np.inf)
    if first.is_checked(first.minor_plane):
        flexural = np.array([loads.elastic for loads in buckling[group.index_of(first.minor_plane)]])
    return TwistedMembers(group).factors(flexural, with_together=not (checks_only and first.has_code))


class _Solved:
    """A group whose buckling loads are known. `buckling` has, for each plane, the loads of each member."""

    def __init__(self, group: Group, buckling: Sequence[Sequence[Buckling]], twist: Sequence[TwistFactors]) -> None:
        self._group = group
        self._first = group.first
        self._buckling = buckling
        self._twist = twist
        coded = {
            plane.name: CodedPlane(group, index, plane.code, self._elastic(index))
            for index, plane in enumerate(group.planes)
            if plane.code
        }
        self._sampled = Sampled(group, places_to_check(group, list(coded.values())))
        self._axial: dict[str, AxialResistance] = {
            name: plane.resistance(self._sampled) for name, plane in coded.items()
        }

    def _elastic(self, index: int) -> Array:
        """α_cr for the code's check, which in the minor plane may be that of twisting."""
        flexural = np.array([loads.elastic for loads in self._buckling[index]])
        if self._first.may_twist_under_axial_load and self._group.planes[index].name == self._first.minor_plane:
            return np.asarray(np.fmin(flexural, [factors.axial for factors in self._twist]))
        return flexural

    @cached_property
    def rules(self) -> BendingRules | None:
        first = self._first
        if not (first.has_shear and first.member.has_shape and (first.has_code or first.safety_factor)):
            return None
        # Without a code the steps take the symbols of the Eurocode.
        loaded = Loaded(first.code or ec3.Steel(), Forces(self._sampled), self._axial, self._twist)
        return first.code.bending_rules(loaded) if first.code else no_code.bending_rules(loaded)

    def analyses(self, checks_only: bool) -> list[Analysis]:
        count = self._group.mesh.count
        planes = zip(*(self._of_plane(index, checks_only) for index in range(len(self._group.planes))), strict=True)
        classes: Sequence[int | str | None] = [None] * count
        bent: Sequence[Bent | None] = [None] * count
        if self.rules:
            bent = apply(self.rules, not checks_only, self._working)
            classes = [one.section_class for one in bent if one]
        if self._axial and not (checks_only or any(classes)):
            classes = next(iter(self._axial.values())).plane.classes()
        return list(map(Analysis, planes, self._twist, bent, classes))

    def _of_plane(self, index: int, checks_only: bool) -> list[PlaneAnalysis]:
        column = self._first
        plane = self._group.planes[index]
        count = self._group.mesh.count
        by_code: Sequence[CodeResistance | None] = [None] * count
        if plane.name in self._axial:
            by_code = self._axial[plane.name].each(
                self.rules.critical[plane.name] if self.rules and self.rules.critical else None
            )
        responses = [_STRAIGHT] * count
        if plane.is_bent and (not checks_only or _checks_need_response(column, plane)):
            with_limit = _checks_need_limit(column, plane) or not (checks_only or column.is_bent_across(plane))
            responses = BentPlane(self._sampled, index).responses(self._buckling[index], with_limit)
        return list(map(PlaneAnalysis, self._buckling[index], responses, by_code))

    def _working(self, member: int, criterion: int) -> Working:
        buckling = [loads[member] for loads in self._buckling]
        return _OfCriterion(self._group.columns[member], buckling, self._twist[member], criterion)


@dataclass(frozen=True)
class _OfCriterion(Working):
    """The member is set up again by itself, so that a result need not keep the arrays of its whole group."""

    column: Column
    buckling: Sequence[Buckling]
    twist: TwistFactors
    index: int

    def _rules(self) -> BendingRules:
        rules = _Solved(Group.of_one(self.column), [[loads] for loads in self.buckling], [self.twist]).rules
        assert rules
        return rules

    def steps(self) -> list[Step]:
        return self._rules().steps(self.index)

    def along(self) -> tuple[Array, Array]:
        return self._rules().along(self.index)


def _checks_need_response(column: Column, plane: Plane) -> bool:
    return plane.bow > 0 or plane.deflection_limit is not None or not column.has_code


def _checks_need_limit(column: Column, plane: Plane) -> bool:
    """A code resists at most the limit load with a bow. With a rounded law, that may come before first yield."""
    if column.has_code:
        return plane.bow > 0
    return column.safety_factor is not None and not column.material.law.vanishes
