"""The lightest single taper that resists as much as a prismatic bar, by the mode rule of EN 1993-1-1."""

from functools import lru_cache

import numpy as np

from tablegen.mechanics import tapered_codes
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.numerics import Array, rises_through_zero
from tablegen.mechanics.tapered import TAPERS, TaperedBars

K = np.arange(10, 101) / 100


@lru_cache(maxsize=12)
def _curves(support: str, taper: str) -> tuple[Array, list[list[tuple[Array, Array]]]]:
    """For each k: the elastic load over that of the prismatic bar, and the buckling curves."""
    bars = TaperedBars(support, *TAPERS[taper])
    theta = bars.theta(K, 0.0)
    return theta / theta[-1], tapered_codes.curves_of(bars, K)


def lightest(support: str, taper: str, curve: str, slenderness: Array) -> dict[str, Array]:
    """For the prismatic bar's λ̄: the best k, the size of the base over the prismatic size, and the mass saved."""
    p, q = TAPERS[taper]
    stiffness, curves = _curves(support, taper)
    index = list(ec3.CURVES).index(curve)
    wanted = ec3.Steel().reduction(slenderness, ec3.CURVES[curve])
    k = K[:, None]

    def surplus(size: Array) -> Array:
        own = slenderness * np.sqrt(size ** (q - p) * k**q / stiffness[:, None])
        chi = [tapered_codes.chi_at(one[index], row) for one, row in zip(curves, own, strict=True)]
        return np.asarray((size * k) ** q * np.array(chi) / wanted - 1)

    shape = len(K), len(slenderness)
    # The bar is no weaker than a prismatic one of its tip, and no stronger than one of its base.
    size = rises_through_zero(surplus, np.full(shape, 0.999), np.broadcast_to(1.001 / k, shape), rtol=1e-11)
    mass = size**q * np.where(k < 1, (1 - k ** (q + 1)) / ((q + 1) * np.maximum(1 - k, 1e-9)), 1.0)
    # A taper must save more than the error of its curve.
    mass[-1] = 1 - 1e-5
    size[-1] = 1.0
    best = mass.argmin(axis=0)
    each = np.arange(len(slenderness))
    return {"k": K[best], "base_size": size[best, each], "saving": np.where(K[best] < 1, 1 - mass[best, each], 0.0)}
