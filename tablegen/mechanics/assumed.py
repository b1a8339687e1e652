"""The 1954 paper's method: any deflection that fits the supports is the exact mode of some bar."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from tablegen.errors import InputError
from tablegen.mechanics import ylinen
from tablegen.mechanics.numerics import Array, Real

# curve(t, order) is a derivative, of order 0 to 3, of the offset f(t) from the load's line of action.
Curve: TypeAlias = Callable[[Array, int], Array]


@dataclass(frozen=True)
class ExactBar:
    """The bar for which a curve is exact: its load P l²/B₀, and b = B/B₀ at the points asked for."""

    load: Array
    stiffness: Array

    def shape(self, S: Real, p: float, q: float, m: float) -> Array:
        """κ at those points, when the base is stressed to S σ_pl (0 for an elastic bar)."""
        return ylinen.section_scale(self.stiffness, np.asarray(S)[..., None], p, q, m)


def exact_bar(curve: Curve, t: Real) -> ExactBar:
    """The load, stiffness and shape that make `curve` a buckling mode: B(t) = −P l² f/f'' (§3.2).

    The curve may stand for many, along leading axes. One that needs a negative or infinite stiffness anywhere
    along the bar is refused.

    >>> parabola = np.polynomial.Polynomial([1, 0, -1])
    >>> bar = exact_bar(lambda t, order: parabola.deriv(order)(t), [0.5, 1])
    >>> float(bar.load), bar.stiffness.tolist()
    (2.0, [0.75, 0.0])
    """
    checked = np.linspace(0, 1, 33)
    checked = np.r_[(1 - np.cos(np.pi * checked)) / 2, 1e-4, 1 - 1e-4]
    points = np.r_[checked, t]
    f, slope, second, third = (_quietly(curve, points, order) for order in range(4))
    # At a pin or a free end both f and f'' vanish, and the ratio is that of their slopes.
    zero = [abs(values) < 1e-12 * abs(values).max(axis=-1, keepdims=True) for values in (f, second)]
    with np.errstate(all="ignore"):
        stiffness = -np.where(zero[0] & zero[1], slope / third, np.where(zero[0], 0.0, f) / second)
    if not (np.isfinite(stiffness).all() and (stiffness >= 0).all() and (stiffness[..., 0] > 0).all()):
        raise InputError("no real bar buckles into this curve: it needs a negative or infinite stiffness")
    return ExactBar(1 / stiffness[..., 0], abs(stiffness[..., len(checked) :]) / stiffness[..., :1])


def _quietly(curve: Curve, t: Array, order: int) -> Array:
    # A third derivative may be infinite at an end where it is not needed.
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(curve(t, order), dtype=float)


def paper_curve(support: str, a: Real, n: Real) -> Curve:
    """The curve whose −f'' is (1 + at)(1 − tⁿ) for a cantilever (4.1.10), or (1 + at)(t − tⁿ) pinned (4.2.1)."""
    a = np.asarray(a, dtype=float)[..., None]
    n = np.asarray(n, dtype=float)[..., None]
    lowest = 0.0 if support == "cantilever" else 1.0
    curvature: list[tuple[Real, Real]] = [(1.0, lowest), (a, lowest + 1), (-1.0, n), (-a, n + 1)]
    terms: list[tuple[Real, Real]] = [(-c / ((e + 1) * (e + 2)), e + 2) for c, e in curvature]
    # The constant of a cantilever, or the slope of a pinned bar, that makes f(1) = 0.
    terms.append((-sum(c for c, _ in terms), lowest))

    def curve(t: Array, order: int) -> Array:
        total = np.zeros(np.broadcast_shapes(a.shape, n.shape, t.shape))
        for c, e in terms:
            for _ in range(order):
                c = c * e
                e = e - 1
            total += c * t ** np.where(c == 0, 0.0, e)
        return total

    return curve
