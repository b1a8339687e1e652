"""Members of fibres: how far a state is from equilibrium, and Newton's step toward it.

Three sets of equations hold, in the terms of `statics`:

    at each section   N_fibres(ε, κ) = α N    and    M_fibres(ε, κ) = α M_loads + (the moment of the shear α N (θ + θ₀))
    at each node      θ = ∫ κ dx, and each restraint moves as its compliance allows

Here a state is one row for each member: α, the unknowns of `statics` with slopes in place of shears, then the curvature
κ and the strain ε of each section. Strains are over f/E, and curvatures over f/Ec, with c the farthest fibre.
"""

from copy import copy
from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np

from tablegen.mechanics.columns.mesh import flat
from tablegen.mechanics.columns.statics import BASE_SLOPE, Statics, condensed, times
from tablegen.mechanics.laws import Law, Layers
from tablegen.mechanics.numerics import Array, lobatto

# A state is in equilibrium when no force misses by more than this share.
BALANCE = 3e-4
# The sections in each piece of a member that has few pieces, and of one that has many.
SECTIONS = 15
_SECTIONS_AMONG_MANY = 7
# The place of α in a state.
FACTOR = 0
# Newton's step has two parts, which are solved together along a first axis.
_TO_BALANCE = 0
_WITH_LOAD = 1


@dataclass
class Rows:
    """Arrays with a row for each member."""

    def rows(self, kept: Array) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[kept] for field in fields(self)})


@dataclass
class _Constants(Rows):
    """What stays the same along a path. A section's force is over A f, and its moment over A f c.

    Attributes
    ----------
    influence: the moment at each section from each unknown force.
    movements: the slopes and movements that a curvature of each section brings.
    node_force, bow_slope: the axial force at α = 1 and the slope of the bow, at the nodes.
    section_force, load_moment: the axial force and the bending loads' moment at α = 1, at the sections.
    base_moment: the bending loads' moment on a base that can turn.
    """

    influence: Array
    movements: Array
    springs: Array
    weights: Array
    node_force: Array
    bow_slope: Array
    section_force: Array
    load_moment: Array
    base_moment: Array
    E_over_f: Array


class Linearised(NamedTuple):
    """A Newton step is `to_balance` + dα `with_load`. `compliance` is the tangent one."""

    to_balance: Array
    with_load: Array
    is_balanced: Array
    compliance: Array


class FibreMembers:
    """One plane of alike members, whose bow has the slope `bow_slope` at the nodes.

    Attributes
    ----------
    state_size: the length of a state.
    unknowns, slopes, curvatures, strains: the slices that pick those parts of a state.
    """

    def __init__(self, statics: Statics, law: Law, bow_slope: Array) -> None:
        mesh = statics.mesh
        # These points include the ends of each piece, where a hinge forms at a clamp, a brace or a step.
        u, weights = lobatto(_SECTIONS_AMONG_MANY if mesh.has_many_pieces else SECTIONS)
        points = mesh.at(u)
        levers = mesh.levers(u)
        area = flat(points.area)
        farthest_fibre = flat(points.of(lambda section: section.extent(statics.plane_name) / 2))
        section_moment = area * farthest_fibre * (mesh.fy / statics.moment_unit)[:, None]
        yield_curvature = (mesh.fy / mesh.E * statics.length)[:, None] / farthest_fibre
        influence = statics.influence(levers)
        loads = statics.load_moments(levers)

        self._law = law
        self._node_count = statics.node_count
        self._layers = _stacked([section.layers(statics.plane_name) for _, section in points.sections], len(u))
        self._constants = _Constants(
            influence=influence / section_moment[..., None],
            movements=influence.mT * (flat(mesh.length * weights) * yield_curvature)[:, None],
            springs=statics.springs,
            weights=statics.nodes.weights,
            node_force=statics.nodes.force * statics.load_parameter[:, None],
            bow_slope=bow_slope,
            section_force=flat(points.force) / (area * mesh.fy[:, None]),
            load_moment=loads.at_points / section_moment,
            base_moment=loads.at_base,
            E_over_f=(mesh.E / mesh.fy)[:, None],
        )
        section_count = area.shape[1]
        self.slopes = slice(1, 1 + statics.node_count)
        self.unknowns = slice(1, 1 + statics.springs.shape[1])
        self.curvatures = slice(self.unknowns.stop, self.unknowns.stop + section_count)
        self.strains = slice(self.curvatures.stop, self.curvatures.stop + section_count)
        self.state_size: int = self.strains.stop

    def rows(self, kept: Array) -> Self:
        some = copy(self)
        some._constants = self._constants.rows(kept)
        some._layers = Layers(*(part[:, kept] for part in self._layers))
        return some

    def linearised(self, state: Array) -> Linearised:
        constants = self._constants
        nodes = slice(None, self._node_count)
        factor = state[:, FACTOR, None]
        slopes = state[:, self.slopes]
        curvature = state[:, self.curvatures]
        section = self._law.respond(self._layers, state[:, self.strains], curvature, constants.E_over_f)

        # By how much each of the three sets of equations misses.
        shear = constants.node_force * (slopes + constants.bow_slope)
        forces = state[:, self.unknowns].copy()
        forces[:, nodes] = factor * shear
        moment = times(constants.influence, forces) + factor * constants.load_moment
        force_miss = factor * constants.section_force - section.force
        moment_miss = moment - section.moment
        gap = times(constants.movements, curvature) + times(constants.springs, forces)
        gap[:, nodes] -= constants.weights * slopes
        gap[:, BASE_SLOPE] += state[:, FACTOR] * constants.base_moment
        is_balanced = (
            (abs(force_miss).max(axis=1) <= BALANCE / 3)
            & (abs(moment_miss).max(axis=1) <= BALANCE * abs(moment).max(axis=1) + 1e-11)
            & (abs(gap[:, nodes] / constants.weights).max(axis=1) <= BALANCE * abs(slopes).max(axis=1) + 1e-13)
        )

        # With its strain condensed out, each section has one flexibility, and feels the force as a moment.
        lever = section.coupled / section.axial
        flexibility = 1 / (section.bending - lever * section.coupled)
        curvature_of_forces = flexibility[..., None] * constants.influence
        compliance = constants.movements @ curvature_of_forces + constants.springs
        free_moments = [moment_miss - lever * force_miss, constants.load_moment - lever * constants.section_force]
        free_curvature = flexibility * np.array(free_moments)

        right = times(constants.movements, free_curvature)
        right[_TO_BALANCE] += gap
        right[_WITH_LOAD] += times(compliance[..., nodes], shear)
        right[_WITH_LOAD, :, BASE_SLOPE] += constants.base_moment
        node_force = factor * constants.node_force
        diagonal = np.arange(self._node_count)
        matrix = compliance.copy()
        matrix[..., nodes] *= node_force[:, None]
        matrix[:, diagonal, diagonal] -= constants.weights
        change = -_solved(matrix, right.transpose(1, 2, 0)).transpose(2, 0, 1)

        # From the change of the unknowns back to that of each section.
        steps = np.zeros((2, *state.shape))
        steps[_WITH_LOAD, :, FACTOR] = 1.0
        steps[..., self.unknowns] = change
        change[..., nodes] *= node_force
        change[_WITH_LOAD, :, nodes] += shear
        curving = times(curvature_of_forces, change) + free_curvature
        steps[..., self.curvatures] = curving
        steps[..., self.strains] = np.array([force_miss, constants.section_force]) / section.axial - lever * curving
        is_balanced &= np.isfinite(steps.sum(axis=(0, 2)))
        return Linearised(steps[_TO_BALANCE], steps[_WITH_LOAD], is_balanced, compliance)

    def is_unstable(self, state: Array, linear: Linearised) -> Array:
        """Which members are in balance, with a tangent stiffness that has ceased to be positive definite."""
        rows = linear.is_balanced
        slope_of_shear = condensed(linear.compliance[rows], self._node_count).slope_of_shear
        node_force = abs(state[rows, FACTOR, None]) * self._constants.node_force[rows]
        scale = np.sqrt(node_force / self._constants.weights[rows])
        matrices = scale[..., None] * slope_of_shear * scale[:, None]
        # No eigenvalue exceeds the Frobenius norm, which shows most states to be stable at a tenth of the cost.
        is_in_doubt = ~(np.einsum("ijk,ijk->i", matrices, matrices) < 1)
        is_unstable = np.zeros(len(state), dtype=bool)
        is_unstable[np.flatnonzero(rows)[is_in_doubt]] = np.linalg.eigvalsh(matrices[is_in_doubt])[:, -1] >= 1
        return is_unstable


def _solved(matrices: Array, right: Array) -> Array:
    """NaN for a singular matrix, which fails that member's step and no other."""
    try:
        return np.asarray(np.linalg.solve(matrices, right))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full(right.shape, np.nan)
        return np.concatenate([_solved(matrix[None], one[None]) for matrix, one in zip(matrices, right, strict=True)])


def _stacked(runs: list[Layers], points: int) -> Layers:
    """The layers of every section, as (layers, members, sections). A shape that has fewer gets empty ones outside."""
    most = max(len(run.shares) for run in runs)
    levels = []
    shares = []
    for run in runs:
        extra = np.arange(1, most - len(run.shares) + 1).reshape(-1, 1, 1, 1)
        levels.append(np.concatenate([run.levels, run.levels[-1] + extra * 1e-3]))
        shares.append(np.concatenate([run.shares, 0 * extra * run.shares[-1]]))

    def along_member(parts: list[Array]) -> Array:
        joined = np.concatenate([np.broadcast_to(part, (*part.shape[:3], points)) for part in parts], axis=2)
        return joined.reshape(*joined.shape[:2], -1)

    return Layers.of(along_member(levels), along_member(shares))
