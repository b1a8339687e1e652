"""Columns of one form as arrays over (members, pieces, points).

The unknown of every solver is the slope θ, as a polynomial in each element, held by its values at Gauss nodes.
Curvatures are integrated on finer points. So steps, stations and nearly yielded sections cost no unknowns, and nothing
is differentiated.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import groupby
from typing import NamedTuple, TypeVar

import numpy as np

from tablegen.mechanics.columns.column import Column
from tablegen.mechanics.columns.pieces import Division
from tablegen.mechanics.numerics import Array, Real, crowded, gauss, integral_to
from tablegen.mechanics.sections import Section

Record = TypeVar("Record", bound=tuple[Real, ...])
# The number of nodes in an element.
ORDER = 8
# With more pieces than this, each needs fewer points, and with more elements a lower order.
MANY = 64
ENDS = np.array([0.0, 1.0])


def flat(values: Array) -> Array:
    """From (members, pieces, points) to (members, points along the whole member)."""
    return values.reshape(len(values), -1)


class Points:
    """Points along the members.

    Attributes
    ----------
    t, force: the position and the axial force at α = 1, in N: (members, pieces, points).
    sections: for each run of pieces of one shape, its slice of the pieces, and one section whose sizes are arrays.
    """

    def __init__(self, t: Array, force: Array, sections: list[tuple[slice, Section]]) -> None:
        self.t = t
        self.force = force
        self.sections = sections

    def of(self, quantity: Callable[[Section], Real]) -> Array:
        """Any quantity of a section, at every point: (members, pieces, points)."""
        values = np.empty(self.t.shape)
        for pieces, section in self.sections:
            values[:, pieces] = quantity(section)
        return values

    def fields_of(self, quantities: Callable[[Section], Record]) -> Record:
        """A named tuple of a section's quantities, with each of its fields at every point: (members, points)."""
        runs = [(pieces, quantities(section)) for pieces, section in self.sections]
        _, first = runs[0]
        values = np.empty((len(first), *self.t.shape))
        for pieces, record in runs:
            for field, value in zip(values, record, strict=True):
                field[:, pieces] = value
        return type(first)(*values.reshape(len(first), len(self.t), -1))

    @cached_property
    def area(self) -> Array:
        return self.of(lambda section: section.area)


class Nodes(NamedTuple):
    """The nodes of the slope: t, the weight of each in an integral over t, and N/N(0). Each is (members, nodes)."""

    t: Array
    weights: Array
    force: Array


class Quadrature(NamedTuple):
    """The points at which curvatures are integrated, their weights (members, points), and their `Mesh.levers`."""

    points: Points
    weights: Array
    levers: Array


class _Run(NamedTuple):
    """Pieces of one shape, with each of `Section.numbers` at the start of the segment, and its rise along it.

    A number that does not change has no rise, and stays one value for each piece. That saves most of the arithmetic.
    """

    pieces: slice
    shape: Section
    at_start: Sequence[Array]
    rises: Sequence[Array | None]

    def section_at(self, along: Array) -> Section:
        numbers = zip(self.at_start, self.rises, strict=True)
        return self.shape.with_numbers([start if rise is None else start + rise * along for start, rise in numbers])


class _Elements(NamedTuple):
    """The t at which each element starts, and its share of the length: (members, elements, 1)."""

    start: Array
    length: Array


class Mesh:
    """
    Attributes
    ----------
    count, piece_count: the number of members, and of pieces in each.
    start, length: the t at which each piece starts, and its share of the length: (members, pieces, 1).
    E, fy, base_force: of each member.
    largest_stress: each member's largest N/A at α = 1.
    """

    def __init__(self, columns: Sequence[Column], divisions: Sequence[Division], order: int | None = None) -> None:
        self.columns = columns
        self.count = len(columns)
        self.piece_count = len(divisions[0].pieces)
        self.element_of_piece = divisions[0].elements
        self.element_count = self.element_of_piece[-1] + 1
        self.order = order or (ORDER if self.element_count <= MANY else 6)

        places = [[(piece.start, piece.end, piece.low, piece.high) for piece in one.pieces] for one in divisions]
        self.start, end, self._low, self._high = _by_field(places)
        self.length = end - self.start
        self._force = _by_field([[piece.force for piece in one.pieces] for one in divisions])
        self._runs = _runs(divisions)

        self.E = np.array([column.material.E for column in columns])
        self.fy = np.array([column.material.fy for column in columns])
        self.base_force = np.array([column.base_force for column in columns])
        self.largest_stress = np.array([one.largest_stress for one in divisions])

    @property
    def has_many_pieces(self) -> bool:
        return self.piece_count >= MANY

    @property
    def squash_factor(self) -> Array:
        """The α at which the most stressed section of each member yields."""
        return np.asarray(self.fy / self.largest_stress)

    def at(self, u: Array) -> Points:
        """The points at the fractions u of every piece. u is (points,), or (members, pieces, points)."""
        along = self._low + (self._high - self._low) * u
        sections = [(run.pieces, run.section_at(along[:, run.pieces])) for run in self._runs]
        return Points(self.start + self.length * u, self._axial_force(self._force, u), sections)

    def _axial_force(self, polynomial: Array, u: Array) -> Array:
        """A trace of force is left where there is none, so that every section has a load factor."""
        constant, linear, quadratic, cubic = polynomial
        force = constant + u * (linear + u * (quadratic + u * cubic))
        return np.asarray(np.maximum(force, 1e-13 * self.base_force[:, None, None]))

    @property
    def _pieces_are_elements(self) -> bool:
        return self.element_count == self.piece_count

    @cached_property
    def _elements(self) -> _Elements:
        if self._pieces_are_elements:
            return _Elements(self.start, self.length)
        first_pieces = np.searchsorted(self.element_of_piece, np.arange(self.element_count))
        return _Elements(self.start[:, first_pieces], np.add.reduceat(self.length, first_pieces, axis=1))

    @cached_property
    def nodes(self) -> Nodes:
        u, weights = gauss(self.order)
        t = self._elements.start + self._elements.length * u
        polynomial = self._force
        if not self._pieces_are_elements:
            members = np.arange(self.count)[:, None, None]
            starts = self.start[..., 0]
            pieces = np.array([np.searchsorted(row, at, "right") - 1 for row, at in zip(starts, t, strict=True)])
            u = (t - starts[members, pieces]) / self.length[members, pieces, 0]
            polynomial = polynomial[:, members, pieces, 0]
        force = flat(self._axial_force(polynomial, u)) / self.base_force[:, None]
        return Nodes(flat(t), flat(self._elements.length * weights), force)

    def levers(self, u: Array) -> Array:
        """What turns a shear at the nodes into the moment ∫ₜ¹ shear dt at the points u: (members, points, nodes)."""
        start, length = self._elements
        if self._pieces_are_elements and u.ndim == 1 and not self.has_many_pieces:
            unit = _shared_levers(u.tobytes(), self.element_of_piece, self.order)
        else:
            element = list(self.element_of_piece)
            along = (self.start + self.length * u - start[:, element]) / length[:, element]
            unit = _unit_levers(along, self.element_of_piece, self.order)
        return np.asarray(unit * length.repeat(self.order, axis=2).reshape(self.count, 1, -1))

    @cached_property
    def quadrature(self) -> Quadrature:
        u, weights = crowded(16 if self.has_many_pieces else 32)
        return Quadrature(self.at(u), flat(self.length * weights), self.levers(u))


def _by_field(records: Sequence[Sequence[tuple[Real, ...]]]) -> Array:
    """From a record for each piece of each member to (fields, members, pieces, 1)."""
    return np.array(records).transpose(2, 0, 1)[..., None]


def _runs(divisions: Sequence[Division]) -> list[_Run]:
    runs = []
    start = 0
    for _, alike in groupby(divisions[0].pieces, lambda piece: piece.segment.first.form):
        pieces = slice(start, start + len(list(alike)))
        segments = [[piece.segment for piece in one.pieces[pieces]] for one in divisions]
        first = _by_field([[segment.first.numbers for segment in row] for row in segments])
        last = _by_field([[segment.last.numbers for segment in row] for row in segments])
        rises = [rise if rise.any() else None for rise in last - first]
        runs.append(_Run(pieces, segments[0][0].first, list(first), rises))
        start = pieces.stop
    return runs


def _unit_levers(along: Array, element_of_piece: tuple[int, ...], order: int) -> Array:
    """The levers for elements of length 1. `along` (members, pieces, points) is the fraction of each one's element."""
    _, weights = gauss(order)
    elements = np.arange(element_of_piece[-1] + 1)
    pieces = np.arange(len(element_of_piece))
    levers = np.zeros((*along.shape, len(elements), order))
    is_above = elements > np.array(element_of_piece)[:, None]
    levers += np.where(is_above[:, None, :, None], weights, 0.0)
    levers[:, pieces, :, element_of_piece] = (weights - integral_to(along, order)).swapaxes(0, 1)
    return levers.reshape(len(along), -1, len(elements) * order)


@lru_cache(maxsize=32)
def _shared_levers(points: bytes, element_of_piece: tuple[int, ...], order: int) -> Array:
    """The same where all members have the same points, which is worth remembering."""
    return _unit_levers(np.tile(np.frombuffer(points), (1, len(element_of_piece), 1)), element_of_piece, order)
