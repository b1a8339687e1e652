"""Members on an ideal support, under a force at the tip alone. The quick solver of the tables serves these."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.mechanics import buckling
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.member import Member
from tablegen.mechanics.numerics import Array, crowded


class OverSquash(NamedTuple):
    """A member's critical load and its elastic load, each over its squash load."""

    critical: float
    elastic: float


def covers(column: Column, plane: Plane) -> bool:
    restraints = plane.restraints
    return column.loads.at_tip_only and restraints.is_ideal and restraints.support.name in buckling.LENGTH_FACTOR


def squash_parameter(column: Column, plane: Plane) -> float:
    """μ = P l²/(E I₀) at the squash load, with I₀ the inertia of the base."""
    squash_load = column.material.fy * column.member.least_area
    stiffness = column.material.E * column.member.base.inertia(plane.name)
    return float(squash_load * column.acting_length(plane) ** 2 / stiffness)


def solve(columns: Sequence[Column], planes: Sequence[Plane]) -> list[OverSquash]:
    """One plane of each column. They share their support, plane and law, and the shapes of their segments."""
    members = [column.member for column in columns]
    plane_name = planes[0].name
    law = columns[0].material.law
    area, inertia = _sampled(members, plane_name)
    least_area = np.array([member.least_area for member in members])
    base_inertia = np.array([member.base.inertia(plane_name) for member in members])
    bars = buckling.Bars(
        support=planes[0].restraints.support.name,
        stations=np.array([[0.0, *(segment.end for segment in member.segments)] for member in members]),
        area=area / least_area[:, None, None],
        inertia=inertia / base_inertia[:, None, None],
        law=law,
    )
    E = np.array([column.material.E for column in columns])
    fy = np.array([column.material.fy for column in columns])
    squash = np.array([squash_parameter(column, plane) for column, plane in zip(columns, planes, strict=True)])
    critical, elastic = buckling.critical(bars, squash, law.reference_stress(E, fy))
    return list(map(OverSquash, critical.tolist(), (elastic / squash).tolist()))


def _sampled(members: Sequence[Member], plane_name: str) -> tuple[Array, Array]:
    """The area and the inertia at the solver's points: (members, segments, points)."""
    u, _ = crowded(buckling.POINTS)
    forms = [segment.first.form for segment in members[0].segments]
    area = np.empty((len(members), len(forms), len(u)))
    inertia = np.empty_like(area)
    for form in set(forms):
        alike = [index for index, other in enumerate(forms) if other == form]
        segments = [[member.segments[index] for index in alike] for member in members]
        ends = [[(segment.first.numbers, segment.last.numbers) for segment in row] for row in segments]
        first, last = np.array(ends).transpose(2, 3, 0, 1)[..., None]
        # A number that does not change stays one value for each segment, which saves most of the arithmetic.
        numbers = [a if np.array_equal(a, b) else a + (b - a) * u for a, b in zip(first, last, strict=True)]
        section = segments[0][0].first.with_numbers(numbers)
        area[:, alike] = section.area
        inertia[:, alike] = section.inertia(plane_name)
    return area, inertia
