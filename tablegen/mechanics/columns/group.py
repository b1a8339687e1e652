"""Alike columns, which are solved together. Each solver runs only when it is first needed."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np

from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.general import Stability
from tablegen.mechanics.columns.mesh import Mesh, Points, flat
from tablegen.mechanics.columns.pieces import Division, divide
from tablegen.mechanics.columns.second_order import SecondOrder
from tablegen.mechanics.columns.statics import Statics
from tablegen.mechanics.numerics import Array

T = TypeVar("T")
# So many pieces are solved together: enough to share the overhead, and few enough for the processor's cache.
_PIECES = 400


class Group:
    """Columns that share everything in `likeness`. A plane is known by its index in `planes`.

    Attributes
    ----------
    first: the column that stands for all in what they share.
    planes: those of the first column.
    with_bending_loads: the indices of the planes that have bending loads.
    """

    def __init__(self, columns: Sequence[Column], divisions: Sequence[Division]) -> None:
        self.columns = columns
        self.mesh = Mesh(columns, divisions)
        self.first = columns[0]
        self.planes = self.first.planes
        self.law = self.first.material.law
        self.with_bending_loads = [index for index, plane in enumerate(self.planes) if plane.has_bending_loads]
        self._stability: dict[int, Stability] = {}

    @classmethod
    def of_one(cls, column: Column) -> "Group":
        return cls([column], [divide(column)])

    def stability(self, plane: int) -> Stability:
        if plane not in self._stability:
            self._stability[plane] = Stability(Statics(self.mesh, plane))
        return self._stability[plane]

    def least_elastic_factor(self, planes: Iterable[int]) -> Array:
        return np.asarray(np.minimum.reduce([self.stability(plane).elastic_factor for plane in planes]))

    @property
    def even_places(self) -> Array:
        """The fractions of each piece at which moments and stresses are usually found."""
        return np.linspace(0, 1, 9 if self.mesh.has_many_pieces else 65)


class Sampled:
    """A group at the fractions u of each piece, where its moments and stresses are found."""

    def __init__(self, group: Group, u: Array) -> None:
        self.group = group
        self.u = u
        self._second_order: dict[int, SecondOrder] = {}

    @cached_property
    def points(self) -> Points:
        return self.group.mesh.at(self.u)

    @cached_property
    def _levers(self) -> Array:
        return self.group.mesh.levers(self.u)

    def second_order(self, plane: int) -> SecondOrder:
        if plane not in self._second_order:
            self._second_order[plane] = SecondOrder(self.group.stability(plane), self._levers)
        return self._second_order[plane]

    @cached_property
    def _is_round(self) -> Array:
        return flat(self.points.of(lambda section: section.round)).astype(bool)

    def combined(self, effects: Sequence[Array]) -> Array:
        """The effect of the moments of one plane or both, from that of each: (members, points).

        They add up at the corner of a section that has corners. A round section feels their resultant.
        """
        if len(effects) == 1:
            return effects[0]
        one, other = effects
        return np.where(self._is_round, np.hypot(one, other), one + other)


def likeness(column: Column) -> Hashable:
    """All that a group takes from its first column."""
    planes = [
        (
            plane.name,
            plane.code,
            plane.is_checked,
            plane.has_bending_loads,
            plane.bow > 0,
            len(plane.restraints.braces),
            column.why_first_mode_may_be_local(plane) is None,
            column.uses_mode_rule(plane),
            ideal.covers(column, plane),
        )
        for plane in column.planes
    ]
    return column.material.law, column.safety_factor is None, column.loads.main_force is None, tuple(planes)


def groups_of(columns: Sequence[Column], wanted: Iterable[int]) -> Iterator[tuple[list[int], Group]]:
    """The columns that have the wanted indices, in groups. Each group comes with the indices of its columns."""
    divisions = {index: divide(columns[index]) for index in wanted}
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for index, division in divisions.items():
        alike[division.form, likeness(columns[index])].append(index)
    for indices in alike.values():
        pieces = len(divisions[indices[0]].pieces)
        for part in in_parts(indices, _PIECES // (pieces * max(pieces // 4, 1))):
            yield part, Group([columns[index] for index in part], [divisions[index] for index in part])


def in_parts(items: list[T], size: int) -> Iterator[list[T]]:
    size = max(size, 1)
    return (items[start : start + size] for start in range(0, len(items), size))
