"""Loads on the plate's edge through time, in units of M₀/a. Each starts at t = 0 and dies out."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from tablegen.mechanics.numerics import Array, Real

PULSES = ("rectangular", "triangular", "exponential")


class Load(Protocol):
    def at(self, t: Real) -> Real:
        """P(t). At a step, the value before it."""

    def impulse(self, t: Real) -> Real:
        """I(t)."""

    def knots(self, level: float) -> Array:
        """Times from 0 to the load's end, between which it is smooth and stays on one side of the level."""


class Polyline:
    """Linear between points, and nothing after the last. The same time twice is a step."""

    def __init__(self, times: Array, loads: Array) -> None:
        lasting = np.diff(times) > 0
        self._starts = np.r_[times[:-1][lasting], times[-1]]
        self._ends = times[1:][lasting]
        self._loads = np.r_[loads[:-1][lasting], 0.0]
        rises = np.diff(loads)[lasting]
        spans = np.diff(self._starts)
        self._slopes = np.r_[rises / spans, 0.0]
        self._impulses = np.r_[0.0, np.cumsum((self._loads[:-1] + rises / 2) * spans)]

    def at(self, t: Real) -> Real:
        piece = self._ends.searchsorted(t)
        return np.asarray(np.maximum(self._loads[piece] + self._slopes[piece] * (t - self._starts[piece]), 0.0))

    def impulse(self, t: Real) -> Real:
        piece = self._ends.searchsorted(t)
        since = t - self._starts[piece]
        return np.asarray(self._impulses[piece] + since * (self._loads[piece] + self._slopes[piece] * since / 2))

    def knots(self, level: float) -> Array:
        with np.errstate(all="ignore"):
            crossings = (self._starts + (level - self._loads) / self._slopes)[:-1]
        return np.union1d(self._starts, crossings[(crossings > self._starts[:-1]) & (crossings < self._ends)])


@dataclass(frozen=True)
class Exponential:
    peak: float

    def at(self, t: Real) -> Real:
        return self.peak * np.exp(-t)

    def impulse(self, t: Real) -> Real:
        return -self.peak * np.expm1(-t)

    def knots(self, level: float) -> Array:
        return np.union1d(np.arange(41.0), np.log(max(self.peak / level, 1)))


@dataclass(frozen=True)
class Drive:
    """The load that moves a clamped plate's edge at a constant speed until t = 1 (§5.3)."""

    k: float
    speed: float

    @property
    def _arrival(self) -> float:
        return self.speed * (1 - self.k) ** 2 * (1 + self.k) / 12

    def _width(self, t: Real) -> Real:
        """1 − ξ from (1 − ξ)²(1 + ξ) = 12t/v₀: (5.25), in a form that keeps its digits near t = 0."""
        angle = np.arcsin(np.sqrt(81 / 8 * np.minimum(t, min(self._arrival, 1.0)) / self.speed)) / 3
        return 8 / 3 * np.sin(np.pi / 3 + angle) * np.sin(angle)

    def at(self, t: Real) -> Real:
        """(5.27), which is infinite at t = 0. Once the hinge has arrived, the static load keeps the speed."""
        width = self._width(t)
        with np.errstate(divide="ignore"):
            travelling = 2 * (3 - 2 * width) / (width * (4 - 3 * width))
        return np.where(t > 1, 0.0, np.where(t > self._arrival, 1 / (1 - self.k), travelling))

    def impulse(self, t: Real) -> Real:
        width = self._width(t)
        return self.speed * width * (3 - width) / 6 + np.maximum(np.minimum(t, 1) - self._arrival, 0) / (1 - self.k)

    def knots(self, level: float) -> Array:
        return np.unique([0.0, min(self._arrival, 1.0), 1.0])


def standard_pulse(name: str, peak: float) -> Load:
    """A pulse whose time T is 1."""
    if name == "exponential":
        return Exponential(peak)
    return Polyline(np.array([0.0, 1.0]), np.array([peak, peak if name == "rectangular" else 0.0]))
