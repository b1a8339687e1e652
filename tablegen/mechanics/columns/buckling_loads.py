"""The buckling loads of each plane of many columns, each by the quickest way that holds for it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

import numpy as np

from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.column import Column, Plane
from tablegen.mechanics.columns.group import Group, in_parts
from tablegen.mechanics.columns.ideal import OverSquash
from tablegen.mechanics.numerics import Array, rises_through_zero

# So many segments are solved together: enough to share the overhead, and few enough for the processor's cache.
_SEGMENTS = 256

# The loads of one plane of a column on an ideal support, if a stored table holds them.
FromTable: TypeAlias = Callable[[Column, Plane], OverSquash | None]


class Method(Enum):
    """Each value says how the loads were found."""

    TABLE = "from a table"
    IDEAL = "solved with the true A(x) and I(x)"
    GENERAL = "solved with all restraints and loads"
    TWISTING = "solved with the twist that the flange braces allow"


class Buckling(NamedTuple):
    """The factors α at which a straight member buckles with the tangent modulus, buckles elastically, and squashes."""

    critical: float
    elastic: float
    squash: float
    method: Method


class PlaneOf(NamedTuple):
    """The index of a column, and that of one of its planes."""

    column: int
    plane: int


def on_ideal_supports(columns: Sequence[Column], from_table: FromTable | None) -> dict[PlaneOf, Buckling]:
    """The planes that a table or the ideal solver covers. The rest need `by_general_solver`."""
    found = {}
    unsolved: dict[Hashable, list[PlaneOf]] = defaultdict(list)
    for column_index, column in enumerate(columns):
        for plane_index, plane in enumerate(column.planes):
            if not ideal.covers(column, plane):
                continue
            key = PlaneOf(column_index, plane_index)
            if from_table and (loads := from_table(column, plane)):
                found[key] = _as_factors(column, loads, Method.TABLE)
            else:
                forms = tuple([segment.first.form for segment in column.member.segments])
                unsolved[forms, plane.name, plane.restraints.support, column.material.law].append(key)

    for alike in unsolved.values():
        segments = len(columns[alike[0].column].member.segments)
        for part in in_parts(alike, _SEGMENTS // segments):
            some = [columns[key.column] for key in part]
            planes = [columns[key.column].planes[key.plane] for key in part]
            for key, column, loads in zip(part, some, ideal.solve(some, planes), strict=True):
                found[key] = _as_factors(column, loads, Method.IDEAL)
    return found


def _as_factors(column: Column, loads: OverSquash, method: Method) -> Buckling:
    squash = float(column.material.fy) * column.member.least_area / column.base_force
    return Buckling(loads.critical * squash, loads.elastic * squash, squash, method)


def by_general_solver(group: Group, plane: int) -> list[Buckling]:
    stability = group.stability(plane)
    critical = stability.critical(group.law).factor.tolist()
    elastic = stability.elastic_factor.tolist()
    squash = group.mesh.squash_factor.tolist()
    return list(map(Buckling, critical, elastic, squash, [Method.GENERAL] * len(squash)))


def by_twisting(group: Group, elastic: Sequence[float]) -> list[Buckling]:
    """From the elastic factors. The whole member takes the tangent modulus of its most stressed section, to be safe."""
    law = group.law
    squash = group.mesh.squash_factor
    reference = squash * law.reference_stress(group.mesh.E, group.mesh.fy)

    def miss(factor: Array) -> Array:
        reserve = 1 - (factor / reference) ** law.power
        return np.asarray(factor - law.modulus(reserve) * elastic)

    highest = np.minimum(elastic, squash)
    critical = rises_through_zero(miss, 1e-9 * highest, highest).tolist()
    return list(map(Buckling, critical, elastic, squash.tolist(), [Method.TWISTING] * len(elastic)))
