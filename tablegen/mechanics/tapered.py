"""Bars whose section scales by κ(t) = 1 − (1 − k)t, with I = I₀κᵖ and A = A₀κ^q."""

from dataclasses import dataclass

import numpy as np

from tablegen.mechanics import buckling
from tablegen.mechanics.laws import STEEL, Law
from tablegen.mechanics.numerics import Array, Real, crowded, in_chunks

SUPPORTS = tuple(buckling.LENGTH_FACTOR)
# The two that the paper tabulates.
SWEPT_SUPPORTS = ("pinned", "cantilever")
# The exponents (p, q) of each taper.
TAPERS = {"cone": (4.0, 2.0), "flat-in": (3.0, 1.0), "flat-out": (1.0, 1.0)}
# A load within this factor of the elastic or the squash load belongs to that regime (§4.6).
REGIME_LIMIT = 0.99
_ENDS = np.array([[0.0, 1.0]])
_CHUNK = 256


@dataclass(frozen=True)
class TaperedBars:
    """One support, taper and law: all that bars of any k and slenderness share.

    An elastic pinned cone has ϑ = k²π²:

    >>> theta = TaperedBars("pinned", 4, 2).theta(k=0.5, r=0)
    >>> round(float(theta / np.pi**2), 8)
    0.25
    """

    support: str
    p: float
    q: float
    law: Law = STEEL
    points: int = buckling.POINTS

    def theta(self, k: Real, r: Real) -> Array:
        """ϑ = P(βl)²/(EI₀) of the bar that buckles when its smallest section reaches r times the reference stress."""

        def solve(k: Array, r: Array) -> tuple[Array]:
            return (buckling.eigenvalue(self._bars(k), r) * self._beta_squared,)

        return in_chunks(solve, _CHUNK, k, r)[0]

    def critical(self, k: Real, squash_theta: Real, reference_stress: Real = 1.0) -> tuple[Array, ...]:
        """r, the critical load over the squash load, and the elastic ϑ.

        `squash_theta` is ϑ at the squash load: λ₀² min(1, k^q) f_y/E. `reference_stress` is the law's, over f_y.
        """

        def solve(k: Array, squash_theta: Array, reference_stress: Array) -> tuple[Array, Array]:
            r, elastic = buckling.critical(self._bars(k), squash_theta / self._beta_squared, reference_stress)
            return r, elastic * self._beta_squared

        return in_chunks(solve, _CHUNK, k, squash_theta, reference_stress)

    @property
    def _beta_squared(self) -> float:
        return buckling.LENGTH_FACTOR[self.support] ** 2

    def _bars(self, k: Array) -> buckling.Bars:
        k = k[:, None, None]
        scale = 1 - (1 - k) * crowded(self.points)[0]
        return buckling.Bars(self.support, _ENDS, (scale / np.minimum(k, 1)) ** self.q, scale**self.p, self.law)
