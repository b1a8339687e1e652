"""The sweep over the assumed curves (a, n), and the tables that the paper fills from the bars it finds (§4)."""

from dataclasses import dataclass

import numpy as np

from tablegen.mechanics import ylinen
from tablegen.mechanics.assumed import exact_bar, paper_curve
from tablegen.mechanics.buckling import LENGTH_FACTOR
from tablegen.mechanics.numerics import Array, Real, find_root, in_chunks
from tablegen.mechanics.tapered import TaperedBars

OUTLINE = np.linspace(0, 1, 41)
# From the elastic bar toward the prismatic one at S = 1, which always fits and is left out.
_SCAN = np.linspace(0, 1, 400)[:-1]


@dataclass(frozen=True)
class SweptBars:
    """The straight-edged bar nearest to each curve, and NaN where there is none."""

    k: Array
    S: Array
    theta: Array
    shape_error: Array


def swept_bars(case: TaperedBars, a: Real, n: Real) -> SweptBars:
    """
    >>> bar = swept_bars(TaperedBars("cantilever", 4, 2), a=1, n=5)
    >>> round(float(bar.k), 4), round(2370 * float(bar.S), 1)
    (0.7055, 1053.8)
    """

    def solve(a: Array, n: Array) -> tuple[Array, ...]:
        bar = exact_bar(paper_curve(case.support, a, n), np.array([0.5, 1.0]))
        k, S = _straight_edge(case, *bar.stiffness.T)
        theta = bar.load * LENGTH_FACTOR[case.support] ** 2 * (1 - S**case.law.value)
        found = np.isfinite(k)
        error = np.full(len(k), np.nan)
        edge = 1 - (1 - k[found, None]) * OUTLINE
        error[found] = abs(outline(case, a[found], n[found], S[found], OUTLINE) - edge).max(axis=-1)
        return k, S, theta, error

    return SweptBars(*in_chunks(solve, 4096, a, n))


def outline(case: TaperedBars, a: Real, n: Real, S: Real, t: Array) -> Array:
    """κ(t) of the bar for which the curve (a, n) is exact at the stress S."""
    return exact_bar(paper_curve(case.support, a, n), t).shape(S, case.p, case.q, case.law.value)


def _straight_edge(case: TaperedBars, middle: Array, tip: Array) -> tuple[Array, Array]:
    """k and the smallest S at which the roots for b(½) and b(1) lie on a straight edge: 2κ(½) = 1 + κ(1).

    S rises as the tip's root moves from its elastic value to 1, and follows from that root in closed form.
    So the scan runs over the root, and no root search is nested in another.
    """
    law = case.p, case.q, case.law.value

    def state(s: Array, tip: Array) -> tuple[Array, Array]:
        elastic = tip ** (1 / case.p)
        k = elastic + (1 - elastic) * s
        with np.errstate(over="ignore", invalid="ignore"):
            return k, np.where(s == 0, 0.0, ylinen.stress_for_scale(k, tip, *law))

    def miss(s: Array, middle: Array, tip: Array) -> Array:
        k, S = state(s, tip)
        return np.asarray(ylinen.stiffness_excess((1 + k) / 2, middle, S, *law))

    scanned = miss(_SCAN, middle[:, None], tip[:, None])
    crossed = scanned[:, :-1] * scanned[:, 1:] < 0
    found = crossed.any(axis=1) & (abs(tip - 1) > 1e-9)
    step = crossed.argmax(axis=1)[found]
    k, S = np.full((2, len(tip)), np.nan)
    s = find_root(miss, _SCAN[step], _SCAN[step + 1], middle[found], tip[found])
    k[found], S[found] = state(s, tip[found])
    return k, S


def fill(case: TaperedBars, bars: SweptBars, k: Array, r: Array) -> Array:
    """ϑ on the grid (k, r), from the swept bars and the three known edges alone.

    τ = ϑ/ϑ_elastic is interpolated over (k, r^m). It is 1 on the elastic edge and 1 − r^m on the prismatic
    one; toward the squashed edge it keeps the value of the last swept bar.
    """
    from scipy.interpolate import LinearNDInterpolator

    used = bars.k < 1
    bar_k = bars.k[used]
    bar_x = (bars.S[used] / bar_k**case.q) ** case.law.value
    bar_tau = np.minimum(bars.theta[used] / case.theta(bar_k, 0), 1)
    x = r**case.law.value
    points = np.c_[np.r_[bar_k, k, np.ones_like(x[1:])], np.r_[bar_x, np.zeros_like(k), x[1:]]]
    tau = LinearNDInterpolator(points, np.r_[bar_tau, np.ones_like(k), 1 - x[1:]])(k[:, None], x)
    last_known = np.maximum.accumulate(np.where(np.isnan(tau), 0, np.arange(len(r))), axis=1)
    tau = np.take_along_axis(tau, last_known, axis=1)
    # The swept slenderness, √(τ/r), folds back a little in places. The lower branch is the safe one.
    tau[:, 1:] = np.minimum.accumulate(tau[:, 1:] / r[1:], axis=1) * r[1:]
    return np.asarray(tau * case.theta(k, 0)[:, None])
