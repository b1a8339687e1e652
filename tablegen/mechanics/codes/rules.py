"""The two rules for a member that is not uniform.

The section rule checks each section as a uniform member of the slenderness √(α_ult/α_cr), and takes the least factor.
The mode rule is clause 5.3.2(11) of EN 1993-1-1 and EN 1999-1-1: a bow in the shape of the elastic mode, scaled at the
critical section, and a linear check of every section.

Every load is a factor α on the given loads. Arrays along the members have the shape (members, pieces, points).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Array, rises_through_zero

# On solid cones whose inertia varies more than this, either rule was above a nonlinear analysis with the code's bow.
CONTRAST = 100.0
CONTRAST_WARNING = (
    f"the inertia varies more than {CONTRAST:g} times along the bar, where a code's rule can be up to 10% unsafe; "
    "check it with a bow and the limit load of bar"
)
_SCAN = np.linspace(0, 1, 49)
_ZOOM = np.linspace(-1, 1, 17)
_ZOOMS = 3


def weakest_places(factor_at: Callable[[Array], Array], shape: tuple[int, int]) -> Array:
    """The fraction u of each piece at which the section rule gives the least factor: (members, pieces, 1).

    The effective area jumps where a wall passes its limit, and the least factor may lie just beside the jump.
    So the search closes in on two places: the least value of a scan, and its sharpest bend.

    Parameters
    ----------
    factor_at: the factor at the fractions u of each piece, which is NaN where a section is beyond the code's rules.
    shape: the number of members, and of pieces in each.
    """

    def factors_at(u: Array) -> Array:
        return np.nan_to_num(factor_at(u.reshape(*shape, -1)), nan=-1.0).reshape(u.shape)

    scanned = factors_at(np.broadcast_to(_SCAN, (*shape, len(_SCAN))))
    bend = abs(np.diff(1 / scanned, 2))
    u = _SCAN[np.stack([scanned.argmin(axis=-1), bend.argmax(axis=-1) + 1], axis=-1)]
    reach = _SCAN[1]
    for _ in range(_ZOOMS):
        tried = np.clip(u[..., None] + reach * _ZOOM, 0.0, 1.0)
        factors = factors_at(tried)
        u = np.take_along_axis(tried, factors.argmin(axis=-1)[..., None], -1)[..., 0]
        reach *= _ZOOM[1] - _ZOOM[0]
    return np.take_along_axis(u, factors.min(axis=-1).argmin(axis=-1)[..., None], -1)


class LoadedSection(NamedTuple):
    """The section of each member that a bow loads most.

    Attributes
    ----------
    factor: R = 1/(n + t g) there.
    ultimate: α_ult = 1/n there.
    point: the index of the nearest point, counted along the whole member.
    """

    factor: Array
    ultimate: Array
    point: Array


class _Parabola(NamedTuple):
    """Newton's form of the parabolas through three points each. `x` and `y` have the shape (3, members)."""

    x: Array
    y: Array
    slope: Array
    bend: Array

    @classmethod
    def through(cls, x: Array, y: Array) -> "_Parabola":
        slopes = np.diff(y, axis=0) / np.diff(x, axis=0)
        return cls(x, y, slopes[0], (slopes[1] - slopes[0]) / (x[2] - x[0]))

    def at(self, x: Array) -> Array:
        return np.asarray(self.y[0] + (x - self.x[0]) * (self.slope + self.bend * (x - self.x[1])))

    def peak(self) -> Array:
        """The x of the vertex, where the parabola opens downward."""
        return np.asarray((self.x[0] + self.x[1]) / 2 - self.slope / (2 * np.minimum(self.bend, -1e-300)))


def most_loaded(u: Array, n: Array, g: Array, t: Array) -> LoadedSection:
    """The section at which n + t g is largest.

    The joint between two pieces is a point of both, so rounding alone would choose between them. Where the largest
    value lies on a joint, the peak is therefore sought on both sides of it.

    Parameters
    ----------
    u: the fractions of each piece at which its points lie.
    n, g: N/N_Rk, and |M|/M_Rk of the mode, at those points.
    t: the size of each member's bow.
    """
    total = n + t[:, None, None] * g
    _, pieces, points = total.shape
    largest = total.reshape(len(t), -1).argmax(axis=1)
    found = _peak_near(largest, u, n, total)

    place = largest % points
    across = largest + np.where(place == 0, -1, 0) + np.where(place == points - 1, 1, 0)
    across = np.clip(across, 0, pieces * points - 1)
    if (across == largest).all():
        return found
    other = _peak_near(across, u, n, total)
    is_higher = other.factor < found.factor
    return LoadedSection(
        factor=np.where(is_higher, other.factor, found.factor),
        ultimate=np.where(is_higher, other.ultimate, found.ultimate),
        point=largest,
    )


def _peak_near(point: Array, u: Array, n: Array, total: Array) -> LoadedSection:
    """The peak of `total` beside one point of each member, from a parabola through three points of its piece.

    An error in the place of the peak is of first order in the result, so the nearest point would not do.
    """
    members = np.arange(len(point))
    points = total.shape[-1]
    piece, place = np.divmod(point, points)
    three = np.clip(place, 1, points - 2) + np.arange(-1, 2)[:, None]
    u = np.broadcast_to(u, total.shape)
    x = u[members, piece, three]
    axial = _Parabola.through(x, np.broadcast_to(n, total.shape)[members, piece, three])
    both = _Parabola.through(x, total[members, piece, three])

    # Beside a jump of the effective area, or where the member is level, no parabola fits.
    rises = np.diff(axial.y, axis=0)
    is_smooth = abs(rises[1] - rises[0]) <= 0.3 * abs(rises).max(axis=0) + 1e-9 * axial.y[1]
    peak = np.where(is_smooth & (both.bend < 0), both.peak(), u[members, piece, place])
    peak = np.clip(peak, x[0], x[2])
    return LoadedSection(factor=1 / both.at(peak), ultimate=1 / axial.at(peak), point=point)


class ModeRule(NamedTuple):
    """The size t of each member's bow, and the section that this bow loads most."""

    bow_size: Array
    section: LoadedSection


def mode_rule(u: Array, n: Array, g: Array, resisted: Callable[[Array], Array], by_section: Array) -> ModeRule:
    """Clause 5.3.2(11): the t at which R(t) = χ α_ult, at the section where n + t g is largest.

    R falls with t while χ α_ult rises, so there is one solution, where the usual iteration for the critical section
    can cycle.

    Parameters
    ----------
    u, n, g: as in `most_loaded`.
    resisted: χ α_ult as a function of α_ult.
    by_section: the factor by the section rule, which gives the scale of t.
    """

    def miss(t: Array) -> Array:
        section = most_loaded(u, n, g, t)
        return np.asarray(resisted(section.ultimate) / section.factor - 1 + 1e-12)

    t = rises_through_zero(miss, np.zeros(len(by_section)), 1 / (by_section * g.max(axis=(1, 2))))
    return ModeRule(t, most_loaded(u, n, g, t))


def at_least_section_rule(by_mode: Array, by_section: Array) -> Array:
    """The mode rule is never below the section rule. This removes the rounding by which it may seem to be."""
    return np.asarray(np.maximum(by_mode, by_section))
