"""The numbers of a list of columns: the one function under `bar`, `schedule` and `size`. It decides nothing."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.codes.along_member import CodedPlane, CodeResistance, places_to_check
from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.buckling_loads import Buckling, FromTable, PlaneOf, by_general_solver, on_ideal_supports
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.group import Group, Sampled, groups_of
from tablegen.mechanics.columns.response import BentPlane, Response
from tablegen.mechanics.threads import one_thread

_STRAIGHT = Response()


class PlaneAnalysis(NamedTuple):
    """One plane of one column. Each load in it is a factor α on all the column's loads, with no safety factor."""

    buckling: Buckling
    response: Response = _STRAIGHT
    by_code: CodeResistance | None = None


def analyse(
    columns: Sequence[Column], from_table: FromTable | None = None, checks_only: bool = False
) -> list[tuple[PlaneAnalysis, ...]]:
    """For each column, the analysis of each of its planes.

    Parameters
    ----------
    from_table: gives the buckling loads that a stored table holds.
    checks_only: leave out what no check depends on. A limit load takes longer than all the rest.
    """
    with one_thread(len(columns) > 4 or not all(map(_is_slight, columns))):
        known = on_ideal_supports(columns, from_table)
        analyses = {
            index: tuple([PlaneAnalysis(known[PlaneOf(index, plane)]) for plane in range(len(column.planes))])
            for index, column in enumerate(columns)
            if _needs_no_mesh(column)
        }
        for indices, group in groups_of(columns, [index for index in range(len(columns)) if index not in analyses]):
            buckling = [
                [known[PlaneOf(index, plane)] for index in indices]
                if PlaneOf(indices[0], plane) in known
                else by_general_solver(group, plane)
                for plane in range(len(group.planes))
            ]
            analyses.update(zip(indices, _of_group(group, buckling, checks_only), strict=True))
    return [analyses[index] for index in range(len(columns))]


def _is_straight_and_ideal(column: Column) -> bool:
    return all(ideal.covers(column, plane) and not plane.is_bent for plane in column.planes)


def _needs_no_mesh(column: Column) -> bool:
    return _is_straight_and_ideal(column) and not column.has_code


def _is_slight(column: Column) -> bool:
    """Whether it needs only a table or one small product of matrices. Even a small eigenproblem starts threads."""
    return _is_straight_and_ideal(column) and not column.mode_rule and len(column.member.segments) < 8


def _of_group(
    group: Group, buckling: Sequence[Sequence[Buckling]], checks_only: bool
) -> list[tuple[PlaneAnalysis, ...]]:
    """`buckling` has, for each plane, the loads of each member."""
    coded = {
        index: CodedPlane(group, index, plane.code, np.array([loads.elastic for loads in buckling[index]]))
        for index, plane in enumerate(group.planes)
        if plane.code
    }
    sampled = Sampled(group, places_to_check(group, list(coded.values())))
    column = group.first
    by_plane = []
    for index, plane in enumerate(group.planes):
        by_code: Sequence[CodeResistance | None] = [None] * group.mesh.count
        if index in coded:
            by_code = coded[index].resistances(sampled)
        responses = [_STRAIGHT] * group.mesh.count
        if plane.is_bent and (not checks_only or _checks_need_response(column, plane)):
            with_limit = _checks_need_limit(column, plane) or not (checks_only or column.is_bent_across(plane))
            responses = BentPlane(sampled, index).responses(buckling[index], with_limit)
        by_plane.append(list(map(PlaneAnalysis, buckling[index], responses, by_code)))
    return list(zip(*by_plane, strict=True))


def _checks_need_response(column: Column, plane: Plane) -> bool:
    return plane.bow > 0 or not column.has_code


def _checks_need_limit(column: Column, plane: Plane) -> bool:
    """A code resists at most the limit load with a bow. With a rounded law, that may come before first yield."""
    if column.has_code and plane.bow > 0:
        return True
    return column.safety_factor is not None and not column.material.law.vanishes
