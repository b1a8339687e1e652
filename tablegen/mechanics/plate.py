"""A rigid-plastic annular plate, supported on its inner edge and loaded on its outer one (Stańczyk).

M₀ = a = μ = 1. Up to P_s the plate turns as one cone. Above it a hinge circle at ξ parts an inner cone,
with the angular speed ω₂, from an outer one with ω₁. docs/methods/annular-plates.md lists the misprints.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.mechanics.numerics import Array, Real, find_root, gauss, in_chunks, running_integral

SUPPORTS = ("simple", "clamped")
_POINTS = 128
# The hinge is followed until its way left, over its distance from the free edge, is e to this power.
_LAST_LOG_WAY = -19.0


@dataclass(frozen=True)
class Plate:
    """k is the inner radius over the outer, a float or an array.

    >>> round(float(Plate("simple", 0.2).threshold()[0]), 5)
    5.75833
    """

    support: str
    k: Real

    @property
    def clamped(self) -> bool:
        return self.support == "clamped"

    @property
    def static_load(self) -> Real:
        """P₀, up to which nothing moves (2.1)."""
        return 1 / (1 - self.k) if self.clamped else self.k * 0 + 1.0

    @property
    def cone_mass(self) -> Real:
        """P − P₀ over the acceleration of the edge, while the plate is one cone (2.4)."""
        return (1 - self.k) * (3 + self.k) / 12

    def threshold(self) -> tuple[Real, Real]:
        """P_s/P₀, above which a hinge circle forms, and the radius ρ_s at which it does (2.12)-(2.14)."""
        k = rho = self.k
        if not self.clamped:
            rho = find_root(lambda rho, k: 3 * rho**4 - 4 * k * rho**3 - k * (1 - k - k**2), k, 1.0, k)
        return self.hinge_load(rho) / self.static_load, rho

    def inner_acceleration(self, xi: Real) -> Real:
        """dω₂/dt (3.7). The source's k(1 − k) is k(1 − κ)."""
        return xi * 0.0 if self.clamped else 12 * self.k / ((xi - self.k) ** 3 * (3 * xi + self.k))

    def kink_acceleration(self, xi: Real, load: Real) -> Real:
        """d(ω₁ − ω₂)/dt, from (3.6) and (3.7)."""
        outer = 12 * (load * (1 + 2 * xi) - 3 * (1 + xi) / (1 - xi)) / ((1 - xi) ** 2 * (xi**2 + 4 * xi + 1))
        return outer - self.inner_acceleration(xi)

    def drift(self, xi: Real, load: Real) -> Real:
        """(ω₁ − ω₂) dξ/dt (3.9)."""
        outer = (6 * load * (1 - xi**2) - 12 * (2 + xi)) / ((1 - xi) ** 2 * (xi**2 + 4 * xi + 1))
        return outer + self.inner_acceleration(xi) * (xi - self.k)

    def hinge_load(self, xi: Real) -> Real:
        """The load under which a hinge at ξ stands still: (4.1), with 1 − ξ² for the source's (1 − ξ)²."""
        return -self.drift(xi, 0.0) * (1 - xi) * (xi**2 + 4 * xi + 1) / (6 * (1 + xi))

    def hinge_at(self, load: Real) -> Real:
        """Where a hinge stands still under this load: ξ₀ for P(0), and ξ₁ for P(t₁)."""
        if self.clamped:
            return np.maximum(1 - outer_width(np.minimum(1 / np.maximum(load, 1), 0.25)), self.k)
        low = self.k + 1e-6 * (1 - self.k)
        return find_root(lambda xi, k, load: Plate("simple", k).hinge_load(xi) - load, low, 1 - 1e-12, self.k, load)

    def inner_speed(self, xi: Real, kink_speed: Real, net_impulse: Real) -> Real:
        """ω₂ from ω₁ − ω₂ and I − P₀t: the first integral (3.10), (3.11)."""
        outer = (2 * (2 + xi) - (1 - xi**2) / (1 - self.k)) * (1 - xi) ** 2 / 12
        return xi * 0.0 if self.clamped else (net_impulse - kink_speed * outer) / (self.cone_mass * (1 - self.k))


def outer_width(ratio: Real) -> Real:
    """1 − ξ for which (1 − ξ²)/(2 + ξ) = 2 · ratio. Clamped, the ratio is t/I (5.4)."""
    width: Real = 6 * ratio / (1 + ratio + (1 - 4 * ratio + ratio**2) ** 0.5)
    return width


def rectangular_pulse(support: str, k: Real, load_ratio: Real) -> tuple[Array, ...]:
    """P_s/P₀, ρ_s, ξ₀, ξ₁, t₁, t_k and the deflection over 12M₀T²/(μa²), with NaN where there is no hinge."""

    def solve(k: Array, ratio: Array) -> tuple[Array, ...]:
        plate = Plate(support, k)
        threshold, rho_s = map(np.asarray, plate.threshold())
        load = ratio * plate.static_load
        hinged = ratio > threshold
        deflection = load * np.maximum(ratio - 1, 0) / (2 * plate.cone_mass)
        xi0, xi1, t1 = np.full((3, len(k)), np.nan)
        xi0[hinged], xi1[hinged], t1[hinged], deflection[hinged] = _hinged(
            Plate(support, k[hinged, None]), load[hinged, None]
        )
        return threshold, rho_s, xi0, xi1, t1, np.where(ratio > 1, ratio, 0.0), deflection / 12

    return in_chunks(solve, 2048, k, load_ratio)


def _hinged(plate: Plate, load: Array) -> Array:
    """ξ₀, ξ₁, t₁ and the final edge deflection.

    The hinge stands still under the load. Afterwards the equations do not contain t, so they are quadratures
    in ξ. The variable u = ln((ξ − ξ₁)/(1 − ξ)) takes out their poles at both ends.
    """
    k = plate.k
    xi0 = plate.hinge_at(load)
    xi1 = plate.hinge_at(0.0)
    kink = plate.kink_acceleration(xi0, load)
    deflection = (plate.inner_acceleration(xi0) * (1 - k) + kink * (1 - xi0)) / 2

    nodes, weights = gauss(_POINTS)
    first = np.log(np.maximum((xi0 - xi1) / (1 - xi0), np.exp(_LAST_LOG_WAY)))
    span = _LAST_LOG_WAY - first
    width = (1 - xi1) / (1 + np.exp(first + span * np.r_[nodes, 1.0]))
    xi = 1 - width
    # Each rate is per unit of the quadrature's own variable. The last column is the end of the way.
    running = np.c_[running_integral(_POINTS).T, weights]
    time_per_kink = span * (xi - xi1) * width / (1 - xi1) / plate.drift(xi, 0.0)
    slowing = plate.kink_acceleration(xi, 0.0)
    kink = kink * np.exp((slowing * time_per_kink)[:, :-1] @ running)
    pace = (kink * time_per_kink)[:, :-1]
    t = 1 + pace @ running
    net_impulse = load - plate.static_load * t
    speed = plate.inner_speed(xi, kink, net_impulse) * (1 - k) + kink * width
    deflection += (speed[:, :-1] * pace) @ weights[:, None]

    deflection += net_impulse[:, -1:] ** 2 / (2 * plate.static_load * plate.cone_mass)
    t1 = load / plate.hinge_load(k) if plate.clamped else (t - kink / slowing)[:, -1:]
    return np.array([xi0, xi1, t1, deflection])[..., 0]
