"""The 1954 paper's two maps: the direction of buckling (§4.5) and the regimes (§4.6)."""

from dataclasses import dataclass

import numpy as np

from tablegen.mechanics.laws import Law
from tablegen.mechanics.numerics import Array, Real, find_root
from tablegen.mechanics.tapered import REGIME_LIMIT, TAPERS, TaperedBars

# The stresses at the tip, over the yield stress, along which the direction is mapped.
TIP_STRESSES = (np.r_[1:16, 16:20:0.2] / 20).round(2)


@dataclass(frozen=True)
class RegimeLimits:
    """Slendernesses as λ₀√(σ_pl/E), and the fraction by which either simple load overstates at the middle one."""

    plastic: Array
    equal_error: Array
    elastic: Array
    error: Array


def dividing_ratio(support: str, law: Law, k: Real, r: Real) -> tuple[Array, Array]:
    """i₀''/i₀' at which a flat-tapered bar buckles both ways at the tip stress r, and its in-plane ϑ'.

    r is over the law's reference stress. With a larger ratio it buckles in the plane of the taper.
    """
    in_plane, across = (TaperedBars(support, *TAPERS[taper], law).theta(k, r) for taper in ("flat-in", "flat-out"))
    return np.sqrt(in_plane / across), in_plane


def regime_limits(case: TaperedBars, k: Real, reference_stress: float = 1.0) -> RegimeLimits:
    """Where the load comes within 1% of the squash and of the elastic load, and where those two are equal.

    `reference_stress` is the law's, over the yield stress.
    """
    k = np.asarray(k, dtype=float)
    elastic = case.theta(k, 0)
    plastic_limit = np.minimum(case.theta(k, REGIME_LIMIT / reference_stress) / elastic / REGIME_LIMIT, 1)
    # Where the bar is still elastic at r = 0.99, the three lines merge.
    r = np.full(k.shape, REGIME_LIMIT)
    apart = plastic_limit < 1
    r[apart] = find_root(
        lambda r, k, elastic: case.theta(k, r / reference_stress) / elastic - REGIME_LIMIT,
        0.0,
        REGIME_LIMIT,
        k[apart],
        elastic[apart],
        rtol=1e-11,
    )
    equal = np.sqrt(elastic / np.minimum(k, 1) ** case.q)
    error = 1 / case.critical(k, elastic, reference_stress)[0] - 1
    return RegimeLimits(equal * np.sqrt(plastic_limit), equal, equal * np.sqrt(REGIME_LIMIT / r), error)
