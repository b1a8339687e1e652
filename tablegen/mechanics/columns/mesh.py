"""Columns of one form as arrays over (bars, pieces, points), and the statics that every solver shares.

The unknown is the slope θ, as a polynomial in each element, held by its values at Gauss nodes. The shear N θ then
gives the moment by statics, as in a cantilever, and the restraints add forces of their own. Curvatures are integrated
on finer points. So steps, stations and nearly yielded sections cost no unknowns, and nothing is differentiated.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np

from tablegen.mechanics.columns.column import FREE, HELD, Column, Plane
from tablegen.mechanics.columns.pieces import Pieces
from tablegen.mechanics.numerics import Array, Real, crowded, gauss, integral_to
from tablegen.mechanics.sections import Section

ORDER = 8
# With more pieces than this, each needs fewer points, and with more elements a lower order.
MANY = 64


class Mesh:
    """`order` is the number of nodes in an element."""

    def __init__(self, columns: Sequence[Column], cuts: Sequence[Pieces], order: int | None = None) -> None:
        self.columns, self.elements = columns, cuts[0].elements
        self.order = order or (ORDER if self.elements[-1] < MANY else 6)
        table = np.array([[(*piece[:4], *piece.force) for piece in one.pieces] for one in cuts]).transpose(2, 0, 1)
        self.start, end, self._low, self._high = table[:4, ..., None]
        self.width, self.shape = end - self.start, table.shape[1:]
        self.E, self.fy, self.base_force, self.stress = np.array(
            [
                (one.material.E, one.material.fy, one.base_force, cut.stress)
                for one, cut in zip(columns, cuts, strict=True)
            ]
        ).T
        self._force = table[4:, ..., None]
        # For each run of pieces of one shape: its slice, a section, and each number with its rise along the segment.
        # One that does not change stays one value for each piece, which saves most of the arithmetic.
        self._runs = []
        for _, group in groupby(enumerate(cuts[0].pieces), lambda item: item[1].segment.first.form):
            indices = [index for index, _ in group]
            run = slice(indices[0], indices[-1] + 1)
            ends = [[(one.segment.first.numbers, one.segment.last.numbers) for one in cut.pieces[run]] for cut in cuts]
            first, last = np.array(ends).transpose(2, 3, 0, 1)[..., None]
            rises = [rise if rise.any() else None for rise in last - first]
            self._runs.append((run, cuts[0].pieces[indices[0]].segment.first, list(zip(first, rises, strict=True))))

    def at(self, u: Array) -> "Points":
        """The points at the fractions u along every piece: the same for all, or an array of their own."""
        along = self._low + (self._high - self._low) * u
        sections = [
            (
                run,
                section.with_numbers(
                    [first if rise is None else first + rise * along[:, run] for first, rise in numbers]
                ),
            )
            for run, section, numbers in self._runs
        ]
        return Points(self.start + self.width * u, self._axial_force(self._force, u), sections)

    def _axial_force(self, polynomial: Array, u: Array) -> Array:
        """A trace of force is left where there is none, so that every section has a load factor."""
        n0, n1, n2, n3 = polynomial
        return np.asarray(np.maximum(n0 + u * (n1 + u * (n2 + u * n3)), 1e-13 * self.base_force[:, None, None]))

    @cached_property
    def _edges(self) -> tuple[Array, Array]:
        """The start and the width of each element: (bars, elements, 1)."""
        if self.elements[-1] + 1 == self.shape[1]:
            return self.start, self.width
        firsts = np.searchsorted(self.elements, np.arange(self.elements[-1] + 1))
        return self.start[:, firsts], np.add.reduceat(self.width, firsts, axis=1)

    @cached_property
    def nodes(self) -> tuple[Array, Array, Array]:
        """t, the weight and N/N(0) at the nodes of the slope: (bars, nodes)."""
        (start, width), (u, weights), count = self._edges, gauss(self.order), self.shape[0]
        t, polynomial = start + width * u, self._force
        if start is not self.start:
            pieces = np.array(
                [np.searchsorted(row[:, 0], at, "right") - 1 for row, at in zip(self.start, t, strict=True)]
            )
            rows = np.arange(count)[:, None, None]
            u, polynomial = (
                (t - self.start[rows, pieces, 0]) / self.width[rows, pieces, 0],
                polynomial[:, rows, pieces, 0],
            )
        force = self._axial_force(polynomial, u).reshape(count, -1) / self.base_force[:, None]
        return t.reshape(count, -1), (width * weights).reshape(count, -1), force

    def levers(self, u: Array) -> Array:
        """What turns a shear at the nodes into the moment ∫ₜ¹ shear dt at the points: (bars, points, nodes)."""
        start, width = self._edges
        if start is self.start and u.ndim == 1 and self.shape[1] < MANY:
            unit = _shared_levers(u.tobytes(), self.elements, self.order)
        else:
            index = list(self.elements)
            unit = _unit_levers(
                (self.start + self.width * u - start[:, index]) / width[:, index], self.elements, self.order
            )
        return np.asarray(unit * width.repeat(self.order, axis=2).reshape(self.shape[0], 1, -1))

    @cached_property
    def quadrature(self) -> tuple["Points", Array, Array]:
        """The points at which curvatures are integrated, their weights (bars, points), and their levers."""
        u, weights = crowded(32 if self.shape[1] < MANY else 16)
        return self.at(u), (self.width * weights).reshape(self.shape[0], -1), self.levers(u)


def _unit_levers(along: Array, elements: tuple[int, ...], order: int) -> Array:
    """For elements of width 1. `along` (bars, pieces, points) is the fraction of the way along each one's element."""
    weights, each = gauss(order)[1], np.arange(elements[-1] + 1)
    levers = np.zeros((*along.shape, len(each), order))
    levers += np.where(each > np.array(elements)[:, None], 1.0, 0.0)[:, None, :, None] * weights
    levers[:, np.arange(len(elements)), :, elements] = (weights - integral_to(along, order)).swapaxes(0, 1)
    return levers.reshape(len(along), -1, len(each) * order)


@lru_cache(maxsize=32)
def _shared_levers(points: bytes, elements: tuple[int, ...], order: int) -> Array:
    return _unit_levers(np.tile(np.frombuffer(points), (1, len(elements), 1)), elements, order)


class Points:
    """t and the axial force in N at points along the bars, with their sections."""

    def __init__(self, t: Array, force: Array, sections: list[tuple[slice, Section]]) -> None:
        self.t, self.force, self.sections = t, force, sections

    def of(self, quantity: Callable[[Section], Real]) -> Array:
        """Any quantity of a section, at every point."""
        values = np.empty(self.t.shape)
        for run, section in self.sections:
            values[:, run] = quantity(section)
        return values

    @cached_property
    def area(self) -> Array:
        return self.of(lambda section: section.area)


class Statics:
    """One plane of the bars, without dimensions: forces are over EI₀/l² and moments over EI₀/l, with I₀ of the base.

    A state is one vector: the shear at each node, the force of each restraint, and last the slope of the base.
    A restraint that is absent has no effect and a compliance of 1, so that bars on any supports can share arrays.
    """

    def __init__(self, mesh: Mesh, index: int) -> None:
        self.mesh, self.planes = mesh, [column.planes[index] for column in mesh.columns]
        self.name = self.planes[0].name
        self.t, self.weights, self.force = mesh.nodes
        count, self.size = self.t.shape
        rows = [self._restraints(column, plane) for column, plane in zip(mesh.columns, self.planes, strict=True)]
        self.length, self.inertia, self._turns, self._tip, base = np.array([row[0] for row in rows]).T
        low, high, compliance = np.array([row[1] for row in rows]).transpose(2, 0, 1)
        # The load parameter μ = α N(0) l²/EI₀, for α = 1.
        self.moment_unit = mesh.E * self.inertia / self.length
        self.load = mesh.base_force * self.length / self.moment_unit
        # A restraint's force shears the bar down to the next rigid one, which keeps close braces apart numerically.
        t = self.t[..., None]
        self._shears = np.where((t > low[:, None]) & (t < high[:, None]), 1.0, 0.0)
        whole = self.size + low.shape[1] + 1
        # How each part of a state moves, beyond what the bending of the bar gives.
        self.springs = np.zeros((count, whole, whole))
        self.springs[:, -1] = self.springs[:, :, -1] = (
            self._turns[:, None] * self.influence(self.weights[:, None])[:, 0]
        )
        diagonal = np.arange(self.size, whole)
        self.springs[:, diagonal, diagonal] = np.concatenate([compliance, -base[:, None]], axis=1)

    def _restraints(self, column: Column, plane: Plane) -> tuple[tuple[float, ...], list[tuple[float, float, float]]]:
        """Its scales and its ends; then for each restraint the t between which it shears, and its compliance."""
        held, length, inertia = plane.restraints, column.span(plane), float(column.member.base.inertia(plane.name))
        unit = float(column.material.E) * inertia / length
        forces, below = [(0.0, 0.0, 1.0 if held.tip == FREE else unit / held.tip)], 0.0
        for t, stiffness in [*((x / length, value) for x, value in held.braces), (1.0, held.sway)]:
            forces.append((0.0, 0.0, 1.0) if stiffness == FREE else (below, t, unit / (stiffness * length**2)))
            below = t if stiffness == HELD else below
        turns, base = (0.0, 1.0) if held.base == HELD else (1.0, held.base / unit)
        return (length, inertia, turns, 0.0 if held.tip == FREE else 1.0, base), forces

    def influence(self, levers: Array) -> Array:
        """What turns a state into the moment at the points that have these levers."""
        reactions = levers @ self._shears
        reactions[..., 0] = self._tip[:, None]
        return np.concatenate([levers, reactions, np.zeros((*levers.shape[:2], 1))], axis=2)

    def flexibility(self, points: Points) -> Array:
        """I₀/I: (bars, points)."""
        inertia = points.of(lambda section: section.inertia(self.name))
        return np.asarray(self.inertia[:, None] / inertia.reshape(len(inertia), -1))

    def side_loads(self, levers: Array) -> tuple[Array, Array]:
        """At α = 1: the loads' moment at the points, as in a cantilever, and their part in the last equation."""
        shear, ends = np.zeros(self.t.shape), np.zeros((len(self.t), 2))
        for row, (column, plane) in enumerate(zip(self.mesh.columns, self.planes, strict=True)):
            if plane.is_loaded:
                t, length = self.t[row], column.member.length
                shear[row] = plane.bending.line * length * (1 - t)
                for x, force in plane.bending.forces:
                    shear[row, t < x / length] += force
                ends[row] = plane.end_moments(column.loads.tip)
        shear *= (self.length / self.moment_unit)[:, None]
        base, tip = ends.T / self.moment_unit
        return times(levers, shear) + tip[:, None], self._turns * (np.vecdot(self.weights, shear) + tip + base)


def times(matrices: Array, vectors: Array) -> Array:
    """Each matrix times its vector."""
    return np.asarray((matrices @ vectors[..., None])[..., 0])


def condensed(compliance: Array, size: int) -> tuple[Array, Array]:
    """From the compliance of whole states: that of the shears alone, and the rest of the state for each shear."""
    reactions = -np.linalg.solve(compliance[:, size:, size:], compliance[:, size:, :size])
    return compliance[:, :size, :size] + compliance[:, :size, size:] @ reactions, reactions
