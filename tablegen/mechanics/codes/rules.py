"""The two rules for a bar that is not uniform. Arrays run over (bars, pieces, points), and a load is a factor α.

`section` checks each section as a uniform bar of the slenderness √(α_ult/α_cr), and takes the least factor.
`mode` is clause 5.3.2(11) of EN 1993-1-1 and EN 1999-1-1: a bow in the shape of the elastic mode, scaled at the
critical section, and a linear check of every section.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Array, rises_through_zero

RULES = ("section", "mode")
# On solid cones whose inertia varies more than this, either rule was above a nonlinear analysis with the code's bow.
CONTRAST = 100.0
CONTRAST_WARNING = (
    f"the inertia varies more than {CONTRAST:g} times along the bar, where a code's rule can be up to 10% unsafe; "
    "check it with a bow and the limit load of bar"
)
_SCAN, _ZOOM = np.linspace(0, 1, 49), np.linspace(-1, 1, 17)


def weakest(factor_at: Callable[[Array], Array], shape: tuple[int, int]) -> Array:
    """The point u of each piece at which a section's factor is least.

    The effective area jumps where a wall passes its limit, and the least factor may lie just beside the jump.
    So the search closes in on two places: the least value of a scan, and its sharpest bend.
    """
    scanned = np.nan_to_num(factor_at(np.broadcast_to(_SCAN, (*shape, len(_SCAN)))), nan=-1.0)
    bend = abs(np.diff(1 / scanned, 2))
    u = _SCAN[np.stack([scanned.argmin(axis=-1), bend.argmax(axis=-1) + 1], axis=-1)]
    reach = _SCAN[1]
    for _ in range(3):
        tried = np.clip(u[..., None] + reach * _ZOOM, 0.0, 1.0)
        factors = np.nan_to_num(factor_at(tried.reshape(*shape, -1)), nan=-1.0).reshape(tried.shape)
        u, reach = np.take_along_axis(tried, factors.argmin(axis=-1)[..., None], -1)[..., 0], reach * 2 / 16
    return np.take_along_axis(u, factors.min(axis=-1).argmin(axis=-1)[..., None], -1)


class Bowed(NamedTuple):
    """The sections that a bow of the size t loads most: the factor R there, its α_ult, and the index of its point."""

    factor: Array
    ultimate: Array
    point: Array


def most_loaded(u: Array, n: Array, g: Array, t: Array) -> Bowed:
    """Where n + t g is largest, for n = N/N_Rk and g = |M|/M_Rk of the mode.

    An error in that place is of first order in the result. So it is refined by a parabola through three points.
    """
    count, points = len(t), n.shape[-1]
    total = (n + t[:, None, None] * g).reshape(count, -1)
    index = total.argmax(axis=1)
    middle = index - index % points + np.clip(index % points, 1, points - 2)
    rows, three = np.arange(count), middle + np.arange(-1, 2)[:, None]
    piece, along = np.divmod(three, points)
    x, share = (np.broadcast_to(values, (count, *n.shape[1:]))[rows, piece, along] for values in (u, n))
    y = total[rows, three]
    slope, bend = _parabola(x, y)
    vertex = (x[0] + x[1]) / 2 - slope / (2 * np.minimum(bend, -1e-300))
    # Beside a jump of the effective area, or where the bar is level, no parabola fits.
    rises = np.diff(share, axis=0)
    smooth = (bend < 0) & (abs(rises[1] - rises[0]) <= 0.3 * abs(rises).max(axis=0) + 1e-9 * share[1])
    at = np.clip(np.where(smooth, vertex, x[index - middle + 1, rows]), x[0], x[2])
    largest = y[0] + (at - x[0]) * (slope + bend * (at - x[1]))
    slope, bend = _parabola(x, share)
    return Bowed(1 / largest, 1 / (share[0] + (at - x[0]) * (slope + bend * (at - x[1]))), index)


def _parabola(x: Array, y: Array) -> tuple[Array, Array]:
    """Newton's two divided differences, through three points."""
    slopes = np.diff(y, axis=0) / np.diff(x, axis=0)
    return slopes[0], (slopes[1] - slopes[0]) / (x[2] - x[0])


def mode_rule(u: Array, n: Array, g: Array, resisted: Callable[[Array], Array], least: Array) -> tuple[Array, Bowed]:
    """The size t of the bow, and what it gives.

    `resisted(α_ult)` is χ α_ult, and `least` is the factor by the other rule. R falls with t while that rises,
    so there is one solution, where the usual iteration for the critical section can cycle.
    """

    def miss(t: Array) -> Array:
        bowed = most_loaded(u, n, g, t)
        return np.asarray(resisted(bowed.ultimate) / bowed.factor - 1 + 1e-12)

    t = rises_through_zero(miss, np.zeros(len(least)), 1 / (least * g.max(axis=(1, 2))))
    bowed = most_loaded(u, n, g, t)
    return t, bowed._replace(factor=np.maximum(bowed.factor, least))
