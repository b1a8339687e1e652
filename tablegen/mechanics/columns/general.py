"""The buckling of any column: ∫ E_t I θ′² dx + Σ k_r θ² + Σ k w² = α ∫ N θ² dx, for the least α.

In the terms of `mesh` this is a small symmetric eigenproblem, whose largest eigenvalue is 1/μ of the first mode.
It is solved whole, so modes that lie close together, as on many braces, cost nothing.
"""

from functools import cached_property

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.buckling import LAST_LOG_R, damping
from tablegen.mechanics.columns.mesh import Statics, condensed, times
from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array

MAX_ITERATIONS = 200
# Newton's last step is taken too, which squares this.
_TOLERANCE = 1e-5


class Stability:
    """The elastic modes of one plane of alike bars, and their critical loads.

    Attributes
    ----------
    inverse: 1/μ of each mode, rising, so that the first mode is the last.
    states: each mode's state, in a column.
    slopes: each mode's slope at the nodes, in a column.
    """

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self._points, weights, levers = statics.mesh.quadrature
        self.influence = statics.influence(levers)
        self.flexibility = weights * statics.flexibility(self._points)
        self._root = np.sqrt(statics.force / statics.weights)
        self.compliance = self._compliance(slice(None), self.flexibility)
        self.slope_of_shear, self.reactions = condensed(self.compliance, statics.size)
        self.inverse, self.vectors = self._eigen(slice(None), self.slope_of_shear)

    @property
    def elastic(self) -> Array:
        """α_cr."""
        return np.asarray(1 / (self.inverse[:, -1] * self.statics.load))

    @cached_property
    def states(self) -> Array:
        shears = self._root[..., None] * self.vectors
        return np.concatenate([shears, self.reactions @ shears], axis=1)

    @cached_property
    def slopes(self) -> Array:
        return np.asarray(self.slope_of_shear @ self.states[:, : self.statics.size] / self.statics.weights[..., None])

    def _compliance(self, rows: Array | slice, flexibility: Array) -> Array:
        influence = self.influence[rows]
        return np.asarray(influence.mT @ (flexibility[..., None] * influence) + self.statics.springs[rows])

    def _eigen(self, rows: Array | slice, slope_of_shear: Array) -> tuple[Array, Array]:
        root = self._root[rows]
        inverse, vectors = np.linalg.eigh(root[..., None] * slope_of_shear * root[:, None])
        return inverse, vectors

    def critical(self, law: Law) -> tuple[Array, Array]:
        """The critical α, with the tangent modulus at the stress αN/A, and the slope of that mode at the nodes."""
        statics, mesh = self.statics, self.statics.mesh
        squash = mesh.fy / mesh.stress
        stress = (self._points.force / self._points.area).reshape(len(squash), -1)
        yielding = np.minimum(stress / mesh.stress[:, None], 1.0) ** law.power
        log_own = np.log(law.own_stress(mesh.E, mesh.fy)) + np.zeros(len(squash))
        log_r = np.minimum(np.log(self.elastic / squash), np.minimum(log_own - 0.2 / law.power, LAST_LOG_R))
        slopes = times(self.slope_of_shear, self._root * self.vectors[..., -1]) / statics.weights
        # A bar that buckles far below yield needs no more.
        rows = np.flatnonzero(law.power * (log_r - log_own) > -25)
        for iteration in range(MAX_ITERATIONS):
            if not len(rows):
                critical = np.where(log_r < LAST_LOG_R, np.exp(log_r), 1.0) * squash
                return np.minimum(critical, self.elastic), slopes
            share, now = yielding[rows], log_r[rows]
            reserve = 1 - share - share * np.expm1(law.power * (now - log_own[rows]))[:, None]
            flexibility = self.flexibility[rows] / law.modulus(reserve)
            slope_of_shear, reactions = condensed(self._compliance(rows, flexibility), statics.size)
            inverse, vectors = self._eigen(rows, slope_of_shear)
            shear = self._root[rows] * vectors[..., -1]
            moment = times(self.influence[rows], np.concatenate([shear, times(reactions, shear)], axis=1))
            slopes[rows] = times(slope_of_shear, shear) / statics.weights[rows]
            softening = np.vecdot(flexibility * moment**2, law.softening(reserve)) / inverse[:, -1]
            excess = 1 / (inverse[:, -1] * statics.load[rows] * squash[rows] * np.exp(now)) - 1
            log_r[rows] = np.minimum(now + law.newton_step(excess, softening) * damping(iteration), LAST_LOG_R)
            rows = rows[~((abs(excess) < _TOLERANCE) | ((now == LAST_LOG_R) & (excess > 0)))]
        raise SolverError(f"the buckling load of {len(rows)} of {len(squash)} bars did not converge")
