"""Bars of fibres: how far a state is from equilibrium, and Newton's step toward it.

A state is one row for each bar: α, the unknowns of `Statics` (with slopes in place of shears), and the curvature and
the strain of each section.
"""

from copy import copy
from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np

from tablegen.mechanics.columns.mesh import MANY, Statics, condensed, times
from tablegen.mechanics.laws import Law, Layers
from tablegen.mechanics.numerics import Array, lobatto

# A state is in equilibrium when no force misses by more than this share.
BALANCE = 3e-4
# The sections in each piece of a bar that has few pieces.
SECTIONS = 15


@dataclass
class Rows:
    """Arrays with a row for each bar."""

    def rows(self, kept: Array) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[kept] for field in fields(self)})


@dataclass
class _Bars(Rows):
    """What stays the same along a path, in the terms of `Statics`. A section's forces are over A f and A f c."""

    influence: Array
    # The slopes and movements that a curvature of each section brings.
    turned: Array
    springs: Array
    weights: Array
    # At the nodes: the axial force at α = 1, and the slope of the bow.
    axial: Array
    bow: Array
    # At the sections, at α = 1: N/(A f), and the bending loads' moment; then theirs on the base's spring.
    force: Array
    moment: Array
    turning: Array
    E_over_f: Array


class Linearised(NamedTuple):
    """A Newton step is `to_balance` + dα `with_load`. `compliance` is the tangent one."""

    to_balance: Array
    with_load: Array
    balanced: Array
    compliance: Array


class FibreBars:
    """One plane of alike bars. `bow` is its slope at the nodes. The slices pick the parts of a state."""

    def __init__(self, statics: Statics, law: Law, bow: Array) -> None:
        mesh, name = statics.mesh, statics.name
        # These points include the ends of each piece, where a hinge forms at a clamp, a brace or a step.
        (u, weights), count = lobatto(SECTIONS if mesh.shape[1] < MANY else 7), mesh.shape[0]
        points, levers = mesh.at(u), mesh.levers(u)
        area = points.area.reshape(count, -1)
        fibre = points.of(lambda section: section.extent(name) / 2).reshape(count, -1)
        strength = area * fibre * (mesh.fy / statics.moment_unit)[:, None]
        yield_curvature = (mesh.fy / mesh.E * statics.length)[:, None] / fibre
        influence, (moment, turning) = statics.influence(levers), statics.side_loads(levers)
        self._law, self._size = law, statics.size
        self._layers = _stacked([section.layers(name) for _, section in points.sections], len(u))
        self._bars = _Bars(
            influence=influence / strength[..., None],
            turned=influence.mT * ((mesh.width * weights).reshape(count, -1) * yield_curvature)[:, None],
            springs=statics.springs,
            weights=statics.weights,
            axial=statics.force * statics.load[:, None],
            bow=bow,
            force=points.force.reshape(count, -1) / (area * mesh.fy[:, None]),
            moment=moment / strength,
            turning=turning,
            E_over_f=(mesh.E / mesh.fy)[:, None],
        )
        whole, sections = statics.springs.shape[1], area.shape[1]
        self.width = 1 + whole + 2 * sections
        self.unknowns, self.slopes = slice(1, 1 + whole), slice(1, 1 + self._size)
        self.curvatures, self.strains = slice(1 + whole, 1 + whole + sections), slice(1 + whole + sections, None)

    def rows(self, kept: Array) -> Self:
        some = copy(self)
        some._bars, some._layers = self._bars.rows(kept), Layers(*(part[:, kept] for part in self._layers))
        return some

    def linearised(self, now: Array) -> Linearised:
        bars, size = self._bars, self._size
        factor, slopes, curvature = now[:, :1], now[:, self.slopes], now[:, self.curvatures]
        section = self._law.respond(self._layers, now[:, self.strains], curvature, bars.E_over_f)
        shear, axial = bars.axial * (slopes + bars.bow), factor * bars.axial
        forces = now[:, self.unknowns].copy()
        forces[:, :size] = factor * shear
        moment = times(bars.influence, forces) + factor * bars.moment
        force_miss, moment_miss = factor * bars.force - section.force, moment - section.moment
        gap = times(bars.turned, curvature) + times(bars.springs, forces)
        gap[:, :size] -= bars.weights * slopes
        gap[:, -1] += now[:, 0] * bars.turning
        balanced = (
            (abs(force_miss).max(axis=1) <= BALANCE / 3)
            & (abs(moment_miss).max(axis=1) <= BALANCE * abs(moment).max(axis=1) + 1e-11)
            & (abs(gap[:, :size] / bars.weights).max(axis=1) <= BALANCE * abs(slopes).max(axis=1) + 1e-13)
        )

        # With its strain condensed out, each section has one flexibility, and feels the force as a moment.
        lever = section.coupled / section.axial
        soft = 1 / (section.bending - lever * section.coupled)
        bent = soft[..., None] * bars.influence
        compliance = bars.turned @ bent + bars.springs
        # From here the first axis runs over the two steps: toward balance, and with the load.
        own = soft * np.array([moment_miss - lever * force_miss, bars.moment - lever * bars.force])
        right = times(bars.turned, own)
        right[0] += gap
        right[1] += times(compliance[..., :size], shear)
        right[1, :, -1] += bars.turning
        matrix, nodes = compliance.copy(), np.arange(size)
        matrix[..., :size] *= axial[:, None]
        matrix[:, nodes, nodes] -= bars.weights

        steps = np.zeros((2, *now.shape))
        steps[1, :, 0] = 1.0
        steps[..., self.unknowns] = change = -_solved(matrix, right.transpose(1, 2, 0)).transpose(2, 0, 1)
        change[..., :size] *= axial
        change[1, :, :size] += shear
        steps[..., self.curvatures] = curving = times(bent, change) + own
        steps[..., self.strains] = np.array([force_miss, bars.force]) / section.axial - lever * curving
        return Linearised(steps[0], steps[1], balanced & np.isfinite(steps.sum(axis=(0, 2))), compliance)

    def unstable(self, now: Array, linear: Linearised) -> Array:
        """Which bars are in balance, with a tangent stiffness that has ceased to be positive definite."""
        rows, unstable = linear.balanced, np.zeros(len(now), dtype=bool)
        slope_of_shear = condensed(linear.compliance[rows], self._size)[0]
        root = np.sqrt(abs(now[rows, :1]) * self._bars.axial[rows] / self._bars.weights[rows])
        unstable[rows] = np.linalg.eigvalsh(root[..., None] * slope_of_shear * root[:, None])[:, -1] >= 1
        return unstable


def _solved(matrices: Array, right: Array) -> Array:
    """NaN for a singular matrix, which fails that bar's step and no other."""
    try:
        return np.asarray(np.linalg.solve(matrices, right))
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full(right.shape, np.nan)
        return np.concatenate([_solved(matrix[None], one[None]) for matrix, one in zip(matrices, right, strict=True)])


def _stacked(runs: list[Layers], points: int) -> Layers:
    """The layers of every section, as (layers, bars, sections). A shape that has fewer gets empty ones outside."""
    most, padded = max(len(run.shares) for run in runs), []
    for levels, shares, _ in runs:
        extra = np.arange(1, most - len(shares) + 1).reshape(-1, 1, 1, 1)
        padded.append(
            (np.concatenate([levels, levels[-1] + extra * 1e-3]), np.concatenate([shares, 0 * extra * shares[-1]]))
        )
    whole = (
        [np.broadcast_to(part, (*part.shape[:3], points)) for part in parts] for parts in zip(*padded, strict=True)
    )
    levels, shares = (np.concatenate(parts, axis=2) for parts in whole)
    return Layers.of(levels.reshape(*levels.shape[:2], -1), shares.reshape(*shares.shape[:2], -1))
