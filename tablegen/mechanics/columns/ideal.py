"""Members on an ideal support, under a force at the tip alone: the quick solver of the tables serves these."""

from collections.abc import Sequence

import numpy as np

from tablegen.mechanics import buckling
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.numerics import Array, crowded


def covers(column: Column, plane: Plane) -> bool:
    held = plane.restraints
    return column.loads.at_tip_only and held.is_ideal and held.support.name in buckling.LENGTH_FACTOR


def squash_parameter(column: Column, plane: Plane) -> float:
    """P l²/(E I_base) at the squash load."""
    member, material = column.member, column.material
    return float(
        material.fy * member.least_area * column.span(plane) ** 2 / (material.E * member.base.inertia(plane.name))
    )


def solve(columns: Sequence[Column], planes: Sequence[Plane]) -> tuple[Array, Array]:
    """The critical and the elastic load over the squash load.

    The columns share their support, plane and law, and the shapes of their segments.
    """
    members, name, u = [column.member for column in columns], planes[0].name, crowded(buckling.POINTS)[0]
    area, inertia = np.empty((2, len(members), len(members[0].segments), len(u)))
    forms = [segment.first.form for segment in members[0].segments]
    for form in set(forms):
        indices = [index for index, one in enumerate(forms) if one == form]
        ends = [[(one.segments[i].first.numbers, one.segments[i].last.numbers) for i in indices] for one in members]
        first, last = np.array(ends).transpose(2, 3, 0, 1)[..., None]
        # A number that does not change stays one value for each segment, which saves most of the arithmetic.
        numbers = [a if np.array_equal(a, b) else a + (b - a) * u for a, b in zip(first, last, strict=True)]
        section = members[0].segments[indices[0]].first.with_numbers(numbers)
        area[:, indices], inertia[:, indices] = section.area, section.inertia(name)
    least, base, E, fy, squash = np.array(
        [
            (
                one.member.least_area,
                one.member.base.inertia(name),
                one.material.E,
                one.material.fy,
                squash_parameter(one, plane),
            )
            for one, plane in zip(columns, planes, strict=True)
        ]
    ).T
    stations = np.array([[0.0, *(segment.end for segment in one.segments)] for one in members])
    law, support = columns[0].material.law, planes[0].restraints.support.name
    bars = buckling.Bars(support, stations, area / least[:, None, None], inertia / base[:, None, None], law)
    r, elastic = buckling.critical(bars, squash, law.own_stress(E, fy))
    return r, elastic / squash
