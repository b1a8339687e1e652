"""A bowed, pinned bar of two flanges under a short axial load. Numbers in brackets are Kordecki's equations.

X = P/P_E, λ = N₀/P_E and μ = N₀e/M₀. Time is in units of 1/√Ω*, and lengths in units of the bow e.
`rise` is the midspan offset beyond the bow, T/e − 1, which obeys rise'' = X − (1 − X) rise.
"""

import math
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.numerics import Array, Real, gauss

# At this z Ω^(1/3) a ramp has multiplied the bow by 1e11, so the bar has long yielded.
LAST_X = -12.0


class Response(NamedTuple):
    """NaN where a value does not apply. `after_load` is the free vibration's moment over M₀."""

    outcome: str
    after_load: float = math.nan
    yield_time: float = math.nan
    yield_force: float = math.nan
    yield_offset: float = math.nan
    yield_speed: float = math.nan
    plastic: float = math.nan
    energy_ratio: float = math.nan


def least_force(lam: Real, mu: Real) -> tuple[Real, Real]:
    """The least constant X that can yield the bar (1.9), and the time that it needs (1.3).

    >>> [round(value, 2) for value in least_force(0.6, 0.125)]
    [0.42, 4.12]
    """
    X = 2 * lam / (2 * mu + lam + 1 + ((lam + 2 * mu - 1) ** 2 + 8 * mu) ** 0.5)
    return X, math.pi / (1 - X) ** 0.5


def constant(X: float, duration: float, lam: float, mu: float) -> Response:
    """Under a force that is applied at once and held."""
    if lam <= X:
        return Response("squashed")
    rise = (lam - X) / mu  # at which a hinge forms (1.5)
    time = _time_to(X, rise)
    if time > duration:
        root = math.sqrt(abs(1 - X))
        swing = (math.sin if X < 1 else math.sinh)(root * duration / 2) / root if root else duration / 2
        rise = 2 * X * swing**2  # (1.1), and its continuation to X ≥ 1
        return _unyielded(rise, _speed_at(X, rise), lam, mu)
    speed = _speed_at(X, rise)
    hinge = Response("more-hinges", yield_time=time, yield_force=X, yield_offset=1 + rise, yield_speed=speed)

    # Two rigid halves (2.4), which would rest at the offset M_p/P.
    s = math.sqrt(12 * X) / math.pi
    balance = rise / X
    growing, dying = ((1 + rise - balance + sign * speed / s) / 2 for sign in (1, -1))
    stop = math.log(dying / growing) / 2 if growing < 0 else math.inf
    moved = min(s * (duration - time), stop, 500.0)
    plastic = max(growing * math.expm1(moved) + dying * math.expm1(-moved), 0.0)
    if (offset := 1 + rise + plastic) > 9 * balance:  # (2.9)
        return hinge
    last_speed = s * (growing * math.exp(moved) - dying * math.exp(-moved))
    return hinge._replace(
        outcome="arrested" if moved == stop else "unloaded",
        after_load=math.hypot(rise, last_speed) * mu / lam,
        plastic=plastic,
        energy_ratio=8 * offset / (math.pi**2 * rise),  # (3.2)
    )


def _time_to(X: float, rise: float) -> float:
    swing = math.sqrt(rise / (2 * X)) if X else math.inf
    root = math.sqrt(abs(1 - X))
    if X >= 1:
        return 2 * math.asinh(swing * root) / root if root else 2 * swing
    return 2 * math.asin(swing * root) / root if swing * root <= 1 else math.inf


def _speed_at(X: float, rise: float) -> float:
    return math.sqrt(max(rise * (2 * X - (1 - X) * rise), 0.0))


def _unyielded(rise: float, speed: float, lam: float, mu: float) -> Response:
    """The paper takes it that nothing yields once the load is gone. The amplitude of (1.2) tells."""
    moment = math.hypot(rise, speed) * mu / lam
    return Response("elastic", moment, plastic=0.0) if moment < 1 else Response("yields-after-load", moment)


def ramp(X: float, duration: float, lam: float, mu: float) -> Response:
    """Under a force that rises linearly to X. The offset only grows, so the bar yields at one force or not at all."""
    from scipy.optimize import brentq

    if not X:
        return _unyielded(0.0, 0.0, lam, mu)
    omega = (duration / X) ** 2

    def state(force: float) -> tuple[float, float]:
        offset, slope = amplification(1 - force, omega)
        return float(offset) - 1, -float(slope) * X / duration

    def excess(force: float) -> float:  # (1.14)
        return mu * max(state(force)[0], 0.0) + force - lam

    last = min(X, lam, 1 - LAST_X / omega ** (1 / 3))
    if excess(last) < 0:
        return _unyielded(*state(X), lam, mu)
    force = brentq(excess, 0, last, xtol=1e-300, rtol=1e-13)
    rise, speed = state(force)
    return Response("yields", math.nan, duration * force / X, force, 1 + rise, speed)


def amplification(z: Real, omega: Real) -> tuple[Array, Array]:
    """T/e and its slope in z = 1 − X, for d²T/dz² = Ω(e − zT) from rest at z = 1.

    With x = zΩ^(1/3) this is Airy's equation, and Scorer's function is its particular solution. Unlike the Bessel
    form (1.12) that holds above Euler's load too, and costs no more for a slow ramp than for a fast one.
    """
    from scipy.special import airy

    start = np.cbrt(omega)
    x = z * start
    ai0, dai0, bi0, dbi0 = airy(-start)
    ai, dai, bi, dbi = airy(-x)
    h0, dh0 = _scorer(start)
    h, dh = _scorer(x)
    gap = 1 / start - h0
    a = np.pi * (gap * dbi0 - dh0 * bi0)
    b = np.pi * (dh0 * ai0 - gap * dai0)
    return start * (h + a * ai + b * bi), start**2 * (dh - a * dai - b * dbi)


def _scorer(x: Real) -> tuple[Array, Array]:
    """πHi(−x) = ∫ exp(−xt − t³/3) dt from 0 to ∞, and its slope in x."""
    nodes, weights = gauss(96)
    x = np.asarray(x)[..., None]
    reach = 40 / np.maximum(x, 4.0)
    t = reach * nodes
    integrand = reach * np.exp(-x * t - t**3 / 3)
    return integrand @ weights, -(t * integrand) @ weights
