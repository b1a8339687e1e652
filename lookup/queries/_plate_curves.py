"""A plate's motion across the plate and through time, as columns of numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lookup.inputs.quantities import Input, Quantity
from tablegen.errors import InputError
from tablegen.mechanics.numerics import Array, Real
from tablegen.mechanics.plate_motion import Motion

POINTS = Input("points", 2, 100_000)
_INSTANT = Input("at", 0.0, 1e9, remedy="without dimensions, the time over the pulse's duration")
_CLOCK_TIME = Input("at", -1e6, 1e6, "time")


@dataclass(frozen=True)
class Scales:
    """What the mechanics' units are for a real plate: a in mm, M₀ in N, μ in kg/m², and times in s."""

    radius: Real
    moment: Real
    mass: Real
    time: Real = 1.0
    start: float = 0.0

    @property
    def load(self) -> Real:
        """kN/m."""
        return self.moment / self.radius

    @property
    def deflection(self) -> Real:
        """mm."""
        return 1e9 * self.moment * self.time**2 / (self.mass * self.radius**2)


@dataclass(frozen=True)
class Curves:
    """`scaled` says whether there is a standard pulse, whose T makes times and deflections dimensionless."""

    solve: Callable[[], Motion]
    scales: Scales | None
    scaled: bool

    @cached_property
    def _motion(self) -> Motion:
        return self.solve()

    def _radii(self, points: Quantity) -> tuple[Array, dict[str, Array]]:
        rho = np.linspace(self._motion.plate.k, 1, round(POINTS.one(points)))
        return rho, {"rho": rho} | ({"radius_mm": rho * self.scales.radius} if self.scales else {})

    def shape(self, points: Quantity) -> dict[str, Array]:
        rho, columns = self._radii(points)
        w, slope = self._motion.final_shape(rho)
        if self.scaled:
            columns |= {"deflection": w / 12, "slope": slope / 12}
        if scales := self.scales:
            columns |= {"deflection_mm": w * scales.deflection, "slope_rad": slope * scales.deflection / scales.radius}
        return columns

    def forces(self, at: Quantity | None, points: Quantity) -> dict[str, Array]:
        motion = self._motion
        scales = self.scales
        t = (_CLOCK_TIME.one(at) - scales.start) / float(scales.time) if scales else _INSTANT.one(at)
        if not (t >= 0 and motion.moving(t)):
            end = f"{scales.start + motion.tk * scales.time:.6g} s" if scales else f"{motion.tk:.6g}"
            remedy = f"choose an instant of its motion, which ends at {end}" if motion.tk else "it never moves"
            raise InputError(f"at = {at}: the plate is at rest, and the theory leaves its moments open; {remedy}")
        if np.isinf(motion.load.at(t)):
            raise InputError(f"at = {at}: the drive starts with an infinite load; choose a later instant")
        rho, columns = self._radii(points)
        moment, shear = motion.forces(rho, t)
        columns |= {"radial_moment": moment, "shear": shear}
        if scales:
            columns |= {"radial_moment_knm_per_m": moment * scales.moment / 1e3, "shear_kn_per_m": shear * scales.load}
        return columns

    def motion(self, points: Quantity) -> dict[str, Array]:
        motion = self._motion
        count = round(POINTS.one(points))
        # The load and the hinge's phase may be a small part of the motion, so each gets its share of the points.
        end = motion.tk or 1.0
        marks = np.unique([0.0, end, *(mark for mark in (1.0, motion.t1) if mark < end)])
        places = np.round(np.linspace(0, max(count, len(marks)) - 1, len(marks)))
        t = np.interp(np.arange(places[-1] + 1), places, marks)
        state = motion.at(t)
        load = motion.load.at(t)
        load = np.where(np.isinf(load), np.nan, load)
        columns = {"xi": state.xi, "load_ratio": load / motion.plate.static_load}
        if self.scaled:
            columns = {"t": t} | columns | {"edge_speed": state.speed / 12, "deflection": state.deflection / 12}
        if scales := self.scales:
            columns = {"time_s": scales.start + t * scales.time} | columns
            columns["load_kn_per_m"] = load * scales.load
            columns["edge_speed_m_per_s"] = state.speed * scales.deflection / scales.time / 1e3
            columns["deflection_mm"] = state.deflection * scales.deflection
        return columns
