"""Ylinen's buckling modulus E*(σ) = E[1 − (σ/σ_pl)^m], and the equations that the 1954 paper draws from it.

S is the stress at the base over σ_pl, κ the scale of a section, and b its stiffness over the base's.
"""

import numpy as np

from tablegen.mechanics.numerics import Array, Real, find_root


def apparent_stress(S: Real, m: float) -> Real:
    """The stress, over σ_pl, that an elastic bar of the same shape would carry (Table 2)."""
    return S / (1 - S**m)


def real_stress(apparent: Real, m: float) -> Array:
    """S for an apparent stress over σ_pl: the inverse of `apparent_stress`.

    >>> round(2370 * float(real_stress(1680 / 2370, 13)), 1)
    1663.2
    """
    return find_root(lambda S, x: S - x * (1 - S**m), 0.0, np.minimum(apparent, 1.0), apparent)


def stiffness_excess(kappa: Real, b: Real, S: Real, p: float, q: float, m: float) -> Real:
    """κᵖ[1 − (S/κ^q)^m] − b(1 − S^m), whose zero is the section's scale: (3.3.16), (3.3.22), (3.3.25)."""
    return kappa**p * (1 - (S / kappa**q) ** m) - b * (1 - S**m)


def section_scale(b: Real, S: Real, p: float, q: float, m: float) -> Array:
    """The κ that has the stiffness ratio b, for b ≥ 0 and 0 ≤ S ≤ 1 (Tables 3-5).

    >>> round(float(section_scale(0.36, 0.702, 4, 2, 13)), 4)
    0.8698
    """
    b, S = np.broadcast_arrays(np.asarray(b, dtype=float), np.asarray(S, dtype=float))
    if q == 0:
        return np.asarray(b ** (1 / p))
    yielded = S ** (1 / q)
    elastic = (b * (1 - S**m)) ** (1 / p)
    kappa = np.array(np.maximum(yielded, elastic))
    both = (yielded > 0) & (elastic > 0)
    # The root is above either bound alone; at `high` each of the two factors is at least halfway there.
    high = np.maximum(yielded * 2 ** (1 / (q * m)), elastic * 2 ** (1 / p)) * 1.001
    low = kappa * (1 - 1e-9 / max(q * m, 1))
    kappa[both] = find_root(lambda x, b, S: stiffness_excess(x, b, S, p, q, m), low[both], high[both], b[both], S[both])
    return kappa


def stress_for_scale(kappa: Real, b: Real, p: float, q: float, m: float) -> Real:
    """The S at which κ is the root for b: the same equation, which is linear in S^m."""
    return np.maximum((kappa**p - b) / (kappa ** (p - q * m) - b), 0.0) ** (1 / m)
