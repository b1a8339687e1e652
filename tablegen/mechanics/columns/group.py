"""Alike columns, which are solved together. Each solver runs only when it is first needed."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np

from tablegen.mechanics.columns import ideal
from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.diagram import Diagram, even_fractions
from tablegen.mechanics.columns.general import Stability
from tablegen.mechanics.columns.mesh import Mesh, Points, flat
from tablegen.mechanics.columns.pieces import Division, divide
from tablegen.mechanics.columns.second_order import SecondOrder
from tablegen.mechanics.columns.statics import Statics
from tablegen.mechanics.numerics import Array, Real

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
        self._moments: dict[str, Diagram] = {}

    @classmethod
    def of_one(cls, column: Column) -> "Group":
        return cls([column], [divide(column)])

    def stability(self, plane: int) -> Stability:
        if plane not in self._stability:
            self._stability[plane] = Stability(Statics(self.mesh, plane))
        return self._stability[plane]

    def index_of(self, name: str) -> int:
        return [plane.name for plane in self.planes].index(name)

    def moments(self, name: str) -> Diagram:
        """The first-order moment of the plane of this name, at α = 1. It is positive where it compresses the top."""
        if name not in self._moments:
            u = even_fractions(3)
            values = np.zeros((self.mesh.count, self.mesh.piece_count, len(u)))
            if (plane := self.first.plane_called(name)) and plane.has_bending_loads:
                bent = SecondOrder(self.stability(self.index_of(name)), self.mesh.levers(u))
                values = -bent.first_order_moment.reshape(values.shape)
            self._moments[name] = Diagram.through(self.mesh, values)
        return self._moments[name]

    def each(self, value: Callable[[Column], Real]) -> Array:
        """A value of each member, as a column that stands beside the points along it: (members, 1)."""
        return np.array([value(column) for column in self.columns])[:, None]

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
    def axial_force(self) -> Array:
        """N at α = 1: (members, points)."""
        return flat(self.points.force) * (0.0 if self.group.first.is_beam else 1.0)

    @cached_property
    def is_round(self) -> Array:
        return flat(self.points.of(lambda section: section.round)).astype(bool)

    def combined(self, effects: Sequence[Array]) -> Array:
        """The effect of the moments of one plane or both, from that of each: (members, points).

        They add up at the corner of a section that has corners. A round section feels their resultant.
        """
        if len(effects) == 1:
            return effects[0]
        one, other = effects
        return np.where(self.is_round, np.hypot(one, other), one + other)


def likeness(column: Column) -> Hashable:
    """All that a group takes from its first column."""
    planes = [
        (
            plane.name,
            plane.code,
            plane.is_checked,
            plane.has_bending_loads,
            plane.bow > 0,
            plane.shear_force > 0,
            plane.deflection_limit is None,
            len(plane.restraints.braces),
            column.why_first_mode_may_be_local(plane) is None,
            column.uses_mode_rule(plane),
            ideal.covers(column, plane),
        )
        for plane in column.planes
    ]
    shared = column.material.law, column.safety_factor is None, column.loads.main_force is None, tuple(planes)
    if not (column.has_shear or column.may_twist_under_axial_load):
        return shared
    return (
        shared,
        column.is_beam,
        column.tension > 0,
        column.bends_by_length_factor,
        column.uses_annex_b,
        column.member.is_prismatic,
        column.material.family.is_timber and _of_timber(column),
        column.member.has_shape,
        column.twist.is_restrained,
        column.major_plane,
        column.may_twist,
        column.may_twist_under_axial_load,
        column.why_twist_is_unsolved,
        column.unbraced_length is None,
        column.restraints_of(column.minor_plane).length_factor is None,
        bool(column.twist.flange_braces),
    )


def _of_timber(column: Column) -> Hashable:
    """What decides whether the timber codes have a rule for its bending."""
    sections = column.member.sections
    varies = [len({float(section.extent(plane.name)) for section in sections}) > 1 for plane in column.planes]
    return column.material.fb is None, column.material.fv is None, tuple(varies)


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
