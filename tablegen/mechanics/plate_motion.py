"""The whole motion of one plate under a load that never rises, or that stays below P_s.

The plate's speed is ω₂(ρ − k) + (ω₁ − ω₂)·max(ρ − ξ, 0): a cone, and a kink at the hinge.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from tablegen.errors import SolverError
from tablegen.mechanics.numerics import Array, Real, find_root, gauss
from tablegen.mechanics.plate import Plate, outer_width
from tablegen.mechanics.plate_loads import Load

# The equations of the hinge are 0/0 at both ends of its phase. These fractions of it are stepped over.
_START = 1e-12
_END = 1e-7
# A load that passes P_s by less leaves a kink too small to follow or to matter, and t₁ tends to I/P_s.
_BARELY = 2e-6
_MAX_CALLS = 500_000


@dataclass(frozen=True)
class State:
    """The hinge's radius (NaN where there is none), and the speed and deflection of the edge."""

    xi: Array
    speed: Array
    deflection: Array


class Motion:
    """
    >>> from tablegen.mechanics.plate_loads import standard_pulse
    >>> motion = Motion(Plate("simple", 0.2), standard_pulse("rectangular", 32.0))
    >>> round(motion.t1, 4), round(motion.tk, 4)
    (5.9407, 32.0)
    """

    def __init__(self, plate: Plate, load: Load) -> None:
        self.plate = plate
        self.load = load
        self.threshold, self.rho_s = map(float, plate.threshold())
        hinge_load = self.threshold * float(plate.static_load)
        peak = float(load.at(0.0))
        self._hinge = None
        self.xi0 = self.xi1 = self.t1 = float("nan")
        if peak > hinge_load:
            self.t1 = _time_of_mean_load(load, hinge_load)
            if _surplus(load, hinge_load, self.t1) > _BARELY:
                self._hinge = _HingePhase(plate, load, hinge_load, self.t1)
                self.t1 = self._hinge.end
            self.xi0 = float(plate.hinge_at(peak))
            self.xi1 = float(plate.k if plate.clamped else plate.hinge_at(min(float(load.at(self.t1)), hinge_load)))
        self._cone = _ConePhase(plate, load, self._hinge.end if self._hinge else 0.0)
        self.tk = self._cone.end
        self.deflection = float(self.at(np.array([self.tk])).deflection[0])

    def at(self, t: Array) -> State:
        xi = np.where(t <= self.t1, self.rho_s, np.nan)
        speed, deflection = self._cone.at(t)
        if self._hinge:
            hinged = self._hinge.at(t)
            xi = np.where(t < self.t1, np.where(t > 0, hinged.xi, self.xi0), np.where(t == self.t1, self.xi1, xi))
            speed = np.where(t < self.t1, hinged.speed, speed)
            deflection = deflection + hinged.deflection
        return State(xi, speed, deflection)

    def moving(self, t: float) -> bool:
        return (self._hinge is not None and t <= self.t1) or self._cone.moving(t)

    def final_shape(self, rho: Array) -> tuple[Array, Array]:
        """w(ρ) and dw/dρ."""
        slope = self._cone.at(np.array([self.tk]))[1] / (1 - self.plate.k) + np.zeros_like(rho)
        bent, turned = self._hinge.shape(rho) if self._hinge else (0.0, 0.0)
        return slope * (rho - self.plate.k) + bent, slope + turned

    def forces(self, rho: Array, t: float) -> tuple[Array, Array]:
        """M_r and the shear while the plate moves: (1.1) integrated from the free edge, with M_φ = −M₀."""
        plate = self.plate
        load = float(self.load.at(t))
        xi = 1.0
        cone = (load - plate.static_load) / (plate.cone_mass * (1 - plate.k))
        kink: Real = 0.0
        drift: Real = 0.0
        if self._hinge and t < self.t1:
            xi = float(self.at(np.array([t])).xi[0])
            cone = plate.inner_acceleration(xi)
            kink = plate.kink_acceleration(xi, load)
            drift = plate.drift(xi, load)
        nodes, weights = gauss(3)
        moment = (1 - rho) * (1 - load)
        shear = np.full(rho.shape, load)
        for start, at_xi, rate in ((rho, cone * (xi - plate.k), cone), (np.maximum(rho, xi), -drift, kink)):
            s = start[:, None] + (1 - start[:, None]) * nodes
            inertia = (at_xi + rate * (s - xi)) * s * (1 - start[:, None])
            moment = moment + (inertia * (s - rho[:, None])) @ weights
            shear = shear - inertia @ weights
        return moment / rho, shear / rho


def _time_of_mean_load(load: Load, level: float) -> float:
    """The t = I(t)/level. With P_s it is t₁ of a clamped plate (5.9), and only an estimate for a simple one."""
    latest = 2 * load.impulse(load.knots(level)[-1]) / level
    return float(find_root(lambda t: load.impulse(t) / t - level, latest * 1e-30, latest))


def _surplus(load: Load, hinge_load: float, t1: float) -> float:
    """The fraction by which the mean load of the first half of the hinge's phase passes P_s."""
    return float(2 * load.impulse(t1 / 2) / (hinge_load * t1) - 1)


class _HingePhase:
    """The equations (3.6)-(3.9), written for two momenta of the kink Δ = ω₁ − ω₂:

        a = Δ(1 − ξ)²(2 + ξ)/6,      b = Δ(1 − ξ)³(1 + ξ)/12.

    Then the load enters through its impulse alone, so the corners of a measured history cost nothing.
    Clamped, a = I and b = t.
    """

    def __init__(self, plate: Plate, load: Load, hinge_load: float, estimate: float) -> None:
        from scipy.integrate import solve_ivp

        self.plate = plate
        self.load = load
        self.hinge_load = hinge_load
        self._unit = estimate
        # A trial step may overshoot. This keeps it clear of the pole at ξ = k.
        innermost = 0.0 if plate.clamped else (plate.k + float(plate.hinge_at(0.0))) / 2
        self._most = (1 - innermost**2) / (4 + 2 * innermost)
        self.start = _START * estimate
        self._calls = 0
        least = _END * _surplus(load, hinge_load, estimate) + 2e-11

        def kink_gone(log_t: float, y: Array) -> float:
            return float(self._mean_momentum(estimate * math.exp(log_t), y) / hinge_load - least)

        event: Any = kink_gone
        event.terminal = True
        event.direction = -1
        xi = float(plate.hinge_at(load.impulse(self.start) / self.start))
        solved = solve_ivp(
            self._rates,
            (math.log(_START), 0.0 if plate.clamped else 1.0),
            [*self._momentum_rates(xi), 0, 0, 0],
            "LSODA",
            events=None if plate.clamped else event,
            dense_output=True,
            first_step=1e-7,
            rtol=1e-10,
            atol=1e-12 * np.array([hinge_load, 1, *[hinge_load * estimate**2] * 3]),
        )
        if solved.status != (0 if plate.clamped else 1):
            raise self._failure()
        self.end = estimate * math.exp(solved.t[-1])
        self._solution = solved.sol

    def _failure(self) -> SolverError:
        return SolverError(f"the motion of the hinge circle could not be followed for k = {self.plate.k:g}")

    def _state(self, t: Real) -> Array:
        """(I − P_s t − a)/t, b/t, the turns of the cone and of the kink, and the kink's share of the deflection."""
        return np.asarray(self._solution(np.log(t / self._unit)))

    def _mean_momentum(self, t: Real, y: Array) -> Real:
        momentum: Real = self.load.impulse(t) / t - self.hinge_load - y[0]
        return momentum

    def _momentum_rates(self, xi: Real) -> tuple[Real, Real]:
        inner = self.plate.inner_acceleration(xi)
        width = 1 - xi
        arm = xi - self.plate.k
        lost = inner * width * (width * (2 + xi) / 6 + arm * (1 + xi) / 2)
        return lost - self.hinge_load, 1 - inner * width**2 * (width * (1 + xi) / 12 + arm * (1 + 2 * xi) / 6)

    def _speeds(self, t: Real, y: Array) -> tuple[Real, Real, Real]:
        """1 − ξ, ω₂ and Δ."""
        momentum = self._mean_momentum(t, y)
        width = outer_width(np.minimum(abs(y[1]) / (np.abs(momentum) + 1e-300), self._most))
        kink = 6 * momentum * t / (width**2 * (3 - width))
        return width, self.plate.inner_speed(1 - width, kink, self.load.impulse(t) - self.plate.static_load * t), kink

    def _rates(self, log_t: float, y: Array) -> list[Real]:
        self._calls += 1
        if self._calls > _MAX_CALLS:
            raise self._failure()
        t = self._unit * math.exp(log_t)
        width, cone, kink = self._speeds(t, y)
        lost, gained = self._momentum_rates(1 - width)
        return [lost - y[0], gained - y[1], cone * t, kink * t, kink * width * t]

    def at(self, t: Array) -> State:
        inside = np.clip(t, self.start, self.end)
        y = self._state(inside)
        width, cone, kink = self._speeds(inside, y)
        speed = np.where((t > 0) | np.isinf(self.load.at(0.0)), cone * (1 - self.plate.k) + kink * width, 0.0)
        return State(np.asarray(1 - width), speed, np.where(t > 0, y[2] * (1 - self.plate.k) + y[4], 0.0))

    def shape(self, rho: Array) -> tuple[Array, Array]:
        """The deflection and slope that this phase leaves. The kink bends ρ from when the hinge has passed it."""
        outermost, innermost = self.at(np.array([self.start, self.end])).xi
        passed = np.where(rho >= outermost, self.start, self.end)
        swept = (rho < outermost) & (rho > innermost)
        if swept.any():
            passed[swept] = find_root(lambda t, rho: self.at(t).xi - rho, self.start, self.end, rho[swept], rtol=1e-11)
        last = self._state(self.end)
        turn, rise = last[3:, None] - self._state(passed)[3:]
        return last[2] * (rho - self.plate.k) + rise - (1 - rho) * turn, last[2] + turn


class _ConePhase:
    """One cone from the time `start`. Its momentum is I − P₀t above the lowest value so far, so it never moves back."""

    def __init__(self, plate: Plate, load: Load, start: float) -> None:
        self.plate = plate
        self.load = load
        knots = load.knots(float(plate.static_load))
        knots = np.union1d(knots, [start, 2 * (knots[-1] + load.impulse(knots[-1]) / plate.static_load)])
        net = np.asarray(self._net_impulse(knots))
        floor = np.minimum.accumulate(net)[:-1]
        moves = (np.maximum(net[:-1], net[1:]) > floor) & (knots[:-1] >= start)
        moves &= (net[:-1] > floor) | (load.at((knots[:-1] + knots[1:]) / 2) > plate.static_load)
        self._starts = knots[:-1][moves]
        self._ends = knots[1:][moves]
        self._floors = floor[moves]
        stops = net[1:][moves] < self._floors
        self._ends[stops] = find_root(
            lambda t, floor: self._net_impulse(t) - floor, self._starts[stops], self._ends[stops], self._floors[stops]
        )
        self._before = np.r_[0.0, np.cumsum(self._travel(np.arange(len(self._ends)), self._ends))]
        self.end = float(self._ends.max(initial=0.0))

    def _net_impulse(self, t: Real) -> Real:
        return self.load.impulse(t) - self.plate.static_load * t

    def _travel(self, spell: Array, until: Array) -> Array:
        nodes, weights = gauss(5)
        start = self._starts[spell]
        momentum = self._net_impulse(start[:, None] + (until - start)[:, None] * nodes) - self._floors[spell, None]
        return np.asarray(momentum @ weights * (until - start) / self.plate.cone_mass)

    def moving(self, t: float) -> bool:
        return bool(((self._starts <= t) & (t <= self._ends)).any())

    def at(self, t: Array) -> tuple[Array, Array]:
        """The edge's speed, and its deflection in this phase."""
        if not len(self._starts):
            return np.zeros_like(t), np.zeros_like(t)
        spell = np.maximum(self._starts.searchsorted(t, "right") - 1, 0)
        until = np.clip(t, self._starts[spell], self._ends[spell])
        speed = np.maximum(self._net_impulse(until) - self._floors[spell], 0) / self.plate.cone_mass
        return speed * ((t == until) & (t < self.end)), self._before[spell] + self._travel(spell, until)
