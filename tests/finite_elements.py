"""A second method for the buckling load, which shares nothing with the solver: cubic beam elements."""

from itertools import pairwise

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq

HELD = {"pinned": [0, -2], "cantilever": [0, 1], "fixed-pinned": [0, 1, -2], "fixed": [0, 1, -2, -1]}


def buckling_factor(stiffness, support, stations=(0, 1), elements=20):
    """The least P l²/B of a bar with the bending stiffness B · stiffness(t).

    The error falls as h⁴ and is extrapolated away, since a finer mesh would drown in round-off.
    """
    coarse, fine = (_on_mesh(stiffness, support, stations, count) for count in (elements, 2 * elements))
    return (16 * fine - coarse) / 15


def _on_mesh(stiffness, support, stations, elements):
    grading = (1 - np.cos(np.linspace(0, np.pi, elements + 1)))[1:] / 2
    nodes = np.r_[0, *(a + (b - a) * grading for a, b in pairwise(stations))]
    x, weights = np.polynomial.legendre.leggauss(6)
    x, weights, h = (x + 1) / 2, weights / 2, np.diff(nodes)[:, None]
    one = np.ones_like(h)
    slope = np.array([6 * x * (x - 1) / h, (1 - 4 * x + 3 * x**2) * one, 6 * x * (1 - x) / h, x * (3 * x - 2) * one])
    bend = np.array([(12 * x - 6) / h**2, (6 * x - 4) / h, (6 - 12 * x) / h**2, (6 * x - 2) / h])
    parts = (
        np.einsum("ieg,jeg,eg->eij", slope, slope, weights * h),
        np.einsum("ieg,jeg,eg->eij", bend, bend, weights * h * stiffness(nodes[:-1, None] + h * x)),
    )
    size = 2 * len(nodes)
    dofs = 2 * np.arange(len(h))[:, None] + np.arange(4)
    free = np.delete(np.arange(size), HELD[support])
    matrices = np.zeros((2, size, size))
    for matrix, part in zip(matrices, parts, strict=True):
        np.add.at(matrix, (dofs[:, :, None], dofs[:, None, :]), part)
    last = [len(free) - 1] * 2
    return 1 / eigh(*matrices[:, free][:, :, free], eigvals_only=True, subset_by_index=last)[0]


def critical_ratio(area, inertia, support, squash, m=13, stations=(0, 1), most=0.995):
    """Critical over squash load, for area(t) = A/A_min and a squash load of `squash` · EI/l².

    None above `most`, where the all but yielded section needs a finer mesh than this.
    """

    def excess(r):
        return buckling_factor(lambda t: inertia(t) * (1 - (r / area(t)) ** m), support, stations) - squash * r

    return None if excess(most) > 0 else brentq(excess, 0, most, xtol=1e-14, rtol=1e-9)
