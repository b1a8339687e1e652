"""An elastic pinned bar whose central zone, of length zL, has j times the stiffness of the rest."""

import numpy as np

from tablegen.mechanics.numerics import Array, Real, find_root


def load(z: Real, j: Real) -> Array:
    """P/P_Euler = (u/π)², the first root of tan(u(1 − z)/2) tan(uz/(2√j)) = √j.

    >>> round(float(load(1.0, 0.3)), 12)
    0.3
    """

    def miss(u: Array, z: Array, s: Array) -> Array:
        outer = u * (1 - z) / 2
        return np.asarray(u * z / (2 * s) - np.arctan2(s * np.cos(outer), np.sin(outer)))

    return (find_root(miss, 0.0, np.pi * (1 + 1e-9), z, np.sqrt(j)) / np.pi) ** 2


def critical_stiffness(z: Real) -> Array:
    """The j at which d(P/P_Euler)/dj = 1, for 0 < z < 1. Below it the load falls faster than the stiffness."""

    def miss(j: Array, z: Array) -> Array:
        s = np.sqrt(j)
        u = np.pi * np.sqrt(load(z, j))
        sin = np.sin(u * (1 - z) / 2)
        cos = np.cos(u * (1 - z) / 2)
        square = sin**2 + j * cos**2
        du_ds = (u * z / (2 * j) + sin * cos / square) / (z / (2 * s) + s * (1 - z) / (2 * square))
        return np.asarray(u * du_ds / (np.pi**2 * s) - 1)

    return find_root(miss, 1e-3, 1.0, z, rtol=1e-11)
