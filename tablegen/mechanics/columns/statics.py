"""The statics of one plane, which every solver shares.

The axial force N on the slope θ acts as a shear N θ. That shear gives the moment as in a cantilever, and the
restraints add forces of their own:

    M(t) = ∫ₜ¹ N θ dt + Σ (force of a restraint) × (its lever)

Nothing here has a dimension: forces are over EI₀/l² and moments over EI₀/l, with I₀ the inertia of the base.

A state is one vector for each member: the shear at each node, the moment at the tip, the force of each brace and of the
tip, and last the slope of the base. A restraint that is absent has no lever and a compliance of 1, so that members on
any supports can share arrays.
"""

from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.column import Plane
from tablegen.mechanics.columns.mesh import Mesh, Points, flat
from tablegen.mechanics.columns.restraints import FREE, HELD, Placed
from tablegen.mechanics.numerics import Array

# The place of the base's slope in a state.
BASE_SLOPE = -1


class _Restraint(NamedTuple):
    """Its force shears the member from t = `low` to `high`."""

    low: float
    high: float
    compliance: float


_ABSENT = _Restraint(0.0, 0.0, 1.0)


class LoadMoments(NamedTuple):
    """The bending loads at α = 1, as if on a cantilever.

    Attributes
    ----------
    at_points: their moment: (members, points).
    at_base: their moment on a base that can turn, and 0 on a clamp: (members,).
    """

    at_points: Array
    at_base: Array


class Statics:
    """
    Attributes
    ----------
    planes: this plane of each member.
    node_count: the number of shears at the start of a state.
    length, inertia, moment_unit: l, I₀ and EI₀/l of each member. A length factor K makes the length K l. Under
        bending loads, which need the true length, it makes the stiffness EI/min(K, 1)² instead.
    load_parameter: μ = N(0) l²/EI₀ at α = 1.
    springs: how each part of a state moves, beyond what the bending gives: (members, state, state).
    """

    def __init__(self, mesh: Mesh, plane_index: int) -> None:
        self.mesh = mesh
        self.planes = [column.planes[plane_index] for column in mesh.columns]
        self.plane_name = self.planes[0].name
        self.nodes = mesh.nodes
        self.node_count = self.nodes.t.shape[1]

        factors = np.array([plane.restraints.length_factor or 1.0 for plane in self.planes])
        is_loaded = self.planes[0].has_bending_loads
        self.length = np.array([column.member.length for column in mesh.columns]) * (1.0 if is_loaded else factors)
        stiffening = 1 / np.minimum(factors, 1.0) ** 2 if is_loaded else 1.0
        self.inertia = np.array([column.member.base.inertia(self.plane_name) for column in mesh.columns])
        self.moment_unit = mesh.E * self.inertia * stiffening / self.length
        self.load_parameter = mesh.base_force * self.length / self.moment_unit

        base_stiffness = np.array([plane.restraints.base for plane in self.planes])
        self._base_turns = base_stiffness < HELD
        self._tip_lever = np.array([0.0 if plane.restraints.tip == FREE else 1.0 for plane in self.planes])
        restraints = list(map(_restraints, self.planes, self.length.tolist(), self.moment_unit.tolist()))
        low, high, compliance = np.array(restraints).transpose(2, 0, 1)
        t = self.nodes.t[..., None]
        self._restraint_shears = np.where((t > low[:, None]) & (t < high[:, None]), 1.0, 0.0)
        self.springs = self._springs(compliance, np.where(self._base_turns, base_stiffness / self.moment_unit, 1.0))

    def _springs(self, compliance: Array, base_stiffness: Array) -> Array:
        size = self.node_count + compliance.shape[1] + 1
        springs = np.zeros((self.mesh.count, size, size))
        moment_at_base = self.influence(self.nodes.weights[:, None])[:, 0]
        springs[:, BASE_SLOPE] = np.where(self._base_turns[:, None], moment_at_base, 0.0)
        springs[:, :, BASE_SLOPE] = springs[:, BASE_SLOPE]
        diagonal = np.arange(self.node_count, size)
        springs[:, diagonal, diagonal] = np.concatenate([compliance, -base_stiffness[:, None]], axis=1)
        return springs

    def influence(self, levers: Array) -> Array:
        """What turns a state into the moment at the points that have these levers: (members, points, state)."""
        of_restraints = levers @ self._restraint_shears
        of_restraints[..., 0] = self._tip_lever[:, None]
        of_base_slope = np.zeros((*levers.shape[:2], 1))
        return np.concatenate([levers, of_restraints, of_base_slope], axis=2)

    def flexibility(self, points: Points) -> Array:
        """I₀/I: (members, points)."""
        inertia = flat(points.of(lambda section: section.inertia(self.plane_name)))
        return np.asarray(self.inertia[:, None] / inertia)

    def load_moments(self, levers: Array) -> LoadMoments:
        """At the points that have these levers."""
        shear = np.zeros(self.nodes.t.shape)
        end_moments = np.zeros((self.mesh.count, 2))
        couples = np.zeros((self.mesh.count, self.mesh.piece_count))
        middles = (self.mesh.start + self.mesh.length / 2)[..., 0]
        for row, (column, plane) in enumerate(zip(self.mesh.columns, self.planes, strict=True)):
            if plane.has_bending_loads:
                t = self.nodes.t[row]
                length = column.member.length
                shear[row] = plane.bending.line * length * (1 - t)
                for force in plane.bending.forces:
                    shear[row, t < force.x / length] += force.value
                for couple in plane.bending.couples:
                    couples[row, middles[row] < couple.x / length] += plane.tip_moment_sign * couple.value
                end_moments[row] = plane.end_moments(column.tip_load)
        shear *= (self.length / self.moment_unit)[:, None]
        base, tip = end_moments.T / self.moment_unit
        of_couples = tip[:, None] + couples / self.moment_unit[:, None]
        at_points = times(levers, shear) + of_couples.repeat(levers.shape[1] // self.mesh.piece_count, axis=1)
        at_base = np.vecdot(self.nodes.weights, shear) + of_couples[:, 0] + base
        return LoadMoments(at_points, np.where(self._base_turns, at_base, 0.0))


def _restraints(plane: Plane, length: float, moment_unit: float) -> list[_Restraint]:
    """The tip's restraint against turning, then each brace, then the tip's restraint against sway.

    A restraint's force shears the member only down to the next rigid one, which keeps close braces apart numerically.
    """
    given = plane.restraints
    restraints = [_ABSENT if given.tip == FREE else _Restraint(0.0, 0.0, moment_unit / given.tip)]
    rigid_below = 0.0
    for x, stiffness in (*given.braces, Placed(length, given.sway)):
        if stiffness == FREE:
            restraints.append(_ABSENT)
        else:
            restraints.append(_Restraint(rigid_below, x / length, moment_unit / (stiffness * length**2)))
        if stiffness == HELD:
            rigid_below = x / length
    return restraints


def times(matrices: Array, vectors: Array) -> Array:
    """Each matrix times its vector."""
    return np.asarray((matrices @ vectors[..., None])[..., 0])


class Condensed(NamedTuple):
    """A compliance with the restraints eliminated.

    Attributes
    ----------
    slope_of_shear: the weighted slopes that the shears cause: (members, nodes, nodes).
    reactions: the rest of the state for each shear: (members, rest, nodes).
    """

    slope_of_shear: Array
    reactions: Array


def condensed(compliance: Array, node_count: int) -> Condensed:
    shears = slice(None, node_count)
    rest = slice(node_count, None)
    reactions = -np.linalg.solve(compliance[:, rest, rest], compliance[:, rest, shears])
    return Condensed(compliance[:, shears, shears] + compliance[:, shears, rest] @ reactions, reactions)
