"""The web-tapered I between forks, under end moments: the member of the table `twist`.

    M_cr = C (π/L) √(E I_z G J (1 + κ²)),        κ = (π/L) √(E I_w/G J), with I_w at mid-length

M_cr is the moment at the deep end, and ψ M_cr that at the shallow one. k is h_f there over h_f at the deep end.
I_z and J are constant, and I_w grows with h_f².
"""

import math

import numpy as np

from tablegen.mechanics.numerics import Array, Real, in_chunks
from tablegen.mechanics.twist.elements import Coefficients, Node
from tablegen.mechanics.twist.solver import solve

# The elements are shorter toward the shallow end. Within the table none of them needs to be halved.
_NODES = [Node(0.0, sway=math.inf, twist=math.inf), Node(0.45), Node(0.8), Node(1.0, sway=math.inf, twist=math.inf)]


def moment_factor(k: Real, psi: Real, kappa: Real) -> Array:
    """C.

    >>> round(float(moment_factor(1.0, 1.0, 2.0)), 6)
    1.0
    """
    (factor,) = in_chunks(_moment_factors, 2000, k, psi, kappa)
    return factor


def _moment_factors(k: Array, psi: Array, kappa: Array) -> tuple[Array]:
    """For L, E I_z and G J of 1."""

    def coefficients_at(cases: Array, x: Array) -> Coefficients:
        slope = k[cases, None] - 1
        depth = 1 + slope * x
        EI_w = (kappa[cases, None] / math.pi * depth / (1 + slope / 2)) ** 2
        return Coefficients(EI_z=1.0, EI_w=EI_w, GJ=1.0, taper=slope / depth, moment=1 + (psi[cases, None] - 1) * x)

    solutions = solve([_NODES] * len(k), coefficients_at, warps=True)
    return (np.array([solution.factor for solution in solutions]) / (math.pi * np.sqrt(1 + kappa**2)),)
