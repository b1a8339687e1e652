"""The buckling of any column. With the slope θ = w′, the buckling factor is the least α for which

    ∫ E_t I θ′² dx + Σ k_r θ² + Σ k w² = α ∫ N θ² dx

E_t is E for the elastic load, and the law's tangent modulus at the stress αN/A for the critical load. In the terms of
`statics` this is a small symmetric eigenproblem, whose eigenvalues are 1/μ with μ = α N(0) l²/EI₀. It is solved whole,
so modes that lie close together, as on many braces, cost nothing.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.buckling import LAST_LOG_R, damping
from tablegen.mechanics.columns.mesh import flat
from tablegen.mechanics.columns.statics import Statics, condensed, times
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array, largest_mode

MAX_ITERATIONS = 200
# The eigenvalues rise, so the first mode is the last.
FIRST_MODE = -1
# Newton's last step is taken too, which squares this.
_TOLERANCE = 1e-5
# Where the law has lost less than e to this power of its stiffness, the member buckles elastically.
_NO_YIELDING = -25


class CriticalLoad(NamedTuple):
    """The critical α of each member, and the slope of its buckled shape at the nodes: (members, nodes)."""

    factor: Array
    slope: Array


class _Tangent(NamedTuple):
    """The first mode with the tangent modulus: 1/μ, its slope at the nodes, and −d ln μ/d ln σ."""

    eigenvalue: Array
    slope: Array
    softening: Array


class Stability:
    """The elastic modes of one plane of alike members, and their critical loads.

    Attributes
    ----------
    influence: what turns a state into the moment at the points of the quadrature: (members, points, state).
    flexibility: I₀/I at those points, times their weights: (members, points).
    compliance: the movements that a state causes: (members, state, state).
    """

    def __init__(self, statics: Statics) -> None:
        quadrature = statics.mesh.quadrature
        self.statics = statics
        self.influence = statics.influence(quadrature.levers)
        self.flexibility = quadrature.weights * statics.flexibility(quadrature.points)
        # This scale on the shears makes the eigenproblem symmetric.
        self._scale = np.sqrt(statics.nodes.force / statics.nodes.weights)
        every = slice(None)
        self.compliance = self._compliance(every, self.flexibility)
        self._condensed = condensed(self.compliance, statics.node_count)

    @cached_property
    def _modes(self) -> tuple[Array, Array]:
        return np.linalg.eigh(self._symmetric(slice(None), self._condensed.slope_of_shear))

    @property
    def eigenvalues(self) -> Array:
        """1/μ of each mode: (members, modes)."""
        return self._modes[0]

    @cached_property
    def _first_elastic_mode(self) -> tuple[Array, Array]:
        """A plane that is bent needs all its modes anyway."""
        if not self.statics.planes[0].is_bent:
            return self._first_mode(slice(None), self._condensed.slope_of_shear)
        eigenvalues, eigenvectors = self._modes
        return eigenvalues[:, FIRST_MODE], eigenvectors[..., FIRST_MODE]

    @property
    def elastic_factor(self) -> Array:
        """α_cr."""
        eigenvalue, _ = self._first_elastic_mode
        return np.asarray(1 / (eigenvalue * self.statics.load_parameter))

    @cached_property
    def states(self) -> Array:
        """The state of each mode: (members, state, modes)."""
        _, eigenvectors = self._modes
        shears = self._scale[..., None] * eigenvectors
        return np.concatenate([shears, self._condensed.reactions @ shears], axis=1)

    @cached_property
    def slopes(self) -> Array:
        """The slope of each mode: (members, nodes, modes)."""
        shears = self.states[:, : self.statics.node_count]
        return np.asarray(self._condensed.slope_of_shear @ shears / self.statics.nodes.weights[..., None])

    def first_slope_under(self, force: Array) -> Array:
        """The slope of the first mode under other axial forces at the nodes, in any scale: (members, nodes)."""
        weights = self.statics.nodes.weights
        slope_of_shear = self._condensed.slope_of_shear
        scale = np.sqrt(force / weights)
        _, eigenvectors = np.linalg.eigh(scale[..., None] * slope_of_shear * scale[:, None])
        return np.asarray(times(slope_of_shear, scale * eigenvectors[..., FIRST_MODE]) / weights)

    def _compliance(self, rows: Array | slice, flexibility: Array) -> Array:
        influence = self.influence[rows]
        return np.asarray(influence.mT @ (flexibility[..., None] * influence) + self.statics.springs[rows])

    def _symmetric(self, rows: Array | slice, slope_of_shear: Array) -> Array:
        scale = self._scale[rows]
        return np.asarray(scale[..., None] * slope_of_shear * scale[:, None])

    def _first_mode(self, rows: Array | slice, slope_of_shear: Array) -> tuple[Array, Array]:
        return largest_mode(self._symmetric(rows, slope_of_shear))

    def critical(self, law: Law) -> CriticalLoad:
        """Newton's method on ln r, where r is the load over the squash load."""
        statics = self.statics
        mesh = statics.mesh
        points = mesh.quadrature.points
        squash = mesh.squash_factor
        stress_share = np.minimum(flat(points.force / points.area) / mesh.largest_stress[:, None], 1.0)
        yielding = stress_share**law.power
        log_reference = np.log(law.reference_stress(mesh.E, mesh.fy)) + np.zeros(mesh.count)
        log_r = np.minimum(np.log(self.elastic_factor / squash), log_reference - 0.2 / law.power)
        log_r = np.minimum(log_r, LAST_LOG_R)
        _, elastic_mode = self._first_elastic_mode
        elastic_shear = self._scale * elastic_mode
        slope = times(self._condensed.slope_of_shear, elastic_shear) / statics.nodes.weights

        rows = np.flatnonzero(law.power * (log_r - log_reference) > _NO_YIELDING)
        for iteration in range(MAX_ITERATIONS):
            if not len(rows):
                factor = np.where(log_r < LAST_LOG_R, np.exp(log_r), 1.0) * squash
                return CriticalLoad(np.minimum(factor, self.elastic_factor), slope)
            tried = log_r[rows]
            reserve = 1 - yielding[rows] - yielding[rows] * np.expm1(law.power * (tried - log_reference[rows]))[:, None]
            tangent = self._tangent(rows, law, reserve)
            slope[rows] = tangent.slope
            excess = 1 / (tangent.eigenvalue * statics.load_parameter[rows] * squash[rows] * np.exp(tried)) - 1
            step = law.newton_step(excess, tangent.softening) * damping(iteration)
            log_r[rows] = np.minimum(tried + step, LAST_LOG_R)
            squashes = (tried == LAST_LOG_R) & (excess > 0)
            rows = rows[~((abs(excess) < _TOLERANCE) | squashes)]
        raise SolverError(f"the buckling load of {len(rows)} of {mesh.count} bars did not converge")

    def _tangent(self, rows: Array, law: Law, reserve: Array) -> _Tangent:
        """`reserve` is that of the law at each point of the quadrature."""
        flexibility = self.flexibility[rows] / law.modulus(reserve)
        slope_of_shear, reactions = condensed(self._compliance(rows, flexibility), self.statics.node_count)
        eigenvalue, eigenvector = self._first_mode(rows, slope_of_shear)
        shear = self._scale[rows] * eigenvector
        moment = times(self.influence[rows], np.concatenate([shear, times(reactions, shear)], axis=1))
        return _Tangent(
            eigenvalue=eigenvalue,
            slope=times(slope_of_shear, shear) / self.statics.nodes.weights[rows],
            softening=np.vecdot(flexibility * moment**2, law.softening(reserve)) / eigenvalue,
        )
