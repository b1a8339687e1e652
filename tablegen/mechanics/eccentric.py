"""A pinned, prismatic, elastic-perfectly plastic bar with the same eccentricity at both ends.

n = P/(A f_y), m = eA/W, λ̄ is the relative slenderness and u = πλ̄√n. The moment M and the curvature φ are over
their values at first yield in pure bending, and y runs from −1 to 1 across the section.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from tablegen.mechanics.numerics import Array, Real, find_root, gauss, in_chunks

POINTS = 16
_SEARCH_STEPS = 22
# A section whose elastic core is this much thinner than when it began to yield on both sides is a hinge.
_THINNEST = 1e-4
# Below this m, but for 0, round-off swamps the thin core of a nearly squashed section.
LEAST_RATIO = 1e-6


@dataclass(frozen=True)
class Shape:
    """`below(y)` gives ∫1, ∫y and ∫y² over the part of the area that lies below y, for a whole area of 1."""

    below: Callable[[Array], tuple[Array, Array, Array]]
    gyration_squared: float
    # The half-depth of the core that holds half of the inertia.
    core: float


def _rectangle(y: Array) -> tuple[Array, Array, Array]:
    square = y * y
    return (y + 1) / 2, (square - 1) / 4, (square * y + 1) / 6


def _circle(y: Array) -> tuple[Array, Array, Array]:
    square = 1 - y * y
    half_width = np.sqrt(square)
    area = 0.5 + (np.arcsin(y) + y * half_width) / np.pi
    first = square * half_width * (-2 / 3 / np.pi)
    return area, first, (area + 3 * y * first) / 4


SHAPES = {"rect": Shape(_rectangle, 1 / 3, 0.5 ** (1 / 3)), "circle": Shape(_circle, 1 / 4, 0.5**0.5)}


def loads(shape: str, slenderness: Real, m: Real) -> dict[str, Array]:
    """n by each of the three criteria."""
    return {
        "limit": limit(shape, slenderness, m),
        "weakening": weakening(shape, slenderness, m),
        "first_yield": first_yield(slenderness, m),
    }


def first_yield(slenderness: Real, m: Real, level: Real = 1.0) -> Array:
    """The n at which the largest stress reaches `level` times f_y: n[1 + m/cos(u/2)] = level."""
    return _elastic_load(slenderness, m, level, 0.0)


def weakening(shape: str, slenderness: Real, m: Real) -> Array:
    """The paper's method: n[1 + c m cos(u/10)/cos(u/2)] = 1."""
    return _elastic_load(slenderness, SHAPES[shape].core * m, 1.0, 0.1)


def _elastic_load(slenderness: Real, m: Real, level: Real, off_middle: float) -> Array:
    def miss(n: Array, slenderness: Array, m: Array, level: Array) -> Array:
        u = np.pi * slenderness * np.sqrt(n)
        return np.asarray((level - n) * np.cos(u / 2) - n * m * np.cos(u * off_middle))

    straight = np.minimum(level, slenderness**-2.0)
    n = find_root(miss, 0.0, straight * (1 + 1e-14), slenderness, np.where(m > 0, m, 1.0), level)
    return np.where(m > 0, n, straight)


def limit(shape: str, slenderness: Real, m: Real, points: int = POINTS) -> Array:
    """The largest n at which M'' = −u²φ(M, n) has a solution with M = nm at both ends.

    >>> round(float(limit("rect", 1.0, 1.0)), 4)
    0.4193
    """
    return in_chunks(partial(_limit, SHAPES[shape], points), 2048, slenderness, m)[0]


def _limit(shape: Shape, points: int, slenderness: Array, ratio: Array) -> tuple[Array]:
    def miss(n: Array, slenderness: Array, m: Array) -> Array:
        return np.asarray(_longest(_Section(shape, n), n * m, points) - np.pi * slenderness * np.sqrt(n))

    m = np.where(ratio > 0, ratio, 1.0)
    straight = np.minimum(slenderness**-2.0, 1.0)
    # The end sections are hinges when the neutral axis lies at y.
    y = find_root(lambda y, m: _plastic_moment(shape, y) - m * (1 - 2 * shape.below(y)[0]), -1.0, 0.0, m)
    low = first_yield(slenderness, m)
    high = np.minimum(1 - 2 * shape.below(y)[0], straight)
    n = find_root(miss, low * (1 - 1e-9), high * (1 + 1e-9), slenderness, m, rtol=1e-9)
    return (np.where(ratio > 0, np.clip(n, low, high), straight),)


def _plastic_moment(shape: Shape, neutral_axis: Array) -> Array:
    return np.asarray(-2 * shape.below(neutral_axis)[1] / shape.gyration_squared)


class _Section:
    """A section under n, as it yields. Its state is x, the logarithm of the depth of its elastic core.

    It yields on one side from x = log 2, and on both below x = `both`.
    """

    def __init__(self, shape: Shape, n: Array) -> None:
        self.shape = shape
        self.spare = 1 - n[:, None]

        def lever(y: Array) -> Array:
            area, first, _ = shape.below(y)
            return np.asarray((y * area - first) / (y + 1))

        self._axis = find_root(lambda y, spare: shape.below(y)[0] - spare / 2, -1.0, 1.0, self.spare)
        self.both = np.log(1 + find_root(lambda y, spare: lever(y) - spare / 2, self._axis, 1.0, self.spare))

    def one_side(self, x: Array, rows: Array | slice) -> Array:
        top = np.minimum(np.exp(x) - 1, 1.0)
        area, first, second = self.shape.below(top)
        curvature = self.spare[rows] / (top * area - first)
        return self._state(top, area, first, second, 0.0, curvature, area * (top + 1) / (top * area - first))

    def two_sides(self, x: Array, rows: Array | slice) -> Array:
        depth = np.exp(x)
        deepest = np.exp(self.both[rows])
        axis = self._axis[rows]
        # The core's centre moves nearly as the square of its depth. From there Newton's method needs two steps.
        bottom = axis + (deepest / 2 - 1 - axis) * (depth / deepest) ** 2 - depth / 2
        for step in range(3):
            bottom = np.clip(bottom, -1.0, 1 - depth)
            top = np.minimum(bottom + depth, 1.0)
            lower = self.shape.below(bottom)
            upper = self.shape.below(top)
            area, first, second = (high - low for high, low in zip(upper, lower, strict=True))
            if step < 2:
                bottom = bottom - (top * area - first + depth * (lower[0] - self.spare[rows] / 2)) / area
        return self._state(top, area, first, second, lower[1], 2 / depth, 1.0)

    def _state(
        self, top: Array, area: Array, first: Array, second: Array, yielded: Real, curvature: Array, growth: Real
    ) -> Array:
        """M, 2∫φ dM but for a constant, and −dM/dx, from the core's moments. `growth` is −d(log φ)/dx."""
        lever = top * area - first
        product = top * first - second
        moment = -curvature * product - 2 * yielded
        energy = curvature * (curvature * (top * lever - product) - 2 * lever)
        rate = (second - first**2 / area) * curvature * growth
        return np.asarray(np.array([moment, energy, rate]) / self.shape.gyration_squared)

    def at(self, x: Array, rows: Array) -> Array:
        """For a column of x, on either side of `both`."""
        state = np.empty((3, *x.shape))
        two = (x < self.both[rows])[:, 0]
        state[:, two] = self.two_sides(x[two], rows[two])
        state[:, ~two] = self.one_side(x[~two], rows[~two])
        return state


def _longest(section: _Section, end_moment: Array, points: int) -> Array:
    """The largest u over all states of the middle section: u = 2∫dM/√(2∫φ dM), from the end to the middle."""
    rows = np.arange(len(end_moment))
    end_moment = end_moment[:, None]
    yielding = section.spare
    first = np.full(yielding.shape, math.log(2))
    last = section.both + math.log(_THINNEST)
    nodes, weights = gauss(points)

    def excess(x: Array, rows: Array) -> Array:
        return np.asarray(section.at(x[:, None], rows)[0] - end_moment[rows])[:, 0]

    def length(log_gap: Array) -> Array:
        middle = end - np.exp(log_gap)
        energy = section.at(middle, rows)[1]
        reach = np.sqrt(yielding**2 + np.maximum(energy - first_energy, 0))
        total = np.arcsin(yielding / reach) - np.arcsin(np.minimum(end_moment, yielding) / reach)
        # With x = middle + s² the integrand is smooth, on each side of the kink at `both`.
        kink = np.sqrt(np.clip(section.both, middle, end) - middle)
        far = np.sqrt(end - middle)
        for state, start, stop in ((section.two_sides, 0 * kink, kink), (section.one_side, kink, far)):
            some = np.flatnonzero(stop > start)
            s = start[some] + (stop - start)[some] * nodes
            _, there, rate = state(middle[some] + s * s, some)
            drop = np.where(energy[some] > there, energy[some] - there, np.inf)
            total[some, 0] += (stop - start)[some, 0] * ((2 * s * rate / np.sqrt(drop)) @ weights)
        return np.where(np.isfinite(total), 2 * total, 0.0)

    # Round-off swamps a core that is all but gone. That only happens where the load has next to no room.
    with np.errstate(all="ignore"):
        first_energy = section.one_side(first, rows)[1]
        end = first.copy()
        stands = (end_moment < yielding)[:, 0] | (excess(last[:, 0], rows) > 0)
        bent = np.flatnonzero(stands & (excess(first[:, 0], rows) < 0))
        end[bent, 0] = find_root(excess, last[bent, 0], first[bent, 0], bent, rtol=1e-11)
        elastic = 2 * np.arccos(np.minimum(end_moment / yielding, 1.0))
        longest = _largest(length, np.full(end.shape, math.log(1e-6)), np.log(end - last + 1))
    return np.where(stands, np.minimum(np.maximum(longest, elastic), np.pi)[:, 0], 0.0)


def _largest(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """By golden sections, which unlike SciPy's elementwise search need no point known to lie near the top."""
    ratio = (3 - math.sqrt(5)) / 2
    best = low + ratio * (high - low)
    value = function(best)
    for _ in range(_SEARCH_STEPS):
        probe = best + ratio * (high - best)
        better = (found := function(probe)) > value
        low, high = np.where(better, best, probe), np.where(better, high, low)
        best = np.where(better, probe, best)
        value = np.maximum(found, value)
    return value
