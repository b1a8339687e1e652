"""Elastic bending of second order, as a sum over the buckling modes, so that any load factor costs next to nothing."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.mechanics.columns.general import Stability
from tablegen.mechanics.columns.mesh import times
from tablegen.mechanics.numerics import Array, rises_through_zero

# How near the elastic load a search may come.
_NEARLY = 1 - 1e-9


class Mode(NamedTuple):
    """A mode with a largest deflection of 1 mm: its α, its deflection and moment at the points, and its slope."""

    factor: Array
    deflection: Array
    moment: Array
    slope: Array


class Bent:
    """One plane of alike bars at the points that have these `levers`. Results are (bars, points), in N and mm."""

    def __init__(self, stability: Stability, levers: Array) -> None:
        self.stability, self.statics, self._levers = stability, stability.statics, levers
        self._influence = self.statics.influence(levers)
        plane = self.statics.planes[0]
        self.is_loaded = plane.is_loaded
        self.bow = np.array([plane.bow for plane in self.statics.planes])
        # The first mode may be a rigid tilt, or bend one span alone.
        count = 2 if plane.restraints.may_buckle_locally else 1
        self.bows = [self.mode(number) for number in range(count)] if plane.bow else []

    def deflection_of(self, slope: Array) -> Array:
        """From the slope at the nodes."""
        whole = np.vecdot(self.statics.weights, slope)[:, None]
        return np.asarray((whole - times(self._levers, slope)) * self.statics.length[:, None])

    def mode(self, number: int = 0) -> Mode:
        stability, slope = self.stability, self.stability.slopes[..., -1 - number]
        deflection = self.deflection_of(slope)
        largest = np.take_along_axis(deflection, abs(deflection).argmax(axis=1)[:, None], 1)
        moment = times(self._influence, stability.states[..., -1 - number]) * self.statics.moment_unit[:, None]
        factor = 1 / (stability.inverse[:, -1 - number] * self.statics.load)
        return Mode(factor, deflection / largest, moment / largest, slope / largest)

    @cached_property
    def _first_order(self) -> tuple[Array, Array, Array]:
        """At α = 1: the moment, the slope at the nodes, and each mode's share in the shear N θ."""
        stability, statics, size = self.stability, self.statics, self.statics.size
        moment, turning = statics.side_loads(statics.mesh.quadrature[2])
        moved = times(stability.influence.mT, stability.flexibility * moment)
        moved[:, -1] += turning
        reactions = -np.linalg.solve(stability.compliance[:, size:, size:], moved[:, size:, None])[..., 0]
        work = moved[:, :size] + times(stability.compliance[:, :size, size:], reactions)
        moment = statics.side_loads(self._levers)[0] + times(self._influence[..., size:], reactions)
        return moment, work / statics.weights, times(stability.states[:, :size].mT, work)

    @cached_property
    def _moments_of_modes(self) -> Array:
        return np.asarray(self._influence @ self.stability.states)

    def _amplified(self, factor: Array) -> Array:
        load = (factor * self.statics.load)[:, None]
        return np.asarray(self._first_order[2] * load / (1 - load * self.stability.inverse))

    def load_moment(self, factor: Array) -> Array:
        """The moment from the bending loads, with its sign."""
        if not self.is_loaded:
            return np.zeros(self._levers.shape[:2])
        moment = self._first_order[0] + times(self._moments_of_modes, self._amplified(factor))
        return np.asarray(moment * (factor * self.statics.moment_unit)[:, None])

    def load_deflection(self, factor: Array) -> Array:
        if not self.is_loaded:
            return np.zeros(self._levers.shape[:2])
        slope = self._first_order[1] + times(self.stability.slopes, self._amplified(factor))
        return self.deflection_of(slope * factor[:, None])

    def _growth(self, mode: Mode, factor: Array) -> Array:
        return np.asarray(self.bow * factor / (mode.factor - factor))[:, None]

    def moment(self, factor: Array) -> Array:
        """|M_loads| + |M_bow|: a bow counts in its worse direction at every section."""
        bows = [abs(mode.moment) * self._growth(mode, factor) for mode in self.bows]
        return np.asarray(abs(self.load_moment(factor)) + (np.maximum.reduce(bows) if bows else 0.0))

    def deflection(self, factor: Array) -> Array:
        """Likewise what the loads add to the bow."""
        bows = [abs(mode.deflection) * self._growth(mode, factor) for mode in self.bows]
        return np.asarray(abs(self.load_deflection(factor)) + (np.maximum.reduce(bows) if bows else 0.0))


def factor_at_one(use: Callable[[Array], Array], elastic: Array) -> Array:
    """The α at which the largest `use(α)` along each bar reaches 1, or the elastic factor if it never does."""

    # In this form the function stays nearly straight right up to the elastic load.
    def miss(factor: Array) -> Array:
        return np.asarray(factor - factor / use(factor).max(axis=1))

    return rises_through_zero(miss, elastic * 1e-14, elastic * _NEARLY, rtol=1e-7)
